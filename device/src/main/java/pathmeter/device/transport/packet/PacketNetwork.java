package pathmeter.device.transport.packet;

import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.ProbeEvent;

/** This machine's side of IP and Ethernet links. Tests put a simulated one in its place. */
public interface PacketNetwork {
  /**
   * How one of this machine's interfaces stands.
   *
   * @param up whether it is there, up, and has a carrier
   * @param index changes when an adapter is pulled and put back
   * @param mtu 0 if unknown
   */
  record InterfaceState(boolean up, int index, int mtu) {
    static final InterfaceState ABSENT = new InterfaceState(false, 0, 0);
  }

  /** Throws a {@code DeviceException} that names the cause and the remedy. */
  PacketSocket open(SocketSpec spec, PacketSocket.Receiver receiver);

  /**
   * The interface that packets of this socket leave by for that address; null without a route.
   * Nothing is sent.
   */
  @Nullable String egress(SocketSpec spec, PacketAddress to);

  InterfaceState state(String interfaceName);

  /** Opens a TCP connection. No event comes before this returns, and none after it is closed. */
  Stream connect(
      @Nullable InetAddress source, PacketAddress to, long timeoutMs, Stream.Events events);

  /** A TCP connection. */
  interface Stream {
    /** Sends a copy in one piece. */
    void send(ByteBuf bytes);

    void close();

    /** What becomes of it. */
    interface Events {
      void received(ByteBuf bytes);

      /** It would not open, or has ended. The cause is null unless the network gave one. */
      void ended(@Nullable ProbeEvent cause);
    }
  }

  /** The wall clock, for the timestamps in packets. */
  long unixNanos();
}
