package pathmeter.tools.report.html;

import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.objective.Acceptance;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Verdict;
import pathmeter.tools.job.DeclaredWindow;
import pathmeter.tools.result.Abbreviations;
import pathmeter.tools.result.CircuitFacts;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.CustomerWording;
import pathmeter.tools.result.Headline;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.result.Source;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Lines;
import pathmeter.tools.text.Markup;

/** The report that a customer signs: one file that needs nothing else, for screen and paper. */
public final class HtmlReport {
  /** Of the circuits with something to explain, only so many of the worst get a section. */
  private static final int MAX_SECTIONS = 12;

  /** The labels of a circuit's facts that page 1, a table or the section's head has given. */
  private static final Set<String> GIVEN =
      Set.of(
          "Why",
          "Objective",
          "Limits",
          "Link",
          "Rule",
          "Excluded",
          "Key",
          "Test pattern",
          "Note",
          CircuitFacts.NON_STANDARD);

  /** The same where page 1 is about that circuit alone. */
  private static final Set<String> GIVEN_FOR_ONE = Set.of("Proof", "Tested", "Bit errors");

  /** The labels of facts that would give a second availability or allowance, or sum up a table. */
  private static final Set<String> DETAILS = Set.of("Availability", "Budget", "Time", "Unmeasured");

  private final Report report;
  private final Markup page;
  private final boolean everything;

  private HtmlReport(Report report, Markup page, boolean everything) {
    this.everything = everything;
    this.report = report;
    this.page = page;
  }

  /**
   * Writes the report; with {@code everything}, each circuit's section and each figure, outage and
   * day.
   */
  public static void write(Report report, boolean everything, Writer out) {
    boolean several = report.circuits().size() > 1;
    List<CircuitResult> wanted =
        everything || !several
            ? report.circuits()
            : report.circuits().stream()
                .filter(HtmlReport::needsSection)
                .sorted(CircuitResult.WORST_FIRST)
                .toList();
    List<CircuitResult> shown = everything ? wanted : wanted.stream().limit(MAX_SECTIONS).toList();
    CircuitSetups setups = new CircuitSetups(report);
    CircuitTable table = new CircuitTable(report, setups, shown);
    SummaryHtml summary = new SummaryHtml(report, everything, setups, table);
    Markup page = HtmlPage.beginPrintable(out, summary.title(), summary.pageFoot());
    Set<String> abbreviations = new HashSet<>();
    page.onText(text -> abbreviations.addAll(Abbreviations.in(text)));
    HtmlReport html = new HtmlReport(report, page, everything);
    summary.write(page);
    if (several && !summary.hasOverview()) {
      page.open("section", "id", "circuits").element("h2", "Circuits");
      table.write(page);
      page.close();
    }
    if (shown.size() < wanted.size()) {
      HtmlPage.aside(page, "The " + MAX_SECTIONS + " worst circuits have a section each.");
    }
    for (int i = 0; i < shown.size(); i++) {
      html.writeSection(shown.get(i), i, setups, several || !summary.hasOverview());
    }
    if (!summary.cutShort().isEmpty()) {
      page.open("section", "id", "notes").element("h2", "The first page's entries in full");
      HtmlPage.facts(page, summary.cutShort());
      page.close();
    }
    if (!report.inputs().isEmpty()) {
      page.open("section").element("h2", "Inputs");
      HtmlPage.facts(page, forCustomer(report.inputFacts()));
      page.close();
    }
    html.writeMethod(abbreviations);
    page.finish();
  }

  /** Whether there is more to say of a circuit than its row in the table does. */
  private static boolean needsSection(CircuitResult circuit) {
    return circuit.verdict().and(Verdict.PASS) != Verdict.PASS
        || !(circuit instanceof ContinuousResult result)
        || !BigFraction.ONE.equals(result.availability())
        || result.measurement().caveats().doubtfulMs() > 0
        // A row shows loss, but errored seconds only where they are held to a limit.
        || (result.acceptance() == null && result.loss() == null && !result.faultless());
  }

  private static List<Line> forCustomer(List<Line> facts) {
    Lines lines = new Lines();
    for (List<Line> entry : PageFit.entries(facts)) {
      lines.addAll(
          entry.get(0).label(), CustomerWording.of(entry.stream().map(Line::text).toList()));
    }
    return lines.toList();
  }

