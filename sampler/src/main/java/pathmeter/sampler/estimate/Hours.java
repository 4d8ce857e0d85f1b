package pathmeter.sampler.estimate;

import static pathmeter.sampler.units.Durations.HOUR_MS;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import pathmeter.sampler.units.Rounded;

/** Times in hours, as the standards give MO, rounded in the direction that does not flatter. */
public final class Hours {
  private Hours() {}

  public static String down(double ms) {
    return format(ms, RoundingMode.FLOOR);
  }

  public static String down(long ms) {
    return down((double) ms);
  }

  static String up(long ms) {
    return up((double) ms);
  }

  public static String up(double ms) {
    return format(ms, RoundingMode.CEILING);
  }

  private static String format(double ms, RoundingMode rounding) {
    BigDecimal exact = BigDecimal.valueOf(ms);
    if (ms < HOUR_MS) {
      return Rounded.time(exact.setScale(0, rounding).longValue(), rounding);
    }
    BigDecimal hours = exact.divide(BigDecimal.valueOf(HOUR_MS), MathContext.DECIMAL64);
    return hours.setScale(2, rounding).stripTrailingZeros().toPlainString() + " h";
  }
}
