package pathmeter.sampler.plan;

import static pathmeter.sampler.units.Durations.MINUTE_MS;
import static pathmeter.sampler.units.Durations.SECOND_MS;

import pathmeter.sampler.units.BadInputException;

/**
 * What a plan is made of. A slot is one test of an AR plan, or one interval of an MO plan.
 *
 * @param slots how many make the plan complete
 * @param intervalMs 0 for an AR plan
 * @param spacingMs the least time between the starts of two tests of the AR sample
 * @param extraTest whether an interval that passes throughout is followed by one more test
 */
public record Design(int slots, long intervalMs, long testMs, long spacingMs, boolean extraTest) {
  /** Enough to demonstrate 99.99 %, which takes 24 years. */
  public static final int MOST_SLOTS = 30_000;

  public Design {
    if (slots < 1 || slots > MOST_SLOTS || intervalMs < 0 || testMs < 1 || spacingMs < 0) {
      throw new BadInputException(
          "a plan has 1 to " + MOST_SLOTS + " tests or intervals, each of some length");
    }
  }

  public static Design ar(int tests, long testMs, long spacingMs) {
    return new Design(tests, 0, testMs, spacingMs, false);
  }

  public boolean hasIntervals() {
    return intervalMs > 0;
  }

  /** What a slot is called. */
  public String unit() {
    return hasIntervals() ? "interval" : "test";
  }

  /** How late a slot may start before it counts as missed. */
  public long graceMs() {
    return Math.max(SECOND_MS, Math.min(MINUTE_MS, testMs / 5));
  }

  /** Whether an interval has run its length. Tests never last exactly as long as they are set. */
  public boolean filledBy(long elapsedMs) {
    return elapsedMs >= intervalMs - testMs / 10;
  }

  /**
   * The service time kept free for a slot: its last test may overhang, and the extra one follow.
   */
  long reservedMs() {
    return graceMs() + (hasIntervals() ? intervalMs + (extraTest ? 2 : 1) * testMs : testMs);
  }

  /** The least time from the start of one slot to that of the next. */
  long stepMs() {
    return hasIntervals() ? reservedMs() : Math.max(spacingMs, testMs);
  }

  /** Slots start on whole seconds, unless they are too close together for that. */
  long tickMs() {
    return stepMs() >= MINUTE_MS ? SECOND_MS : 1;
  }
}
