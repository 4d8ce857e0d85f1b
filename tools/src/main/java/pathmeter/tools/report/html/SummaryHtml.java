package pathmeter.tools.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.Hours;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.ObjectivePeriod;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Rounded;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.Labels;
import pathmeter.tools.job.Logo;
import pathmeter.tools.report.html.CircuitHtml.Figure;
import pathmeter.tools.result.CaveatSummary;
import pathmeter.tools.result.CircuitFacts;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.CustomerWording;
import pathmeter.tools.result.Headline;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.result.SetupFacts;
import pathmeter.tools.result.Source;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Lines;
import pathmeter.tools.text.Markup;
import pathmeter.tools.text.TextWidth;

/** The HTML report's first page, which holds all that its signers agree to. */
final class SummaryHtml {
  private static final int PICTURE_ROWS = 9;

  /** A figure of more letters is set smaller, to stay on one line. */
  private static final int MAX_FIGURE_LENGTH = 12;

  private final Report report;
  private final List<CircuitResult> circuits;
  private final @Nullable CircuitHtml only;

  private final CircuitTable table;
  private final List<Objective> objectives;
  private final List<String> reasons;

  private final PageFit fit;

  SummaryHtml(Report report, boolean everything, CircuitSetups setups, CircuitTable table) {
    this.table = table;
    this.report = report;
    circuits = report.circuits();
    only = circuits.size() == 1 ? CircuitHtml.of(circuits.get(0), report.zone()) : null;
    reasons = VerdictReasons.of(report, everything);

    objectives = report.distinct(CircuitResult::objective);

    fit = new PageFit(reasons, AcceptanceHtml.rows(report), setup(setups), gatherFacts());
  }

  String title() {
    return heading() + ": " + subject();
  }

  /** The footer of every printed page, which shows that it belongs to the signed one. */
  String pageFoot() {
    List<String> parts = new ArrayList<>(List.of(subject()));
    period(report).ifPresent(axis -> parts.add(Formats.time(axis.startMs(), report.zone())));
    hashes().stream().limit(1).forEach(parts::add);
    return String.join(" · ", parts);
  }

  /** In full, the entries that the first page had to shorten. */
  List<Line> cutShort() {
    return fit.cutShort();
  }

  /** Whether the first page has room for its circuit's picture, or for the table of several. */
  boolean hasOverview() {
    return !circuits.isEmpty() && fit.spareRows() >= (only == null ? table.rows() : PICTURE_ROWS);
  }

  /** The time that the data of all circuits span. */
  static Optional<TimeAxis> period(Report report) {
    return report.circuits().stream()
        .flatMap(circuit -> CircuitHtml.of(circuit, report.zone()).axis().stream())
        .reduce(TimeAxis::with);
  }

  void write(Markup page) {
    page.open("section", "class", "summary").open("header").open("div").element("h1", heading());
    page.open("p").element("bdi", subject()).close().close();
    Logo logo = report.labels().logo();
    if (logo != null) {
      page.empty("img", "class", "logo", "alt", "Logo", "src", logo.dataUrl());
    }
    page.close();
    page.open("div", "class", "verdict " + Words.of(report.verdict()));
    page.element(
        "p",
        Headline.word(report).toUpperCase(Locale.ROOT)
            + (report.changedTerms().isEmpty() ? "" : " under changed terms"),
        "class",
        "word");
    reasons.forEach(sentence -> HtmlPage.prose(page.open("p"), sentence).close());
    page.close().line();
    writeFigures(page);
    AcceptanceHtml.writeSummary(page, report);
    fit.write(page);
    if (!cutShort().isEmpty()) {
      HtmlPage.aside(page, "Entries that end in … are given in full at the end of this report.");
    }
    if (only != null && hasOverview()) {
      only.writeOverview(page);
    } else if (hasOverview()) {
      table.write(page);
    } else if (circuits.size() > 1) {
      HtmlPage.aside(page, "The next page lists each circuit.");
    }
    writeSignatures(page);
    writeFooter(page);
    page.close().line();
  }

  private String heading() {
    return report.distinct(CircuitResult::acceptance).isEmpty()
        ? "Availability report"
        : "Acceptance report";
  }

  private String subject() {
    String what =
        only == null
            ? Formats.count(circuits.size(), "circuit")
            : Objects.requireNonNullElse(report.labels().circuitId(), circuits.get(0).name());
    String site = sharedLabel(Labels::site);
    String farSite = sharedLabel(Labels::farSite);
    // Two sites share the room of one.
    return TextWidth.clip(what, 28)
        + (site == null
            ? ""
            : " · "
                + (farSite == null
                    ? TextWidth.clip(site, 36)
                    : TextWidth.clip(site, 20) + " to " + TextWidth.clip(farSite, 20)));
  }

  private void writeFigures(Markup page) {
    List<Figure> figures = new ArrayList<>(only == null ? networkFigures() : only.figures());
    figures.add(1, objectiveFigure());
    page.open("dl", "class", "figures");
    for (Figure figure : figures) {
      String size = figure.value().length() > MAX_FIGURE_LENGTH ? "long" : "short";
      page.open("div").element("dt", figure.name()).element("dd", figure.value(), "class", size);
      page.element("dd", figure.detail(), "class", "aside").close();
    }
    page.close().line();
  }

