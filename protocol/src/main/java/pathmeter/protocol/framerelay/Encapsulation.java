package pathmeter.protocol.framerelay;

import io.netty.buffer.ByteBuf;

/** How a frame names the protocol that it carries. */
public enum Encapsulation {
  /** RFC 2427: the UI control octet, then an NLPID or a SNAP header. */
  IETF,
  /** A bare EtherType. */
  CISCO;

  public static final int IPV4 = 0x0800;
  static final int ARP = 0x0806;
  public static final int IPV6 = 0x86DD;

  /** What {@link #etherType} gives for a protocol that has none. */
  static final int UNKNOWN = -1;

  private static final int UI = 0x03;
  private static final int NLPID_SNAP = 0x80;
  private static final int NLPID_IPV6 = 0x8E;
  private static final int NLPID_IPV4 = 0xCC;
  private static final int SNAP_OCTETS = 6;

  /** The encapsulation of a frame with a valid address. */
  public static Encapsulation of(ByteBuf frame) {
    return octetAt(frame, frame.readerIndex() + Q922.addressLength(frame)) == UI ? IETF : CISCO;
  }

  /** The EtherType of what any frame carries, or {@link #UNKNOWN}. */
  public static int etherType(ByteBuf frame) {
    if (Q922.addressLength(frame) == Q922.INVALID || payloadIndex(frame) > frame.writerIndex()) {
      return UNKNOWN;
    }
    if (of(frame) == CISCO) {
      return frame.getUnsignedShort(payloadIndex(frame) - 2);
    }
    int nlpid = nlpidIndex(frame);
    return switch (octetAt(frame, nlpid)) {
      case NLPID_IPV4 -> IPV4;
      case NLPID_IPV6 -> IPV6;
      case NLPID_SNAP ->
          frame.getMedium(nlpid + 1) == 0 ? frame.getUnsignedShort(nlpid + 4) : UNKNOWN;
      default -> UNKNOWN;
    };
  }

  /** The buffer index at which the payload starts, in a frame whose EtherType is known. */
  public static int payloadIndex(ByteBuf frame) {
    if (of(frame) == CISCO) {
      return frame.readerIndex() + Q922.addressLength(frame) + 2;
    }
    int nlpid = nlpidIndex(frame);
    return nlpid + (octetAt(frame, nlpid) == NLPID_SNAP ? SNAP_OCTETS : 1);
  }

  /** Appends the header that follows a two-octet address. */
  public void writeHeader(ByteBuf out, int etherType) {
    if (this == CISCO) {
      out.writeShort(etherType);
    } else if (etherType == IPV4) {
      out.writeByte(UI).writeByte(NLPID_IPV4);
    } else {
      out.writeByte(UI).writeByte(0).writeByte(NLPID_SNAP).writeMedium(0).writeShort(etherType);
    }
  }

  private static int nlpidIndex(ByteBuf frame) {
    int afterControl = frame.readerIndex() + Q922.addressLength(frame) + 1;
    return octetAt(frame, afterControl) == 0 ? afterControl + 1 : afterControl;
  }

  private static int octetAt(ByteBuf frame, int index) {
    return index < frame.writerIndex() ? frame.getByte(index) & 0xFF : -1;
  }
}
