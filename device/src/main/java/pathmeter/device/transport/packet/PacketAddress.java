package pathmeter.device.transport.packet;

import io.netty.util.NetUtil;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;

/**
 * An IP address with a port, or a MAC address. Those that a {@link Packet} gives are overwritten by
 * the next packet, so {@link #copy} one to keep it.
 */
public final class PacketAddress {
  private static final int MAC_OCTETS = 6;
  private static final Pattern MAC =
      Pattern.compile("\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}|\\p{XDigit}{4}(\\.\\p{XDigit}{4}){2}");

  private int octets;
  private long high;
  private long low;
  private int port;
  private int scope;

  PacketAddress() {}

  public static PacketAddress of(InetAddress host, int port) {
    ByteBuffer bytes = ByteBuffer.wrap(host.getAddress());
    return host instanceof Inet6Address ipv6
        ? new PacketAddress().set(16, bytes.getLong(), bytes.getLong(), port, ipv6.getScopeId())
        : new PacketAddress().set(4, 0, Integer.toUnsignedLong(bytes.getInt()), port, 0);
  }

  /** The given address, or without one the address that stands for all of this machine's. */
  static PacketAddress orAny(@Nullable InetAddress host, boolean ipv6, int port) {
    return host == null ? new PacketAddress().set(ipv6 ? 16 : 4, 0, 0, port, 0) : of(host, port);
  }

  /** A MAC address from the low 48 bits. */
  public static PacketAddress ofMac(long mac) {
    return new PacketAddress().set(MAC_OCTETS, 0, mac, 0, 0);
  }

  /** Reads a MAC address with colons or hyphens, or with dots as Cisco writes it. */
  public static PacketAddress parseMac(String text) {
    if (!MAC.matcher(text).matches()) {
      throw new BadInputException("'" + text + "' is not a MAC address, such as 00:00:5e:00:53:01");
    }
    return ofMac(Long.parseLong(text.replaceAll("[:.-]", ""), 16));
  }

  PacketAddress set(int newOctets, long newHigh, long newLow, int newPort, int newScope) {
    octets = newOctets;
    high = newHigh;
    low = newLow;
    port = newPort;
    scope = newScope;
    return this;
  }

  public PacketAddress copy() {
    return withPort(port);
  }

  public PacketAddress withPort(int newPort) {
    return new PacketAddress().set(octets, high, low, newPort, scope);
  }

  public boolean isMac() {
    return octets == MAC_OCTETS;
  }

  public boolean ipv6() {
    return octets == 16;
  }

  public int port() {
    return port;
  }

  /**
   * Whether it stands for many stations, or for none. A subnet's broadcast address does not show.
   */
  public boolean isGroup() {
    if (isMac()) {
      return (low >> 40 & 1) == 1 || low == 0;
    }
    return ipv6() ? high >>> 56 == 0xFF || (high | low) == 0 : low >> 28 >= 0xE || low == 0;
  }

  /** The IP address. */
  public InetAddress host() {
    try {
      if (!ipv6()) {
        return InetAddress.getByAddress(ByteBuffer.allocate(4).putInt((int) low).array());
      }
      byte[] bytes = ByteBuffer.allocate(16).putLong(high).putLong(low).array();
      return scope == 0
          ? InetAddress.getByAddress(bytes)
          : Inet6Address.getByAddress(null, bytes, scope);
    } catch (UnknownHostException e) {
      throw new IllegalStateException(e);
    }
  }

  public boolean sameHost(PacketAddress other) {
    return low == other.low && high == other.high && octets == other.octets;
  }

  long high() {
    return high;
  }

  /** A MAC or IPv4 address, or the second half of an IPv6 address. */
  long low() {
    return low;
  }

  int scope() {
    return scope;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PacketAddress that && sameHost(that) && port == that.port;
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(low ^ high) + port;
  }

  @Override
  public String toString() {
    if (isMac()) {
      return HexFormat.ofDelimiter(":")
          .formatHex(ByteBuffer.allocate(8).putLong(low).array(), 2, 8);
    }
    String host = NetUtil.toAddressString(host());
    return port == 0 ? host : (ipv6() ? "[" + host + "]" : host) + ":" + port;
  }
}
