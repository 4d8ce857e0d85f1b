package pathmeter.device.transport.packet;

import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.packet.PacketSocket.Sent;
import pathmeter.protocol.ip.Ping;
import pathmeter.sampler.observation.ProbeEvent;

/**
 * The buffer in which Windows answers one echo request: an ICMP_ECHO_REPLY or ICMPV6_ECHO_REPLY of
 * ipexport.h, and then the data.
 */
final class WindowsEchoReply {
  /** For the structure, an ICMP error and an IO_STATUS_BLOCK, with room for IP options. */
  static final int EXTRA_OCTETS = 256;

  private static final int ERROR_ACCESS_DENIED = 5;
  private static final int ERROR_NOT_ENOUGH_MEMORY = 8;
  private static final int IP_SUCCESS = 0;
  private static final int IP_DEST_NET_UNREACHABLE = 11002;
  private static final int IP_DEST_HOST_UNREACHABLE = 11003;
  private static final int IP_DEST_PROT_UNREACHABLE = 11004;
  private static final int IP_DEST_PORT_UNREACHABLE = 11005;
  private static final int IP_NO_RESOURCES = 11006;
  private static final int IP_HW_ERROR = 11008;
  private static final int IP_PACKET_TOO_BIG = 11009;
  private static final int IP_REQ_TIMED_OUT = 11010;
  private static final int IP_BAD_ROUTE = 11012;
  private static final int IP_TTL_EXPIRED_TRANSIT = 11013;
  private static final int IP_TTL_EXPIRED_REASSEM = 11014;
  private static final int IP_BAD_DESTINATION = 11018;
  private static final int IP_DEST_UNREACHABLE = 11040;
  private static final int IP_TIME_EXCEEDED = 11041;
  private static final int IP_DEST_SCOPE_MISMATCH = 11045;
  private static final int IP_GENERAL_FAILURE = 11050;

  private static final int STATUS = 4;
  private static final int DATA_SIZE = 12;
  private static final int DATA_POINTER = 16;

  /** IPV6_ADDRESS_EX is packed: a port, a flow label, the address and its scope. */
  private static final int ADDRESS_V6 = 6;

  private static final int SCOPE_V6 = 22;
  private static final int STATUS_V6 = 28;
  private static final int DATA_V6 = 36;

  private final ByteBuffer fields;
  private final long address;
  private final boolean ipv6;

  /** Takes a zeroed, little-endian buffer and its address in memory. */
  WindowsEchoReply(ByteBuffer fields, long address, boolean ipv6) {
    this.fields = fields;
    this.address = address;
    this.ipv6 = ipv6;
    // A request that is cancelled leaves the buffer alone, and zero would mean an answer.
    fields.putInt(ipv6 ? STATUS_V6 : STATUS, IP_REQ_TIMED_OUT);
  }

  /** What an error of the sending call means, or a status that no router gave. */
  static Sent fault(int error) {
    return switch (error) {
      case IP_PACKET_TOO_BIG -> Sent.TOO_BIG;
      case ERROR_ACCESS_DENIED, IP_GENERAL_FAILURE -> Sent.BLOCKED;
      case ERROR_NOT_ENOUGH_MEMORY, IP_NO_RESOURCES -> Sent.DROPPED;
      case IP_HW_ERROR -> Sent.INTERFACE_DOWN;
      default -> Sent.NO_ROUTE;
    };
  }

  /** The fault of this machine that kept the request from leaving, if any. */
  Sent sent() {
    boolean ours =
        switch (status()) {
          case IP_NO_RESOURCES, IP_HW_ERROR, IP_BAD_ROUTE, IP_BAD_DESTINATION, IP_GENERAL_FAILURE ->
              true;
          default -> cause() != null && source().isGroup();
        };
    return ours ? fault(status()) : Sent.OK;
  }

  /** Who answered or reported an error; all zeros if nobody did. */
  PacketAddress source() {
    return ipv6
        ? SocketAddresses.readIpv6(
            fields, ADDRESS_V6, 0, fields.getInt(SCOPE_V6), new PacketAddress())
        : SocketAddresses.readIpv4(fields, 0, 0, new PacketAddress());
  }

  @Nullable ProbeEvent cause() {
    return switch (status()) {
      case IP_DEST_NET_UNREACHABLE,
          IP_DEST_HOST_UNREACHABLE,
          IP_DEST_PROT_UNREACHABLE,
          IP_DEST_UNREACHABLE,
          IP_DEST_SCOPE_MISMATCH ->
          ProbeEvent.UNREACHABLE;
      case IP_DEST_PORT_UNREACHABLE -> ProbeEvent.PORT_CLOSED;
      case IP_PACKET_TOO_BIG -> ProbeEvent.TOO_BIG;
      case IP_TTL_EXPIRED_TRANSIT, IP_TTL_EXPIRED_REASSEM, IP_TIME_EXCEEDED ->
          ProbeEvent.TTL_EXCEEDED;
      default -> null;
    };
  }

  /**
   * The reply as an ICMP message; null if there was none. Windows uses and matches an identifier
   * and a sequence number of its own, so those of the request stand in for them.
   */
  byte @Nullable [] message(byte[] request) {
    // The pointer's lower half is at the same place in ICMP_ECHO_REPLY and ICMP_ECHO_REPLY32.
    int at = ipv6 ? DATA_V6 : fields.getInt(DATA_POINTER) - (int) address;
    int octets =
        ipv6
            ? request.length - Ping.HEADER_OCTETS
            : Short.toUnsignedInt(fields.getShort(DATA_SIZE));
    if (status() != IP_SUCCESS || at < 0 || at > fields.capacity() - octets) {
      return null;
    }
    byte[] message = new byte[Ping.HEADER_OCTETS + octets];
    message[0] = (byte) (ipv6 ? 129 : 0);
    System.arraycopy(request, 4, message, 4, 4);
    fields.get(at, message, Ping.HEADER_OCTETS, octets);
    Ping.finish(Unpooled.wrappedBuffer(message), ipv6);
    return message;
  }

  private int status() {
    return fields.getInt(ipv6 ? STATUS_V6 : STATUS);
  }
}
