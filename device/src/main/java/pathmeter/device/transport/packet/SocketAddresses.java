package pathmeter.device.transport.packet;

import java.nio.ByteBuffer;

/**
 * Linux's {@code sockaddr_in}, {@code sockaddr_in6} and {@code sockaddr_ll}, on a little-endian
 * machine.
 */
final class SocketAddresses {
  static final int MAX_OCTETS = 32;

  private SocketAddresses() {}

  /** Writes an IP address at the start of a structure, and returns its length. */
  static int writeIp(ByteBuffer to, PacketAddress address) {
    to.putShort(0, (short) (address.ipv6() ? Libc.AF_INET6 : Libc.AF_INET));
    to.putShort(2, Short.reverseBytes((short) address.port()));
    if (!address.ipv6()) {
      writeHost(to, 4, address);
      return 16;
    }
    writeHost(to.putInt(4, 0).putInt(24, address.scope()), 8, address);
    return 28;
  }

  /** Writes a link-layer address at the start of a structure, and returns its length. */
  static int writeLink(ByteBuffer to, int etherType, int interfaceIndex, long mac) {
    to.putShort(0, (short) Libc.AF_PACKET).putShort(2, Short.reverseBytes((short) etherType));
    to.putInt(4, interfaceIndex).put(11, (byte) 6).putLong(12, Long.reverseBytes(mac << 16));
    return 20;
  }

  static void writeHost(ByteBuffer to, int at, PacketAddress address) {
    if (address.ipv6()) {
      to.putLong(at, Long.reverseBytes(address.high()));
      to.putLong(at + 8, Long.reverseBytes(address.low()));
    } else {
      to.putInt(at, Integer.reverseBytes((int) address.low()));
    }
  }

  /** Reads an address of any of the three families. */
  static PacketAddress read(ByteBuffer from, int at, PacketAddress into) {
    int port = Short.toUnsignedInt(Short.reverseBytes(from.getShort(at + 2)));
    return switch (from.getShort(at)) {
      case Libc.AF_PACKET -> into.set(6, 0, Long.reverseBytes(from.getLong(at + 12)) >>> 16, 0, 0);
      case Libc.AF_INET6 -> readIpv6(from, at + 8, port, from.getInt(at + 24), into);
      default -> readIpv4(from, at + 4, port, into);
    };
  }

  static PacketAddress readIpv4(ByteBuffer from, int at, int port, PacketAddress into) {
    return into.set(4, 0, Integer.toUnsignedLong(Integer.reverseBytes(from.getInt(at))), port, 0);
  }

  static PacketAddress readIpv6(ByteBuffer from, int at, int port, int scope, PacketAddress into) {
    long high = Long.reverseBytes(from.getLong(at));
    return into.set(16, high, Long.reverseBytes(from.getLong(at + 8)), port, scope);
  }
}
