package pathmeter.sampler.units;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundedTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0 s",
    "653, 653 ms",
    "5516, 5.5 s",
    "59600, 1 min",
    "66991, 1 min 7 s",
    "86399957, 24 h",
    "78840000, 21 h 54 min",
    "2678400000, 31 days"
  })
  void aTimeHasAtMostTwoUnits(long ms, String shown) {
    assertEquals(shown, Rounded.time(ms));
  }

  @ParameterizedTest
  @CsvSource({
    "60003, 43200, 1 min, 43 s", "43300, 43200, 43.3 s, 43.2 s", "43100, 43200, 43.1 s, 43.2 s",
    "43201, 43200, 43.201 s, 43.2 s", "43200, 43200, 43 s, 43 s", "43600, 43700, 43.6 s, 43.7 s",
    "78840400, 78840000, 21 h 54 min 0.4 s, 21 h 54 min"
  })
  void aTimeStaysOnItsSideOfTheLimit(long ms, long limitMs, String time, String limit) {
    assertEquals(new Rounded.Pair(time, limit), Rounded.times(ms, limitMs));
  }

  @ParameterizedTest
  @CsvSource({
    "81.7053%, 99.9%, 81.7 %", "99.94999%, 99.95%, 99.949 %", "99.99999%, 100%, 99.99999 %",
    "99.965277%, 99.96527%, 99.96527 %", "99.965269%, 99.96527%, 99.965 %", "100%, 99%, 100 %"
  })
  void anAvailabilityStaysOnItsSideOfTheObjective(String share, String min, String shown) {
    assertEquals(shown, Rounded.percentDown(Ratios.parsePercent(share), Ratios.parsePercent(min)));
  }

  @ParameterizedTest
  @CsvSource({
    "18.2927%, 0.1%, 18.3 %",
    "0.100001%, 0.1%, 0.11 %",
    "0.1241%, 0.125%, 0.125 %",
    "0%, 0%, 0 %"
  })
  void aLossStaysOnItsSideOfTheLimit(String share, String max, String shown) {
    assertEquals(shown, Rounded.percentUp(Ratios.parsePercent(share), Ratios.parsePercent(max)));
  }

  @ParameterizedTest
  @CsvSource({"100001, 100000, 101 ms", "10293, 50000, 10.3 ms", "1231, 1235, 1.231 ms"})
  void aDelayStaysOnItsSideOfTheLimit(long micros, long maxMicros, String shown) {
    assertEquals(shown, Rounded.millis(micros, maxMicros));
  }
}
