package pathmeter.tools.job;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;

/** The calendar periods of {@code --report-every}. Weeks are those of ISO 8601. */
public enum ReportPeriod {
  MONTH,
  WEEK,
  DAY,
  OFF;

  /** The first day of the period that holds this day. */
  public LocalDate first(LocalDate day) {
    return switch (this) {
      case MONTH -> day.withDayOfMonth(1);
      case WEEK -> day.with(DayOfWeek.MONDAY);
      case DAY, OFF -> day;
    };
  }

  /** The first day of the period after the one that starts on this day. */
  public LocalDate next(LocalDate first) {
    return this == MONTH ? first.plusMonths(1) : first.plusDays(this == WEEK ? 7 : 1);
  }

  /** As in 2027-03, 2027-W09 or 2027-03-01. */
  public String label(LocalDate first) {
    return switch (this) {
      case MONTH -> YearMonth.from(first).toString();
      case WEEK -> DateTimeFormatter.ISO_WEEK_DATE.format(first).replaceFirst("-1$", "");
      case DAY, OFF -> first.toString();
    };
  }
}
