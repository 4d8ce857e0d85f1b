package pathmeter.sampler.rule;

import java.math.BigDecimal;

/**
 * Packet delay variation (PDV, RFC 5481 4.2) of the round trip: its 99.9th percentile less its
 * minimum. The two bounds are equal unless some round trips are known only roughly.
 *
 * @param wholeMillis whether the source seems to give round trips in whole milliseconds only
 */
public record DelayVariation(long leastMicros, long mostMicros, boolean wholeMillis) {
  /** Such as {@code 1.25 ms} or {@code 0.2 to 9.8 ms}. */
  public String text() {
    return (leastMicros == mostMicros ? "" : millis(leastMicros) + " to ")
        + millis(mostMicros)
        + " ms";
  }

  private static String millis(long micros) {
    return BigDecimal.valueOf(micros, 3).stripTrailingZeros().toPlainString();
  }
}
