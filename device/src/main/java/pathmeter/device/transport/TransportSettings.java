package pathmeter.device.transport;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How an endpoint is opened. Each kind of endpoint takes what concerns it.
 *
 * @param format the serial line, also one behind a terminal server; null if the user gave none
 * @param localPort the UDP port to send from; 0 lets the system choose
 * @param ca the certificates to trust in place of the system's
 * @param silenceMs how long a silent connection is kept before it is renewed; 0 is for ever
 * @param ssh the login and the trusted host keys, which {@code ssh://} needs
 */
public record TransportSettings(
    @Nullable SerialFormat format,
    int localPort,
    @Nullable Path ca,
    long silenceMs,
    @Nullable SshSettings ssh) {
  public static final TransportSettings DEFAULT = new TransportSettings(null, 0, null, 30_000);

  public TransportSettings(
      @Nullable SerialFormat format, int localPort, @Nullable Path ca, long silenceMs) {
    this(format, localPort, ca, silenceMs, null);
  }

  public TransportSettings with(SshSettings login) {
    return new TransportSettings(format, localPort, ca, silenceMs, login);
  }

  SerialFormat formatOrDefault() {
    return format == null ? SerialFormat.DEFAULT : format;
  }
}
