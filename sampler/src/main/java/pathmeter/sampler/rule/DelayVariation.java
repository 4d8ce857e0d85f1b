package pathmeter.sampler.rule;

import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.Rounded;

/**
 * Packet delay variation (PDV, RFC 5481 4.2) of the round trip: its 99.9th percentile less its
 * minimum. The two bounds are equal unless some round trips are known only roughly.
 *
 * @param wholeMillis whether the source seems to give round trips in whole milliseconds only
 */
public record DelayVariation(long leastMicros, long mostMicros, boolean wholeMillis) {
  /** Such as {@code 1.25 ms} or {@code 0.2 to 9.8 ms}. */
  public String text() {
    return text(null);
  }

  /** The same, to stand beside a limit. */
  public String text(@Nullable Long maxMicros) {
    String least = Rounded.millis(leastMicros, maxMicros);
    String most = Rounded.millis(mostMicros, maxMicros);
    return least.equals(most) ? most : least.replace("ms", "to ") + most;
  }
}
