package pathmeter.tools.job.link;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.minimal.CallSettings;
import pathmeter.device.driver.modem.CircuitSwitched;
import pathmeter.device.driver.x25.PacketSwitched;
import pathmeter.device.driver.x25.X25Addresses;
import pathmeter.device.transport.Endpoint;
import pathmeter.protocol.modem.DialString;
import pathmeter.protocol.x25.Packet.PvcSetup;
import pathmeter.sampler.minimaltest.PhaseOne;
import pathmeter.sampler.minimaltest.Sprt;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.job.link.TestJob.Procedure;
import picocli.CommandLine.Option;

/** Whom a minimal test calls, and how often. */
public final class CallOptions {
  /** Four attempts each for phase I, after a disconnect and after ten SES. */
  private static final int CALLS_WITH_FOUR = 3 * PhaseOne.ATTEMPTS;

  private static final int CALLS_WITH_SPRT = 60;
  private static final int MAX_CALLS = 10_000;
  private static final long X25_SPACING_MS = 1000;
  private static final long DIAL_SPACING_MS = 5000;

  enum Method {
    FOUR,
    SPRT
  }

  @Option(
      names = "--call",
      paramLabel = "ADDRESS",
      description = "The X.121 address of an echo (x25), or the number of a loop (at).")
  private @Nullable String call;

  @Option(
      names = "--calling",
      paramLabel = "ADDRESS",
      description = "Our own X.121 address (default: none).")
  private @Nullable String calling;

  @Option(
      names = "--call-data",
      paramLabel = "HEX",
      description = "X.25 call user data, such as 01000000 for a PAD's host (default: none).")
  private @Nullable String callData;

  @Option(
      names = "--phase1",
      paramLabel = "METHOD",
      defaultValue = "four",
      description =
          "How call set-up is judged: four attempts, or sprt, the sequential test (default:"
              + " ${DEFAULT-VALUE}).")
  private Method phase1 = Method.FOUR;

  @Option(
      names = "--z",
      paramLabel = "RATIO",
      defaultValue = "0.7",
      description = "The call failure rate that the SPRT is to pass (default: ${DEFAULT-VALUE}).")
  private double z = 0.7;

  @Option(
      names = "--error",
      paramLabel = "RISK",
      defaultValue = "0.1",
      description = "The SPRT's risk of either wrong decision (default: ${DEFAULT-VALUE}).")
  private double error = 0.1;

  @Option(
      names = "--call-timeout",
      paramLabel = "DURATION",
      defaultValue = "60s",
      description = "An attempt with no answer by then has failed (default: ${DEFAULT-VALUE}).")
  private Duration timeout = Duration.ofMinutes(1);

  @Option(
      names = "--call-spacing",
      paramLabel = "DURATION",
      description = "The pause before each further call (default: 5s for at, 1s for x25).")
  private @Nullable Duration spacing;

  @Option(
      names = "--max-calls",
      paramLabel = "N",
      description = "The most calls or PVC set-ups in one test (default: 12, or 60 with sprt).")
  private @Nullable Integer maxCalls;

  String called(Via via) {
    return via == Via.X25 ? addresses().called() : number().text();
  }

  void requireUnused() {
    sprt();
    if (namesCalls()) {
      throw new BadInputException(
          "--call, --calling, --call-data and --phase1 need --via x25 or --via at: a PVC has no calls");
    }
  }

  private boolean namesCalls() {
    return call != null || calling != null || callData != null || phase1 == Method.SPRT;
  }

  Procedure permanentCircuit(TestAccess access, PvcSetup request) {
    if (namesCalls()) {
      throw BadOption.of(
          "--pvc", "places no calls: leave out --call, --calling, --call-data and --phase1");
    }
    requireGateway(access);
    return new TestJob.X25Pvc(settings(X25_SPACING_MS), request);
  }

  private static void requireGateway(TestAccess access) {
    Endpoint.Kind kind = access.endpoint().kind();
    if (kind != Endpoint.Kind.TCP && kind != Endpoint.Kind.TLS) {
      throw BadOption.of(
          "--via", "x25 is X.25 over TCP: give the gateway as tcp://HOST:1998, or with tls://");
    }
  }

  Procedure packetSwitched(TestAccess access) {
    requireGateway(access);
    CallSettings calls = settings(X25_SPACING_MS);
    X25Addresses addresses = addresses();
    return (test, gateway, loop) ->
        PacketSwitched.test(test, calls, addresses, gateway.lines(loop));
  }

  Procedure circuitSwitched(TestAccess access) {
    if (access.datagrams()) {
      throw BadOption.of("--via", "at needs a serial port or a TCP connection, not udp://");
    }
    if (calling != null || callData != null) {
      throw BadOption.of("--calling", "and --call-data are for --via x25");
    }
    CallSettings calls = settings(DIAL_SPACING_MS);
    DialString number = number();
    return (test, modem, loop) -> CircuitSwitched.test(test, calls, number, modem.connect(loop));
  }

  private X25Addresses addresses() {
    return new X25Addresses(
        required(Via.X25, "the X.121 address of an echo, or --pvc").strip(),
        Objects.requireNonNullElse(calling, "").strip(),
        Objects.requireNonNullElse(callData, "").strip());
  }

  private DialString number() {
    return BadOption.parse("--call", required(Via.AT, "the number of a loop"), DialString::new);
  }

  private String required(Via via, String what) {
    if (call == null) {
      throw BadOption.of("--via", Words.of(via) + " needs --call, " + what);
    }
    return call;
  }

  /** The sequential test of {@code --z} and {@code --error}. */
  public static Sprt sprt(double z, double error) {
    try {
      return new Sprt(z, error);
    } catch (BadInputException e) {
      // A refusal starts with the parameter's name, which the option shares.
      throw new BadInputException("--" + e.getMessage(), e);
    }
  }

  /** Its values are checked even where it is not used. */
  @Nullable Sprt sprt() {
    Sprt sprt = sprt(z, error);
    return phase1 == Method.SPRT ? sprt : null;
  }

  private CallSettings settings(long usualSpacingMs) {
    long spacingMs = spacing == null ? usualSpacingMs : spacing.toMillis();
    if (timeout.isZero()) {
      throw BadOption.of("--call-timeout", "must be longer than zero");
    }
    if (PhaseOne.ATTEMPTS * (timeout.toMillis() + spacingMs) > PhaseOne.CUT_AFTER_MS) {
      throw BadOption.of(
          "--call-timeout",
          "and --call-spacing may add up to "
              + Durations.format(PhaseOne.CUT_AFTER_MS / PhaseOne.ATTEMPTS)
              + ", so that four attempts leave time for phase II");
    }
    Sprt sprt = sprt();
    int limit =
        Objects.requireNonNullElse(maxCalls, sprt == null ? CALLS_WITH_FOUR : CALLS_WITH_SPRT);
    if (limit < PhaseOne.ATTEMPTS || limit > MAX_CALLS) {
      throw BadOption.of(
          "--max-calls", "must be from 4, which it takes to find an outage, to " + MAX_CALLS);
    }
    return new CallSettings(sprt, timeout.toMillis(), spacingMs, limit);
  }
}
