package pathmeter.sampler.rule;

import org.jspecify.annotations.Nullable;

/**
 * How observations become states. None of it is needed while measuring, so all of it can be chosen
 * afterwards.
 *
 * @param rule null for each circuit's default
 * @param fromMs with {@code toMs}, the wall-clock period to judge; null for the data's own ends.
 *     Any part of the period that has no data is unmeasured.
 */
public record RuleSettings(
    @Nullable Rule rule,
    long minOutageMs,
    long periodMs,
    boolean disconnectIsOutage,
    Exclusions exclusions,
    @Nullable Long fromMs,
    @Nullable Long toMs) {

  public static final RuleSettings DEFAULT =
      new RuleSettings(null, 10_000, 60_000, false, Exclusions.NONE, null, null);
}
