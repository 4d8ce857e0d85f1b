package pathmeter.sampler.units;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;

/** Exact ratios, read from and written as decimals. What is written never flatters the circuit. */
public final class Ratios {
  private static final Pattern PERCENT =
      Pattern.compile("(?i)(\\d{1,9}(?:[.,]\\d{1,12})?)\\h*(%|per ?cent)?");
  private static final int USUAL_DECIMALS = 4;
  private static final int MAX_DECIMALS = 12;

  private Ratios() {}

  /**
   * Reads a share from 0 to 100 %, such as {@code 99.95%} or {@code 99,95 %}. The sign may be left
   * out where the number can mean nothing else.
   */
  public static BigFraction parsePercent(String text) {
    Matcher percent = PERCENT.matcher(text.strip());
    if (!percent.matches()) {
      throw new BadInputException(
          "'" + text + "' is not a percentage: give a number and the % sign, as in 99.95% or 0.1%");
    }
    BigDecimal number = new BigDecimal(percent.group(1).replace(',', '.'));
    if (percent.group(2) == null) {
      refuseAmbiguous(percent.group(1), number);
    }
    BigFraction share = of(number).divide(100);
    if (exceeds(share, BigFraction.ONE)) {
      throw new BadInputException("'" + text + "' is more than 100 %");
    }
    return share;
  }

  private static void refuseAmbiguous(String typed, BigDecimal number) {
    if (typed.matches("[1-9],\\d{3}")) {
      throw new BadInputException(
          "the comma in '%s' could mark thousands or decimals. For a percentage, write %s%%"
              .formatted(typed, number.stripTrailingZeros().toPlainString()));
    }
    if (number.signum() > 0 && number.compareTo(BigDecimal.ONE) <= 0) {
      throw new BadInputException(
          "'%s' could be a percentage or a ratio. Write %s%% or %s%%, with the %% sign"
              .formatted(typed, number.toPlainString(), number.movePointRight(2).toPlainString()));
    }
  }

  public static BigFraction of(BigDecimal decimal) {
    BigDecimal scaled = decimal.setScale(Math.max(0, decimal.scale()));
    return BigFraction.of(scaled.unscaledValue(), BigInteger.TEN.pow(scaled.scale()));
  }

  public static boolean exceeds(BigFraction value, BigFraction limit) {
    return value.subtract(limit).signum() > 0;
  }

  /** The value with at most so many decimals, and no zeros at their end. */
  public static BigDecimal decimal(BigFraction value, int decimals, RoundingMode rounding) {
    BigDecimal shortest =
        new BigDecimal(value.getNumerator())
            .divide(new BigDecimal(value.getDenominator()), decimals, rounding)
            .stripTrailingZeros();
    return shortest.setScale(Math.max(0, shortest.scale()));
  }

  /** The whole part of a value that is not negative. */
  public static long floor(BigFraction value) {
    return decimal(value, 0, RoundingMode.FLOOR)
        .min(BigDecimal.valueOf(Long.MAX_VALUE))
        .longValue();
  }

  /** For availability and coverage: rounded down, so that only a perfect result shows 100 %. */
  public static String percentDown(BigFraction share) {
    return percent(share, BigFraction.ONE.subtract(share), RoundingMode.FLOOR);
  }

  /** For loss and errors: rounded up, so that only a perfect result shows 0 %. */
  public static String percentUp(BigFraction share) {
    return percent(share, share, RoundingMode.CEILING);
  }

  /** Uses more than four decimals where needed to show two significant digits of the bad share. */
  private static String percent(BigFraction share, BigFraction bad, RoundingMode rounding) {
    int decimals = USUAL_DECIMALS;
    while (decimals < MAX_DECIMALS && decimal(bad, decimals + 1, RoundingMode.DOWN).signum() == 0) {
      decimals++;
    }
    return decimal(share.multiply(100), decimals, rounding).toPlainString() + " %";
  }
}
