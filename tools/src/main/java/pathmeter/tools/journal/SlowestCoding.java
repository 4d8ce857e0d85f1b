package pathmeter.tools.journal;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import pathmeter.sampler.observation.SlowestDelays;

/**
 * A summary's longest round trips as text: how many microseconds each lies below the one before,
 * from the greatest down.
 */
final class SlowestCoding {
  /** So many are written even if none is among the run's longest, for reports on a part of it. */
  private static final int MIN_WRITTEN = 16;

  private SlowestCoding() {}

  /**
   * Writes those that are among the run's longest so far, and one more as a bound on the rest. A
   * replay then finds the same longest ones as the live run.
   */
  static void write(SlowestDelays ofSummary, SlowestDelays ofRun, StringBuilder text) {
    long[] slowest = ofSummary.toArray();
    int amongRun = 0;
    while (amongRun < slowest.length && ofRun.add(slowest[amongRun])) {
      amongRun++;
    }
    for (int i = 1; i < Math.min(slowest.length, Math.max(MIN_WRITTEN, amongRun + 1)); i++) {
      text.append(' ').append(slowest[i - 1] - slowest[i]);
    }
  }

  /** Reads how far each lies below the greatest, which itself comes first. */
  static long[] read(FieldScanner text) {
    long[] below = new long[MIN_WRITTEN];
    int count = 1;
    for (; text.skip(' '); count++) {
      if (count == SlowestDelays.MAX_KEPT) {
        throw text.malformed();
      }
      below = count < below.length ? below : Arrays.copyOf(below, SlowestDelays.MAX_KEPT);
      below[count] = below[count - 1] + text.number();
    }
    return count == below.length ? below : Arrays.copyOf(below, count);
  }

  /** The round trips themselves. A year has millions, and most are never looked at. */
  static List<Long> below(long maxMicros, long[] below) {
    return new AbstractList<>() {
      @Override
      public Long get(int index) {
        return maxMicros - below[index];
      }

      @Override
      public int size() {
        return below.length;
      }
    };
  }
}
