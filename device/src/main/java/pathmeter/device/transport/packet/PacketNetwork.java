package pathmeter.device.transport.packet;

import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.ProbeEvent;

/** This machine's side of IP and Ethernet links. Tests put a simulated one in its place. */
public interface PacketNetwork {
  /**
   * One of this machine's interfaces.
   *
   * @param source its address that packets leave with; null for Ethernet
   * @param mtu 0 if unknown
   */
  record Egress(String name, @Nullable PacketAddress source, int mtu) {}

  /** Throws a {@code DeviceException} that names the cause and the remedy. */
  PacketSocket open(SocketSpec spec, PacketSocket.Receiver receiver);

  /** Where packets of this socket leave for that address; null without a route. Nothing is sent. */
  @Nullable Egress egress(SocketSpec spec, PacketAddress to);

  /** Whether an interface is there, up, and has a carrier. */
  boolean isUp(String interfaceName);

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
