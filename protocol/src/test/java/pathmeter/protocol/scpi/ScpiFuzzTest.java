package pathmeter.protocol.scpi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class ScpiFuzzTest {
  static Stream<byte[]> lines() {
    return Stream.of(
            "+1.000000E+03",
            "9.91E+37",
            ":SENS:DATA? ECOUNT:PAYLOAD:BERT:TSE",
            "-113,\"Undefined\"")
        .map(text -> text.getBytes(ISO_8859_1));
  }

  @MethodSource("lines")
  @FuzzTest
  void aCountIsInRangeAndAQueryStandsAlone(byte[] line) {
    String text = new String(line, ISO_8859_1);
    Long count = Scpi.count(text);
    assertTrue(count == null || (count >= 0 && count <= 1e15 && Scpi.isValue(text)));
    assertFalse(Scpi.isValue(text) && Scpi.isError(text));
    assertTrue(
        !Scpi.onlyReads(text)
            || (text.matches("[ -:<-~]+") && text.split(" ", -1)[0].endsWith("?")));
  }
}
