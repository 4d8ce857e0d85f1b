package pathmeter.device.driver.packet;

import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.Endpoint.Kind;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.SocketSpec;
import pathmeter.protocol.ethernet.Loopback;
import pathmeter.protocol.ip.EchoData;
import pathmeter.protocol.ip.Ping;
import pathmeter.protocol.stamp.TestPacket;

/**
 * How the far ends of one link are probed.
 *
 * @param octets the length of each IP packet, or of what follows a frame's EtherType; null for the
 *     protocol's usual one
 * @param source the address to send from; null to have the system choose
 * @param localPort 0 to have the system choose
 * @param vlan 0 for no tag
 * @param stateful whether the user says that the reflectors count their own replies
 * @param nonStandard each setting that lies outside a standard's range, as a phrase
 */
public record PacketSettings(
    List<Target> targets,
    long intervalMs,
    long timeoutMs,
    @Nullable Integer octets,
    int dscp,
    @Nullable InetAddress source,
    int localPort,
    int level,
    int vlan,
    boolean stateful,
    List<String> nonStandard) {

  /** The longest that a link is commonly asked to carry. */
  public static final int MAX_OCTETS = 9000;

  /**
   * One far end.
   *
   * @param name of its circuit
   * @param address for TWAMP that of the control connection; for Ethernet it may be a group address
   * @param egress the interface under test, or {@link #ANY_INTERFACE}; null for the first that the
   *     route takes
   */
  public record Target(
      String name, Endpoint endpoint, PacketAddress address, @Nullable String egress) {
    public static final String ANY_INTERFACE = "any";

    /** The least {@code octets} that a probe fits in. */
    public int minOctets() {
      return headerOctets()
          + switch (endpoint.kind()) {
            case PING -> Ping.HEADER_OCTETS + EchoData.MIN_OCTETS;
            case ECHO -> EchoData.MIN_OCTETS;
            case ETH -> Loopback.MIN_OCTETS;
            default -> TestPacket.OCTETS;
          };
    }

    /** An echo is as long as that of ping(8). */
    int usualOctets() {
      boolean echo = endpoint.kind() == Kind.PING || endpoint.kind() == Kind.ECHO;
      return echo ? ipOctets() + 64 : minOctets();
    }

    /** The IP and UDP headers, which the system adds. */
    int headerOctets() {
      return endpoint.kind() == Kind.ETH ? 0 : ipOctets() + (endpoint.kind() == Kind.PING ? 0 : 8);
    }

    /** The interface of an Ethernet endpoint. */
    String interfaceName() {
      return endpoint.place().replaceFirst("/.*", "");
    }

    private int ipOctets() {
      return address.ipv6() ? 40 : 20;
    }
  }

  /** The same settings for other far ends. */
  public PacketSettings withTargets(List<Target> others) {
    return new PacketSettings(
        others,
        intervalMs,
        timeoutMs,
        octets,
        dscp,
        source,
        localPort,
        level,
        vlan,
        stateful,
        nonStandard);
  }

  /** The length of the probes to one far end, as {@code octets} counts it. */
  public int octetsTo(Target target) {
    return octets != null ? octets : target.usualOctets();
  }

  SocketSpec socketTo(Target target) {
    boolean ipv6 = target.address().ipv6();
    return switch (target.endpoint().kind()) {
      case PING -> new SocketSpec.Icmp(ipv6, source, dscp);
      case ETH -> new SocketSpec.Ethernet(target.interfaceName(), level, vlan, false);
      default -> new SocketSpec.Udp(ipv6, source, localPort, dscp, false);
    };
  }
}
