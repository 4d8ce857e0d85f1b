package pathmeter.protocol.modem;

import io.netty.buffer.ByteBuf;

/** Finds the end of a call in its data: all that a modem without a carrier wire says of it. */
public final class CarrierWatch {
  private static final String WORDS = "NO CARRIER";
  private static final int NUMBER = '3' << 8 | '\r';

  private final StringBuilder tail = new StringBuilder();
  private int lastTwo;

  /** Whether the words NO CARRIER end within these octets. It leaves them unread. */
  public boolean lost(ByteBuf data) {
    boolean lost = false;
    for (int i = data.readerIndex(); i < data.writerIndex(); i++) {
      int octet = data.getUnsignedByte(i);
      lastTwo = octet == '\n' ? lastTwo : (lastTwo << 8 | octet) & 0xFFFF;
      if (tail.append((char) octet).length() > WORDS.length()) {
        tail.deleteCharAt(0);
      }
      lost |= WORDS.contentEquals(tail);
    }
    return lost;
  }

  /** Whether the data so far ends in the numeric form. Only silence after it tells it from data. */
  public boolean endsInNumericLoss() {
    return lastTwo == NUMBER;
  }
}
