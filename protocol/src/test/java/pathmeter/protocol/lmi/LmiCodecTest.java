package pathmeter.protocol.lmi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static pathmeter.protocol.lmi.LmiDialect.ANSI;
import static pathmeter.protocol.lmi.LmiDialect.Q933;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.protocol.testing.Hex;

class LmiCodecTest {
  private static final String ANSI_FULL = "00 01 03 08 00 7D 95 01 01 00 03 02 01 01 ";
  private static final PvcStatus ACTIVE = new PvcStatus(100, true, false, false);

  @ParameterizedTest
  @CsvSource({
    "ANSI, 00 01 03 08 00 75 95 01 01 00 03 02 01 00",
    "Q933, 00 01 03 08 00 75 51 01 00 53 02 01 00",
    "CISCO, FC F1 03 09 00 75 01 01 00 03 02 01 00"
  })
  void aFirstEnquiry(LmiDialect dialect, String octets) {
    assertBothWays(new LmiMessage.Enquiry(dialect, ReportType.FULL, 1, 0), octets);
  }

  @ParameterizedTest
  @CsvSource({
    "ANSI, " + ANSI_FULL + "07 03 06 A0 82 07 03 0C C0 80",
    "Q933, 00 01 03 08 00 7D 51 01 00 53 02 01 01 57 03 06 A0 82 57 03 0C C0 80",
    "CISCO, FC F1 03 09 00 7D 01 01 00 03 02 01 01 07 06 00 64 02 00 00 00 07 06 00 C8 00 00 00 00"
  })
  void aFullStatus(LmiDialect dialect, String octets) {
    List<PvcStatus> pvcs = List.of(ACTIVE, new PvcStatus(200, false, false, false));
    assertBothWays(new LmiMessage.Status(dialect, ReportType.FULL, 1, 1, pvcs), octets);
  }

  @Test
  void anAsynchronousStatusHasNoSequenceNumbers() {
    assertBothWays(
        asynchronous(ANSI, new PvcStatus(100, false, true, false)),
        "00 01 03 08 00 7D 95 01 01 02 07 03 06 A0 88");
    assertBothWays(
        asynchronous(Q933, new PvcStatus(100, false, false, true)),
        "00 01 03 08 00 7D 51 01 02 57 03 06 A0 84");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ANSI_FULL + "19 02 07 03 A1 07 03 06 A0 83",
        ANSI_FULL + "07 05 00 00 01 C8 82",
        "FC F1 03 09 00 7D 01 01 00 03 02 01 01 07 03 06 A0 82"
      })
  void unknownElementsAreSkippedAndALayoutIsKnownByItsLength(String octets) {
    assertEquals(List.of(ACTIVE), ((LmiMessage.Status) LmiCodec.decode(Hex.frame(octets))).pvcs());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ANSI_FULL + "07",
        ANSI_FULL + "07 03 06 A0",
        ANSI_FULL + "07 02 06 A0",
        "00 01 03 08 00 7D 95 01 01 00",
        "00 01 03 08 00 7D 95 03 02 01 01",
        "00 01 03 08 00 7D 95 01 01 09 03 02 01 01",
        "00 01 03 08 00 7B 95 01 01 00 03 02 01 01",
        "00 01 03 09 00 7D 95 01 01 00 03 02 01 01",
        "18 41 03 08 00 7D 95 01 01 00 03 02 01 01",
        "00 01 03 08 00 7D"
      })
  void aMalformedOrForeignMessageIsNone(String octets) {
    assertNull(LmiCodec.decode(Hex.frame(octets)));
  }

  private static LmiMessage asynchronous(LmiDialect dialect, PvcStatus pvc) {
    return new LmiMessage.Status(dialect, ReportType.ASYNCHRONOUS, 0, 0, List.of(pvc));
  }

  private static void assertBothWays(LmiMessage message, String octets) {
    ByteBuf out = Unpooled.buffer();
    LmiCodec.write(message, out);
    assertEquals(octets, Hex.of(out));
    assertEquals(message, LmiCodec.decode(Hex.frame(octets)));
  }
}
