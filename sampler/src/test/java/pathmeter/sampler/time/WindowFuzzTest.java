package pathmeter.sampler.time;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.time.ZoneId;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.units.BadInputException;

class WindowFuzzTest {
  @ValueSource(
      strings = {
        "Fri-Mon 22:00-02:30, Wed; 12:00-13:00",
        "2027-03-28T01:00/2027-03-28 04:00:00.5+02",
        "2027-03-27/2d",
        "Mon,,"
      })
  @FuzzTest
  void aWindowIsRefusedOrStaysTheSameUntilItsNextChange(String text) {
    ZoneId zone = ZoneId.of("Europe/Paris");
    Window window;
    try {
      window = Window.parse(String.valueOf(text), zone);
    } catch (BadInputException e) {
      assertFalse(e.getMessage().isBlank());
      return;
    }
    long atMs = Times.parse("2027-03-25", zone);
    for (int step = 0; step < 50 && atMs < Long.MAX_VALUE; step++) {
      long nextMs = window.nextChangeAfter(atMs);
      assertTrue(nextMs > atMs);
      assertEquals(window.contains(atMs), window.contains(nextMs - 1));
      assertEquals(window.contains(atMs), window.contains(atMs + (nextMs - atMs) / 2));
      atMs = nextMs;
    }
  }
}
