package pathmeter.sampler.estimate;

import pathmeter.sampler.rule.State;

/** Applies the three cases of I.355 A.3 to the tests of one interval, in the order they came. */
public final class IntervalCounter {
  private long availableMs;
  private long lastStartMs;
  private long lastLengthMs;
  private boolean begun;
  private boolean over;
  private boolean outage;
  private boolean gaps;

  /** Takes a test. Once the interval is over, further tests are dropped. */
  public void add(long timeMs, long lengthMs, State state, boolean extra) {
    if (over) {
      return;
    }
    if (state != State.AVAILABLE && state != State.UNAVAILABLE) {
      // The last test that passed stands in for the extra test, so a cut adds no edge bias.
      lastLengthMs = 0;
      over = begun;
      return;
    }
    if (begun) {
      availableMs += extra ? lastLengthMs : timeSinceLast(timeMs);
      outage = state == State.UNAVAILABLE;
    }
    begun = true;
    over = extra || state == State.UNAVAILABLE;
    lastStartMs = timeMs;
    lastLengthMs = over ? 0 : lengthMs;
  }

  /** Whether further tests would change nothing. */
  public boolean over() {
    return over;
  }

  /** What the interval adds to A and F. */
  public MoEstimate counters() {
    return new MoEstimate(availableMs + lastLengthMs, outage ? 1 : 0);
  }

  /** Whether two of its tests were too far apart for the time between them to count. */
  boolean hadGaps() {
    return gaps;
  }

  private long timeSinceLast(long timeMs) {
    long stepMs = timeMs - lastStartMs;
    boolean backToBack =
        stepMs >= 0 && stepMs < Math.max(Standard.LONGEST_TEST_MS, 2 * lastLengthMs);
    gaps |= !backToBack;
    return backToBack ? stepMs : lastLengthMs;
  }
}
