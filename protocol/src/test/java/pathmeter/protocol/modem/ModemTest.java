package pathmeter.protocol.modem;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.protocol.modem.ModemResult.Code;

class ModemTest {
  @ParameterizedTest
  @CsvSource({
    "OK, OK, 0",
    "0, OK, 0",
    "CONNECT, CONNECT, 0",
    "1, CONNECT, 0",
    "CONNECT 33600/ARQ/V34/LAPM, CONNECT, 33600",
    "connect 64000/X.75, CONNECT, 64000",
    "NO CARRIER <34>, NO_CARRIER, 0",
    "3, NO_CARRIER, 0",
    "NO DIALTONE, NO_DIALTONE, 0",
    "NO DIAL TONE, NO_DIALTONE, 0",
    "6, NO_DIALTONE, 0",
    "BUSY, BUSY, 0",
    "7, BUSY, 0",
    "NO ANSWER, NO_ANSWER, 0",
    "8, NO_ANSWER, 0",
    "+CME ERROR: 30, ERROR, 0",
    "4, ERROR, 0",
    "DELAYED 00:05:00, BARRED, 0",
    "84, MAKERS_OWN, 0"
  })
  void readsWordsAndNumbers(String line, Code code, int rate) {
    ModemResult result = ModemResult.parse(line).orElseThrow();
    assertEquals(code, result.code());
    assertEquals(rate, result.rate());
  }

  @Test
  void skipsEchoAndProgressAtAnySplitAndLeavesTheData() {
    String said =
        "ATE0\r\r\nOK\r\nATS7=62\r0\rATD7\r\r\nRING\r\n2\r\r\nRINGING\r\nCONNECTING\r\nCARRIER 2400\r\n"
            + "ERROR-CONTROL: LAPM\r\n\r\nCONNECT 2400\r";
    for (int size = 1; size <= said.length(); size++) {
      ResultReader reader = new ResultReader();
      List<Code> codes = new ArrayList<>();
      for (ByteBuf all = bytes(said); all.isReadable(); ) {
        ByteBuf part = all.readSlice(Math.min(size, all.readableBytes()));
        while (part.isReadable()) {
          reader.next(part).ifPresent(result -> codes.add(result.code()));
        }
      }
      assertEquals(List.of(Code.OK, Code.OK, Code.RING, Code.RING, Code.CONNECT), codes);
    }
    ByteBuf withData = bytes("CONNECT\rdata");
    assertTrue(new ResultReader().next(withData).isPresent());
    assertEquals("data", withData.toString(ISO_8859_1));
  }

  @Test
  void findsTheEndOfACallAcrossASplit() {
    CarrierWatch watch = new CarrierWatch(false);
    assertFalse(watch.lost(bytes("\377x3\r")));
    assertTrue(new CarrierWatch(true).lost(bytes("\377x3\rx")));
    assertFalse(watch.lost(bytes("x\r\nNO CAR")));
    assertTrue(watch.lost(bytes("RIER\r\n")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5551234|5551234",
        "t9,w(030) 555-12.34|T9,W0305551234",
        "+4930123|+4930123",
        "*99#|*99#"
      })
  void dialsNumbersAsPeopleWriteThem(String typed, String sent) {
    assertEquals("ATD" + sent + "\r", AtCommands.dial(new DialString(typed)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ",",
        "123;",
        "123;H",
        "123\rATZ",
        "123\n",
        "123&W",
        "1+++",
        "+++1",
        "L",
        "S=1",
        "123\b",
        "1AT",
        "\uff11\uff12",
        "1234567890123456789012345678901234567890"
      })
  void refusesWhatIsMoreThanANumber(String typed) {
    assertThrows(IllegalArgumentException.class, () -> new DialString(typed));
  }

  private static ByteBuf bytes(String text) {
    return Unpooled.copiedBuffer(text, ISO_8859_1);
  }
}
