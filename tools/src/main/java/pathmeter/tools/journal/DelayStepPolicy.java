package pathmeter.tools.journal;

import static pathmeter.sampler.units.Durations.MINUTE_MS;
import static pathmeter.sampler.units.Durations.SECOND_MS;

/** Chooses how finely round trips are stored, to stay within the journal's daily budget. */
final class DelayStepPolicy {
  private static final long FINE_STEP_MS = 10 * SECOND_MS;
  private static final int MAX_FINE_CIRCUITS = 10;

  /** Steps for more circuits would take too much memory, and spend the budget within hours. */
  private static final int MAX_CIRCUITS = 100;

  /** Fine steps stop here, which leaves some of the budget for coarse ones. */
  private static final long MAX_FINE_BYTES = 700_000;

  /**
   * For steps and the summaries' longest round trips. The rest takes up to 250 KB of a day's 1 MB.
   */
  private static final long MAX_BYTES = 750_000;

  private long day = -1;
  private long bytes;

  /** The length of a step on this day of the run, from 0; 0 for no steps. */
  long stepMs(long today, int circuits) {
    bytes = today == day ? bytes : 0;
    day = today;
    if (bytes >= MAX_BYTES || circuits > (day == 0 ? MAX_CIRCUITS : MAX_FINE_CIRCUITS)) {
      return 0;
    }
    return day == 0 && circuits <= MAX_FINE_CIRCUITS && bytes < MAX_FINE_BYTES
        ? FINE_STEP_MS
        : MINUTE_MS;
  }

  void written(int more) {
    bytes += more;
  }
}
