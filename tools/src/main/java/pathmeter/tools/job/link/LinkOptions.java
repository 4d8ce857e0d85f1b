package pathmeter.tools.job.link;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.framerelay.FrameRelayDriver;
import pathmeter.device.driver.framerelay.LinkSettings;
import pathmeter.device.driver.packet.PacketDriver;
import pathmeter.device.driver.packet.PacketSettings;
import pathmeter.device.driver.packet.SharedSockets;
import pathmeter.device.driver.prbs.PatternSettings;
import pathmeter.device.driver.prbs.PrbsDriver;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.TransportSettings;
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
  /** With one probe a second, a second would lose all or nothing. */
  private static final long SES_INTERVAL_MS = 100;

  @Parameters(arity = "0..*", paramLabel = "ENDPOINT", description = EndpointOptions.ENDPOINT_HELP)
  private List<String> endpoints = new ArrayList<>();

  @Option(
      names = "--name",
      paramLabel = "TEXT",
      description =
          "What to call the link. A packet link's circuit is otherwise named after its host.")
  private @Nullable String name;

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
          "Time between probes on a circuit, or between polls (default: 1s; 100ms with --rule ses on a packet link; 10s for polls).")
  private @Nullable Duration interval;

  @Option(
      names = "--timeout",
      paramLabel = "DURATION",
      description = "How long a reply may take (default: 2s, and 10s for tl1, cisco and scpi).")
  private @Nullable Duration timeout;

  @Mixin private EndpointOptions endpointOptions = new EndpointOptions();
  @Mixin private PacketOptions packets = new PacketOptions();
  @Mixin private FrameRelayOptions frameRelay = new FrameRelayOptions();
  @Mixin private PatternOptions pattern = new PatternOptions();

  @Mixin private EquipmentOptions equipment = new EquipmentOptions();

  private boolean bySeconds;

  public boolean hasEndpoint() {
    return !endpoints.isEmpty();
  }

  /** Checks the endpoint and how it is opened. */
  TestAccess access() {
    if (endpoints.isEmpty()) {
      throw new BadInputException(
          "name the endpoint: a host such as 192.0.2.1, a serial port such as /dev/ttyUSB0, or"
              + " tcp://HOST:PORT");
    }
    if (endpoints.size() > 1) {
      throw new BadInputException(
          "only one endpoint can be given here, and there are "
              + endpoints.size()
              + ". 'monitor' takes several");
    }
    packets.requireUnused(packetEndpoints());
    return equipment.checkSsh(endpointOptions.access(endpoints.get(0)), via);
  }

  /** Whether the far ends are IP or Ethernet loopbacks. */
  boolean packetLink() {
    return !packetEndpoints().isEmpty();
  }

  private List<Endpoint> packetEndpoints() {
    List<Endpoint> all = endpoints.stream().map(Endpoint::parse).toList();
    return all.stream().allMatch(each -> each.kind().packet()) ? all : List.of();
  }

  @Nullable String name() {
    return name;
  }

  /**
   * The addresses and interfaces that were found for the hosts. A run stores them, so that they
   * hold.
   */
  public Settings addresses() {
    return packets.addresses();
  }

  /** The checked settings of a packet link. Host names are looked up, unless that has been done. */
  PacketSettings packetSettings() {
    List<Endpoint> far = packetEndpoints();
    if (via != Via.AUTO) {
      throw BadOption.of(
          "--via",
          ("%s is for a line or for equipment: write the endpoint as %s. Leave --via out to probe"
                  + " %s")
              .formatted(
                  Words.of(via),
                  via == Via.SNMP ? "udp://HOST:161" : "tcp://HOST:PORT, or name a serial port",
                  far.get(0)));
    }
    refuseRecording();
    frameRelay.requireUnused(far.get(0));
    equipment.check(via);
    Endpoint withPort =
        far.stream().filter(each -> each.kind().udp()).findFirst().orElse(far.get(0));
    return packets.settings(
        far, name, probing(false), endpointOptions.settings(withPort).localPort(), bySeconds);
  }

  public Via via() {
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
          timing(defaultProbeIntervalMs(), ProbeSettings.DEFAULT_TIMEOUT_MS);
      case PRBS, X25, AT -> Settings.NONE;
    };
  }

  private long defaultProbeIntervalMs() {
    return bySeconds && packetLink() ? SES_INTERVAL_MS : ProbeSettings.STANDARD_INTERVAL_MS;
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
    tryBothStuffings();
    return resolve(null, console);
  }

  /** Has a check try both forms of stuffing, unless one was given. */
  public void tryBothStuffings() {
    frameRelay.findAccmUnlessGiven();
  }

  /** Leaves a host that cannot be found to the link's driver, which goes on looking for it. */
  public void waitForHosts() {
    packets.waitForHosts();
  }

  /**
   * Checks all options. Nothing is opened, but the user may be asked for a password.
   *
   * @param rule the rule that will judge; null if the data choose it
   */
  public Link resolve(@Nullable Rule rule, Console console) {
    if (name != null && name.isBlank()) {
      throw BadOption.of("--name", "is empty");
    }
    bySeconds = rule == Rule.SES;
    if (packetLink()) {
      return resolvePackets(rule);
    }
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
    TestAccess line = equipment.withSshLogin(access, console);
    return new Link(
        line,
        frameRelay.pcap(),
        secretVariables(),
        false,
        (loop, tap) -> drivers.make(line.connect(loop), tap));
  }

  private Link resolvePackets(@Nullable Rule rule) {
    if (rule == Rule.STATUS) {
      throw BadOption.of(
          "--rule", "status needs a switch or equipment that reports a status. Leave it out");
    }
    PacketSettings settings = packetSettings();
    List<LateHostsDriver.Host> late = packets.lateHosts();
    Endpoint first = packetEndpoints().get(0);
    int count = endpoints.size();
    return new Link(
        new TestAccess(
            count == 1 ? first.toString() : "a group of " + count + " endpoints",
            first,
            new TransportSettings(null, 0, null, 0)),
        null,
        Set.of(),
        count == 1,
        (loop, tap) ->
            late.isEmpty()
                ? new PacketDriver(settings, SharedSockets.of(loop))
                : new LateHostsDriver(loop, settings, late));
  }

  private DriverFactory patternDrivers() {
    refuseRecording();
    PatternSettings settings = pattern.settings();
    return (line, tap) -> BadOption.blaming(() -> new PrbsDriver(line, settings), "--pattern-rate");
  }

  private ProbeSettings probing(boolean statusRule) {
    long intervalMs = intervalMs(defaultProbeIntervalMs());
    if (bySeconds && intervalMs > Durations.SECOND_MS) {
      throw BadOption.among(
          "--rule ses judges each second, so --interval may be 1s at most", "--interval");
    }
    long timeoutMs = timeoutMs(ProbeSettings.DEFAULT_TIMEOUT_MS);
    if (timeoutMs / intervalMs > ProbeSettings.MAX_IN_FLIGHT) {
      throw BadOption.among(
          "--timeout may be at most " + ProbeSettings.MAX_IN_FLIGHT + " times --interval",
          "--timeout",
          "--interval");
    }
    return new ProbeSettings(intervalMs, timeoutMs, statusRule);
  }

  private DriverFactory frameRelayDrivers(boolean statusRule) {
    ProbeSettings probing = probing(statusRule);
    if (statusRule) {
      frameRelay.requireLmi("--rule", "status");
    }
    LinkSettings settings = frameRelaySettings();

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
