package pathmeter.device.transport.packet;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** A packet that has come in. It is valid only during the call that passes it. */
public interface Packet {
  /** What {@link #arrivedNanos} gives if the clock was set while the packet waited. */
  long UNKNOWN_TIME = Long.MIN_VALUE;

  /** A UDP payload, an ICMP message, or what follows the EtherType. */
  ByteBuf payload();

  PacketAddress source();

  /** The address that it was sent to, without a port; null if the system does not tell. */
  default @Nullable PacketAddress destination() {
    return null;
  }

  /** The index of the interface that it came in by; 0 if the system does not tell. */
  default int interfaceIndex() {
    return 0;
  }

  /** Whether it came in fragments, as far as the system tells. */
  default boolean reassembled() {
    return false;
  }

  /** When it reached this machine, on the clock of {@code Loop.nanoTime}. */
  long arrivedNanos();

  /** Its TTL or hop limit; 255 if the system does not tell (RFC 5357 4.2). */
  default int ttl() {
    return 255;
  }

  /** Its DSCP and ECN bits; -1 if the system does not tell. */
  default int trafficClass() {
    return -1;
  }
}
