package pathmeter.tools.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.Hours;
import pathmeter.sampler.objective.Acceptance;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.units.Words;
import pathmeter.tools.report.CircuitHtml.Figure;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Markup;

/** The HTML report's first page, which holds all that its signers agree to. */
final class SummaryHtml {
  private static final int PICTURE_ROWS = 9;

  private final Report report;
  private final List<CircuitResult> circuits;
  private final @Nullable CircuitHtml only;
  private final List<String> grounds;
  private final List<Line> facts;
  private final PageFit fit;

  SummaryHtml(Report report) {
    this.report = report;
    circuits = report.circuits();
    only = circuits.size() == 1 ? CircuitHtml.of(circuits.get(0), report.zone()) : null;
    grounds = Grounds.of(report);
    facts = gatherFacts();
    fit = new PageFit(grounds, facts);
  }

  static String describe(Objective objective) {
    String spec = isContract(objective) ? "" : ": " + objective.spec();
    return objective.summary() + " (" + objective.source() + spec + ")";
  }

  /** Contract terms are their own numbers, and need no working. */
  static boolean isContract(Objective objective) {
    return objective.sources().equals(Set.of(Objective.Source.CONTRACT));
  }

  String title() {
    return heading() + ": " + subject();
  }

  /** The entries of the first page, at full length. */
  List<Line> facts() {
    return facts;
  }

  /** Whether the first page had no room for all of {@link #facts}. */
  boolean shortened() {
    return !fit.facts().equals(facts);
  }

  /** All the circuits' time. */
  Optional<TimeAxis> period() {
    return circuits.stream()
        .flatMap(circuit -> CircuitHtml.of(circuit, report.zone()).axis().stream())
        .reduce(TimeAxis::with);
  }

  void write(Markup page) {
    page.open("section", "class", "summary").open("header").element("h1", heading());
    page.open("p").element("bdi", subject()).close().close();
    page.open("div", "class", "verdict " + Words.of(report.verdict()));
    page.element("p", verdict(), "class", "word");
    grounds.forEach(sentence -> HtmlPage.prose(page.open("p"), sentence).close());
    page.close().line();
    writeFigures(page);
    HtmlPage.facts(page, fit.facts());
    if (shortened()) {
      HtmlPage.aside(page, "Entries that end in … are given in full at the end of this report.");
    }
    if (only != null && fit.spareRows() >= PICTURE_ROWS) {
      only.writeOverview(page);
    } else if (circuits.size() > 1) {
      writeWorst(page);
    }
    writeSignatures(page);
    writeFooter(page);
    page.close().line();
  }

  /** As many of the worst circuits as there is room for, at two rows each. */
  private void writeWorst(Markup page) {
    int room = Math.min(circuits.size(), (fit.spareRows() - 4) / 2);
    if (room > 0) {
      List<CircuitResult> worst =
          circuits.stream().sorted(TextReport.WORST_FIRST).limit(room).toList();
      if (room < circuits.size()) {
        HtmlPage.aside(
            page, "The worst " + room + " of " + circuits.size() + "; the next page lists all.");
      }
      CircuitTable.writeBrief(page, report, worst);
    }
  }

  private String heading() {
    return each(SummaryHtml::acceptance).isEmpty() ? "Availability report" : "Acceptance report";
  }

  private String subject() {
    String what = only == null ? Formats.count(circuits.size(), "circuit") : circuits.get(0).name();
    List<String> sites = labels(Labels::site);
    return PageFit.clip(what, 36)
        + (sites.size() == 1 ? " · " + PageFit.clip(sites.get(0), 36) : "");
  }

  private String verdict() {
    if (report.verdict() == Verdict.NONE) {
      return "No verdict";
    }
    List<Acceptance> tests = each(SummaryHtml::acceptance);
    return report.verdict()
        + (only != null && !tests.isEmpty()
            ? " (acceptance test: " + Words.of(tests.get(0).outcome()) + ")"
            : "");
  }

  private void writeFigures(Markup page) {
    List<Figure> figures = new ArrayList<>(only == null ? networkFigures() : only.figures());
    figures.add(1, objectiveFigure());
    page.open("dl", "class", "figures");
    for (Figure figure : figures) {
      page.open("div").element("dt", figure.name()).element("dd", figure.value());
      page.element("dd", figure.detail(), "class", "aside").close();
    }
    page.close().line();
  }

