package pathmeter.sampler.objective;

import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.Ratios;

/**
 * The unavailable time that one period of the objective allows, and how much of it is gone. In a
 * run of several periods it is the worst one's.
 */
public record Budget(long startMs, long periodMs, BigFraction allowedMs, long spentMs) {
  /** The share that is spent, which may pass 1; null if nothing is allowed. */
  public @Nullable BigFraction share() {
    return allowedMs.signum() == 0 ? null : BigFraction.of(spentMs).divide(allowedMs);
  }

  public boolean overspent() {
    return Ratios.exceeds(BigFraction.of(spentMs), allowedMs);
  }
}
