package pathmeter.device.transport.packet;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;

/** The real {@link PacketNetwork}. */
public final class SystemNetwork implements PacketNetwork {
  private final NettyLoop loop;

  public SystemNetwork(NettyLoop loop) {
    this.loop = loop;
  }

  @Override
  public PacketSocket open(SocketSpec spec, PacketSocket.Receiver receiver) {
    if (!Routes.LINUX) {
      return openElsewhere(System.getProperty("os.name"), spec, receiver);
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
  public @Nullable String egress(SocketSpec spec, PacketAddress to) {
    return spec instanceof SocketSpec.Ethernet ethernet
        ? ethernet.interfaceName()
        : Routes.egress(spec.source(), to);
  }

  @Override
  public InterfaceState state(String name) {
    if (Routes.LINUX) {
      return new InterfaceState(
          LinuxInterfaces.isUp(name), LinuxInterfaces.index(name), LinuxInterfaces.mtu(name));
    }
    try {
      NetworkInterface found = NetworkInterface.getByName(name);
      return found == null
          ? InterfaceState.ABSENT
          : new InterfaceState(found.isUp(), found.getIndex(), Math.max(0, found.getMTU()));
    } catch (SocketException e) {
      return InterfaceState.ABSENT;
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

  static long wallNanos() {
    Instant now = Instant.now();
    return now.getEpochSecond() * 1_000_000_000 + now.getNano();
  }
}
