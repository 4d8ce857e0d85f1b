package pathmeter.device.transport.packet;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.ProbeEvent;

/**
 * A socket that is used on the loop and never blocks. Each packet carries its time of arrival, so a
 * sender can leave replies waiting until it next wakes.
 */
public interface PacketSocket {
  /** The longest packet that is sent or received whole: a jumbo frame's payload. */
  int MAX_OCTETS = 9216;

  /** What became of a send. All but the first are faults of this machine, not of the path. */
  enum Sent {
    OK,
    NO_ROUTE,
    INTERFACE_DOWN,
    /** A local firewall refused it. */
    BLOCKED,
    /** It exceeds the interface's MTU. */
    TOO_BIG,
    /** A queue or filter of this machine dropped it. */
    DROPPED
  }

  /** Takes what comes in. */
  interface Receiver {
    void received(Packet packet);

    /**
     * The network has said why a packet of ours was not delivered. This can come during a send.
     *
     * @param quoted as much of its payload as came back, which may be nothing
     * @param reporter who said so
     */
    default void undelivered(
        PacketAddress to, ByteBuf quoted, ProbeEvent cause, PacketAddress reporter) {}

    /** This machine has dropped packets that came faster than they were read. */
    default void overflowed() {}
  }

  /**
   * Each sender says first how long its IP packets are, and how long it waits for a reply. Throws a
   * {@code DeviceException} if this system cannot keep such packets from being fragmented.
   */
  default void expect(int ipOctets, long timeoutMs) {}

  /** Sends the readable bytes, and leaves them as they are. */
  Sent send(ByteBuf payload, PacketAddress to);

  /**
   * Sends as a reflector does, where the system allows it: from the address that was asked, and
   * with a DSCP of its own.
   */
  default Sent reply(ByteBuf payload, PacketAddress to, @Nullable PacketAddress from, int dscp) {
    return send(payload, to);
  }

  /** When the last packet was handed to the system, on the clock of {@code Loop.nanoTime}. */
  long sentNanos();

  /** Passes what is waiting to the receiver. */
  void drain();

  /** From now on drains whenever something comes in, as a reflector must. */
  void drainAtOnce();

  /** The address and port that it is bound to, or the interface's MAC address. */
  PacketAddress local();

  void close();
}
