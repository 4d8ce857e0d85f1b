package pathmeter.tools.text;

import static pathmeter.sampler.units.Durations.HOUR_MS;
import static pathmeter.sampler.units.Durations.SECOND_MS;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Rounded;

/** Figures and times, written the same way in every format. */
public final class Formats {
  private static final DateTimeFormatter LOCAL =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT);
  private static final String UNKNOWN = "unknown";
  private static final int RATIO_DECIMALS = 12;

  private Formats() {}

  /** Availability or coverage, rounded down: {@code 99.9652 %}. */
  public static String percent(@Nullable BigFraction share) {
    return share == null ? UNKNOWN : Ratios.percentDown(share);
  }

  /**
   * The same with no idle digits, yet on the right side of the least that passes, if one is set.
   */
  public static String percent(@Nullable BigFraction share, @Nullable BigFraction min) {
    return share == null ? UNKNOWN : Rounded.percentDown(share, min);
  }

  /** A share of bad things with no idle digits, yet on the right side of the most that passes. */
  public static String badPercent(@Nullable BigFraction share, @Nullable BigFraction max) {
    return share == null ? UNKNOWN : Rounded.percentUp(share, max);
  }

  /** From one time to another, with a date or an offset that they share given once. */
  public static String span(long startMs, long endMs, ZoneId zone) {
    String[] start = time(startMs, zone).split(" ", -1);
    String[] end = time(endMs, zone).split(" ", -1);
    return (start[0] + " " + start[1])
        + (start[2].equals(end[2]) ? "" : " " + start[2])
        + " to "
        + (start[0].equals(end[0]) ? "" : end[0] + " ")
        + (end[1] + " " + end[2]);
  }

  /** Loss or another share of bad things, rounded up. */
  public static String badPercent(@Nullable BigFraction share) {
    return share == null ? UNKNOWN : Ratios.percentUp(share);
  }

  /** For people: {@code 2027-03-01 11:00:00 +01:00}. */
  public static String time(long wallMs, ZoneId zone) {
    return LOCAL.format(Instant.ofEpochMilli(wallMs).atZone(zone));
  }

  /** For programs: {@code 2027-03-01T10:00:00Z}, with milliseconds if there are any. */
  public static String utc(long wallMs) {
    return Instant.ofEpochMilli(wallMs).toString();
  }

  /** A mean or an allowance, cut to whole seconds from an hour up. */
  public static String duration(BigFraction ms) {
    long wholeMs = Ratios.floor(ms);
    return Durations.format(wholeMs < HOUR_MS ? wholeMs : wholeMs - wholeMs % SECOND_MS);
  }

  /** Elapsed time, rounded down to whole seconds. */
  public static String elapsed(long ms) {
    return Durations.format(Math.max(0, ms - ms % SECOND_MS));
  }

  /** A count and its noun: {@code 1 outage}, {@code 2 outages}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The words with a capital first letter. */
  public static String capitalised(String words) {
    return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** Four significant digits, but every digit of a whole number below 1e9. */
  public static String figure(double value) {
    BigDecimal exact = BigDecimal.valueOf(value);
    if (value != 0 && (value < 1e-4 || value >= 1e9)) {
      return String.format("%.3e", value);
    }
    BigDecimal rounded =
        value >= 1000 ? exact.setScale(0, RoundingMode.HALF_UP) : exact.round(new MathContext(4));
    return rounded.stripTrailingZeros().toPlainString();
  }

  /** An objective for programs. */
  public static JsonObject objective(Objective objective) {
    return new JsonObject()
        .put("spec", objective.spec())
        .put("source", objective.source())
        .put("availability", number(objective.availability()))
        .put("outages_per_year", number(objective.outagesPerYear()))
        .put("mo_hours", hours(objective.moMs()));
  }

  /** A number for programs, cut after twelve decimals. */
  public static @Nullable BigDecimal number(@Nullable BigFraction value) {
    return value == null ? null : Ratios.decimal(value, RATIO_DECIMALS, RoundingMode.FLOOR);
  }

  /** A rate for each millisecond as one for each hour, for programs. */
  public static @Nullable BigDecimal perHour(@Nullable BigFraction perMs) {
    return perMs == null ? null : number(perMs.multiply(HOUR_MS));
  }

  /** A rate for each millisecond as a phrase, such as {@code 0.25 an hour}. */
  public static String anHour(BigFraction perMs) {
    BigDecimal rate = new BigDecimal(perMs.multiply(HOUR_MS).doubleValue(), new MathContext(4));
    return rate.stripTrailingZeros().toPlainString() + " an hour";
  }

  /** Milliseconds as hours, for programs. */
  public static @Nullable BigDecimal hours(@Nullable BigFraction ms) {
    return ms == null ? null : number(ms.divide(HOUR_MS));
  }

  /** Milliseconds as seconds, exactly. */
  public static BigDecimal seconds(long ms) {
    return thousandths(ms);
  }

  public static @Nullable BigDecimal secondsOrNull(@Nullable Long ms) {
    return ms == null ? null : seconds(ms);
  }

  /** Microseconds as milliseconds, exactly. */
  public static BigDecimal millis(long micros) {
    return thousandths(micros);
  }

  private static BigDecimal thousandths(long amount) {
    return amount % 1000 == 0
        ? BigDecimal.valueOf(amount / 1000)
        : BigDecimal.valueOf(amount, 3).stripTrailingZeros();
  }
}
