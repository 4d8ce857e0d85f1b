package pathmeter.sampler.rule;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * What a bit error test compared in the time that is judged, whether that was available or not.
 *
 * @param errors the wrong ones among {@code bits}, which is above 0
 * @param outOfSyncMs the seconds with no signal, a slip or no synchronisation, in which errors may
 *     have gone uncounted
 */
public record BitCount(long bits, long errors, long outOfSyncMs) {
  private static final double CONFIDENCE = 0.95;

  public double ratio() {
    return (double) errors / bits;
  }

  /**
   * The ratio that the line is below with 95 % confidence, if its errors come independently
   * (Poisson). With no errors it is about 3 in {@code bits}.
   */
  public double upperBound() {
    return Math.min(
        1, GammaDistribution.of(errors + 1.0, 1).inverseCumulativeProbability(CONFIDENCE) / bits);
  }

  /** The ratio, or with no errors its upper bound: {@code 4.2e-7} or {@code below 3e-9}. */
  public String text() {
    return errors == 0
        ? "below " + upperBoundText()
        : text(
            new BigDecimal(errors)
                .divide(new BigDecimal(bits), new MathContext(2, RoundingMode.UP)));
  }

  public String upperBoundText() {
    return text(BigDecimal.valueOf(upperBound()).round(new MathContext(2, RoundingMode.UP)));
  }

  /** A ratio as test sets show it, with all of its digits: {@code 1.5e-9}. */
  public static String text(BigDecimal ratio) {
    BigDecimal plain = ratio.stripTrailingZeros();
    int exponent = plain.precision() - plain.scale() - 1;
    return plain.movePointLeft(exponent).toPlainString() + (exponent == 0 ? "" : "e" + exponent);
  }
}
