package pathmeter.sampler.estimate;

import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.State;

/**
 * One minimal test, made or missed.
 *
 * @param timeMs when it began, by the wall clock
 * @param lengthMs how long it took; 0 if that is not known
 * @param interval the name of its interval in an MO plan; null for a test on its own
 * @param extra whether it is the test added after its interval
 * @param note why it failed or is unmeasured; may be empty
 */
public record Sample(
    long timeMs,
    long lengthMs,
    State state,
    @Nullable String interval,
    boolean extra,
    String note) {
  /** A test of which only the time and the result are known. */
  public static Sample of(long timeMs, State state, @Nullable String interval, boolean extra) {
    return new Sample(timeMs, 0, state, interval, extra, "");
  }

  public boolean measured() {
    return state == State.AVAILABLE || state == State.UNAVAILABLE;
  }

  Sample withLength(long otherMs) {
    return new Sample(timeMs, otherMs, state, interval, extra, note);
  }

  Sample excluded() {
    return new Sample(timeMs, lengthMs, State.EXCLUDED, interval, extra, note);
  }
}
