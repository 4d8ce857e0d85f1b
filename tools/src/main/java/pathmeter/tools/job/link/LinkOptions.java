package pathmeter.tools.job.link;

import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.framerelay.FrameRelayDriver;
import pathmeter.device.driver.framerelay.LinkSettings;
import pathmeter.device.driver.framerelay.ProbeSettings;
import pathmeter.device.driver.prbs.PatternSettings;
import pathmeter.device.driver.prbs.PrbsDriver;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.link.Link.DriverFactory;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One link: where it is, what is at its far end, and how it is watched. */
public final class LinkOptions {
  @Parameters(
      arity = "0..1",
      index = "0",
      paramLabel = "ENDPOINT",
      description = EndpointOptions.ENDPOINT_HELP)
  private @Nullable String endpoint;

  @Option(
      names = "--via",
      paramLabel = "METHOD",
      defaultValue = "auto",
      description =
          "What the far end is: oam, icmp, loop or lmi on Frame Relay, or auto for the first of"
              + " these that answers; prbs; tl1, snmp, cisco or scpi; x25 or at, for test and plan only"
              + " (default: auto).")
  private Via via = Via.AUTO;

  @Option(
      names = "--interval",
      paramLabel = "DURATION",
      description =
          "Time between probes on a circuit, or between polls (default: 1s, and 10s"
              + " for polls).")
  private @Nullable Duration interval;

  @Option(
      names = "--timeout",
      paramLabel = "DURATION",
      description = "How long a reply may take (default: 2s, and 10s for tl1, cisco and scpi).")
  private @Nullable Duration timeout;

  @Mixin private EndpointOptions endpointOptions = new EndpointOptions();
  @Mixin private FrameRelayOptions frameRelay = new FrameRelayOptions();
  @Mixin private PatternOptions pattern = new PatternOptions();

  @Mixin private EquipmentOptions equipment = new EquipmentOptions();

  public boolean hasEndpoint() {
    return endpoint != null;
  }

  /** Checks the endpoint and how it is opened. */
  TestAccess access() {
    if (endpoint == null) {
      throw new BadInputException(
          "name the endpoint: a serial port such as /dev/ttyUSB0, or tcp://HOST:PORT");
    }
    return equipment.checkSsh(endpointOptions.access(endpoint), via);
  }

  Via via() {
    return via;
  }

  /** The interval, or the driver's own default. */
  long intervalMs(long defaultMs) {
    return interval == null ? defaultMs : timingMs("--interval", interval);
  }

  /** The timeout, or the driver's own default. */
  long timeoutMs(long defaultMs) {
    return timeout == null ? defaultMs : timingMs("--timeout", timeout);
  }

  /**
   * The method's own --interval and --timeout, which a run stores so that they stay as they are.
   */
  public Settings defaultTiming() {
    return switch (via) {
      case TL1, SNMP, CISCO, SCPI ->
          timing(equipment.defaultIntervalMs(), EquipmentOptions.defaultTimeoutMs(via));
      case AUTO, OAM, ICMP, LOOP, LMI ->
          timing(ProbeSettings.STANDARD_INTERVAL_MS, ProbeSettings.DEFAULT_TIMEOUT_MS);
      case PRBS, X25, AT -> Settings.NONE;
    };
  }

  private static Settings timing(long intervalMs, long timeoutMs) {
    return Settings.NONE
        .with("interval", Durations.format(intervalMs))
        .with("timeout", Durations.format(timeoutMs));
  }

  /** Refuses {@code --pcap} where no frames are recorded. */
  void refuseRecording() {
    if (frameRelay.pcap() != null) {
      throw BadOption.of("--pcap", "records Frame Relay frames, in 'check' and 'monitor' only");
    }
  }

  Set<String> secretVariables() {
    return equipment.secretVariables();
  }

  /** The checked settings of a Frame Relay link. */
  LinkSettings frameRelaySettings() {
    return frameRelay.settings(via);
  }

  /** The link for a check, which tries both forms of stuffing unless one was given. */
  public Link resolveForCheck(Console console) {
    frameRelay.findAccmUnlessGiven();
    return resolve(null, console);
  }

  /**
   * Checks all options. Nothing is opened, but the user may be asked for a password.
   *
   * @param rule the rule that will judge; null if the data choose it
   */
  public Link resolve(@Nullable Rule rule, Console console) {
    TestAccess access = access();
    if (rule != null && !via.gives(rule)) {
      throw BadOption.of(
          "--rule",
          "%s has nothing to judge with --via %s. Leave it out to get the rule that fits"
              .formatted(Words.of(rule), Words.of(via)));
    }
    equipment.check(via);
    DriverFactory drivers =
        switch (via) {
          case AUTO, OAM, ICMP, LOOP, LMI -> frameRelayDrivers(rule == Rule.STATUS);
          case TL1, SNMP, CISCO, SCPI ->
              equipment.drivers(this, access, frameRelay.dlcis(), console);
          case PRBS -> patternDrivers();
          case X25, AT ->
              throw BadOption.of(
                  "--via", Words.of(via) + " cannot watch a link. Use it with 'test' or 'plan'");
        };
    return new Link(
        equipment.withSshLogin(access, console), frameRelay.pcap(), secretVariables(), drivers);
  }

  private DriverFactory patternDrivers() {
    refuseRecording();
    PatternSettings settings = pattern.settings();
    return (line, tap) -> BadOption.blaming(() -> new PrbsDriver(line, settings), "--pattern-rate");
  }

  private DriverFactory frameRelayDrivers(boolean statusRule) {
    long intervalMs = intervalMs(ProbeSettings.STANDARD_INTERVAL_MS);
    long timeoutMs = timeoutMs(ProbeSettings.DEFAULT_TIMEOUT_MS);
    if (timeoutMs / intervalMs > ProbeSettings.MAX_IN_FLIGHT) {
      throw BadOption.among(
          "--timeout may be at most " + ProbeSettings.MAX_IN_FLIGHT + " times --interval",
          "--timeout",
          "--interval");
    }
    if (statusRule) {
      frameRelay.requireLmi("--rule", "status");
    }
    LinkSettings settings = frameRelaySettings();
    ProbeSettings probing = new ProbeSettings(intervalMs, timeoutMs, statusRule);
    return (line, tap) -> new FrameRelayDriver(line, settings, probing, tap);
  }

  /** Checks the value of {@code --interval} or {@code --timeout}. */
  public static long timingMs(String option, Duration value) {
    if (value.isZero() || value.toMillis() > Durations.DAY_MS) {
      throw BadOption.of(option, "must be from 1ms to 1d");
    }
    return value.toMillis();
  }
}
