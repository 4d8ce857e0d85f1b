package pathmeter.protocol.framing;

/** The 16-bit frame check sequence of Q.922 and RFC 1662 Appendix C. */
final class Fcs16 {
  static final int INITIAL = 0xFFFF;

  /** What a frame followed by its own FCS leaves. */
  static final int GOOD_RESIDUE = 0xF0B8;

  static final int OCTETS = 2;

  private static final int POLYNOMIAL = 0x8408;
  private static final char[] TABLE = new char[256];

  static {
    for (int octet = 0; octet < TABLE.length; octet++) {
      int value = octet;
      for (int bit = 0; bit < 8; bit++) {
        value = (value >>> 1) ^ ((value & 1) * POLYNOMIAL);
      }
      TABLE[octet] = (char) value;
    }
  }

  private Fcs16() {}

  static int update(int fcs, int octet) {
    return (fcs >>> 8) ^ TABLE[(fcs ^ octet) & 0xFF];
  }
}
