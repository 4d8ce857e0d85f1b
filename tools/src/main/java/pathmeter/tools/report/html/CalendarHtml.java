package pathmeter.tools.report.html;

import static pathmeter.sampler.units.Durations.DAY_MS;
import static pathmeter.sampler.units.Durations.YEAR_MS;

import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Figures;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Rounded;
import pathmeter.sampler.units.Words;
import pathmeter.tools.report.html.HtmlTable.Column;
import pathmeter.tools.result.CalendarRow;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Markup;

/** A circuit's tables by day and, for a long run, by month. */
record CalendarHtml(Markup page, Measurement measurement, ZoneId zone) {
  private static final long SHORT_RUN_MS = 62 * DAY_MS;
  private static final long MAX_BY_DAY_MS = 2 * YEAR_MS + DAY_MS;
  private static final long MAX_BY_MONTH_MS = 20 * YEAR_MS;

  void write(boolean everything) {
    long runMs = measurement.totals().totalMs();
    if (runMs > MAX_BY_MONTH_MS) {
      table("year", rows(ChronoUnit.YEARS), row -> Integer.toString(row.start().getYear()));
    } else if (runMs > SHORT_RUN_MS) {
      table("month", rows(ChronoUnit.MONTHS), row -> YearMonth.from(row.start()).toString());
    }
    if (runMs > MAX_BY_DAY_MS && !everything) {
      HtmlPage.aside(page, "The run is too long for a table by day.");
    } else if (runMs > (everything ? 0 : DAY_MS)) {
      List<CalendarRow> days = rows(ChronoUnit.DAYS);
      table("day", runMs > SHORT_RUN_MS && !everything ? joinCleanDays(days) : days, this::day);
      HtmlPage.aside(
          page,
          "Days run from midnight to midnight in "
              + zone.getId()
              + (measurement.bins() == null
                  ? ". An outage is counted on the day it starts."
                  : ". Where a counter bin spans midnight, the day of its unavailable time is not known."));
    }
  }

  private List<CalendarRow> rows(ChronoUnit unit) {
    return CalendarRow.of(measurement, zone, unit);
  }

  private List<CalendarRow> joinCleanDays(List<CalendarRow> days) {
    List<CalendarRow> joined = new ArrayList<>();
    for (CalendarRow day : days) {
      int last = joined.size() - 1;
      if (last >= 0
          && isClean(day)
          && isClean(joined.get(last))
          && joined.get(last).end().equals(day.start())) {
        joined.set(last, joined.get(last).plus(day));
      } else {
        joined.add(day);
      }
    }
    return joined;
  }

  /** Whole days of 24 hours, in which all time that is judged was available. */
  private boolean isClean(CalendarRow row) {
    long fullMs = DAY_MS * ChronoUnit.DAYS.between(row.start(), row.end());
    return row.lengthMs(zone) == fullMs
        && row.heavyLossMs() == 0
        && row.totals().totalMs() == fullMs
        && row.totals().availableMs() + row.totals().excludedMs() == fullMs;
  }

  private String day(CalendarRow row) {
    if (!row.end().equals(row.start().plusDays(1))) {
      return row.start() + " to " + row.end().minusDays(1);
    }
    long lengthMs = row.lengthMs(zone);
    return row.start()
        + (lengthMs == DAY_MS ? "" : " (" + Formats.hours(BigFraction.of(lengthMs)) + " h)");
  }

  private void table(String unit, List<CalendarRow> rows, Function<CalendarRow, String> name) {
    List<Column<CalendarRow>> columns = new ArrayList<>();
    columns.add(new Column<>(Formats.capitalised(unit), unit.equals("day") ? "wraps" : "", name));
    columns.add(new Column<>("Availability", "number", row -> percent(row.availability())));
    columns.add(new Column<>("Measured", "number", row -> percent(Figures.coverage(row.totals()))));
    for (State state : State.values()) {
      if (state == State.UNAVAILABLE
          || (state != State.AVAILABLE && measurement.totals().ms(state) > 0)) {
        columns.add(
            new Column<>(
                Formats.capitalised(Words.of(state)),
                "number wraps optional",
                row -> Rounded.time(row.totals().ms(state))));
      }
    }
    if (measurement.bins() == null) {
      columns.add(new Column<>("Outages", "number", row -> Long.toString(row.outages())));
    }
    page.element("h3", "By " + unit);
    HtmlTable.write(
        page,
        unit + "s",
        columns,
        rows,
        row -> row.totals().unavailableMs() + row.heavyLossMs() > 0);
  }

  private static String percent(@Nullable BigFraction share) {
    return share == null ? "–" : Formats.percent(share, null);
  }
}
