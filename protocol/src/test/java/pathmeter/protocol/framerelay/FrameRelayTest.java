package pathmeter.protocol.framerelay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.protocol.testing.Hex;

class FrameRelayTest {
  private static final String IN_ARP = " 03 00 80 00 00 00 08 06 00 0F 08 00 02 04 ";

  private final ByteBuf out = Unpooled.buffer();

  @ParameterizedTest
  @CsvSource({
    "0, 00 01",
    "16, 04 01",
    "100, 18 41",
    "1023, FC F1",
    "50000, C0 D0 41",
    "5000000, 98 20 5A 01"
  })
  void addressesOfEachLengthGoBothWays(int dlci, String address) {
    assertEquals(dlci, Q922.dlci(Hex.frame(address + "03")));
    Q922.write(out, dlci, false, Hex.bytes(address).length);
    assertEquals(address, Hex.of(out));
  }

  @ParameterizedTest
  @CsvSource({"1A 41, false", "18 49, false", "18 45, false", "18 43, true"})
  void flagBitsAreNoPartOfTheDlciAndOnlyDeIsAnswered(String address, boolean de) {
    ByteBuf frame = Hex.frame(address);
    assertEquals(100, Q922.dlci(frame));
    Q922.writeAnswering(out, frame);
    assertEquals(de ? "18 43" : "18 41", Hex.of(out));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "18", "19 41", "18 40", "18 40 00 00 01"})
  void anAddressMustEndInItsSecondToFourthOctet(String octets) {
    assertEquals(Q922.INVALID, Q922.dlci(Hex.frame(octets)));
    assertEquals(Encapsulation.UNKNOWN, Encapsulation.etherType(Hex.frame(octets)));
  }

  @ParameterizedTest
  @CsvSource({
    "18 41 03 CC, IETF, 0x0800",
    "18 41 03 8E, IETF, 0x86DD",
    "C0 D0 41 03 00 CC, IETF, 0x0800",
    "18 41 03 00 80 00 00 00 08 00, IETF, 0x0800",
    "18 41 08 00, CISCO, 0x0800",
    "18 41 86 DD, CISCO, 0x86DD"
  })
  void thePayloadIsFoundBehindEachHeader(String header, Encapsulation form, int etherType) {
    ByteBuf frame = Hex.frame(header + "45");
    assertEquals(form, Encapsulation.of(frame));
    assertEquals(etherType, Encapsulation.etherType(frame));
    assertEquals(frame.writerIndex() - 1, Encapsulation.payloadIndex(frame));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "08", "03", "03 CF 00", "03 00 80 00 80 C2 00 07", "03 00 80 00 00"})
  void otherAndUnfinishedHeadersNameNoProtocol(String header) {
    assertEquals(Encapsulation.UNKNOWN, Encapsulation.etherType(Hex.frame("18 41" + header)));
  }

  @Test
  void inverseArpGoesBothWays() {
    String request = "18 41" + IN_ARP + "00 08 00 00 C0 00 02 01 18 41 00 00 00 00";
    String reply = "30 81" + IN_ARP + "00 09 00 00 C0 00 02 02 30 81 C0 00 02 01";
    new InArp(false, 0xC0000201, 0).write(out, 100);
    assertEquals(request, Hex.of(out));
    InArp answer = new InArp(true, 0xC0000202, 0xC0000201);
    answer.write(out.clear(), 200);
    assertEquals(reply, Hex.of(out));
    assertEquals(answer, InArp.decode(Hex.frame(reply + "DE AD BE EF")));
    assertNull(InArp.decode(out.slice(0, out.readableBytes() - 1)));
    assertNull(InArp.decode(Hex.frame(request.replace("04 00 08", "04 00 01"))));
  }

  @Test
  void listsAreReadAndShownAsRanges() {
    assertEquals("DLCIs 16, 100-102, 1007", Dlcis.phrase(Dlcis.parse("1007, 100 - 102,16,101")));
    assertEquals("DLCI 100", Dlcis.phrase(List.of(100)));
    String many = Dlcis.phrase(IntStream.range(10, 30).map(i -> 2 * i).boxed().toList());
    assertTrue(many.endsWith("34 and 12 more"), many);
    assertFalse(Q922.isUserDlci(1023));
  }

  @ParameterizedTest
  @CsvSource({
    "'', not a list",
    "'100,', not a list",
    "99999999999, not a list",
    "15, 16 to 1007",
    "100-1008, 16 to 1007",
    "200-100, backwards"
  })
  void aWrongListIsExplained(String list, String words) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> Dlcis.parse(list)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