  private void writeSection(
      CircuitResult circuit, int number, CircuitSetups setups, boolean withOverview) {
    page.open("section", "class", "circuit", "id", CircuitTable.anchor(number));
    if (report.circuits().size() == 1) {
      page.element("h2", "Details");
    } else {
      page.open("h2");
      HtmlPage.verdict(page, circuit);
      page.text(" ").element("bdi", report.title(circuit)).close();
      HtmlPage.prose(page.open("p", "class", "why"), Headline.of(circuit).sentence()).close();
      Acceptance test = circuit.acceptance();
      if (test != null) {
        AcceptanceHtml.writeChecks(page, test);
      }
    }
    List<Line> facts = new ArrayList<>(setups.own(circuit));
    facts.addAll(
        forCustomer(
            PageFit.entries(CircuitFacts.withoutEvents(circuit, report.zone(), everything)).stream()
                .filter(entry -> shows(circuit, entry.get(0).label()))
                .flatMap(List::stream)
                .toList()));
    if (!facts.isEmpty()) {
      HtmlPage.facts(page, facts);
    }
    CircuitHtml.of(circuit, report.zone()).writeDetails(page, everything, withOverview);
    page.close().line();
  }

  private boolean shows(CircuitResult circuit, String label) {
    if (GIVEN.contains(label) || (report.circuits().size() == 1 && GIVEN_FOR_ONE.contains(label))) {
      return false;
    }
    Objective objective = circuit.objective();
    return switch (label) {
      case "Proof" -> VerdictReasons.showsProof(circuit, everything);
      // This entry is about the mean time between outages and their number a year.
      case "Outages" -> everything || (objective != null && objective.outagesPerYear() != null);
      default -> everything || circuit instanceof SampledResult || !DETAILS.contains(label);
    };
  }

  private void writeMethod(Set<String> abbreviations) {
    Map<String, Set<String>> entries = new LinkedHashMap<>();
    for (CircuitResult circuit : report.circuits()) {
      for (Line line : method(circuit)) {
        entries.computeIfAbsent(line.label(), label -> new LinkedHashSet<>()).add(line.text());
      }
    }
    Lines lines = new Lines();
    entries.forEach((label, texts) -> lines.addAll(label, List.copyOf(texts)));
    if (report.nonStandard().isEmpty()) {
      lines.add("Settings", "none is outside a standard's range");
    }
    lines.add("Rounding", "availability and time measured are cut, never rounded up");
    lines.add("Time zone", report.zone().getId() + "; each time shows its offset from UTC");
    // The foot of every page gives the hash of a single journal.
    lines.addAll(
        "Source",
        report.sources().stream()
            .map(report.sources().size() == 1 ? Source::path : Source::describe)
            .toList());
    if (report.sources().stream().anyMatch(source -> source.lastHash() != null)) {
      lines.add(
          "",
          "A run's journal is its record of all that was seen. Its hashes show damage; they are no signature.");
    }

    page.open("section", "id", "method").element("h2", "Method");
    HtmlPage.facts(page, lines.toList());
    writeWorking();
    Abbreviations.key(List.copyOf(abbreviations).stream())
        .forEach(key -> HtmlPage.aside(page, "Abbreviations. " + key.text() + "."));
    page.close();
  }

  private void writeWorking() {
    List<Objective.Step> steps =
        report.distinct(CircuitResult::objective).stream()
            .filter(objective -> !CircuitFacts.isContract(objective))
            .flatMap(objective -> objective.working().stream())
            .distinct()
            .toList();
    if (!steps.isEmpty()) {
      page.element("h3", "Working of the objective");
    }
    for (Objective.Step step : steps) {
      page.open("dl", "class", "step").element("dt", step.subject());
      CustomerWording.of(step.lines()).forEach(line -> page.element("dd", line));
      page.close().line();
    }
  }

  /**
   * What page 1 has not said. Every line has its label, so that the circuits' lines can be merged.
   */
  private List<Line> method(CircuitResult circuit) {
    List<Line> lines = new ArrayList<>();
    Objective objective = circuit.objective();
    if (objective != null && !CircuitFacts.isContract(objective)) {
      lines.add(new Line("Objective's code", objective.spec()));
    }
    lines.addAll(CircuitHtml.of(circuit, report.zone()).method());
    if (circuit.basis().windows().stream()
        .noneMatch(window -> window.kind() == DeclaredWindow.Kind.SERVICE_HOURS)) {
      lines.add(new Line("Service hours", "all hours of every day"));
    }
    return lines;
  }
}
