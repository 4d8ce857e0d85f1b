package pathmeter.tools.report.html;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.objective.Acceptance;
import pathmeter.sampler.objective.AcceptanceLimits;
import pathmeter.sampler.objective.Budget;
import pathmeter.sampler.objective.Figures;
import pathmeter.sampler.objective.Period;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.BitCount;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Outage;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.Segment;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.units.Rounded;
import pathmeter.tools.report.html.CircuitHtml.Figure;
import pathmeter.tools.report.html.HtmlTable.Column;
import pathmeter.tools.result.ContinuousFacts;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Headline;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Lines;
import pathmeter.tools.text.Markup;

/** The HTML of a circuit that was watched all the time, or through counter bins. */
record ContinuousHtml(ContinuousResult result, ZoneId zone) implements CircuitHtml {
  private static final int MAX_LISTED = 100;

  @Override
  public Optional<TimeAxis> axis() {
    return result.hasPeriod() ? Optional.of(period()) : Optional.empty();
  }

  private TimeAxis period() {
    // After a step of the wall clock, a segment may lie before the run's start or after its end.
    long startMs = measurement().startMs();
    long endMs = measurement().endMs();
    for (Segment segment : measurement().timeline()) {
      startMs = Math.min(startMs, segment.startMs());
      endMs = Math.max(endMs, segment.endMs());
    }
    return new TimeAxis(startMs, endMs, zone);
  }

  @Override
  public Iterable<Timeline.Stretch> stretches() {
    return () ->
        Stream.concat(
                measurement().timeline().stream()
                    .map(part -> new Timeline.Stretch(part.startMs(), part.endMs(), part.state())),
                measurement().caveats().heavyLoss().stream()
                    .map(
                        block ->
                            new Timeline.Stretch(
                                block.startMs(), block.endMs(), State.UNAVAILABLE)))
            .iterator();
  }

  @Override
  public List<Figure> figures() {
    Totals totals = measurement().totals();
    long outages = measurement().outageCount();
    long heavyLossMs = measurement().caveats().heavyLossMs();
    String lasted =
        heavyLossMs == 0
            ? Rounded.time(totals.unavailableMs()) + " down"
            : (outages == 0 ? "but " : Rounded.time(totals.unavailableMs()) + " down, and ")
                + Rounded.time(heavyLossMs)
                + " of heavy loss";
    String atLeast = measurement().bins() == null || outages == 0 ? "" : "at least ";
    List<Figure> figures = new ArrayList<>(List.of(availability()));
    BitCount bits = measurement().bits();
    // An acceptance test has the time measured among its checks.
    if (bits == null || result.acceptance() == null) {
      figures.add(
          Figures.unfinished(measurement())
              ? new Figure(
                  "Time measured", Rounded.time(totals.measuredMs()), "the run is not finished")
              : new Figure(
                  "Time measured",
                  Formats.percent(result.coverage(), null),
                  Rounded.time(totals.measuredMs())));
    }
    if (bits != null) {
      figures.add(
          new Figure(
              "Bit error ratio",
              bits.text(),
              bits.outOfSyncMs() > 0 ? "while in sync" : Formats.count(bits.errors(), "error")));
    }
    figures.add(
        result.shownAvailability() == null
            ? new Figure(
                "Outages",
                "unknown",
                totals.measuredMs() == 0 ? "nothing was measured" : "no probe was answered")
            : new Figure("Outages", atLeast + outages, lasted));
    return figures;
  }

  long excludedOutagesMs() {
    return measurement().withoutExclusions().unavailableMs()
        - measurement().totals().unavailableMs();
  }

  /** How much time was excluded, and how much of that was down; empty if there was none. */
  List<String> excludedTime() {
    Totals totals = measurement().totals();
    long downMs = excludedOutagesMs();
    return totals.excludedMs() == 0
        ? List.of()
        : List.of(
            Rounded.time(totals.excludedMs())
                + " in all, with "
                + (downMs > 0 ? Rounded.time(downMs) + " of outages" : "no outage seen"));
  }

