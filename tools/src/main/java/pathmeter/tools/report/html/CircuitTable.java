package pathmeter.tools.report.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Acceptance;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.units.Rounded;
import pathmeter.sampler.units.Words;
import pathmeter.tools.result.CaveatSummary;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Headline;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.SetupFacts;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Markup;
import pathmeter.tools.text.TextWidth;

/**
 * A table with a row for each circuit. Those that did not pass come first. A circuit with nothing
 * to explain has no section, so its row holds all that was judged.
 */
final class CircuitTable {
  private static final int STRIP_COLUMNS = 100;

  /** The columns of all strips together: each may take 70 bytes, and the file at most 5 MB. */
  private static final int MAX_TOTAL_COLUMNS = 25_000;

  /** More strips than this would take the file past 5 MB if every circuit kept flapping. */
  private static final int MAX_STRIPS = 1000;

  /** More checks than this do not fit across a page, and go below each circuit's name. */
  private static final int MAX_CHECK_COLUMNS = 6;

  /**
   * Narrow letters that fit on a printed line: of a name, of another cell, and across the table.
   */
  private static final int NAME_WIDTH = 18;

  private static final int CELL_WIDTH = 12;
  private static final int ROW_WIDTH = 100;

  private final Report report;
  private final CircuitSetups setups;
  private final CaveatSummary caveats;
  private final IdentityHashMap<CircuitResult, String> anchors = new IdentityHashMap<>();
  private final List<String> checks;
  private final boolean ownObjectives;
  private final @Nullable TimeAxis axis;

  /** The {@code linked} circuits have sections, in that order. */
  CircuitTable(Report report, CircuitSetups setups, List<CircuitResult> linked) {
    this.report = report;
    this.setups = setups;
    caveats = new CaveatSummary(report);
    ownObjectives = report.distinct(SummaryHtml::objective).size() > 1;
    List<String> labels =
        report.circuits().stream()
            .flatMap(CircuitTable::checksOf)
            .map(Acceptance.Check::label)
            .distinct()
            .toList();
    checks =
        AcceptanceHtml.allAreTests(report)
                && AcceptanceHtml.limitsFit(report)
                && labels.size() <= MAX_CHECK_COLUMNS
            ? labels
            : List.of();
    axis =
        checks.isEmpty() && report.circuits().size() <= MAX_STRIPS
            ? SummaryHtml.period(report).orElse(null)
            : null;
    for (int i = 0; i < linked.size(); i++) {
      anchors.put(linked.get(i), anchor(i));
    }
  }

  static String anchor(int section) {
    return "circuit-" + (section + 1);
  }

  /** The rows of printed text that it takes, estimated on the safe side. */
  int rows() {
    double rows = 6;
    for (CircuitResult circuit : report.circuits()) {
      int lines = lines(report.title(circuit), NAME_WIDTH);
      for (Cell cell : cells(circuit)) {
        lines = Math.max(lines, lines(cell.text, CELL_WIDTH));
      }
      rows += 0.5 + lines + lines(about(circuit), ROW_WIDTH);
    }
    return (int) Math.ceil(rows);
  }

  private static int lines(String text, int width) {
    return (TextWidth.of(text) + width - 1) / width;
  }

  void write(Markup page) {
    page.open("table", "class", "circuits").open("thead").open("tr");
    page.element("th", "Circuit").element("th", "Verdict");
    headings().forEach(heading -> page.element("th", heading, "class", "number wraps optional"));
    if (axis != null) {
      page.element("th", "Timeline", "class", "strip optional");
    }
    page.close().close();
    report.circuits().stream()
        .sorted(
            Comparator.comparing((CircuitResult circuit) -> circuit.verdict().and(Verdict.PASS))
                .reversed())
        .forEach(circuit -> writeRow(page, circuit));
    page.close();
    if (axis != null) {
      Timeline.legend(page);
    }
  }

  /** A figure, with the class of the style sheet that marks it if it broke a limit. */
  private record Cell(String text, String style) {
    Cell(String text) {
      this(text, "");
    }
  }

  private List<String> headings() {
    return checks.isEmpty()
        ? List.of("Availability", "Time measured", "Outages", "Loss")
        : Stream.concat(Stream.of("Availability"), checks.stream().map(Formats::capitalised))
            .toList();
  }

