package pathmeter.sampler.objective;

import static pathmeter.sampler.units.Durations.DAY_MS;
import static pathmeter.sampler.units.Durations.YEAR_MS;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Rounded;

/**
 * The time over which an objective holds: calendar months, or a duration from the start of the run.
 *
 * @param months 1, 3 or 12; 0 for a duration
 * @param lengthMs the duration; for calendar periods, a round figure that decides nothing
 */
public record ObjectivePeriod(int months, long lengthMs) {
  static final ObjectivePeriod MONTH = new ObjectivePeriod(1, 30 * DAY_MS);
  static final ObjectivePeriod QUARTER = new ObjectivePeriod(3, 90 * DAY_MS);
  static final ObjectivePeriod CALENDAR_YEAR = new ObjectivePeriod(12, YEAR_MS);
  static final ObjectivePeriod YEAR = new ObjectivePeriod(0, YEAR_MS);

  /** Reads {@code month}, {@code quarter}, {@code year} or a duration. */
  public static ObjectivePeriod parse(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT).replaceFirst("^1 ?(?=month|quarter)", "");
    if (word.matches("\\p{L}*")) {
      return Stream.of(MONTH, QUARTER, CALENDAR_YEAR)
          .filter(period -> period.toString().equals(word))
          .findFirst()
          .orElseThrow(
              () ->
                  new BadInputException(
                      "'"
                          + text
                          + "' is not a period: give month, quarter, year or a duration such as 30d"));
    }
    return new ObjectivePeriod(0, Durations.parse(text).toMillis());
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    return switch (months) {
      case 0 -> Durations.format(lengthMs);
      case 1 -> "month";
      case 3 -> "quarter";
      default -> "year";
    };
  }

  BigFraction years() {
    return months == 0 ? BigFraction.of(lengthMs, YEAR_MS) : BigFraction.of(months, 12);
  }

  /** Any one of them, as in {@code a month}. */
  String any() {
    return months == 0 && lengthMs != YEAR_MS
        ? Rounded.exactTime(lengthMs)
        : months == 0 ? "a year" : "a " + this;
  }

  /** The start of the period that is {@code later} periods after the one that holds a time. */
  long startMs(long wallMs, long later, long originMs, ZoneId zone) {
    if (months == 0) {
      return originMs + (Math.floorDiv(wallMs - originMs, lengthMs) + later) * lengthMs;
    }
    LocalDate date = LocalDate.ofInstant(Instant.ofEpochMilli(wallMs), zone).withDayOfMonth(1);
    return date.plusMonths(later * months - (date.getMonthValue() - 1) % months)
        .atStartOfDay(zone)
        .toInstant()
        .toEpochMilli();
  }

  /** The one that starts at this time, as in {@code February 2027}. */
  String name(long startMs, ZoneId zone) {
    ZonedDateTime start = Instant.ofEpochMilli(startMs).atZone(zone);
    String month = start.getMonth().name();
    return switch (months) {
      case 0 ->
          lengthMs == YEAR_MS
              ? "the year from " + start.toLocalDate()
              : "the "
                  + Rounded.exactTime(lengthMs)
                  + " from "
                  + start.toLocalDate()
                  + " "
                  + start.toLocalTime().withNano(0);
      case 1 ->
          month.charAt(0) + month.substring(1).toLowerCase(Locale.ROOT) + " " + start.getYear();
      case 3 -> "quarter " + (start.getMonthValue() + 2) / 3 + " of " + start.getYear();
      default -> "the year " + start.getYear();
    };
  }
}
