package pathmeter.sampler.objective;

import org.jspecify.annotations.Nullable;
import pathmeter.sampler.time.Schedule;

/**
 * What a measurement is judged against.
 *
 * @param periodMs the time over which the objective holds
 * @param requireConfidence whether a pass that is not demonstrated is inconclusive
 * @param acceptance set for a bringing-into-service test
 * @param schedule the time left out, which earns no budget
 */
public record Terms(
    @Nullable Objective objective,
    long periodMs,
    boolean requireConfidence,
    @Nullable AcceptanceLimits acceptance,
    Schedule schedule) {

  /** The objective alone, over its usual period. */
  public static Terms of(Objective objective) {
    return new Terms(objective, objective.defaultPeriodMs(), false, null, Schedule.always());
  }
}