  private List<Cell> cells(CircuitResult circuit) {
    List<Cell> cells = new ArrayList<>();
    cells.add(new Cell(Headline.availability(circuit.shownAvailability(), circuit)));
    for (String label : checks) {
      cells.add(
          checksOf(circuit)
              .filter(check -> check.label().equals(label))
              .map(
                  check ->
                      new Cell(
                          check.value(),
                          check.outcome() == Acceptance.Outcome.ACCEPTED
                              ? ""
                              : " broken " + Words.of(check.outcome().verdict())))
              .findFirst()
              .orElseGet(() -> unchecked(label, circuit)));
    }
    if (checks.isEmpty()) {
      cells.add(new Cell(Formats.percent(circuit.coverage(), null)));
      if (circuit instanceof ContinuousResult result) {
        cells.add(new Cell(outages(result)));
        cells.add(new Cell(result.loss() == null ? "–" : Formats.badPercent(result.loss(), null)));
      } else {
        cells.addAll(List.of(new Cell(circuit.brief()), new Cell("–")));
      }
    }
    return cells;
  }

  /** Loss is shown even where the circuit was judged by its status. */
  private static Cell unchecked(String label, CircuitResult circuit) {
    BigFraction loss =
        label.equals("loss") && circuit instanceof ContinuousResult result ? result.loss() : null;
    return new Cell(loss == null ? "–" : Formats.badPercent(loss, null));
  }

  private static String outages(ContinuousResult result) {
    Measurement measurement = result.measurement();
    if (result.shownAvailability() == null) {
      return "unknown";
    }
    return measurement.outageCount() == 0
        ? "none"
        : (measurement.bins() == null ? "" : "at least ")
            + measurement.outageCount()
            + " ("
            + Rounded.time(measurement.totals().unavailableMs())
            + ")";
  }

  /** What sets a circuit apart from the others, and its caveats. It may be empty. */
  private String about(CircuitResult circuit) {
    List<String> parts = new ArrayList<>();
    Stream.concat(setups.own(circuit).stream(), SetupFacts.bitErrors(circuit).stream())
        .forEach(line -> parts.add(line.label() + ": " + line.text()));
    Objective objective = circuit.objective();
    if (objective != null && ownObjectives) {
      parts.add("Objective: " + objective.summary());
    }
    if (checks.isEmpty()) {
      checksOf(circuit).map(check -> Formats.capitalised(check.phrase())).forEach(parts::add);
    }
    if (CircuitHtml.of(circuit, report.zone()) instanceof ContinuousHtml html
        && html.excludedOutagesMs() > 0) {
      html.excludedTime().forEach(time -> parts.add("Excluded: " + time));
    }
    String remarks = caveats.row(circuit).substring(circuit.brief().length());
    if (!remarks.isEmpty()) {
      parts.add(remarks.substring("; ".length()));
    }
    return String.join(" · ", parts);
  }

  private static Stream<Acceptance.Check> checksOf(CircuitResult circuit) {
    return Stream.ofNullable(circuit.acceptance()).flatMap(test -> test.checks().stream());
  }

  private void writeRow(Markup page, CircuitResult circuit) {
    page.open("tbody", "class", Words.of(circuit.verdict()))
        .open("tr")
        .open("td", "class", "wraps");
    String anchor = anchors.get(circuit);
    if (anchor == null) {
      page.element("bdi", report.title(circuit));
    } else {
      page.open("a", "href", "#" + anchor).element("bdi", report.title(circuit)).close();
    }
    page.close().open("td");
    HtmlPage.verdict(page, circuit);
    page.close();
    List<String> headings = headings();
    List<Cell> cells = cells(circuit);
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      page.element(
          "td",
          cell.text,
          "class",
          "number" + (cell.text.length() > CELL_WIDTH ? " wraps" : "") + cell.style,
          "data-name",
          headings.get(i));
    }
    if (axis != null) {
      page.open("td", "class", "strip");
      int columns = Math.min(STRIP_COLUMNS, MAX_TOTAL_COLUMNS / report.circuits().size());
      Timeline.strip(page, CircuitHtml.of(circuit, report.zone()).stretches(), axis, columns);
      page.close();
    }
    page.close();
    String about = about(circuit);
    if (!about.isEmpty()) {
      String span = Integer.toString(cells.size() + (axis == null ? 2 : 3));
      page.open("tr", "class", "about").open("td", "class", "aside wraps", "colspan", span);
      HtmlPage.prose(page.open("bdi"), about).close().close().close();
    }
    page.close().line();
  }
}
