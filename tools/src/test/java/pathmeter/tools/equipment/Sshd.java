package pathmeter.tools.equipment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pathmeter.device.testing.Peer;
import pathmeter.device.testing.Prerequisites;

/**
 * OpenSSH's server on loopback, whose shell is a TCP port. It has a mount namespace of its own, so
 * that its one user and password exist nowhere else.
 */
final class Sshd implements AutoCloseable {
  static final String PASSWORD = "ssh-Secret-1";

  private static final String START =
      """
      set -e
      mount -t tmpfs -o mode=755 none /run
      mount -t tmpfs none /var/log
      mkdir /run/sshd /run/pam.d
      cat ./*.pub >/run/authorized
      printf '%s\\n' root:x:0:0::/:/bin/false sshd:x:60001:60001::/:/bin/false tech:x:60002:60002::/:/bin/sh >/run/passwd
      echo "tech:$(openssl passwd -6 "$1"):20000:0:99999:7:::" >/run/shadow
      printf '%s\\n' 'auth required pam_unix.so nodelay' 'account required pam_permit.so' 'session required pam_permit.so' >/run/pam.d/sshd
      chmod a+r /run/authorized /run/passwd
      for name in passwd shadow pam.d; do mount --bind "/run/$name" "/etc/$name"; done
      shift
      exec "$@"
      """;

  private final int port;
  private final Peer server;

  /** It admits each public key in {@code keys}. Of two settings with one name the first holds. */
  Sshd(Path keys, int port, String console, String... settings) throws IOException {
    this.port = port;
    List<String> line = new ArrayList<>(List.of("--mount", "sh", "-c", START, "sh", PASSWORD));
    line.addAll(List.of(Prerequisites.program("sshd").toString(), "-D", "-e", "-f", "/dev/null"));
    Stream.concat(
            Stream.of(settings),
            Stream.of(
                "ListenAddress=127.0.0.1:" + port,
                "AuthorizedKeysFile=/run/authorized",
                "StrictModes=no",
                "PidFile=none",
                "PrintMotd=no",
                "PrintLastLog=no",
                "LogLevel=VERBOSE",
                "ForceCommand=exec socat -t0 - " + console.replace("://", ":")))
        .forEach(setting -> line.addAll(List.of("-o", setting)));
    server = Peer.start(keys, "unshare", line.toArray(String[]::new));
    server.awaitReady(() -> server.output().contains("Server listening"));
  }

  /** Skips the test where this user cannot run such a server. */
  static void require(Path folder) throws IOException {
    Prerequisites.program("sshd");
    Prerequisites.program("socat");
    try (Peer trial = Peer.start(folder, "unshare", "--mount", "true")) {
      trial.finish();
    } catch (AssertionError e) {
      Prerequisites.missing("a mount namespace needs root");
    }
  }

  String endpoint() {
    return "ssh://tech@127.0.0.1:" + port;
  }

  int port() {
    return port;
  }

  String log() {
    return server.output();
  }

  long count(String regex) {
    return log().lines().filter(line -> line.matches(regex + ".*")).count();
  }

  @Override
  public void close() {
    server.close();
  }
}
