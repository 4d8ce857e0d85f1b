package pathmeter.device.driver.counters;

import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.CounterBin.Counts;

/**
 * The counts of one period, not yet placed in time.
 *
 * @param valid false if the equipment disowns them
 */
public record Period(long seconds, boolean valid, Counts near, @Nullable Counts far) {
  public static final Counts UNKNOWN = new Counts(null, null, null);

  Period lasting(long otherSeconds) {
    return new Period(otherSeconds, valid, near, far);
  }

  public CounterBin at(long startMs) {
    return new CounterBin(startMs, seconds, valid, near, far);
  }
}
