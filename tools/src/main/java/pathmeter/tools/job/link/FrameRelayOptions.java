package pathmeter.tools.job.link;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.framerelay.LinkSettings;
import pathmeter.device.driver.framerelay.LmiMode;
import pathmeter.device.driver.framerelay.Method;
import pathmeter.device.transport.Endpoint;
import pathmeter.protocol.framerelay.Dlcis;
import pathmeter.protocol.framerelay.Encapsulation;
import pathmeter.protocol.ip.Ipv4Address;
import pathmeter.sampler.units.BitRate;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.job.BadOption;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a Frame Relay link. */
final class FrameRelayOptions {
  private static final long MIN_LMI_INTERVAL_MS = 10;

  @Option(
      names = "--dlci",
      paramLabel = "LIST",
      description = "Circuits to measure, such as 100,102,200-210 (default: all that LMI reports).")
  private @Nullable String dlcis;

  @Option(
      names = "--lmi",
      paramLabel = "DIALECT",
      defaultValue = "auto",
      description = "auto, ansi, q933, cisco or none (default: auto).")
  private LmiMode lmi = LmiMode.AUTO;

  @Option(
      names = "--lmi-interval",
      paramLabel = "DURATION",
      defaultValue = "10s",
      description = "Time between LMI enquiries, T391 (default: ${DEFAULT-VALUE}).")
  private Duration lmiInterval = Duration.ofSeconds(10);

  @Option(
      names = "--cir",
      paramLabel = "RATE",
      description = "Committed rate of each circuit, such as 64k. With 0, probes have DE=1.")
  private @Nullable BitRate cir;

  @Option(names = "--eir", paramLabel = "RATE", description = "Excess rate of each circuit.")
  private @Nullable BitRate eir;

  @Option(
      names = "--local-ip",
      paramLabel = "ADDRESS",
      description = "This end's IPv4 address on the PVC. With it, InARP finds the router to ping.")
  private @Nullable String localIp;

  @Option(
      names = "--peer-ip",
      paramLabel = "ADDRESS",
      description = "The router to ping (default: learned from InARP).")
  private @Nullable String peerIp;

  @Option(
      names = "--encapsulation",
      paramLabel = "FORM",
      description = "Of pings: ietf (RFC 2427) or cisco (default: whichever is answered).")
  private @Nullable Encapsulation encapsulation;

  @Option(
      names = "--pcap",
      paramLabel = "FILE",
      description =
          "For check and monitor: record the frames for Wireshark. An earlier capture in the file is kept.")
  private @Nullable Path pcap;

  @Mixin private StuffingOptions stuffing = new StuffingOptions();

  @Mixin private OamOptions oam = new OamOptions();

  private boolean findAccm;

  @Nullable Path pcap() {
    return pcap;
  }

  /** Refuses the options that say most clearly that the user expects Frame Relay. */
  void requireUnused(Endpoint endpoint) {
    if (Stream.of(dlcis, cir, eir, localIp, peerIp).anyMatch(Objects::nonNull)) {
      throw BadOption.among(
          "--dlci, --cir, --eir, --local-ip and --peer-ip are for Frame Relay, not for " + endpoint,
          "--dlci",
          "--cir",
          "--eir",
          "--local-ip",
          "--peer-ip");
    }
  }

  void findAccmUnlessGiven() {
    findAccm = !stuffing.given();
  }

  LinkSettings settings(Via via) {
    if (lmiInterval.toMillis() < MIN_LMI_INTERVAL_MS
        || lmiInterval.toMillis() > Durations.HOUR_MS) {
      throw BadOption.of("--lmi-interval", "must be from " + MIN_LMI_INTERVAL_MS + "ms to 1h");
    }
    if (via == Via.LMI) {
      requireLmi("--via", "lmi");
    }
    Method method = via == Via.AUTO ? null : Method.valueOf(via.name());
    return new LinkSettings(
        dlcis(),
        method,
        lmi,
        lmiInterval.toMillis(),
        oam.settings(),
        ip(),
        cir,
        eir,
        findAccm ? null : stuffing.accm());
  }

  void requireLmi(String option, String value) {
    if (lmi == LmiMode.NONE) {
      throw BadOption.of(option, value + " needs LMI, which --lmi none turns off");
    }
  }

  List<Integer> dlcis() {
    if (dlcis == null) {
      if (lmi == LmiMode.NONE) {
        throw BadOption.among("with --lmi none, name the circuits with --dlci", "--lmi");
      }
      return List.of();
    }
    List<Integer> given = List.copyOf(BadOption.parse("--dlci", dlcis, Dlcis::parse));
    if (given.size() > LinkSettings.MAX_CIRCUITS) {
      throw BadOption.of(
          "--dlci",
          "names %d circuits, and a link has at most %d"
              .formatted(given.size(), LinkSettings.MAX_CIRCUITS));
    }
    return given;
  }

  private LinkSettings.Ip ip() {
    Ipv4Address local = host("--local-ip", localIp);
    Ipv4Address peer = host("--peer-ip", peerIp);
    if (local != null && local.equals(peer)) {
      throw BadOption.of("--local-ip", "and --peer-ip must differ");
    }
    return new LinkSettings.Ip(local, peer, encapsulation);
  }

  private static @Nullable Ipv4Address host(String option, @Nullable String text) {
    Ipv4Address address = text == null ? null : BadOption.parse(option, text, Ipv4Address::parse);
    if (address != null && !address.unicast()) {
      throw BadOption.among(option + ": " + address + " is not the address of one host", option);
    }
    return address;
  }
}
