package pathmeter.sampler.observation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One circuit's round trips as a journal has them.
 *
 * @param steps the same round trips by time. Each step's least and greatest are only bounds.
 * @param whole with the exact least and greatest; null if it was lost
 * @param slowestMicros some of the longest in {@code whole}, from its greatest down
 */
public record StoredDelays(
    List<Step> steps, @Nullable DelaySummary whole, List<Long> slowestMicros) {
  /** The round trips of the probes that were sent in a stretch. */
  public record Step(long fromMs, long toMs, DelaySummary summary) {}
}
