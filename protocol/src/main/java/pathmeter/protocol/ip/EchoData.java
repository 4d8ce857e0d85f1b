package pathmeter.protocol.ip;

import io.netty.buffer.ByteBuf;

/**
 * The data of a probe that the far end returns unchanged: the sender's key, the sequence number,
 * and a pattern that follows from both. The pattern shows damage, and no link can compress it.
 */
public record EchoData(long key) {
  public static final int MIN_OCTETS = 12;

  public void write(ByteBuf out, int sequence, int octets) {
    out.writeLong(key).writeInt(sequence);
    int at = MIN_OCTETS;
    for (; at + Long.BYTES <= octets; at += Long.BYTES) {
      out.writeLong(pattern(sequence, at));
    }
    for (; at < octets; at++) {
      out.writeByte((int) pattern(sequence, at));
    }
  }

  /** Whether the readable bytes begin as this sender's data do. */
  public boolean isOurs(ByteBuf data) {
    return data.readableBytes() >= MIN_OCTETS && data.getLong(data.readerIndex()) == key;
  }

  public static int sequence(ByteBuf data) {
    return data.getInt(data.readerIndex() + Long.BYTES);
  }

  /** Whether data that are ours have come back whole and unchanged. */
  public boolean intact(ByteBuf data, int octets) {
    int sequence = sequence(data);
    boolean same = data.readableBytes() == octets;
    int at = MIN_OCTETS;
    for (; same && at + Long.BYTES <= octets; at += Long.BYTES) {
      same = data.getLong(data.readerIndex() + at) == pattern(sequence, at);
    }
    for (; same && at < octets; at++) {
      same = data.getByte(data.readerIndex() + at) == (byte) pattern(sequence, at);
    }
    return same;
  }

  private long pattern(int sequence, int at) {
    long mixed = (key + ((long) sequence << 16) + at) * 0x9E37_79B9_7F4A_7C15L;
    return mixed ^ (mixed >>> 29);
  }
}
