package pathmeter.tools.report.html;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.estimate.ArEstimate;
import pathmeter.sampler.estimate.Estimate;
import pathmeter.sampler.estimate.Hours;
import pathmeter.sampler.estimate.MoEstimate;
import pathmeter.sampler.estimate.Sample;
import pathmeter.sampler.estimate.Sampling;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Rounded;
import pathmeter.sampler.units.Words;
import pathmeter.tools.report.html.CircuitHtml.Figure;
import pathmeter.tools.report.html.HtmlTable.Column;
import pathmeter.tools.result.CustomerWording;
import pathmeter.tools.result.Headline;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Lines;
import pathmeter.tools.text.Markup;
import pathmeter.tools.text.TextWidth;

/** The HTML of a circuit that was sampled by minimal tests. */
record SampledHtml(SampledResult result, ZoneId zone) implements CircuitHtml {
  private static final int MAX_LISTED = 100;
  private static final int MAX_NOTE_WIDTH = 200;

  @Override
  public Optional<TimeAxis> axis() {
    return estimate().tests().stream()
        .map(test -> new TimeAxis(test.timeMs(), test.timeMs() + test.lengthMs(), zone))
        .reduce(TimeAxis::with);
  }

  @Override
  public Iterable<Timeline.Stretch> stretches() {
    return estimate().tests().stream()
        .map(
            test ->
                new Timeline.Stretch(test.timeMs(), test.timeMs() + test.lengthMs(), test.state()))
        .toList();
  }

  @Override
  public List<Figure> figures() {
    Sampling.Progress plan = estimate().sampling().progress();
    Figure coverage =
        new Figure(
            "Tests made",
            Formats.percent(result.coverage(), null),
            plan == null
                ? "of the tests that were due"
                : plan.done() + " of " + Formats.count(plan.planned(), plan.unit()) + " done");
    MoEstimate mo = estimate().mo();
    ArEstimate ar = estimate().ar();
    if (mo != null && !estimate().sampledForAr()) {
      BigFraction moMs = mo.moMs();
      return List.of(
          new Figure(
              "Time between outages",
              moMs == null ? "unknown" : Hours.down(moMs.doubleValue()),
              Formats.count(mo.outages(), "outage") + " in " + Hours.down(mo.availableMs())),
          bound(mo.availableMs() == 0 ? "unknown" : Hours.down(mo.lowerBoundMs())),
          coverage);
    }
    return List.of(
        new Figure(
            "Availability",
            Headline.availability(ar.availability(), result),
            ar.available() + " of " + Formats.count(ar.samples(), "test") + " passed"),
        bound(
            Headline.availability(
                ar.samples() == 0 ? null : BigFraction.from(ar.lowerBound()), result)),
        coverage);
  }

  @Override
  public List<Line> method() {
    Lines lines = new Lines();

    Sampling.Progress plan = estimate().sampling().progress();
    if (plan != null) {
      lines.add(
          "Plan",
          "tests of %s, %s, at random times"
              .formatted(
                  Rounded.exactTime(plan.testMs()),
                  plan.intervalMs() == 0
                      ? "at least " + Rounded.exactTime(plan.spacingMs()) + " apart"
                      : "in intervals of " + Rounded.exactTime(plan.intervalMs())));
    }
    lines.add(
        "Bounds",
        "One-sided, with 95 % confidence: Clopper–Pearson for availability (AR), Poisson for the mean"
            + " time between outages (MO). Once two neighbouring tests fail, tests count in groups, which widens the bounds of AR. A missed test counts as neither up nor down.");
    return lines.toList();
  }

  @Override
  public void writeOverview(Markup page) {
    axis().ifPresent(axis -> new ProgressHtml(page, result, axis).writeMain());
  }

  @Override
  public void writeDetails(Markup page, boolean everything, boolean withOverview) {
    TimeAxis axis = axis().orElse(null);
    if (axis == null) {
      page.element("p", "No test has been made yet.");
      return;
    }
    page.element("h3", "Tests");
    Timeline.lanes(
        page,
        stretches(),
        axis,
        "Times in " + zone.getId() + ". Tests are drawn wider than they were.");
    ProgressHtml progress = new ProgressHtml(page, result, axis);
    if (withOverview) {
      progress.writeMain();
    }
    progress.writeOther();
    writeTests(page, "Failed tests", State.UNAVAILABLE, everything);
    writeTests(page, "Unmeasured tests", State.UNMEASURED, everything);
    writeMonths(page);
  }

  private void writeTests(Markup page, String title, State state, boolean everything) {
    List<Sample> all = estimate().tests().stream().filter(test -> test.state() == state).toList();
    page.element("h3", title);
    if (all.isEmpty()) {
      page.element("p", "None.");
      return;
    }
    List<Sample> listed =
        all.subList(0, everything ? all.size() : Math.min(MAX_LISTED, all.size()));
    if (listed.size() < all.size()) {
      HtmlPage.aside(page, "The first %d  of %d.".formatted(MAX_LISTED, all.size()));
    }
    List<Column<Sample>> columns =
        List.of(
            new Column<>("Start", "", test -> Formats.time(test.timeMs(), zone)),
            new Column<>(
                "Cause",
                "wraps",
                test ->
                    CustomerWording.of(test.note()).isEmpty()
                        ? "not recorded"
                        : TextWidth.clip(CustomerWording.of(test.note()), MAX_NOTE_WIDTH)));
    HtmlTable.write(page, "tests", columns, listed, test -> false);
  }

  private void writeMonths(Markup page) {
    Map<YearMonth, Map<State, Long>> months =
        estimate().tests().stream()
            .collect(
                Collectors.groupingBy(
                    test -> YearMonth.from(Instant.ofEpochMilli(test.timeMs()).atZone(zone)),
                    TreeMap::new,
                    Collectors.groupingBy(Sample::state, Collectors.counting())));
    List<Column<Map.Entry<YearMonth, Map<State, Long>>>> columns = new ArrayList<>();
    columns.add(new Column<>("Month", "", month -> month.getKey().toString()));
    for (State state : State.values()) {
      columns.add(
          new Column<>(
              Formats.capitalised(Words.of(state)),
              state == State.EXCLUDED ? "number optional" : "number",
              month -> month.getValue().getOrDefault(state, 0L).toString()));
    }
    page.element("h3", "Tests by month");
    HtmlTable.write(
        page,
        "months",
        columns,
        List.copyOf(months.entrySet()),
        month -> month.getValue().containsKey(State.UNAVAILABLE));
  }

  private static Figure bound(String value) {
    return new Figure("At least", value, "with 95 % confidence");
  }

  private Estimate estimate() {
    return result.estimate();
  }
}
