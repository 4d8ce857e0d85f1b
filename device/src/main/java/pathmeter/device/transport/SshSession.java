package pathmeter.device.transport;

import com.jcraft.jsch.ChannelShell;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchAlgoNegoFailException;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.JSchSessionDisconnectException;
import com.jcraft.jsch.Session;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.SshFailure.Kind;

/** One login to an SSH server, and the shell that it gives. Every call blocks. */
final class SshSession {
  private static final int SHELL_TIMEOUT_MS = 15_000;
  private static final int MAX_QUOTE = 200;
  private static final int COLUMNS = 255;
  private static final int ROWS = 24;

  /**
   * ICANON (51) and ECHO (53) off, as RFC 4254, 8 encodes them. A TL1 command has no line end, and
   * may hold a password.
   */
  private static final byte[] TERMINAL_MODES = {51, 0, 0, 0, 0, 53, 0, 0, 0, 0, 0};

  record Shell(InputStream in, OutputStream out) {}

  private final Endpoint endpoint;
  private final SshSettings settings;
  private final HostKeyCheck hostKey;
  private final SshSocket socket;
  private final SshPassword password;
  private volatile @Nullable Session session;

  /** {@code sendingPassword} runs just before the password leaves. */
  SshSession(
      Endpoint endpoint,
      SshSettings settings,
      HostKeyCheck hostKey,
      SshSocket socket,
      Runnable sendingPassword) {
    this.endpoint = endpoint;
    this.settings = settings;
    this.hostKey = hostKey;
    this.socket = socket;
    password = new SshPassword(settings.password(), sendingPassword);
  }

  /**
   * Connects, checks the host key and only then logs in.
   *
   * @throws IOException if no TCP connection comes about
   */
  void logIn(List<InetAddress> addresses) throws IOException {
    List<String> algorithms =
        new ArrayList<>(hostKey.prefer(SshAlgorithms.forHostKeys(settings.legacy())));
    String objection = null;
    while (true) {
      socket.connect(addresses, endpoint.port());
      try {
        Session fresh = configured(algorithms);
        session = fresh;
        fresh.connect();
        return;
      } catch (JSchException | RuntimeException e) {
        HostKeyCheck.Rejection rejection = hostKey.takeRejection();
        if (rejection == null) {
          throw objection != null && e instanceof JSchAlgoNegoFailException
              ? new SshFailure(Kind.SERVER, objection)
              : explain(e);
        }
        objection = Objects.requireNonNullElse(objection, rejection.why());
        boolean fewer =
            algorithms.removeIf(name -> SshAlgorithms.keyType(name).equals(rejection.key().type()));
        if (!hostKey.mayTryAnotherType() || !fewer || algorithms.isEmpty()) {
          throw new SshFailure(Kind.SERVER, objection);
        }
      }
    }
  }

  /** A router wants a terminal, and some other equipment refuses one. */
  Shell openShell() {
    try {
      return shell(true);
    } catch (JSchException | IOException withTerminal) {
      try {
        return shell(false);
      } catch (JSchException | IOException e) {
        throw new SshFailure(
            Kind.NETWORK,
            "it took the login but gave no shell. Check that it has a free line, and that this user may open one");
      }
    }
  }

  void close() {
    Session open = session;
    if (open != null) {
      open.disconnect();
    }
  }

  /** A server's words, made fit for a message. */
  static String quote(String text) {
    String plain = text.replaceAll("[^!-~]+", " ").strip();
    return plain.substring(0, Math.min(plain.length(), MAX_QUOTE));
  }

  private Session configured(List<String> hostKeyAlgorithms) throws JSchException {
    Session fresh =
        new JSch()
            .getSession(Objects.requireNonNull(endpoint.user()), endpoint.place(), endpoint.port());
    fresh.setDaemonThread(true);
    fresh.setSocketFactory(socket);
    fresh.setHostKeyRepository(hostKey);
    fresh.setConfig("StrictHostKeyChecking", "yes");
    SshAlgorithms.configure(fresh, settings.legacy(), hostKeyAlgorithms);
    SshKey key = settings.key();
    if (key == null) {
      fresh.setConfig("PreferredAuthentications", "keyboard-interactive,password");
      fresh.setConfig("MaxAuthTries", "1");
      fresh.setUserInfo(password);
    } else {
      fresh.setConfig("PreferredAuthentications", "publickey");
      fresh.setIdentityRepository(key.identities());
    }
    return fresh;
  }

  private Shell shell(boolean terminal) throws JSchException, IOException {
    ChannelShell channel = (ChannelShell) Objects.requireNonNull(session).openChannel("shell");
    channel.setPtyType("vt100", COLUMNS, ROWS, 0, 0);
    channel.setTerminalMode(TERMINAL_MODES);
    channel.setPty(terminal);
    Shell shell = new Shell(channel.getInputStream(), channel.getOutputStream());
    channel.connect(SHELL_TIMEOUT_MS);
    return shell;
  }

  private SshFailure explain(Exception problem) {
    if (problem instanceof SshFailure known) {
      return known;
    }
    if (problem instanceof JSchAlgoNegoFailException mismatch) {
      return new SshFailure(Kind.SERVER, SshAlgorithms.explain(mismatch));
    }
    String words = String.valueOf(problem.getMessage());
    boolean turnedAway =
        problem instanceof JSchSessionDisconnectException
            ? words.toLowerCase(Locale.ROOT).contains("authentication fail")
            : words.startsWith("Auth ") && !socket.broken();
    if (turnedAway) {
      return new SshFailure(Kind.LOGIN, refusal(words));
    }
    if (password.sent()) {
      return new SshFailure(
          Kind.NETWORK, "the connection ended after the password was sent. Check the password");
    }
    return new SshFailure(
        Kind.NETWORK,
        socket.broken()
            ? "it closed the connection before the login. Check that this is its SSH port, that it has a free line, and that it admits this machine"
            : "SSH failed (" + quote(words) + "). Check that it has SSH version 2 on this port");
  }

  /** JSch's words end with the methods that the server takes. */
  private String refusal(String words) {
    SshKey key = settings.key();
    if (key == null) {
      return password.sent()
          ? "it refused the login with this password"
          : "it refused the login without asking for a password, so it may want --ssh-key";
    }
    if (words.contains("for methods") && !words.contains("publickey")) {
      return "it takes no key, so leave out --ssh-key";
    }
    return "it refused the login with this key"
        + (key.isRsa() && !settings.legacy()
            ? " (old equipment takes an RSA key only with --ssh-legacy)"
            : "");
  }
}
