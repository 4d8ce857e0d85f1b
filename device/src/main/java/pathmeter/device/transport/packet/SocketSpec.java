package pathmeter.device.transport.packet;

import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** Which socket to open. Senders whose specs are equal can share one. */
public sealed interface SocketSpec {
  /** The IP address to send from; null to have the system choose. */
  default @Nullable InetAddress source() {
    return null;
  }

  /** For ICMP echo. Its packets are never fragmented. */
  record Icmp(boolean ipv6, @Nullable InetAddress source, int dscp) implements SocketSpec {}

  /**
   * For UDP.
   *
   * @param port 0 to have the system choose
   * @param reflecting if not, its packets are never fragmented, and ICMP errors are passed on
   */
  record Udp(boolean ipv6, @Nullable InetAddress source, int port, int dscp, boolean reflecting)
      implements SocketSpec {}

  /**
   * For Ethernet loopback at one level. A sender gets LBRs. A reflector gets the LBMs that are sent
   * to its interface or to the level's discovery address.
   *
   * @param vlan 0 for no tag
   */
  record Ethernet(String interfaceName, int level, int vlan, boolean reflecting)
      implements SocketSpec {}
}
