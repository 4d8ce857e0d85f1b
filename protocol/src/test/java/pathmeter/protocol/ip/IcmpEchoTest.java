package pathmeter.protocol.ip;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.protocol.testing.Hex;

class IcmpEchoTest {
  private static final String IP = " 45 00 00 20 00 01 00 00 40 01 F6 D8 ";
  private static final String REQUEST =
      IP + "C0 00 02 01 C0 00 02 02 08 00 06 FA 12 34 00 01 70 69 6E 67";
  private static final String REPLY =
      IP + "C0 00 02 02 C0 00 02 01 00 00 0E FA 12 34 00 01 70 69 6E 67";

  private final IcmpEcho echo = new IcmpEcho();

  @ParameterizedTest
  @ValueSource(strings = {"18 41 03 CC", "18 41 08 00"})
  void aRequestAndItsReplyHaveTheKnownOctets(String header) {
    ByteBuf request = Unpooled.buffer().writeBytes(Hex.bytes(header));
    int packet = IcmpEcho.beginRequest(request, 0xC0000201, 0xC0000202, 0x1234, 1);
    IcmpEcho.finish(request.writeBytes("ping".getBytes(US_ASCII)), packet);
    assertEquals(header + REQUEST, Hex.of(request));

    assertTrue(echo.read(Hex.frame(header + REQUEST + "00 00")) && echo.intact());
    ByteBuf reply = Unpooled.buffer();
    echo.writeReply(reply);
    assertEquals(header + REPLY, Hex.of(reply));
  }

  @Test
  void noChangedOrShortenedPacketIsAnIntactEcho() {
    int length = Hex.bytes("18 41 03 CC" + REPLY).length;
    for (int bit = 32; bit < 8 * length; bit++) {
      byte[] frame = Hex.bytes("18 41 03 CC" + REPLY);
      assertFalse(echo.read(Unpooled.wrappedBuffer(frame, 0, bit / 8)));
      frame[bit / 8] ^= (byte) (1 << bit % 8);
      assertFalse(echo.read(Unpooled.wrappedBuffer(frame)) && echo.intact(), "bit " + bit);
    }
  }

  @Test
  void anOddLastOctetIsTheHighHalfOfItsWord() {
    ByteBuf packet = Unpooled.buffer();
    IcmpEcho.finish(packet.writeZero(IcmpEcho.HEADER_OCTETS).writeByte(1), 0);
    assertEquals(0xFEFF, packet.getUnsignedShort(22));
  }

  @Test
  void addressesAreDottedDecimal() {
    assertEquals(new Ipv4Address(0xC00002FF), Ipv4Address.parse(" 192.0.2.255 "));
    assertEquals("192.0.2.255", new Ipv4Address(0xC00002FF).toString());
    assertFalse(Ipv4Address.parse("224.0.0.5").unicast() || new Ipv4Address(0).unicast());
  }

  @ParameterizedTest
  @ValueSource(strings = {"router", "192.0.2", "192.0.2.256", "192.0.2.010", "192.0.2.1/24"})
  void otherSpellingsAreRefused(String text) {
    assertThrows(IllegalArgumentException.class, () -> Ipv4Address.parse(text));
  }
}
