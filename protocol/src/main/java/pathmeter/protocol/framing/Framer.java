package pathmeter.protocol.framing;

import io.netty.buffer.ByteBuf;

/** Puts frames on a byte stream (RFC 1662 clause 4). Only flags and escapes are escaped. */
public final class Framer {
  /** Two flags and the FCS. Escapes come on top. */
  public static final int OVERHEAD_OCTETS = 2 + Fcs16.OCTETS;

  static final int FLAG = 0x7E;
  static final int ESCAPE = 0x7D;
  static final int ESCAPED_BIT = 0x20;

  private Framer() {}

  /** Appends the readable bytes of {@code frame}, which stay readable, with flags and FCS. */
  public static void write(ByteBuf frame, ByteBuf stream) {
    int fcs = Fcs16.INITIAL;
    stream.writeByte(FLAG);
    for (int i = frame.readerIndex(), end = frame.writerIndex(); i < end; i++) {
      int octet = frame.getByte(i) & 0xFF;
      fcs = Fcs16.update(fcs, octet);
      stuff(octet, stream);
    }
    stuff(~fcs & 0xFF, stream);
    stuff((~fcs >>> 8) & 0xFF, stream);
    stream.writeByte(FLAG);
  }

  private static void stuff(int octet, ByteBuf stream) {
    if (octet == FLAG || octet == ESCAPE) {
      stream.writeByte(ESCAPE).writeByte(octet ^ ESCAPED_BIT);
    } else {
      stream.writeByte(octet);
    }
  }
}
