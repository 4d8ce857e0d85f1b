package pathmeter.sampler.observation;

import java.util.Arrays;

/** The longest round trips, to the microsecond. Not thread-safe. */
public final class SlowestDelays {
  /** Enough for the 99.9th percentile of a day at one probe a second. */
  public static final int MAX_KEPT = 100;

  private long[] longestFirst = new long[0];
  private int size;

  /** Adds a round trip, and returns whether it is among the longest. */
  public boolean add(long micros) {
    if (size == MAX_KEPT && micros <= longestFirst[size - 1]) {
      return false;
    }
    size = Math.min(MAX_KEPT, size + 1);
    if (size > longestFirst.length) {
      longestFirst = Arrays.copyOf(longestFirst, Math.min(MAX_KEPT, 2 * size));
    }
    int at = size - 1;
    for (; at > 0 && longestFirst[at - 1] < micros; at--) {
      longestFirst[at] = longestFirst[at - 1];
    }
    longestFirst[at] = micros;
    return true;
  }

  /** In microseconds, the longest first. */
  public long[] toArray() {
    return Arrays.copyOf(longestFirst, size);
  }
}
