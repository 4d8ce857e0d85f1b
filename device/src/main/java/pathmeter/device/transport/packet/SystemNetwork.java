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
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;

/** The real {@link PacketNetwork}. */
public final class SystemNetwork implements PacketNetwork {
  /** Any port does for asking the routing table. */
  private static final int SOME_PORT = 9;

  private final NettyLoop loop;
  private final Map<InetAddress, Egress> egressBySource = new HashMap<>();
  private final Map<String, NetworkInterface> interfaces = new HashMap<>();

  public SystemNetwork(NettyLoop loop) {
    this.loop = loop;
  }

  @Override
  public PacketSocket open(SocketSpec spec, PacketSocket.Receiver receiver) {
    String system = System.getProperty("os.name");
    if (!system.startsWith("Linux")) {
      return openElsewhere(system, spec, receiver);
    }
    NativeAccess.load();
    if (spec instanceof SocketSpec.Icmp icmp) {
      return LinuxIpSocket.open(icmp, loop, receiver);
    }
    return spec instanceof SocketSpec.Udp udp
        ? LinuxIpSocket.open(udp, loop, receiver)
        : LinuxEthernetSocket.open((SocketSpec.Ethernet) spec, loop, receiver);
  }

  PacketSocket openElsewhere(String system, SocketSpec spec, PacketSocket.Receiver receiver) {
    boolean windows = system.startsWith("Windows");
    if (spec instanceof SocketSpec.Udp udp) {
      refuseDscp(windows && udp.dscp() != 0);
      return JavaUdpSocket.open(udp, loop, receiver);
    }
    if (!(spec instanceof SocketSpec.Icmp icmp)) {
      throw new DeviceException("eth:// needs Linux, and this is " + system).lasting();
    }
    if (!windows) {
      throw new DeviceException(
              "ping needs Linux or Windows, and this is %s. Use stamp://, twamp:// or echo://"
                  .formatted(system))
          .lasting();
    }
    refuseDscp(icmp.dscp() != 0);
    NativeAccess.load();
    return WindowsPingSocket.open(icmp, loop, receiver);
  }

  /** Windows takes the option and then sends DSCP 0. */
  private static void refuseDscp(boolean asked) {
    if (asked) {
      throw new DeviceException(
              "Windows does not let a program set the DSCP. Leave out --dscp, or use Linux")
          .lasting();
    }
  }

  @Override
  public @Nullable Egress egress(SocketSpec spec, PacketAddress to) {
    try {
      if (spec instanceof SocketSpec.Ethernet ethernet) {
        return new Egress(
            ethernet.interfaceName(), null, LinuxInterfaces.mtu(ethernet.interfaceName()));
      }
      InetAddress source = route(spec.source(), to.host(), false);
      Egress known = egressBySource.get(source);
      if (known == null) {
        known = egress(NetworkInterface.getByInetAddress(source), PacketAddress.of(source, 0));
        egressBySource.put(source, known);
      }
      return known;
    } catch (IOException | UnsupportedOperationException e) {
      return null;
    }
  }

  @Override
  public boolean isUp(String interfaceName) {
    try {
      NetworkInterface found = interfaces.get(interfaceName);
      return found == null ? LinuxInterfaces.isUp(interfaceName) : found.isUp();
    } catch (SocketException e) {
      return false;
    }
  }

  @Override
  public Stream connect(
      @Nullable InetAddress source, PacketAddress to, long timeoutMs, Stream.Events events) {
    return new TcpStream(loop, source, to, timeoutMs, events);
  }

  @Override
  public long unixNanos() {
    return wallNanos();
  }

  /** Whether this is the broadcast address of one of this machine's subnets. Nothing is sent. */
  public static boolean isBroadcast(InetAddress address) {
    return !canRoute(address, false) && canRoute(address, true);
  }

  static long wallNanos() {
    Instant now = Instant.now();
    return now.getEpochSecond() * 1_000_000_000 + now.getNano();
  }

  private Egress egress(@Nullable NetworkInterface found, PacketAddress source)
      throws SocketException {
    if (found == null) {
      return new Egress("", source, 0);
    }
    interfaces.put(found.getName(), found);
    return new Egress(found.getName(), source, Math.max(0, found.getMTU()));
  }

  private static boolean canRoute(InetAddress to, boolean broadcast) {
    try {
      route(null, to, broadcast);
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  /** The source address that the system chooses. Connecting a UDP socket sends nothing. */
  private static InetAddress route(@Nullable InetAddress source, InetAddress to, boolean broadcast)
      throws IOException {
    boolean ipv6 = to instanceof Inet6Address;
    try (DatagramChannel channel =
        DatagramChannel.open(ipv6 ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET)) {
      channel.setOption(StandardSocketOptions.SO_BROADCAST, broadcast);
      channel.bind(source == null ? null : new InetSocketAddress(source, 0));
      channel.connect(new InetSocketAddress(to, SOME_PORT));
      return ((InetSocketAddress) channel.getLocalAddress()).getAddress();
    }
  }
}
