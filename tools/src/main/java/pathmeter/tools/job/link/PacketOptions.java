package pathmeter.tools.job.link;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.packet.PacketSettings;
import pathmeter.device.driver.packet.PacketSettings.Target;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.Endpoint.Kind;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.Routes;
import pathmeter.protocol.ethernet.Loopback;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.job.Settings;
import picocli.CommandLine.Option;

/** The options of IP and Ethernet loopbacks. */
final class PacketOptions {
  private static final int MAX_DSCP = 63;
  private static final int MAX_VLAN = 4094;
  private static final int EXPEDITED_FORWARDING = 46;

  @Option(
      names = "--size",
      paramLabel = "OCTETS",
      description =
          "Length of each IP packet, or of an Ethernet frame's payload, so 1500 tests an MTU of"
              + " 1500. Probes are never fragmented (default: 46 to 104).")
  private @Nullable Integer size;

  @Option(
      names = "--dscp",
      paramLabel = "CLASS",
      description = "DSCP of IP probes: 0 to 63, or a name such as EF, AF41 or CS5 (default: 0).")
  private @Nullable String dscp;

  @Option(
      names = "--source",
      paramLabel = "ADDRESS",
      description = "This machine's IP address to send from (default: that of the route).")
  private @Nullable String source;

  @Option(
      names = "--egress",
      paramLabel = "[HOST=]NAME",
      description =
          "The interface under test, or 'any'. IP probes that would leave or come back by another"
              + " count as lost test access (default: that of the route at the start).")
  private List<String> interfaces = new ArrayList<>();

  @Option(
      names = "--resolve",
      paramLabel = "NAME=ADDRESS",
      description = "The address of a host name, in place of asking DNS. May be repeated.")
  private List<String> resolve = new ArrayList<>();

  @Option(
      names = "--stateful",
      description =
          "The STAMP or TWAMP reflector counts its own replies, so each loss gets a direction"
              + " (default: only once its numbers show that).")
  private boolean stateful;

  @Option(
      names = "--level",
      paramLabel = "N",
      description = "Maintenance level for eth://, 0 to 7 (default: 0).")
  private @Nullable Integer level;

  @Option(names = "--vlan", paramLabel = "ID", description = "VLAN for eth:// (default: untagged).")
  private @Nullable Integer vlan;

  private final HostInterfaces egresses = new HostInterfaces();
  private final HostAddresses hosts = new HostAddresses();
  private final List<LateHostsDriver.Host> lateHosts = new ArrayList<>();
  private boolean waitsForHosts;

  void waitForHosts() {
    waitsForHosts = true;
  }

  /** The far ends that {@link #settings} left out, because their hosts could not be found. */
  List<LateHostsDriver.Host> lateHosts() {
    return List.copyOf(lateHosts);
  }

  /** Refuses each option that none of these far ends has a use for. */
  void requireUnused(List<Endpoint> far) {
    Set<Kind> kinds = far.stream().map(Endpoint::kind).collect(Collectors.toSet());
    boolean ip = kinds.stream().anyMatch(kind -> kind != Kind.ETH);
    String ipKinds = "ping://, stamp://, twamp:// and echo://";
    onlyFor("--size", size != null, !kinds.isEmpty(), "IP and Ethernet loopbacks");
    onlyFor("--dscp", dscp != null, ip, ipKinds);
    onlyFor("--egress", !interfaces.isEmpty(), ip, ipKinds);
    onlyFor("--source", source != null, ip, ipKinds);
    onlyFor("--resolve", !resolve.isEmpty(), ip, ipKinds);
    onlyFor(
        "--stateful",
        stateful,
        kinds.contains(Kind.STAMP) || kinds.contains(Kind.TWAMP),
        "stamp:// and twamp://");
    onlyFor("--level", level != null, kinds.contains(Kind.ETH), "eth://");
    onlyFor("--vlan", vlan != null, kinds.contains(Kind.ETH), "eth://");
  }

  /**
   * Checks the options against the far ends.
   *
   * @param name of the circuit, if there is only one
   * @param perSecond whether seconds are judged, for which X.147's pace is no standard
   */
  PacketSettings settings(
      List<Endpoint> far,
      @Nullable String name,
      ProbeSettings probing,
      int localPort,
      boolean perSecond) {
    requireUnused(far);
    hosts.hold(resolve);
    egresses.hold(interfaces);
    InetAddress from =
        source == null ? null : BadOption.parse("--source", source, HostAddresses::literal);
    int ownLevel = within("--level", level, 0, Loopback.MAX_LEVEL);
    int ownVlan = within("--vlan", vlan, 1, MAX_VLAN);
    int ownDscp = dscp == null ? 0 : BadOption.parse("--dscp", dscp, PacketOptions::parseDscp);
    Map<String, Long> uses =
        far.stream().collect(Collectors.groupingBy(Endpoint::farEnd, Collectors.counting()));
    Set<String> names = new HashSet<>();
    List<Target> targets = new ArrayList<>();
    for (Endpoint endpoint : far) {
      String own =
          uses.getOrDefault(endpoint.farEnd(), 0L) > 1 ? endpoint.toString() : endpoint.farEnd();
      if (!names.add(own)) {
        throw new BadInputException(endpoint + " is given twice");
      }
      String circuit = name != null && far.size() == 1 ? name : own;
      Supplier<Target> find = () -> target(circuit, endpoint, ownLevel, from);
      try {
        targets.add(find.get());
      } catch (DeviceException unknown) {
        if (!waitsForHosts) {
          throw unknown;
        }
        // No address will need fewer octets than one of IPv4.
        PacketAddress any = PacketAddress.of(HostAddresses.literal("0.0.0.0"), 0);
        requireSize(new Target(circuit, endpoint, any, null));
        lateHosts.add(new LateHostsDriver.Host(circuit, endpoint, unknown, find));
      }
    }
    long intervalMs = probing.intervalMs();
    boolean standard = perSecond || intervalMs == ProbeSettings.STANDARD_INTERVAL_MS;
    return new PacketSettings(
        List.copyOf(targets),
        intervalMs,
        probing.timeoutMs(),
        size,
        ownDscp,
        from,
        localPort,
        ownLevel,
        ownVlan,
        stateful,
        standard ? List.of() : List.of(ProbeSettings.nonStandardPace(intervalMs)));
  }

