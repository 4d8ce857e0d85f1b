package pathmeter.tools.job.link;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.HostKeys;
import pathmeter.device.transport.SshKey;
import pathmeter.device.transport.SshSettings;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.TextInput;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Option;

/** The login to an {@code ssh://} endpoint, and the host keys that are trusted. */
final class SshOptions {
  private static final String PASSWORD = "PATHMETER_SSH_PASSWORD";
  private static final String PASSPHRASE = "PATHMETER_SSH_PASSPHRASE";
  private static final String SYSTEM_KNOWN_HOSTS = "/etc/ssh/ssh_known_hosts";

  @Option(
      names = "--ssh-known-hosts",
      paramLabel = "FILE",
      description =
          "The host keys to trust for ssh:// (default: ~/.ssh/known_hosts and "
              + SYSTEM_KNOWN_HOSTS
              + ").")
  private @Nullable Path knownHosts;

  @Option(
      names = "--ssh-fingerprint",
      paramLabel = "SHA256:HASH",
      description = "Trust only the host key that has this fingerprint.")
  private @Nullable String fingerprint;

  @Option(
      names = "--ssh-key",
      paramLabel = "FILE",
      description = "A private key to log in with (default: log in with a password).")
  private @Nullable Path key;

  @Option(
      names = "--ssh-passphrase-file",
      paramLabel = "FILE",
      description = "A file that holds the key's passphrase.")
  private @Nullable Path passphraseFile;

  @Option(
      names = "--ssh-passphrase-env",
      paramLabel = "VARIABLE",
      description =
          "The environment variable that holds it (default: "
              + PASSPHRASE
              + "; failing that, a prompt).")
  private @Nullable String passphraseVariable;

  @Option(
      names = "--ssh-password-file",
      paramLabel = "FILE",
      description = "A file that holds the SSH password, where a second login has another.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--ssh-password-env",
      paramLabel = "VARIABLE",
      description =
          "The environment variable that holds it (default: "
              + PASSWORD
              + "; failing that, the password serves for both).")
  private @Nullable String passwordVariable;

  @Option(
      names = "--ssh-legacy",
      description = "Also allow the SHA-1 and CBC algorithms of old equipment.")
  private boolean legacy;

  Stream<String> variables() {
    return Stream.of(passphraseVariable, passwordVariable).filter(Objects::nonNull);
  }

  /** Refuses a method that SSH cannot carry, and an option that would be ignored. */
  void check(Endpoint endpoint, Via via) {
    boolean ssh = endpoint.kind() == Endpoint.Kind.SSH;
    if (ssh && via != Via.CISCO && via != Via.TL1 && via != Via.SCPI) {
      throw BadOption.among(
          "ssh:// leads to equipment's console, which 'check' and 'monitor' read with --via cisco, tl1 or scpi",
          "--via");
    }
    if (ssh && endpoint.user() == null) {
      throw new BadInputException("name the user who logs in: write ssh://USER@HOST");
    }
    String notSsh = "is for ssh://, not for " + endpoint;
    refuse(!ssh, "--ssh-known-hosts", knownHosts, notSsh);
    refuse(!ssh, "--ssh-fingerprint", fingerprint, notSsh);
    refuse(!ssh, "--ssh-key", key, notSsh);
    refuse(!ssh && legacy, "--ssh-legacy", legacy, notSsh);
    refuse(
        fingerprint != null,
        "--ssh-known-hosts",
        knownHosts,
        "has no use beside --ssh-fingerprint");
    refuse(key == null, "--ssh-passphrase-file", passphraseFile, "is for --ssh-key");
    refuse(key == null, "--ssh-passphrase-env", passphraseVariable, "is for --ssh-key");
    String noPassword = ssh ? "has no use beside --ssh-key" : notSsh;
    refuse(!ssh || key != null, "--ssh-password-file", passwordFile, noPassword);
    refuse(!ssh || key != null, "--ssh-password-env", passwordVariable, noPassword);
  }

  /** Reads the files and secrets. The user may be asked for one. */
  SshSettings settings(Endpoint endpoint, LoginOptions who, Console console) {
    HostKeys trusted =
        fingerprint == null
            ? HostKeys.listedFor(endpoint, knownHostsFiles(console))
            : BadOption.parse("--ssh-fingerprint", fingerprint, HostKeys::withFingerprint);
    if (key != null) {
      return new SshSettings(trusted, privateKey(key, console), "", legacy);
    }
    String own =
        new Secret(
                "SSH password", "--ssh-password", passwordFile, passwordVariable, List.of(PASSWORD))
            .find(console);
    return new SshSettings(
        trusted, null, own == null ? who.passwordFor(endpoint, console) : own, legacy);
  }

  private SshKey privateKey(Path file, Console console) {
    Secret passphrase =
        new Secret(
            "passphrase",
            "--ssh-passphrase",
            passphraseFile,
            passphraseVariable,
            List.of(PASSPHRASE));
    String name = file.toString();
    SshKey read =
        BadOption.blaming(
            () ->
                SshKey.read(
                    name, TextInput.readSmall(file), () -> passphrase.require(console, name)),
            "--ssh-key");
    Secret.warnIfOpen(file, console);
    return read;
  }

  private Map<String, String> knownHostsFiles(Console console) {
    String home = console.environment().getOrDefault("HOME", System.getProperty("user.home"));
    List<Path> files =
        knownHosts == null
            ? Stream.of(Path.of(home, ".ssh", "known_hosts"), Path.of(SYSTEM_KNOWN_HOSTS))
                .filter(Files::isReadable)
                .toList()
            : List.of(knownHosts);
    Map<String, String> texts = new LinkedHashMap<>();
    for (Path file : files) {
      texts.put(
          file.toString(), BadOption.blaming(() -> TextInput.readSmall(file), "--ssh-known-hosts"));
    }
    return texts;
  }

  private static void refuse(boolean misplaced, String option, @Nullable Object value, String why) {
    if (misplaced && value != null) {
      throw BadOption.of(option, why);
    }
  }
}
