package pathmeter.protocol.ethernet;

import io.netty.buffer.ByteBuf;

/** The responder's half of {@link Loopback}. */
public final class LoopbackReply {
  private static final int MIN_FIRST_TLV_OFFSET = 4;

  private LoopbackReply() {}

  /**
   * Appends the LBR, which is the LBM with another opcode. Returns false, and appends nothing,
   * unless this is a whole LBM of the level.
   */
  public static boolean write(ByteBuf reply, ByteBuf message, int level) {
    if (!Loopback.is(message, Loopback.LBM)
        || Loopback.level(message) != level
        || lastValueOctet(message) < 0) {
      return false;
    }
    int start = reply.writerIndex();
    reply.writeBytes(message, message.readerIndex(), message.readableBytes());
    reply.setByte(start + 1, Loopback.LBR);
    return true;
  }

  /**
   * The offset of the last octet of the last TLV, or without one of the transaction number.
   * Negative if the message is malformed. The end TLV does not count, and may be missing.
   */
  public static int lastValueOctet(ByteBuf message) {
    if (message.readableBytes() < 4) {
      return -1;
    }
    int end = message.writerIndex();
    int offset = message.getUnsignedByte(message.readerIndex() + 3);
    int at = message.readerIndex() + 4 + offset;
    while (at < end && message.getByte(at) != 0) {
      at += 3 + (at + 3 <= end ? message.getUnsignedShort(at + 1) : 0);
    }
    return offset >= MIN_FIRST_TLV_OFFSET && at <= end ? at - 1 - message.readerIndex() : -1;
  }
}
