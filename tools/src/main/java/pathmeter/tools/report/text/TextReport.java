package pathmeter.tools.report.text;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pathmeter.sampler.objective.Verdict;
import pathmeter.tools.job.Labels;
import pathmeter.tools.result.Abbreviations;
import pathmeter.tools.result.CaveatSummary;
import pathmeter.tools.result.CircuitFacts;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Headline;
import pathmeter.tools.result.InputSummary;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.SetupFacts;
import pathmeter.tools.result.Source;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Lines;

/**
 * A report for a terminal. One circuit's begins with its verdict. A longer one ends with the
 * verdict on all, where that stays in sight.
 */
public final class TextReport {
  /** Of several circuits, only so many of those that do not pass get a section. */
  private static final int MAX_SECTIONS = 3;

  private final Report report;
  private final boolean details;
  private final Writer out;
  private final CaveatSummary caveats;
  private final boolean single;

  /** All that the program has said, for the key to its abbreviations. */
  private final List<String> said = new ArrayList<>();

  private TextReport(Report report, boolean details, Writer out) {
    this.report = report;
    this.details = details;
    this.out = out;
    caveats = new CaveatSummary(report);
    single = report.circuits().size() == 1;
  }

  /** Writes the report; with {@code details}, every fact about each circuit, and each outage. */
  public static void write(Report report, boolean details, Writer out) throws IOException {
    new TextReport(report, details, out).write();
  }

  /** The overall verdict in one line, such as {@code FAIL (1 fail, 3 pass)}. */
  public static String verdict(Report report) {
    return verdictWithCounts(report)
        + (report.changedTerms().isEmpty()
            ? ""
            : " under changed terms; under the run's own " + report.asRun());
  }