  /** The figure that was judged, so that it never seems to contradict the verdict above it. */
  private Figure availability() {
    String whole = Headline.availability(result.shownAvailability(), result);
    Period year = result.assessment().worstYear();
    if (year != null) {
      return new Figure(
          "Worst year",
          Headline.availability(Figures.availability(year.totals()), result),
          whole + " in all");
    }
    Totals worst = Figures.leastFavourable(measurement());
    boolean failsWhileUp =
        result.verdict() == Verdict.FAIL
            && result.acceptance() != null
            && worst.unavailableMs() == 0;
    return new Figure(
        "Availability",
        whole,
        worst.equals(measurement().totals())
            ? Objects.requireNonNullElse(
                result.availabilityBasis(),
                failsWhileUp
                    ? "it never went down, but missed another limit"
                    : "of the measured time")
            : "or as low as " + Headline.availability(Figures.availability(worst), result));
  }

  /** A bar for the downtime that the objective allows, filled as far as it is spent. */
  private void writeBudget(Markup page) {
    Budget budget = result.assessment().budget();
    BigFraction share = budget == null ? null : budget.share();
    if (budget == null || share == null || measurement().totals().measuredMs() == 0) {
      return;
    }
    double whole = Math.max(1, share.doubleValue());
    page.open("figure", "class", "budget").open("div", "class", "chart");
    page.element("span", "Downtime budget").open("svg", "height", "16", "aria-hidden", "true");
    Chart.box(
        page, budget.overspent() ? "unavailable" : "bars", 0, share.doubleValue() / whole, 4, 8);
    Chart.box(page, "allowed", 0, 1 / whole, 1, 14);
    page.close().close();
    page.element("figcaption", ContinuousFacts.budget(result, budget, zone) + ".").close();
  }

  @Override
  public List<Line> method() {
    Circuit circuit = measurement().circuit();
    Lines lines = new Lines();

    if (measurement().rule() == Rule.STATUS && circuit.statusResolutionMs() > 0) {
      lines.add(
          "Resolution",
          "a change can show up to " + Rounded.exactTime(circuit.statusResolutionMs()) + " late");
    }
    if (result.objective() != null) {
      lines.add(
          "Thresholds",
          "a pass needs 95 % of the time to be measured, and must hold with all doubtful time (unmeasured, with a sign of failure) counted as down");
      if (measurement().rule() == Rule.CONNECTIVITY) {
        String limit = circuit.discardEligible() ? "25 % (X.147 C2)" : "10 % (X.147 C1)";
        lines.add(
            "Thresholds",
            "a 5-minute block that loses over "
                + limit
                + " of its probes, and at least ten, counts as down");
      }
    }
    Acceptance test = result.acceptance();
    AcceptanceLimits limits = result.basis().terms().acceptance();
    if (test != null && limits != null) {
      lines.add("Acceptance", AcceptanceHtml.method(test, limits));
    }
    lines.add("Direction", direction());
    lines.add(
        "Figures",
        "Availability is available time over measured time. Unmeasured time counts as neither up nor down.");
    if (measurement().bits() != null) {
      lines.add(
          "Bit error ratio",
          "The wrong bits over all bits compared with the pattern, in available and unavailable time alike. While the pattern is out of sync or there is no signal, no bits are compared and each second is severely errored. With no errors the ratio is given as the bound that so many bits show. 1e-6 is one in a million.");
    }
    return lines.toList();
  }

  @Override
  public void writeOverview(Markup page) {
    if (!result.hasPeriod()) {
      return;
    }
    Timeline.lanes(
        page,
        stretches(),
        period(),
        "Times in "
            + zone.getId()
            + ". Short events are drawn wider than they were."
            + (measurement().bins() == null
                ? ""
                : " Unavailable time lies somewhere within its counter bin.")
            + (measurement().caveats().heavyLoss().isEmpty()
                ? ""
                : " Heavy loss is drawn as both available and unavailable.")
            + (measurement().complete() ? "" : " Only the latest part of the run is drawn."));
  }

