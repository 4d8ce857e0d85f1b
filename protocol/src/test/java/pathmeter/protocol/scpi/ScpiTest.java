package pathmeter.protocol.scpi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScpiTest {
  @ParameterizedTest
  @CsvSource({
    "+1.000000E+03, 1000",
    "12.9, 12",
    "ON, 1",
    ":RES:ES 7, 7",
    "9.91E+37,",
    "-9.9e37,",
    "-1,"
  })
  void readsCountsAndKnowsWhatIsNone(String reply, Long count) {
    assertTrue(Scpi.isValue(reply));
    assertEquals(count, Scpi.count(reply));
  }
}
