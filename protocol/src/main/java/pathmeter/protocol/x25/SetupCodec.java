package pathmeter.protocol.x25;

import static pathmeter.protocol.x25.PacketCodec.octetOrZero;

import io.netty.buffer.ByteBuf;
import pathmeter.protocol.x25.Packet.Setup;

/** The addresses and facilities of Call and Call Accepted (X.25 clauses 5.2 and 7). */
final class SetupCodec {
  private static final int ADDRESS_MODIFIED = 0x08;
  private static final int MARKER = 0x00;
  private static final int PACKET_SIZE = 0x42;
  private static final int WINDOW_SIZE = 0x43;
  private static final int OUR_FACILITY_OCTETS = 6;
  private static final int LENGTH_FOLLOWS = 3;

  private SetupCodec() {}

  /** Whatever is absent, cut short or out of range takes its standard value. */
  static Setup decode(ByteBuf in) {
    int lengths = octetOrZero(in);
    int calledDigits = lengths & 0x0F;
    int allDigits = calledDigits + (lengths >> 4);
    StringBuilder digits = new StringBuilder();
    while (digits.length() < allDigits && in.isReadable()) {
      int pair = in.readUnsignedByte();
      digits.append(Character.forDigit(pair >> 4, 16)).append(Character.forDigit(pair & 0x0F, 16));
    }
    boolean whole = digits.length() >= allDigits;
    return withFacilities(
        whole ? digits.substring(0, calledDigits) : "",
        whole ? digits.substring(calledDigits, allDigits) : "",
        upTo(in, octetOrZero(in)));
  }

  private static Setup withFacilities(String called, String calling, ByteBuf facilities) {
    int[] sizes = {0, 0};
    int[] windows = {0, 0};
    boolean redirected = false;
    while (facilities.isReadable()) {
      int code = facilities.readUnsignedByte();
      if (code == MARKER) {
        // The codes after a marker belong to another set.
        break;
      }
      int kind = code >> 6;
      ByteBuf value = upTo(facilities, kind == LENGTH_FOLLOWS ? octetOrZero(facilities) : kind + 1);
      if (code == PACKET_SIZE || code == WINDOW_SIZE) {
        int[] pair = code == PACKET_SIZE ? sizes : windows;
        pair[0] = octetOrZero(value);
        pair[1] = octetOrZero(value);
      }
      redirected |= code == ADDRESS_MODIFIED;
    }
    return new Setup(
        called, calling, flow(sizes[0], windows[0]), flow(sizes[1], windows[1]), redirected);
  }

  private static Flow flow(int sizeLog, int window) {
    return new Flow(
        sizeLog >= 4 && sizeLog <= 12 ? 1 << sizeLog : Flow.STANDARD.packetOctets(),
        window >= 1 && window <= 7 ? window : Flow.STANDARD.window());
  }

  private static ByteBuf upTo(ByteBuf in, int octets) {
    return in.readSlice(Math.min(octets, in.readableBytes()));
  }

  /** RFC 1613 clause 6.1 makes both flow control facilities compulsory. */
  static void encode(Setup setup, ByteBuf out) {
    out.writeByte(setup.calling().length() << 4 | setup.called().length());
    String digits = setup.called() + setup.calling() + "0";
    for (int i = 0; i + 1 < digits.length(); i += 2) {
      out.writeByte(Integer.parseInt(digits, i, i + 2, 16));
    }
    out.writeByte(OUR_FACILITY_OCTETS)
        .writeByte(PACKET_SIZE)
        .writeByte(Integer.numberOfTrailingZeros(setup.fromCalled().packetOctets()))
        .writeByte(Integer.numberOfTrailingZeros(setup.fromCalling().packetOctets()))
        .writeByte(WINDOW_SIZE)
        .writeByte(setup.fromCalled().window())
        .writeByte(setup.fromCalling().window());
  }
}
