package pathmeter.sampler.objective;

import java.math.BigDecimal;
import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.rule.BitCount;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.units.Ratios;

/** Tells which limits are broken whatever the rest of an acceptance test brings. */
final class WholeTest {
  /** The 99.9th percentile of fewer round trips than this is the longest of them. */
  private static final int MIN_FOR_PERCENTILE = 1000;

  /** A line's clock may run a little fast. */
  private static final double RATE_MARGIN = 1.05;

  private final Measurement measurement;
  private final long lengthMs;

  /** The most probes that the whole test can have. */
  private final long maxProbes;

  /**
   * Each later gap may cut a probe's time in two, and so raise the bound. An {@code ongoing} test
   * allows 1 % for that, so that its final verdict cannot be milder.
   */
  WholeTest(Measurement measurement, long lengthMs, boolean ongoing) {
    this.measurement = measurement;
    this.lengthMs = lengthMs;
    long intervalMs = measurement.circuit().intervalMs();
    if (intervalMs == 0) {
      maxProbes = Long.MAX_VALUE;
    } else {
      long probes =
          Figures.probesSent(measurement)
              + (lengthMs - measurement.totals().measuredMs()) / intervalMs
              + 1;
      maxProbes = probes + (ongoing ? probes / 100 : 0);
    }
  }

  boolean losesMoreThan(BigFraction maxLoss) {
    long lost = measurement.counters().getOrDefault(Counter.LOST, 0L);
    return maxProbes < Long.MAX_VALUE && Ratios.exceeds(BigFraction.of(lost, maxProbes), maxLoss);
  }

  /** Whether more round trips are over a limit than the 95th percentile leaves out. */
  boolean cannotAbsorbSlowerThan(long limitMicros) {
    long slow =
        surelySlower(measurement.delay(), limitMicros)
            - measurement.caveats().delayAtEdges().count();
    return 20 * slow > Math.max(maxProbes, measurement.delay().count());
  }

  /**
   * Whether more bits are wrong than the whole test may have, at the rate sent or that received.
   */
  boolean hasMoreBitErrorsThan(BigDecimal maxBer) {
    BitCount count = measurement.bits();
    Long sentRate = measurement.circuit().signal().patternRate();
    long availableMs = measurement.totals().availableMs();
    if (count == null || sentRate == null || availableMs == 0) {
      return false;
    }
    double bitsPerMs = Math.max(sentRate / 1000.0, (double) count.bits() / (double) availableMs);
    return (double) count.errors()
        > maxBer.doubleValue() * RATE_MARGIN * bitsPerMs * (double) lengthMs;
  }

  /** Whether the delay variation leaves out no round trip, so that it can only grow. */
  boolean keepsEveryDelay() {
    return maxProbes < MIN_FOR_PERCENTILE && measurement.caveats().delayAtEdges().count() == 0;
  }

  private static long surelySlower(DelaySummary delay, long limitMicros) {
    long[] buckets = delay.buckets();
    long slow = 0;
    for (int i = 0; i < buckets.length; i++) {
      int bucket = DelaySummary.bucketOf(delay.minMicros()) + i;
      slow += DelaySummary.startOf(bucket) > limitMicros ? buckets[i] : 0;
    }
    return slow;
  }
}
