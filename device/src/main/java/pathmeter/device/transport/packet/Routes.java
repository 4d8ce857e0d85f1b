package pathmeter.device.transport.packet;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import org.jspecify.annotations.Nullable;

/** What this machine's routing table says of an address. Nothing is sent. */
public final class Routes {
  public static final boolean LINUX = System.getProperty("os.name").startsWith("Linux");

  /** Any port does for asking. */
  private static final int SOME_PORT = 9;

  private Routes() {}

  /** The interface that packets leave by; null without a route. */
  public static @Nullable String egress(@Nullable InetAddress source, PacketAddress to) {
    if (LINUX) {
      NativeAccess.load();
      if (LinuxRoutes.available()) {
        return LinuxRoutes.egress(source, to);
      }
    }
    // Java tells only which address packets leave with, so its interface stands in.
    InetAddress ours = sourceFor(source, to.host(), false);
    NetworkInterface owner = ours == null ? null : ownerOf(ours);
    return owner == null ? null : owner.getName();
  }

  /** Whether this is the broadcast address of one of this machine's subnets. */
  public static boolean isBroadcast(InetAddress address) {
    return sourceFor(null, address, false) == null && sourceFor(null, address, true) != null;
  }

  /** Whether this is the address of one of this machine's own ports, and not one on loopback. */
  public static boolean isOwnPort(InetAddress address) {
    NetworkInterface owner =
        address.equals(sourceFor(null, address, false)) ? ownerOf(address) : null;
    try {
      return owner != null && !owner.isLoopback();
    } catch (SocketException gone) {
      return false;
    }
  }

  private static @Nullable NetworkInterface ownerOf(InetAddress address) {
    try {
      return NetworkInterface.getByInetAddress(address);
    } catch (SocketException e) {
      return null;
    }
  }

  /** The source address that the system chooses, which connecting a UDP socket shows. */
  private static @Nullable InetAddress sourceFor(
      @Nullable InetAddress source, InetAddress to, boolean broadcast) {
    boolean ipv6 = to instanceof Inet6Address;
    try (DatagramChannel channel =
        DatagramChannel.open(ipv6 ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET)) {
      channel.setOption(StandardSocketOptions.SO_BROADCAST, broadcast);
      channel.bind(source == null ? null : new InetSocketAddress(source, 0));
      channel.connect(new InetSocketAddress(to, SOME_PORT));
      return ((InetSocketAddress) channel.getLocalAddress()).getAddress();
    } catch (IOException | UnsupportedOperationException e) {
      return null;
    }
  }
}