  private static String verdictWithCounts(Report report) {
    if (report.circuits().isEmpty()) {
      return "INCONCLUSIVE (no circuit was measured)";
    }
    if (report.verdict() == Verdict.NONE) {
      return "none (no objective was given; see --objective)";
    }
    String word = Headline.word(report).toUpperCase(Locale.ROOT);
    if (report.circuits().size() == 1) {
      return word;
    }
    Map<String, Integer> counts = new LinkedHashMap<>();
    report.circuits().stream()
        .sorted(Comparator.comparing(CircuitResult::verdict).reversed())
        .forEach(circuit -> counts.merge(Headline.word(circuit), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey())
        .collect(Collectors.joining(", ", word + " (", ")"));
  }

  private void write() throws IOException {
    List<CircuitResult> shown = report.circuits();
    if (shown.size() > 1) {
      new CircuitRows(report, details).write(out);
      said.addAll(caveats.numberedNotes());
      if (!details) {
        shown = report.worstCircuits(MAX_SECTIONS).stream().filter(TextReport::isBad).toList();
      }
      out.write(shown.isEmpty() ? "" : "\n");
      if (!details && report.circuits().stream().filter(TextReport::isBad).count() > shown.size()) {
        out.write("The " + MAX_SECTIONS + " worst circuits follow; --details shows all.\n\n");
      }
    }
    for (CircuitResult circuit : shown) {
      writeSection(circuit);
    }
    Lines.write(labels(), single && !details ? "  " : "", out);
    writeFacts(summary(shown));
    writeFacts(Abbreviations.key(said.stream()));
    if (!single || details) {
      writeFacts(List.of(new Line("Verdict", verdict(report))));
    }
  }

  private static boolean isBad(CircuitResult circuit) {
    return circuit.verdict().compareTo(Verdict.PASS) > 0;
  }

  private void writeFacts(List<Line> lines) throws IOException {
    lines.forEach(line -> said.add(line.label() + " " + line.text()));
    Lines.write(lines, single && !details ? "  " : "", out);
  }

  private void writeSection(CircuitResult circuit) throws IOException {
    Headline headline = Headline.of(circuit);
    String basis = circuit instanceof ContinuousResult result ? result.availabilityBasis() : null;
    Lines.writeText(
        report.title(circuit)
            + ": "
            + headline.word().toUpperCase(Locale.ROOT)
            + (report.changedTerms().isEmpty() ? "" : " under changed terms")
            + (circuit.shownAvailability() == null
                ? ""
                : ", " + headline.availability() + " available")
            + (basis == null || headline.sentence().contains(basis) ? "" : " " + basis),
        "",
        out);
    for (String sentence : headline.sentences()) {
      Lines.writeText(sentence, "  ", out);
    }
    List<Line> facts =
        details
            ? CircuitFacts.details(circuit, report.zone())
            : CircuitFacts.brief(circuit, report.zone());
    Lines.write(facts, "  ", out);
    said.add(headline.sentence());
    facts.forEach(line -> said.add(line.label() + " " + line.text()));
    out.write(single && !details ? "" : "\n");
  }

  /** What the user wrote. Without details it shares one line. */
  private List<Line> labels() {
    Labels labels = report.labels();
    Lines lines = new Lines();
    List<Line> named = SetupFacts.of(labels);
    if (details || named.size() < 2) {
      named.forEach(line -> lines.add(line.label(), line.text()));
    } else {
      lines.add(
          named.get(0).label(),
          named.get(0).text()
              + named.stream()
                  .skip(1)
                  .map(
                      line ->
                          "; "
                              + line.label().substring(0, 1).toLowerCase(Locale.ROOT)
                              + line.label().substring(1)
                              + " "
                              + line.text())
                  .collect(Collectors.joining()));
    }
    lines.addAll("Comment", labels.notes());
    return lines.toList();
  }

  private List<Line> summary(List<CircuitResult> shown) {
    Lines lines = new Lines();
    if (shown.isEmpty() && !report.circuits().isEmpty()) {
      addWhatAllShare(lines);
    }
    lines.addAll("Excluded", outside(shown, circuit -> circuit.exclusions(report.zone())));
    lines.addAll(CircuitFacts.NON_STANDARD, outside(shown, CircuitResult::nonStandard));
    lines.addAll("Advice", outside(shown, CircuitResult::advice));
    lines.addAll(
        "Sent",
        details
            ? report.circuits().stream()
                .map(SetupFacts::probes)
                .filter(Objects::nonNull)
                .distinct()
                .toList()
            : List.of());
    addSources(lines);
    lines.addAll("Note", report.notes());
    report.warnings().forEach(warning -> lines.add(CircuitFacts.WARNING, warning));
    if (details && report.circuits().size() > 1) {
      lines.add(
          "Network",
          "%s available and %s measured, the mean of %s (X.147 Annex E)"
              .formatted(
                  Headline.availability(report.shownAvailability(), report.circuits().get(0)),
                  Formats.percent(report.networkCoverage(), null),
                  Formats.count(report.shownCircuits(), "measured circuit")));
    }
    lines.addAll("Changed", report.changedTerms());
    if (single && !details && !report.changedTerms().isEmpty()) {
      lines.add("", "Under the run's own terms " + report.asRun() + ".");
    }
    lines.addAll("Caveat", caveats.caveats());
    return lines.toList();
  }

  /** Where no circuit has a section, this says what the verdict rests on. */
  private void addWhatAllShare(Lines lines) {
    CircuitResult worst = report.worstCircuits(1).get(0);
    String sentence = Headline.of(worst).sentence();
    if (report.circuits().stream()
        .allMatch(each -> Headline.of(each).sentence().equals(sentence))) {
      lines.add("Each circuit", sentence);
    } else {
      lines.add("The worst", report.title(worst) + ": " + sentence);
    }
    lines.addAll(
        "Objective",
        report.distinct(CircuitResult::objective).stream()
            .map(CircuitFacts::describe)
            .distinct()
            .toList());
    List<CircuitResult> timed =
        report.circuits().stream().filter(each -> each.coverage() != null).toList();
    LongSummaryStatistics times =
        timed.stream()
            .flatMap(
                each ->
                    Stream.concat(
                        Stream.ofNullable(each.startMs()), Stream.ofNullable(each.endMs())))
            .mapToLong(Long::longValue)
            .summaryStatistics();
    if (times.getCount() > 0) {
      lines.add("Tested", Formats.span(times.getMin(), times.getMax(), report.zone()));
    }
    // A result that rests on what others reported says so.
    lines.addAll(
        "Rule", report.distinct(each -> each.ruleName().equals("status") ? each.method() : null));
    lines.addAll(
        "Note", caveats.notesOnAll().stream().filter(worst.briefNotes()::contains).toList());
  }

  private void addSources(Lines lines) {
    if (details || report.inputs().isEmpty()) {
      lines.addAll("Source", report.sources().stream().map(Source::describe).toList());
    }
    // Where no availability follows, what the files hold is the whole result.
    boolean inFull = details || report.measuredCircuits() == 0;
    for (InputSummary input : report.inputs()) {
      lines.addAll("Read", inFull ? input.texts() : input.briefTexts());
    }
    if (details) {
      lines.add("Made by", "pathmeter " + report.version());
    }
  }

  /** What must be said of a circuit even if it has no section. */
  private List<String> outside(
      List<CircuitResult> shown, Function<CircuitResult, List<String>> texts) {
    Set<String> left = new LinkedHashSet<>();
    report.circuits().forEach(circuit -> left.addAll(texts.apply(circuit)));
    shown.forEach(circuit -> texts.apply(circuit).forEach(left::remove));
    return List.copyOf(left);
  }
}
