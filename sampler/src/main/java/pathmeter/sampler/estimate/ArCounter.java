package pathmeter.sampler.estimate;

import static pathmeter.sampler.units.Durations.HOUR_MS;
import static pathmeter.sampler.units.Durations.MINUTE_MS;

import java.util.List;
import pathmeter.sampler.rule.State;

/**
 * Counts the tests of an AR sample in time order, and works out how far they depend on each other.
 * I.355 A.2 takes tests 7 hours apart as independent. That stands until two neighbours fail.
 */
final class ArCounter {
  /** The longest MTTR that the widened bounds allow for. */
  static final long MAX_MTTR_MS = 24 * HOUR_MS;

  /**
   * By the study in docs/reference/sampling.md, tests are independent if they are so many MTTRs
   * apart.
   */
  private static final int MIN_MTTRS_APART = 6;

  /** Without this limit on a group, a dead line would count as one failed test. */
  private static final int MAX_GROUP_GROWTH = 3;

  private static final long MTTR_STEP_MS = 10 * MINUTE_MS;

  private final boolean slowRepairs;
  private int samples;
  private int available;
  private int run;
  private int longestRun;
  private long firstMs;
  private long lastMs;
  private long closestMs = Long.MAX_VALUE;
  private double independentTests = 1;

  /**
   * With {@code slowRepairs} the bounds allow for an MTTR of 24 hours whether or not neighbours
   * fail.
   */
  ArCounter(boolean slowRepairs) {
    this.slowRepairs = slowRepairs;
  }

  static ArCounter of(List<Sample> tests, boolean slowRepairs) {
    ArCounter counter = new ArCounter(slowRepairs);
    tests.forEach(counter::add);
    return counter;
  }

  /** A test that was not measured is skipped, so those on either side of it are neighbours. */
  void add(Sample test) {
    if (!test.measured()) {
      return;
    }
    if (samples == 0) {
      firstMs = test.timeMs();
    } else {
      long gapMs = Math.abs(test.timeMs() - lastMs);
      closestMs = Math.min(closestMs, gapMs);
      // With a correlation of r = exp(-gap / MTTR), a test adds (1 - r) / (1 + r) of a test.
      independentTests += StrictMath.tanh(gapMs / (2.0 * MAX_MTTR_MS));
    }
    lastMs = test.timeMs();
    samples++;
    boolean passed = test.state() == State.AVAILABLE;
    available += passed ? 1 : 0;
    run = passed ? 0 : run + 1;
    longestRun = Math.max(longestRun, run);
  }

  ArEstimate ar() {
    return widens() ? withSlowRepairs() : new ArEstimate(samples, available);
  }

  private boolean widens() {
    return longestRun > 1 || (slowRepairs && closestMs / MIN_MTTRS_APART < MAX_MTTR_MS);
  }

  /** A group is the tests that a slow repair ties together, or the longest run of failures. */
  ArEstimate withSlowRepairs() {
    double tied = Math.max(1, samples / independentTests);
    return new ArEstimate(
        samples, available, Math.max(tied, Math.min(longestRun, MAX_GROUP_GROWTH * tied)));
  }

  /** The most tests that failed in a row. */
  int longestRun() {
    return longestRun;
  }

  long meanGapMs() {
    return samples < 2 ? 0 : (lastMs - firstMs) / (samples - 1);
  }

  /** The longest MTTR for which the bounds of {@link #ar} hold. */
  long maxMttrMs() {
    long mttrMs = widens() ? MAX_MTTR_MS : Math.min(MAX_MTTR_MS, closestMs / MIN_MTTRS_APART);
    return mttrMs < MTTR_STEP_MS ? mttrMs : mttrMs - mttrMs % MTTR_STEP_MS;
  }
}