  Settings addresses() {
    Settings held =
        hosts.held().length == 0 ? Settings.NONE : Settings.NONE.with("resolve", hosts.held());
    return egresses.held().length == 0 ? held : held.with("egress", egresses.held());
  }

  private Target target(String name, Endpoint endpoint, int level, @Nullable InetAddress from) {
    try {
      PacketAddress address =
          endpoint.kind() == Kind.ETH ? mac(endpoint, level) : ip(endpoint, from);
      String egress = address.isMac() ? null : egresses.of(endpoint.place(), from, address);
      return requireSize(new Target(name, endpoint, address, egress));
    } catch (BadInputException unfit) {
      hosts.forget(endpoint.place());
      throw unfit;
    }
  }

  private Target requireSize(Target target) {
    within("--size", size, target.minOctets(), PacketSettings.MAX_OCTETS);
    return target;
  }

  private PacketAddress ip(Endpoint endpoint, @Nullable InetAddress from) {
    if (endpoint.kind().udp() && endpoint.port() == 0) {
      throw new BadInputException("port 0 cannot be probed: give the far end's port");
    }
    InetAddress host = hosts.of(endpoint.place(), from);
    PacketAddress address = PacketAddress.of(host, endpoint.port());
    if (address.isGroup() || Routes.isBroadcast(host)) {
      throw notOneStation(address.withPort(0));
    }
    if (Routes.isOwnPort(host)) {
      throw new BadInputException(
          address.withPort(0)
              + " is this machine's own address, so no link would be tested. Give that of the far end");
    }
    if (host instanceof Inet6Address ipv6 && host.isLinkLocalAddress() && ipv6.getScopeId() == 0) {
      throw new BadInputException(
          "a link-local address needs its interface, as in " + address.withPort(0) + "%eth0");
    }
    if (from != null && !HostAddresses.sameFamily(from, host)) {
      throw BadOption.of("--source", "and " + endpoint + " must both be IPv4, or both IPv6");
    }
    return address;
  }

  /** With no address, the level's discovery address finds the far end. */
  private static PacketAddress mac(Endpoint endpoint, int level) {
    PacketAddress discovery = PacketAddress.ofMac(Loopback.discoveryAddress(level));
    PacketAddress address =
        endpoint.place().contains("/") ? PacketAddress.parseMac(endpoint.farEnd()) : discovery;
    if (address.isGroup() && !address.equals(discovery)) {
      throw new BadInputException(
          notOneStation(address).getMessage()
              + ". To find the far end at --level "
              + level
              + ", use "
              + discovery);
    }
    return address;
  }

  private static BadInputException notOneStation(PacketAddress address) {
    return new BadInputException(
        address
            + " is a broadcast, multicast or empty address. A test needs the address of one far end");
  }

  /** RFC 2474, RFC 2597 and RFC 3246. */
  private static int parseDscp(String text) {
    String word = text.strip().toUpperCase(Locale.ROOT);
    if (word.matches("AF[1-4][1-3]")) {
      return 8 * (word.charAt(2) - '0') + 2 * (word.charAt(3) - '0');
    }
    if (word.matches("CS[0-7]")) {
      return 8 * (word.charAt(2) - '0');
    }
    if (word.equals("EF") || word.equals("BE")) {
      return word.equals("EF") ? EXPEDITED_FORWARDING : 0;
    }
    if (word.matches("\\d{1,2}") && Integer.parseInt(word) <= MAX_DSCP) {
      return Integer.parseInt(word);
    }
    throw new BadInputException(
        "'" + text + "' is not from 0 to 63, or a name such as EF, AF41 or CS5");
  }

  /** The option's value, or 0 if it has none. */
  private static int within(String option, @Nullable Integer value, int min, int max) {
    if (value != null && (value < min || value > max)) {
      throw BadOption.of(option, "must be from " + min + " to " + max);
    }
    return value == null ? 0 : value;
  }

  private static void onlyFor(String option, boolean given, boolean usable, String kinds) {
    if (given && !usable) {
      throw BadOption.of(option, "is for " + kinds + " only");
    }
  }
}
