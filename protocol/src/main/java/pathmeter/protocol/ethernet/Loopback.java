package pathmeter.protocol.ethernet;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * The loopback message (LBM) and reply (LBR) of Ethernet OAM. A message is the readable bytes of a
 * buffer, from after the EtherType on. Addresses are the low 48 bits of a {@code long}.
 */
public final class Loopback {
  public static final int ETHER_TYPE = 0x8902;
  public static final int LBR = 2;
  public static final int LBM = 3;
  public static final int MAX_LEVEL = 7;

  /** What a message with a data TLV takes beside the data: its header, the TLV's, and the end. */
  public static final int OVERHEAD_OCTETS = 12;

  /** Fills the shortest frame, so that nothing needs padding. */
  public static final int MIN_OCTETS = 46;

  private static final int HEADER_OCTETS = 8;
  private static final int FIRST_TLV_OFFSET = 4;
  private static final int END_TLV = 0;
  private static final int DATA_TLV = 3;
  private static final long DISCOVERY = 0x0180_C200_0030L;

  private Loopback() {}

  /** The group address that every maintenance point of a level answers. */
  public static long discoveryAddress(int level) {
    return DISCOVERY + level;
  }

  /** Appends an LBM up to its data. The caller appends those, and then calls {@link #finish}. */
  public static void beginMessage(ByteBuf out, int level, int transaction, int dataOctets) {
    out.writeByte(level << 5).writeByte(LBM).writeByte(0).writeByte(FIRST_TLV_OFFSET);
    out.writeInt(transaction).writeByte(DATA_TLV).writeShort(dataOctets);
  }

  public static void finish(ByteBuf out) {
    out.writeByte(END_TLV);
  }

  /** Whether this has the opcode and a whole header. Only then can the other fields be read. */
  public static boolean is(ByteBuf message, int opcode) {
    return message.readableBytes() >= HEADER_OCTETS
        && message.getByte(message.readerIndex() + 1) == opcode;
  }

  public static int level(ByteBuf message) {
    return message.getUnsignedByte(message.readerIndex()) >> 5;
  }

  public static int transaction(ByteBuf message) {
    return message.getInt(message.readerIndex() + 4);
  }

  /**
   * The value of the first data TLV; null if none is whole. What follows the end TLV is padding.
   */
  public static @Nullable ByteBuf data(ByteBuf message) {
    int end = message.writerIndex();
    int at = message.readerIndex() + 4 + message.getUnsignedByte(message.readerIndex() + 3);
    while (at + 3 <= end && message.getByte(at) != END_TLV) {
      int length = message.getUnsignedShort(at + 1);
      if (message.getByte(at) == DATA_TLV) {
        return at + 3 + length <= end ? message.slice(at + 3, length) : null;
      }
      at += 3 + length;
    }
    return null;
  }
}
