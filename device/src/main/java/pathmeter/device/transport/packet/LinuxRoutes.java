package pathmeter.device.transport.packet;

import com.sun.jna.NativeLong;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Asks Linux's routing table, as {@code ip route get} does. Nothing is sent. */
final class LinuxRoutes {
  private static final short RTM_NEWROUTE = 24;
  private static final short RTM_GETROUTE = 26;
  private static final short NLM_F_REQUEST = 1;
  private static final short RTA_DST = 1;
  private static final short RTA_SRC = 2;
  private static final short RTA_OIF = 4;

  /** An {@code nlmsghdr} and an {@code rtmsg}. */
  private static final int HEADER_OCTETS = 28;

  private static final int SOCKET =
      Libc.socket(Libc.AF_NETLINK, Libc.SOCK_RAW | Libc.SOCK_NONBLOCK_CLOEXEC, 0);

  private LinuxRoutes() {}

  /** False in a sandbox that forbids netlink. */
  static boolean available() {
    return SOCKET >= 0;
  }

  /** The interface that packets leave by; null without a route. */
  static synchronized @Nullable String egress(@Nullable InetAddress source, PacketAddress to) {
    ByteBuffer message = Libc.struct(1024);
    byte bits = (byte) (to.ipv6() ? 128 : 32);
    message.putShort(4, RTM_GETROUTE).putShort(6, NLM_F_REQUEST);
    message.put(16, (byte) (to.ipv6() ? Libc.AF_INET6 : Libc.AF_INET)).put(17, bits);
    addAddress(message.position(HEADER_OCTETS), RTA_DST, to);
    if (source != null) {
      addAddress(message.put(18, bits), RTA_SRC, PacketAddress.of(source, 0));
    }
    if (to.scope() != 0) {
      message.putShort((short) 8).putShort(RTA_OIF).putInt(to.scope());
    }
    byte[] octets = Libc.octets(message.putInt(0, message.position()));
    Libc.write(SOCKET, octets, new NativeLong(message.position()));
    int length = Libc.read(SOCKET, octets, new NativeLong(octets.length));
    if (message.getShort(4) != RTM_NEWROUTE) {
      return null;
    }
    for (int at = HEADER_OCTETS; at + 8 <= length; at += (message.getShort(at) + 3) & -4) {
      if (message.getShort(at + 2) == RTA_OIF) {
        return LinuxInterfaces.name(message.getInt(at + 4));
      }
    }
    return null;
  }

  private static void addAddress(ByteBuffer message, short type, PacketAddress address) {
    byte[] host = address.host().getAddress();
    message.putShort((short) (4 + host.length)).putShort(type).put(host);
  }
}
