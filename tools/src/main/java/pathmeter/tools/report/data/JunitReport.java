package pathmeter.tools.report.data;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.Labels;
import pathmeter.tools.result.CircuitFacts;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Lines;
import pathmeter.tools.text.Markup;

/**
 * A report in which a CI system sees each circuit as a test. What is inconclusive is never green.
 */
public final class JunitReport {
  private JunitReport() {}

  public static void write(Report report, boolean everything, Writer out) throws IOException {
    List<Verdict> verdicts =
        report.circuits().isEmpty()
            ? List.of(report.verdict())
            : report.circuits().stream().map(CircuitResult::verdict).toList();
    String[] suite = {
      "name", "pathmeter",
      "tests", Integer.toString(verdicts.size()),
      "failures", count(verdicts, Verdict.FAIL),
      "errors", count(verdicts, Verdict.INCONCLUSIVE),
      "skipped", count(verdicts, Verdict.NONE)
    };
    Markup xml = Markup.xml(out).open("testsuites", suite).line().open("testsuite", suite).line();
    writeProperties(xml, report);
    for (CircuitResult circuit : report.circuits()) {
      xml.open("testcase", "classname", "pathmeter", "name", report.title(circuit));
      writeOutcome(xml, circuit.verdict(), String.join(" ", circuit.reasons()));
      xml.element("system-out", text(CircuitFacts.of(circuit, report.zone(), everything)))
          .close()
          .line();
    }
    if (report.circuits().isEmpty()) {
      xml.open("testcase", "classname", "pathmeter", "name", "circuits");
      writeOutcome(xml, report.verdict(), "No circuit was measured.");
      xml.close().line();
    }
    xml.element("system-out", text(report.provenance())).line();
    xml.element("system-err", String.join("\n", report.warnings())).line().finish();
  }

  /** The file of a command that gave no result: one test case, with the cause as its error. */
  public static void writeError(String cause, Writer out) throws IOException {
    String[] suite = {
      "name", "pathmeter", "tests", "1", "failures", "0", "errors", "1", "skipped", "0"
    };
    Markup xml = Markup.xml(out).open("testsuites", suite).line().open("testsuite", suite).line();
    xml.open("testcase", "classname", "pathmeter", "name", "setup");
    xml.element("error", cause, "type", "error", "message", cause).close().line().finish();
  }

  private static String text(List<Line> lines) throws IOException {
    StringWriter text = new StringWriter();
    Lines.write(lines, "", text);
    return text.toString();
  }

  private static String count(List<Verdict> verdicts, Verdict kind) {
    return Integer.toString(Collections.frequency(verdicts, kind));
  }

  private static void writeOutcome(Markup xml, Verdict verdict, String reason) {
    switch (verdict) {
      case PASS -> {}
      case NONE -> xml.empty("skipped", "message", "No objective was given.");
      case FAIL -> xml.element("failure", reason, "type", Words.of(verdict), "message", reason);
      case INCONCLUSIVE ->
          xml.element("error", reason, "type", Words.of(verdict), "message", reason);
    }
  }

  private static void writeProperties(Markup xml, Report report) {
    Labels labels = report.labels();
    xml.open("properties").line();
    property(xml, "version", report.version());
    property(xml, "site", labels.site());
    property(xml, "operator", labels.operator());
    property(xml, "customer", labels.customer());
    property(xml, "circuit_id", labels.circuitId());
    property(xml, "order", labels.order());
    property(xml, "far_site", labels.farSite());
    report.changedTerms().forEach(term -> property(xml, "changed_term", term));
    property(xml, "verdict_as_run", Words.of(report.verdictAsRun()));
    labels.notes().forEach(note -> property(xml, "note", note));
    report.sources().forEach(source -> property(xml, "source", source.describe()));
    xml.close().line();
  }

  private static void property(Markup xml, String name, @Nullable String value) {
    if (value != null) {
      xml.empty("property", "name", name, "value", value).line();
    }
  }
}
