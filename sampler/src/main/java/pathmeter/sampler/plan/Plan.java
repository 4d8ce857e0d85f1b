package pathmeter.sampler.plan;

import java.util.List;

/**
 * A schedule.
 *
 * @param timesMs when each slot starts, by the wall clock, in order
 * @param uniform false if the period was too short to spread the slots evenly over service time
 */
public record Plan(
    Design design, long seed, long startMs, long overMs, List<Long> timesMs, boolean uniform) {
  public Plan {
    timesMs = List.copyOf(timesMs);
  }

  public long endMs() {
    return startMs + overMs;
  }
}
