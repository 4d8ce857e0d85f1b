package pathmeter.protocol.capture;

import io.netty.buffer.ByteBuf;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An IPv4 or IPv6 packet or fragment, of which a capture may hold only the start. Checksums are not
 * looked at, since a network card fills them in after the capture has seen the packet.
 *
 * @param payload what was captured of it, behind any extension headers and without padding
 * @param length the octets of the payload as it was sent
 * @param offset where the payload lies in the packet of which this is a fragment
 * @param more whether a fragment with a higher offset follows
 */
record IpPacket(
    Address source,
    Address destination,
    int hopLimit,
    int protocol,
    ByteBuf payload,
    int length,
    int identification,
    int offset,
    boolean more) {
  private static final int V4_OCTETS = 20;
  private static final int V6_OCTETS = 40;
  private static final int FRAGMENT = 44;
  private static final int AUTHENTICATION = 51;

  /** Hop-by-hop options, routing, fragment, authentication, destination options (RFC 8200 4). */
  private static final Set<Integer> EXTENSIONS = Set.of(0, 43, FRAGMENT, AUTHENTICATION, 60);

  /** Null if the readable bytes do not hold all of its headers. */
  static @Nullable IpPacket read(ByteBuf bytes) {
    ByteBuf packet = bytes.slice();
    int version = packet.isReadable(V4_OCTETS) ? packet.getUnsignedByte(0) >> 4 : 0;
    return version == 4
        ? v4(packet)
        : version == 6 && packet.isReadable(V6_OCTETS) ? v6(packet) : null;
  }

  boolean ipv6() {
    return source.octets() == Address.IPV6;
  }

  boolean fragment() {
    return more || offset > 0;
  }

  /** Whether the payload is all there. */
  boolean whole() {
    return !fragment() && payload.readableBytes() == length;
  }

  private static @Nullable IpPacket v4(ByteBuf packet) {
    int start = 4 * (packet.getByte(0) & 15);
    int end = packet.getUnsignedShort(2);
    int kept = Math.min(end, packet.writerIndex());
    int fragment = packet.getUnsignedShort(6);
    if (start < V4_OCTETS || start > kept) {
      return null;
    }
    return new IpPacket(
        Address.read(packet, 12, Address.IPV4),
        Address.read(packet, 16, Address.IPV4),
        packet.getUnsignedByte(8),
        packet.getUnsignedByte(9),
        packet.slice(start, kept - start),
        end - start,
        packet.getUnsignedShort(4),
        8 * (fragment & 0x1FFF),
        (fragment & 0x2000) != 0);
  }

  private static @Nullable IpPacket v6(ByteBuf packet) {
    int end = V6_OCTETS + packet.getUnsignedShort(4);
    int kept = Math.min(end, packet.writerIndex());
    int next = packet.getUnsignedByte(6);
    int start = V6_OCTETS;
    int fragment = 0;
    int identification = 0;
    int fragmentStart = 0;
    // Only the first fragment has the headers that follow the fragment header.
    while (EXTENSIONS.contains(next) && fragment >> 3 == 0 && start + 8 <= kept) {
      int units = packet.getUnsignedByte(start + 1);
      int length =
          next == FRAGMENT ? 8 : next == AUTHENTICATION ? 4 * (units + 2) : 8 * (units + 1);
      if (next == FRAGMENT) {
        fragment = packet.getUnsignedShort(start + 2);
        identification = packet.getInt(start + 4);
        fragmentStart = start + length;
      }
      next = packet.getUnsignedByte(start);
      start += length;
    }
    if (start > kept) {
      return null;
    }
    return new IpPacket(
        Address.read(packet, 8, Address.IPV6),
        Address.read(packet, 24, Address.IPV6),
        packet.getUnsignedByte(7),
        next,
        packet.slice(start, kept - start),
        end - ((fragment & 1) == 1 ? fragmentStart : start),
        identification,
        fragment & ~7,
        (fragment & 1) == 1);
  }
}
