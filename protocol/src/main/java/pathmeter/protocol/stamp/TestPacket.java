package pathmeter.protocol.stamp;

import io.netty.buffer.ByteBuf;

/**
 * The test packets of STAMP (RFC 8762 4) and TWAMP (RFC 5357 4). A packet is the readable bytes of
 * a buffer, which reading leaves as it is.
 */
public final class TestPacket {
  /** STAMP's length in both directions, which every TWAMP reflector takes too. */
  public static final int OCTETS = 44;

  /** TWAMP's shortest request. */
  public static final int MIN_REQUEST_OCTETS = 14;

  /** Some reflectors end their reply after the last field that they copy. */
  public static final int MIN_REPLY_OCTETS = 38;

  /** Our clock is not known to be synchronised, and has the NTP form. A multiplier is never 0. */
  public static final int ERROR_ESTIMATE = 0x0001;

  private static final int PTP_FORMAT = 0x4000;

  /** Type 1, with the flag that a reflector clears if it knows the type. */
  private static final int PADDING_EXTENSION = 0x8001;

  private TestPacket() {}

  /**
   * Appends a request. What goes beyond 44 octets is a padding extension (RFC 8972 4.1), which to
   * TWAMP is padding like any other.
   */
  public static void writeRequest(ByteBuf out, int sequence, long timestamp, int octets) {
    out.writeInt(sequence).writeLong(timestamp).writeShort(ERROR_ESTIMATE);
    out.writeZero(Math.min(octets, OCTETS) - MIN_REQUEST_OCTETS);
    int more = Math.max(0, octets - OCTETS);
    if (more >= Integer.BYTES) {
      more -= Integer.BYTES;
      out.writeShort(PADDING_EXTENSION).writeShort(more);
    }
    out.writeZero(more);
  }

  /** The sequence number of whoever sent this packet. */
  public static int sequence(ByteBuf packet) {
    return packet.getInt(packet.readerIndex());
  }

  /** When this packet was sent: T1 of a request, T3 of a reply. */
  public static long timestamp(ByteBuf packet) {
    return packet.getLong(packet.readerIndex() + 4);
  }

  /** The sequence number of the request that a reply answers. */
  public static int senderSequence(ByteBuf reply) {
    return reply.getInt(reply.readerIndex() + 24);
  }

  /** T1 of the request that a reply answers. */
  public static long senderTimestamp(ByteBuf reply) {
    return reply.getLong(reply.readerIndex() + 28);
  }

  /** How long the reflector says that it held the request: T3 less T2. It may be nonsense. */
  public static long heldNanos(ByteBuf reply) {
    boolean ptp = (reply.getShort(reply.readerIndex() + 12) & PTP_FORMAT) != 0;
    return Timestamps.nanosBetween(reply.getLong(reply.readerIndex() + 16), timestamp(reply), ptp);
  }
}
