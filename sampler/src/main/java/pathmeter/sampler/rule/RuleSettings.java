package pathmeter.sampler.rule;

import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.Ratios;

/**
 * How observations become states. None of it is needed while measuring, so all of it can be chosen
 * afterwards.
 *
 * @param rule null for each circuit's default
 * @param fromMs with {@code toMs}, the wall-clock period to judge; null for the data's own ends.
 *     Any part of the period that has no data is unmeasured.
 * @param sesLoss a second that loses more than this share of its probes is severely errored
 * @param lossThreshold the loss rule's threshold, in place of C1 and C2; null for those
 */
public record RuleSettings(
    @Nullable Rule rule,
    long minOutageMs,
    long periodMs,
    boolean disconnectIsOutage,
    Exclusions exclusions,
    @Nullable Long fromMs,
    @Nullable Long toMs,
    BigFraction sesLoss,
    @Nullable BigFraction lossThreshold) {

  private static final BigFraction DEFAULT_SES_LOSS = BigFraction.of(1, 2);

  public static final RuleSettings DEFAULT =
      new RuleSettings(null, 10_000, 60_000, false, Exclusions.NONE, null, null);

  /** Settings with the usual thresholds of loss. */
  public RuleSettings(
      @Nullable Rule rule,
      long minOutageMs,
      long periodMs,
      boolean disconnectIsOutage,
      Exclusions exclusions,
      @Nullable Long fromMs,
      @Nullable Long toMs) {
    this(
        rule,
        minOutageMs,
        periodMs,
        disconnectIsOutage,
        exclusions,
        fromMs,
        toMs,
        DEFAULT_SES_LOSS,
        null);
  }

  /** The share of its frames that a block may lose under the loss rule. */
  public BigFraction maxBlockLoss(boolean discardEligible) {
    return lossThreshold != null
        ? lossThreshold
        : BigFraction.of(Threshold.ofLoss(discardEligible).percent(), 100);
  }

  boolean blockLosesTooMany(boolean discardEligible, long lost, long sent) {
    return lossThreshold == null
        ? Threshold.ofLoss(discardEligible).exceeded(lost, sent)
        : Ratios.exceeds(BigFraction.of(lost), lossThreshold.multiply(sent));
  }
}
