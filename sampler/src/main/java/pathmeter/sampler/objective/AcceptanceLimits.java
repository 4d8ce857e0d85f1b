package pathmeter.sampler.objective;

import java.math.BigDecimal;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.DelayVariation;

/**
 * The terms of a bringing-into-service test.
 *
 * @param lengthMs how long the test must last; 0 for as long as the data
 * @param es the user's own limits, like {@code ses}; they go before those from {@code allocation}
 * @param maxLoss the user's own limit on frame loss; without one it is 0.1 %
 * @param maxDelayMs the limit on the 95th percentile of the round trip
 * @param maxJitterMicros the limit on the {@link DelayVariation}
 * @param maxBer the limit on the bit error ratio
 */
public record AcceptanceLimits(
    long lengthMs,
    @Nullable ErrorLimits es,
    @Nullable ErrorLimits ses,
    @Nullable PathAllocation allocation,
    @Nullable BigFraction maxLoss,
    @Nullable Long maxDelayMs,
    @Nullable Long maxJitterMicros,
    @Nullable BigDecimal maxBer) {

  /** Limits with none on the bit error ratio. */
  public AcceptanceLimits(
      long lengthMs,
      @Nullable ErrorLimits es,
      @Nullable ErrorLimits ses,
      @Nullable PathAllocation allocation,
      @Nullable BigFraction maxLoss,
      @Nullable Long maxDelayMs,
      @Nullable Long maxJitterMicros) {
    this(lengthMs, es, ses, allocation, maxLoss, maxDelayMs, maxJitterMicros, null);
  }

  /** Limits with none on delay variation. */
  public AcceptanceLimits(
      long lengthMs,
      @Nullable ErrorLimits es,
      @Nullable ErrorLimits ses,
      @Nullable PathAllocation allocation,
      @Nullable BigFraction maxLoss,
      @Nullable Long maxDelayMs) {
    this(lengthMs, es, ses, allocation, maxLoss, maxDelayMs, null);
  }

  @Nullable ErrorLimits esLimits(long testMs) {
    return es != null || allocation == null ? es : allocation.esLimits(testMs);
  }

  @Nullable ErrorLimits sesLimits(long testMs) {
    return ses != null || allocation == null ? ses : allocation.sesLimits(testMs);
  }

  /** The same limits for a test that lasts as long as its data. */
  AcceptanceLimits forDataSoFar() {
    return new AcceptanceLimits(
        0, es, ses, allocation, maxLoss, maxDelayMs, maxJitterMicros, maxBer);
  }
}
