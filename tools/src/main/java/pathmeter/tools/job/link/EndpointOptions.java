package pathmeter.tools.job.link;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.SerialFormat;
import pathmeter.device.transport.TransportSettings;
import pathmeter.tools.job.BadOption;
import picocli.CommandLine.Option;

/** How an endpoint is opened. */
public final class EndpointOptions {
  /** For the help of a command's ENDPOINT parameter. */
  static final String ENDPOINT_HELP =
      "A host to ping, stamp://HOST, twamp://HOST, echo://HOST or eth://INTERFACE/MAC; a serial"
          + " port, such as /dev/ttyUSB0 or COM3; tcp://, tls://, rfc2217:// or udp:// and"
          + " HOST:PORT; or ssh://USER@HOST.";

  private static final int MAX_PORT = 65_535;
  private static final long MIN_SILENCE_MS = 500;

  @Option(
      names = "--baud",
      paramLabel = "RATE[,FORMAT]",
      description =
          "Rate and character format of the serial line, such as 19200 or 9600,7E1 (default:"
              + " 9600,8N1). With tcp:// or tls:// it tells the rate behind the terminal server.")
  private @Nullable String baud;

  @Option(
      names = "--ca",
      paramLabel = "FILE",
      description = "Certificates to trust for tls:// (default: the system's).")
  private @Nullable Path ca;

  @Option(
      names = "--local-port",
      paramLabel = "PORT",
      description = "Port to send from and receive on for UDP (default: any).")
  private @Nullable Integer localPort;

  @Option(
      names = "--silence-limit",
      paramLabel = "DURATION",
      defaultValue = "30s",
      description =
          "Renew a TCP connection that stays silent this long, to tell a dead line from a dead"
              + " connection; 0 never does (default: ${DEFAULT-VALUE}).")
  private Duration silenceLimit = Duration.ofMillis(TransportSettings.DEFAULT.silenceMs());

  TestAccess access(String endpoint) {
    Endpoint parsed = Endpoint.parse(endpoint);
    return new TestAccess(endpoint, parsed, settings(parsed));
  }

  /** The options, checked against the endpoint that they are for. */
  public TransportSettings settings(Endpoint endpoint) {
    if (ca != null && endpoint.kind() != Endpoint.Kind.TLS) {
      throw BadOption.of("--ca", "is for tls://, and " + endpoint + " is not encrypted");
    }
    if (localPort != null && !endpoint.kind().udp()) {
      throw BadOption.of(
          "--local-port", "is for udp://, stamp://, twamp:// and echo://, not for " + endpoint);
    }
    if (localPort != null && (localPort < 0 || localPort > MAX_PORT)) {
      throw BadOption.of("--local-port", "must be from 1 to " + MAX_PORT);
    }
    if (!silenceLimit.isZero() && silenceLimit.toMillis() < MIN_SILENCE_MS) {
      throw BadOption.of("--silence-limit", "must be 0, or at least " + MIN_SILENCE_MS + "ms");
    }
    return new TransportSettings(
        format(), localPort == null ? 0 : localPort, ca, silenceLimit.toMillis());
  }

  private @Nullable SerialFormat format() {
    return baud == null ? null : BadOption.parse("--baud", baud, SerialFormat::parse);
  }
}
