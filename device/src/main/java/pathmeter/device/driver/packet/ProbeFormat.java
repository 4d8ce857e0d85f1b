package pathmeter.device.driver.packet;

import io.netty.buffer.ByteBuf;
import pathmeter.device.driver.probe.LossDirection;

/** One protocol's probes to one far end, and how their replies are known. */
interface ProbeFormat {
  /** What {@link #read} gives for a packet that answers no probe of ours. */
  long NOT_OURS = -1;

  /** What it gives for a reply that was damaged. */
  long CORRUPT = -2;

  /** Writes a probe into an empty buffer. */
  void write(ByteBuf out, long number);

  /** The number of the probe that a packet answers. {@code last} is that of the last one sent. */
  long read(ByteBuf packet, long last);

  /** The number of the probe that an ICMP error quotes. If too little is quoted, it is the last. */
  long quoted(ByteBuf probe, long last);

  /** The far end's count in the reply that was read last. */
  default long farCount() {
    return LossDirection.UNKNOWN;
  }

  /** How long the far end kept the probe whose reply was read last. */
  default long heldNanos() {
    return 0;
  }

  /** What may be wrong if nothing answers, as a sentence. */
  String hint();

  /** The latest number up to {@code last} that ends in these bits, or {@link #NOT_OURS}. */
  static long number(int sequence, int bits, long last) {
    return Math.max(NOT_OURS, last - ((last - sequence) & ((1L << bits) - 1)));
  }
}