  private List<Figure> networkFigures() {
    return List.of(
        new Figure(
            "Mean availability",
            Formats.percent(
                report.shownAvailability(),
                objectives.size() == 1 ? objectives.get(0).availability() : null),
            "of " + Formats.count(report.shownCircuits(), "measured circuit")),
        new Figure(
            "Time measured",
            Formats.percent(report.networkCoverage(), null),
            "mean of all circuits"),
        new Figure(
            AcceptanceHtml.allAreTests(report) ? "Accepted" : "Passed",
            report.verdict() == Verdict.NONE
                ? "–"
                : report.count(Verdict.PASS) + " of " + circuits.size(),
            "each is judged alone"));
  }

  private Figure objectiveFigure() {

    if (objectives.size() == 1) {
      Objective objective = objectives.get(0);
      if (only != null
          && circuits.get(0) instanceof SampledResult sampled
          && !sampled.estimate().sampledForAr()
          && objective.moMs() != null) {
        return new Figure(
            "Objective", Hours.down(objective.moMs().doubleValue()), "between outages");
      }
      String[] terms = objective.summary().split(" and ", 2);
      return new Figure(
          "Objective", terms[0], terms.length > 1 ? "and " + terms[1] : objective.source());
    }
    if (!objectives.isEmpty()) {
      return new Figure("Objective", "several", "listed below");
    }
    List<String> lengths =
        report.distinct(CircuitResult::acceptance).stream()
            .map(each -> Rounded.time(each.lengthMs()))
            .distinct()
            .toList();
    return lengths.isEmpty()
        ? new Figure("Objective", "none", "")
        : new Figure(
            "Test", lengths.size() == 1 ? lengths.get(0) : "several", "to accept a new link");
  }

  private static void writeSignatures(Markup page) {
    page.open("div", "class", "signatures");
    for (String party : List.of("For the provider", "For the customer")) {
      page.open("div").element("h3", party);
      page.element("p", "Name").element("p", "Signature and date").close();
    }
    page.close();
  }

  private List<String> hashes() {
    return report.sources().stream().map(Source::lastHash).filter(Objects::nonNull).toList();
  }

  private void writeFooter(Markup page) {
    List<String> hashes = hashes();
    page.open("footer").text("pathmeter " + report.version());
    if (hashes.size() == 1) {
      page.text(" · last journal hash ").element("code", hashes.get(0));
    } else if (hashes.size() > 1) {
      page.text(" · the journals' last hashes are under Method");
    }
    page.close();
  }

  /** What all circuits share. One circuit is named beside the link that it was tested on. */
  private List<Line> setup(CircuitSetups setups) {
    if (circuits.isEmpty()) {
      return SetupFacts.of(report.labels());
    }
    CircuitResult first = circuits.get(0);
    boolean unnamed =
        only == null || first.link().contains(first.name()) || first.name().equals(first.via());
    return setups.shared().stream()
        .map(
            line ->
                unnamed || !line.label().equals(SetupFacts.LINK)
                    ? line
                    : new Line(line.label(), first.name() + " on " + line.text()))
        .toList();
  }

  /** When and how it was judged, and each caveat. */
  private List<Line> gatherFacts() {
    CaveatSummary caveats = new CaveatSummary(report);
    Lines lines = new Lines();
    if (only != null) {
      SetupFacts.bitErrors(circuits.get(0)).forEach(line -> lines.add(line.label(), line.text()));
    }
    lines.add("Period", period(report).map(TimeAxis::describe).orElse("none"));
    lines.addAll("Objective", report.distinct(SummaryHtml::objective));
    lines.addAll("Method", report.distinct(each -> each.method().replaceFirst("^ses\\b", "SES")));
    if (VerdictReasons.clipsTerms(report)) {
      lines.addAll("Changed", VerdictReasons.changedTerms(report));
    }
    lines.addAll(
        "Excluded",
        circuits.stream()
            .flatMap(each -> each.exclusions(report.zone()).stream())
            .distinct()
            .toList());
    if (only instanceof ContinuousHtml continuous) {
      lines.addAll("", continuous.excludedTime());
    }
    lines.addAll(CircuitFacts.NON_STANDARD, report.nonStandard());
    List<String> warnings = new ArrayList<>(CustomerWording.of(report.warnings()));
    if (report.sources().stream().anyMatch(source -> !source.finished())) {
      warnings.add(0, "The run is not finished, so the result may change.");
    }
    lines.addAll(CircuitFacts.WARNING, warnings);
    lines.addAll(
        "Note",
        Stream.of(
                report.labels().notes(),
                CustomerWording.of(caveats.notesOnAll()),
                CustomerWording.of(caveats.numberedNotes()),
                CustomerWording.of(report.notes()))
            .flatMap(List::stream)
            .toList());
    return lines.toList();
  }

  /** A circuit's objective with its source and period; null if it has none. */
  static @Nullable String objective(CircuitResult circuit) {
    Objective objective = circuit.objective();
    if (objective == null) {
      return null;
    }
    ObjectivePeriod period = circuit.basis().terms().period();
    String held =
        period.months() > 0
            ? "each calendar " + period
            : period.lengthMs() == Durations.YEAR_MS
                ? "a year"
                : Rounded.exactTime(period.lengthMs());
    return objective.summary()
        + " ("
        + objective.source()
        + ")"
        + (circuit instanceof SampledResult ? "" : ", held over " + held);
  }

  private @Nullable String sharedLabel(Function<Labels, @Nullable String> label) {
    String first = label.apply(report.labels());
    return circuits.stream()
            .allMatch(each -> Objects.equals(first, label.apply(each.basis().labels())))
        ? first
        : null;
  }
}
