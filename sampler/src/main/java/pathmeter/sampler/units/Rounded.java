package pathmeter.sampler.units;

import static pathmeter.sampler.units.Durations.DAY_MS;
import static pathmeter.sampler.units.Durations.HOUR_MS;
import static pathmeter.sampler.units.Durations.MINUTE_MS;
import static pathmeter.sampler.units.Durations.SECOND_MS;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Figures for a reader, with no idle digits. One that stands beside a limit gets as many more as it
 * takes to be seen on the right side of that limit.
 */
public final class Rounded {
  private static final int MAX_DECIMALS = 12;
  private static final long[] STEPS_MS = {HOUR_MS, MINUTE_MS, SECOND_MS, 100, 1};

  /** A time and the most that is allowed, which compare as the exact ones do. */
  public record Pair(String time, String limit) {}

  private Rounded() {}

  /** The nearest time in at most two units, such as {@code 1 min 7 s} or {@code 24 h}. */
  public static String time(long ms) {
    return time(ms, RoundingMode.HALF_UP);
  }

  /** The same for a bound, which may be rounded only one way. */
  public static String time(long ms, RoundingMode rounding) {
    return exactTime(round(ms, usualStepMs(ms), rounding));
  }

  /** The limit is rounded down, so that it never promises more than is allowed. */
  public static Pair times(long ms, long limitMs) {
    for (long stepMs : STEPS_MS) {
      long shown = round(ms, Math.min(stepMs, usualStepMs(ms)), RoundingMode.HALF_UP);
      long limit = round(limitMs, Math.min(stepMs, usualStepMs(limitMs)), RoundingMode.FLOOR);
      if (Long.compare(shown, limit) == Long.compare(ms, limitMs)) {
        return new Pair(exactTime(shown), exactTime(limit));
      }
    }
    return new Pair(exactTime(ms), exactTime(limitMs));
  }

  /** A time with all its digits, as a setting needs them. Days are used from two days up. */
  public static String exactTime(long ms) {
    if (ms < SECOND_MS) {
      return ms == 0 ? "0 s" : ms + " ms";
    }
    long days = ms < 2 * DAY_MS ? 0 : ms / DAY_MS;
    long hours = (ms - days * DAY_MS) / HOUR_MS;
    long minutes = ms % HOUR_MS / MINUTE_MS;
    return ((days == 0 ? "" : days + " days ")
            + (hours == 0 ? "" : hours + " h ")
            + (minutes == 0 ? "" : minutes + " min ")
            + (ms % MINUTE_MS == 0 ? "" : thousandths(ms % MINUTE_MS) + " s"))
        .strip();
  }

  /** A share of good things, rounded down, so that only a perfect one shows 100 %. */
  public static String percentDown(BigFraction share, @Nullable BigFraction min) {
    return percent(share, BigFraction.ONE.subtract(share), min, RoundingMode.FLOOR);
  }

  /** A share of bad things, rounded up, so that only a perfect one shows 0 %. */
  public static String percentUp(BigFraction share, @Nullable BigFraction max) {
    return percent(share, share, max, RoundingMode.CEILING);
  }

  /** A delay, rounded up to three digits or to whole milliseconds, such as {@code 10.3 ms}. */
  public static String millis(long micros, @Nullable Long maxMicros) {
    long step = micros >= 100_000 ? 1000 : micros >= 10_000 ? 100 : micros >= 1000 ? 10 : 1;
    long shown = round(micros, step, RoundingMode.CEILING);
    boolean crosses = maxMicros != null && micros <= maxMicros && shown > maxMicros;
    return thousandths(crosses ? micros : shown) + " ms";
  }

  /** Shows two digits of the bad share, and at least one decimal. */
  private static String percent(
      BigFraction share, BigFraction bad, @Nullable BigFraction limit, RoundingMode rounding) {
    int decimals = 1;
    while (decimals < MAX_DECIMALS
        && (Ratios.decimal(bad, decimals + 1, RoundingMode.DOWN).signum() == 0
            || (limit != null && crosses(share, limit, decimals, rounding)))) {
      decimals++;
    }
    return Ratios.decimal(share.multiply(100), decimals, rounding).toPlainString() + " %";
  }

  private static boolean crosses(
      BigFraction share, BigFraction limit, int decimals, RoundingMode rounding) {
    BigFraction shown = Ratios.of(Ratios.decimal(share, decimals + 2, rounding));
    return rounding == RoundingMode.FLOOR
        ? Ratios.exceeds(limit, shown) != Ratios.exceeds(limit, share)
        : Ratios.exceeds(shown, limit) != Ratios.exceeds(share, limit);
  }

  private static long usualStepMs(long ms) {
    if (ms >= HOUR_MS) {
      return ms >= 2 * DAY_MS ? HOUR_MS : MINUTE_MS;
    }
    return ms >= 10 * SECOND_MS ? SECOND_MS : ms >= SECOND_MS ? 100 : 1;
  }

  private static long round(long amount, long step, RoundingMode rounding) {
    return Ratios.decimal(BigFraction.of(amount, step), 0, rounding).longValue() * step;
  }

  private static String thousandths(long amount) {
    return BigDecimal.valueOf(amount, 3).stripTrailingZeros().toPlainString();
  }
}
