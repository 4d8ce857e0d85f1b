package pathmeter.protocol.prbs;

/** Which bit of an octet comes first in the pattern. */
public enum BitOrder {
  /** As patterns are printed, and as a time slot carries them. */
  HIGH_FIRST,
  /** As a UART sends them, so that the data bits on the wire follow the pattern. */
  LOW_FIRST;

  /** Turns an octet of this order into one whose top bit is first, or back. */
  int arrange(int octet) {
    return this == HIGH_FIRST ? octet & 0xFF : Integer.reverse(octet) >>> 24;
  }
}
