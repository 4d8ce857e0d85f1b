package pathmeter.protocol.telnet;

import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.util.OptionalLong;

/** The commands of RFC 2217 that set a remote serial port up. */
public final class ComPort {
  static final int OPTION = 0x2C;

  private static final int RATE = 1;
  private static final int DATA_BITS = 2;
  private static final int PARITY = 3;
  private static final int STOP_BITS = 4;
  private static final int CONTROL = 5;
  private static final int SERVER_OFFSET = 100;
  private static final int NO_FLOW_CONTROL = 1;
  private static final int DTR_ON = 8;
  private static final int RTS_ON = 11;
  private static final String PARITIES = "NOEMS";

  private ComPort() {}

  /** Writes the settings, as for a local port; {@code parity} is one of N, O, E, M and S. */
  public static void writeSettings(int rate, int dataBits, char parity, int stopBits, ByteBuf out) {
    write(RATE, rate, Integer.BYTES, out);
    write(DATA_BITS, dataBits, 1, out);
    write(PARITY, 1 + PARITIES.indexOf(parity), 1, out);
    write(STOP_BITS, stopBits, 1, out);
    write(CONTROL, NO_FLOW_CONTROL, 1, out);
    write(CONTROL, DTR_ON, 1, out);
    write(CONTROL, RTS_ON, 1, out);
  }

  /** The rate in a subnegotiation, if that is the server's answer to setting it. */
  static OptionalLong rateIn(byte[] body, int length) {
    return length == 2 + Integer.BYTES && body[0] == OPTION && body[1] == RATE + SERVER_OFFSET
        ? OptionalLong.of(Integer.toUnsignedLong(ByteBuffer.wrap(body).getInt(2)))
        : OptionalLong.empty();
  }

  private static void write(int code, int value, int octets, ByteBuf out) {
    out.writeByte(Telnet.IAC).writeByte(Telnet.SB).writeByte(OPTION).writeByte(code);
    for (int i = octets - 1; i >= 0; i--) {
      Telnet.escape((value >>> (8 * i)) & 0xFF, out);
    }
    out.writeByte(Telnet.IAC).writeByte(Telnet.SE);
  }
}
