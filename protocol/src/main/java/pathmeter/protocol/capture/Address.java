package pathmeter.protocol.capture;

import io.netty.buffer.ByteBuf;
import io.netty.util.NetUtil;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import pathmeter.protocol.ip.Ipv4Address;

/** A MAC, IPv4 or IPv6 address. Only the last has a {@code high} half. */
public record Address(int octets, long high, long low) {
  static final int IPV4 = 4;
  static final int MAC = 6;
  static final int IPV6 = 16;

  /** Stands for the destination of a frame in a Linux cooked capture, which does not keep it. */
  public static final Address UNKNOWN = new Address(0, 0, 0);

  static Address read(ByteBuf bytes, int at, int octets) {
    return switch (octets) {
      case IPV4 -> new Address(IPV4, 0, bytes.getUnsignedInt(at));
      case MAC ->
          new Address(MAC, 0, bytes.getUnsignedInt(at) << 16 | bytes.getUnsignedShort(at + 4));
      default -> new Address(IPV6, bytes.getLong(at), bytes.getLong(at + Long.BYTES));
    };
  }

  /** Whether it is a multicast or broadcast address. A subnet's broadcast address does not show. */
  public boolean group() {
    return switch (octets) {
      case IPV4 -> low >> 28 >= 0xE;
      case MAC -> (low >> 40 & 1) == 1;
      default -> high >>> 56 == 0xFF;
    };
  }

  @Override
  public String toString() {
    byte[] bytes = ByteBuffer.allocate(IPV6).putLong(high).putLong(low).array();
    return switch (octets) {
      case IPV4 -> new Ipv4Address((int) low).toString();
      case MAC -> HexFormat.ofDelimiter(":").formatHex(bytes, IPV6 - MAC, IPV6);
      case IPV6 -> NetUtil.bytesToIpAddress(bytes);
      default -> "unknown address";
    };
  }
}
