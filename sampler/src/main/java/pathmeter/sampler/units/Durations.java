package pathmeter.sampler.units;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations such as {@code 100ms}, {@code 1h30m} and {@code 2 weeks}. A year is 365 days. */
public final class Durations {
  public static final long SECOND_MS = 1000;
  public static final long MINUTE_MS = 60 * SECOND_MS;
  public static final long HOUR_MS = 60 * MINUTE_MS;
  public static final long DAY_MS = 24 * HOUR_MS;
  public static final long YEAR_MS = 365 * DAY_MS;

  private static final long MAX_MS = 1_000_000 * YEAR_MS;
  private static final Pattern TERM =
      Pattern.compile(
          "[\\s\\h]*(\\d{1,18}(?:[.,]\\d{1,9})?)[\\s\\h]*([a-z]+)(?:(?:,?\\h+and\\h|,\\h)(?=\\h*\\d))?");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

  private Durations() {}

  /** Reads a duration in whole milliseconds. Only zero may go without a unit. */
  public static Duration parse(String text) {
    BigDecimal totalMs = parseMs(text);
    if (totalMs.stripTrailingZeros().scale() > 0) {
      throw new BadInputException("'" + text + "' is not a whole number of milliseconds");
    }
    return Duration.ofMillis(totalMs.longValueExact());
  }

  /** Reads a duration in whole microseconds, such as {@code 0.5ms}, of up to a day. */
  public static long parseMicros(String text) {
    BigDecimal micros = parseMs(text).movePointRight(3);
    if (micros.stripTrailingZeros().scale() > 0 || micros.doubleValue() > 1000.0 * DAY_MS) {
      throw new BadInputException("'" + text + "' must be a multiple of 0.001ms, and at most 1d");
    }
    return micros.longValueExact();
  }

  private static BigDecimal parseMs(String text) {
    String rest = text.strip().toLowerCase(Locale.ROOT);
    if (rest.equals("0")) {
      return BigDecimal.ZERO;
    }
    BigDecimal totalMs = BigDecimal.ZERO;
    Matcher term = TERM.matcher(rest);
    do {
      long unitMs = term.lookingAt() ? unitMs(term.group(2)) : 0;
      if (unitMs == 0) {
        throw new BadInputException(
            "'"
                + text
                + "' is not a duration: "
                + (rest.contains("month")
                    ? "months differ in length, so give days, as in 30d"
                    : "give a number and a unit, as in 100ms, 10s, 5m, 3h, 180d, 2y or 1h30m"));
      }
      if (THOUSANDS.matcher(term.group(1)).matches()) {
        throw new BadInputException(
            "the comma in '"
                + text
                + "' could mark thousands or decimals: leave it out or use a point");
      }
      BigDecimal amount = new BigDecimal(term.group(1).replace(',', '.'));
      totalMs = totalMs.add(amount.multiply(BigDecimal.valueOf(unitMs)));
      term.region(term.end(), rest.length());
    } while (term.regionStart() < rest.length());
    if (totalMs.compareTo(BigDecimal.valueOf(MAX_MS)) > 0) {
      throw new BadInputException("'" + text + "' is longer than a million years");
    }
    return totalMs;
  }

  /** Writes a duration exactly, as {@link #parse} reads it: {@code 1d 2h 3.5s}. */
  public static String format(long ms) {
    if (ms < SECOND_MS) {
      return ms == 0 ? "0s" : ms + "ms";
    }
    StringBuilder text = new StringBuilder();
    appendTerm(text, ms / DAY_MS, "d ");
    appendTerm(text, ms % DAY_MS / HOUR_MS, "h ");
    appendTerm(text, ms % HOUR_MS / MINUTE_MS, "m ");
    if (ms % MINUTE_MS > 0) {
      text.append(BigDecimal.valueOf(ms % MINUTE_MS, 3).stripTrailingZeros().toPlainString())
          .append('s');
    }
    return text.toString().strip();
  }

  /** Zero for a word that is no unit. */
  private static long unitMs(String unit) {
    return switch (unit) {
      case "ms", "msec", "msecs", "millisecond", "milliseconds" -> 1;
      case "s", "sec", "secs", "second", "seconds" -> SECOND_MS;
      case "m", "min", "mins", "minute", "minutes" -> MINUTE_MS;
      case "h", "hr", "hrs", "hour", "hours" -> HOUR_MS;
      case "d", "day", "days" -> DAY_MS;
      case "w", "wk", "wks", "week", "weeks" -> 7 * DAY_MS;
      case "y", "yr", "yrs", "year", "years" -> YEAR_MS;
      default -> 0;
    };
  }

  private static void appendTerm(StringBuilder text, long amount, String unit) {
    if (amount > 0) {
      text.append(amount).append(unit);
    }
  }
}