  private List<Figure> networkFigures() {
    return List.of(
        new Figure(
            "Mean availability",
            Formats.percent(report.networkAvailability()),
            "of " + Formats.count(report.measuredCircuits(), "measured circuit")),
        new Figure("Mean coverage", Formats.percent(report.networkCoverage()), "of all circuits"),
        new Figure(
            "Passed",
            report.verdict() == Verdict.NONE
                ? "–"
                : report.count(Verdict.PASS) + " of " + circuits.size(),
            "each is judged alone"));
  }

  private Figure objectiveFigure() {
    List<Objective> objectives = each(circuit -> circuit.basis().terms().objective());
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
    return objectives.isEmpty()
        ? new Figure(
            "Objective", each(SummaryHtml::acceptance).isEmpty() ? "none" : "acceptance", "")
        : new Figure("Objective", "several", "listed below");
  }

  private List<Line> gatherFacts() {
    Labels labels = report.labels();
    Lines lines = new Lines();
    lines.addAll("Customer", labels(Labels::customer));
    lines.addAll("Operator", labels(Labels::operator));
    lines.addAll("Site", labels(Labels::site));
    if (only != null) {
      lines.add("Circuit", circuits.get(0).name() + " on " + circuits.get(0).link());
    } else {
      lines.addAll("Link", each(CircuitResult::link));
    }
    lines.add("Period", period().map(TimeAxis::describe).orElse("none"));
    lines.addAll(
        "Objective",
        each(circuit -> circuit.basis().terms().objective()).stream()
            .map(SummaryHtml::describe)
            .toList());
    if (only != null) {
      lines.addAll("Limits", limits(circuits.get(0)));
    }
    lines.addAll(
        "Excluded",
        circuits.stream()
            .flatMap(circuit -> circuit.basis().windows().stream())
            .map(window -> window.describe(report.zone()))
            .distinct()
            .toList());
    lines.addAll(
        "Non-standard",
        circuits.stream().flatMap(circuit -> circuit.nonStandard().stream()).distinct().toList());
    List<String> warnings = new ArrayList<>(report.warnings());
    if (report.sources().stream().anyMatch(source -> !source.finished())) {
      warnings.add(0, "The run is not finished, so the result may change.");
    }
    lines.addAll("Warning", warnings);
    lines.addAll("Note", Stream.concat(labels.notes().stream(), report.notes().stream()).toList());
    return lines.toList();
  }

  /** Runs that are reported together may each have their own. */
  private List<String> labels(Function<Labels, @Nullable String> label) {
    return Stream.concat(
            Stream.ofNullable(label.apply(report.labels())),
            each(circuit -> label.apply(circuit.basis().labels())).stream())
        .distinct()
        .toList();
  }

  private static void writeSignatures(Markup page) {
    page.open("div", "class", "signatures");
    for (String party : List.of("For the operator", "For the customer")) {
      page.open("div").element("h3", party);
      page.element("p", "Name").element("p", "Signature and date").close();
    }
    page.close();
  }

  private void writeFooter(Markup page) {
    List<String> hashes =
        report.sources().stream().map(Source::lastHash).filter(Objects::nonNull).toList();
    page.open("footer").text("pathmeter " + report.version());
    if (hashes.size() == 1) {
      page.text(" · last journal hash ").element("code", hashes.get(0));
    } else if (hashes.size() > 1) {
      page.text(" · the journals' last hashes are under Method");
    }
    page.close();
  }

  /** The different values that the circuits have. */
  private <T> List<T> each(Function<CircuitResult, @Nullable T> value) {
    return circuits.stream()
        .flatMap(circuit -> Stream.ofNullable(value.apply(circuit)))
        .distinct()
        .toList();
  }

  private static List<String> limits(CircuitResult circuit) {
    return Stream.ofNullable(acceptance(circuit))
        .flatMap(acceptance -> acceptance.checks().stream())
        .map(check -> check.name() + " " + check.value() + " (" + check.limit() + ")")
        .toList();
  }

  private static @Nullable Acceptance acceptance(CircuitResult circuit) {
    return circuit instanceof ContinuousResult continuous
        ? continuous.assessment().acceptance()
        : null;
  }
}