  @Override
  public void writeDetails(Markup page, boolean everything, boolean withOverview) {
    if (withOverview) {
      writeOverview(page);
    }
    if (everything) {
      writeBudget(page);
    }
    TrendHtml.write(page, measurement(), period());
    writeOutages(page, everything);
    writeGaps(page, everything);
    if (measurement().complete()) {
      new CalendarHtml(page, measurement(), zone).write(everything);
    } else {
      HtmlPage.aside(page, "The lists hold only the latest events. ");
    }
  }

  private void writeOutages(Markup page, boolean everything) {
    if (measurement().outageCount() == 0) {
      return;
    }
    page.element("h3", "Outages");
    if (measurement().bins() != null) {
      page.element("p", "The equipment's counter bins do not give the times of outages.");

    } else {
      Function<Outage, String> causes = ContinuousFacts.causes(result);
      List<Column<Outage>> columns =
          List.of(
              new Column<>("Start", "", outage -> Formats.time(outage.startMs(), zone)),
              new Column<>(
                  "End",
                  "optional",
                  outage -> outage.ongoing() ? "not seen" : Formats.time(outage.endMs(), zone)),
              new Column<>("Length", "number", outage -> length(outage.durationMs(), everything)),
              new Column<>(
                  "Cause",
                  "wraps",
                  outage -> causes.apply(outage) + (outage.ongoing() ? ", not seen to end" : "")));
      writeLongest(
          page, "outages", columns, measurement().outages(), Outage::durationMs, everything);
    }
  }

  private static String length(long ms, boolean exact) {
    return exact ? Rounded.exactTime(ms) : Rounded.time(ms);
  }

  private void writeGaps(Markup page, boolean everything) {
    if (measurement().totals().unmeasuredMs() == 0) {
      return;
    }
    List<Column<Segment>> columns =
        List.of(
            new Column<>("Start", "", gap -> Formats.time(gap.startMs(), zone)),
            new Column<>("End", "optional", gap -> Formats.time(gap.endMs(), zone)),
            new Column<>("Length", "number", gap -> length(gap.durationMs(), everything)),
            new Column<>("Cause", "wraps", gap -> gap.cause().phrase()));
    page.element("h3", "Gaps in the measurement");
    writeLongest(page, "gaps", columns, result.gaps(), Segment::durationMs, everything);
  }

  private <T> void writeLongest(
      Markup page,
      String name,
      List<Column<T>> columns,
      List<T> all,
      ToLongFunction<T> length,
      boolean everything) {
    if (all.isEmpty()) {
      page.element("p", "None of late.");
      return;
    }
    List<T> listed = everything ? all : ContinuousFacts.longest(all, length, MAX_LISTED);
    if (listed.size() < all.size()) {
      HtmlPage.aside(page, "The %d longest  of %d.".formatted(listed.size(), all.size()));
    }
    HtmlTable.write(page, name, columns, listed, row -> false);
  }

  private String direction() {
    if (result.traffic().judged()) {
      return "that of the frames and calls that were counted";
    }
    if (probed()) {
      return measurement().rule() == Rule.LOSS && counted(Counter.LOST_OUTBOUND)
          ? "each direction alone where the far end's counters tell them apart, else the round trip"
          : "the round trip: a failure in either direction counts";
    }
    if (measurement().rule() == Rule.STATUS) {
      return "the circuit as a whole, as it is reported at this end";
    }
    return counted(Counter.FAR_UAS) || counted(Counter.FAR_SES)
        ? "both: the path is unavailable when either direction is"
        : "the signal received at this end; the other direction counts only if the signal was looped";
  }

  private boolean probed() {
    return measurement().secondsFromProbes()
        || (measurement().rule().track() == Track.PROBES && !result.traffic().judged());
  }

  private boolean counted(Counter counter) {
    return measurement().counters().containsKey(counter);
  }

  private Measurement measurement() {
    return result.measurement();
  }
}
