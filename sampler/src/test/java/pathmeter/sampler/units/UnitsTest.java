package pathmeter.sampler.units;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "100ms|100",
        "10 S|10000",
        "1h30m|5400000",
        "1,5h|5400000",
        "2y|63072000000",
        "0|0",
        "5min|300000",
        "24 hours|86400000",
        "1day|86400000",
        "1.5 Hours|5400000",
        "1 hour and 30 minutes|5400000",
        "1 hr, 30 secs|3630000",
        "2 weeks|1209600000",
        "1d 2h 3.5s|93603500"
      })
  void readsAndWritesDurations(String text, long ms) {
    assertEquals(ms, Durations.parse(text).toMillis());
    assertEquals(ms, Durations.parse(Durations.format(ms)).toMillis());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "10",
        "-1s",
        "1x",
        "0.1ms",
        "1,200h",
        "1h30",
        "1 month",
        "1 hour and",
        "1h,5m",
        "999999999999999999y"
      })
  void refusesWhatIsNoDuration(String text) {
    assertThrows(BadInputException.class, () -> Durations.parse(text));
  }

  @ParameterizedTest
  @CsvSource({
    "64000, 64000",
    "64k, 64000",
    "2.048M, 2048000",
    "9.6 kbit/s, 9600",
    "'9,6 k', 9600",
    "2 Mbit, 2000000",
    "0, 0"
  })
  void readsRates(String text, long bits) {
    assertEquals(bits, BitRate.parse(text).bitsPerSecond());
  }

  @Test
  void suggestsOnlyWordsThatAreNear() {
    assertEquals(
        " Did you mean 'interval'?", Words.suggestion("intreval", List.of("timeout", "interval")));
    assertEquals("", Words.suggestion("zzz", List.of("timeout", "interval")));
  }
}
