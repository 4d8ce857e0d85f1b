package pathmeter.sampler.observation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class DelaySummaryTest {
  @Test
  void percentileFallsOnTheRightSideOfEveryTwoDigitLimit() {
    for (long step = 100; step <= 1_000_000; step *= 10) {
      for (long limit = 10 * step; limit < 100 * step; limit += step) {
        assertEquals(limit, percentileOf(limit));
        assertEquals(limit + step, percentileOf(limit + 1));
      }
    }
  }

  @Test
  void mergedPartsEqualTheWhole() {
    Random random = new Random(1);
    DelaySummary whole = new DelaySummary();
    DelaySummary merged = new DelaySummary();
    for (int part = 0; part < 20; part++) {
      DelaySummary some = new DelaySummary();
      for (int i = 0; i < 50; i++) {
        long micros = (long) Math.exp(random.nextDouble() * 15);
        some.add(micros);
        whole.add(micros);
      }
      merged.add(
          DelaySummary.of(some.minMicros(), some.maxMicros(), some.sumMicros(), some.buckets()));
    }
    assertEquals(whole, merged);
    assertEquals(1000, merged.count());
    assertTrue(merged.percentileMicros(95) <= merged.maxMicros());
  }

  private static long percentileOf(long micros) {
    DelaySummary summary = new DelaySummary();
    for (int i = 0; i < 19; i++) {
      summary.add(micros);
    }
    summary.add(900_000_000);
    return summary.percentileMicros(95);
  }
}
