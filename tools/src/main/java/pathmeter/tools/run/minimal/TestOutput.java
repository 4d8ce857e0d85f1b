package pathmeter.tools.run.minimal;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.minimaltest.OutageCriterion;
import pathmeter.sampler.minimaltest.TestResult;
import pathmeter.sampler.minimaltest.TestResult.Criterion;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.link.TestJob;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.JsonObject;
import pathmeter.tools.text.Lines;

/** A minimal test's result, for people and for programs. */
record TestOutput(TestJob job, TestResult result) {
  private static final String ROW = "  %-34s %10s   %-14s %s%n";
  private static final int DIGITS = 5;

  Map<String, @Nullable Object> json() {
    return new JsonObject()
        .put("state", Words.of(result.state()))
        .put("criteria", JsonObject.lazily(result.criteria(), TestOutput::json))
        .put("endpoint", job.access().typed())
        .put("via", Objects.requireNonNullElse(result.via(), job.via()))
        .put("circuit", circuit())
        .put("start", Formats.utc(result.startMs()))
        .put("seconds", Formats.seconds(result.endMs() - result.startMs()))
        .put("non_standard", result.nonStandard())
        .put("notes", result.notes())
        .toMap();
  }

  private static JsonObject json(Criterion criterion) {
    Double value = criterion.value();
    return new JsonObject()
        .put("name", criterion.name())
        .put("value", value == null ? null : plain(value))
        .put("threshold", plain(criterion.threshold()))
        .put("passed", criterion.passed());
  }

  void print(PrintWriter out, ZoneId zone) {
    String marked = result.nonStandard().isEmpty() ? "" : " (non-standard)";
    out.println(result.state() + marked);
    out.println();
    out.printf(ROW, "Criterion", "Value", "Threshold", "Result");
    result.criteria().forEach(criterion -> printRow(criterion, out));
    out.println();
    Lines lines = new Lines();
    lines.add("Test", circuit() + " on " + job.access().typed() + " (" + procedure() + ")");
    lines.add("Started", Formats.time(result.startMs(), zone));
    lines.add("Took", Durations.format((result.endMs() - result.startMs()) / 100 * 100));
    lines.addAll("Non-standard", result.nonStandard());
    lines.addAll("Notes", result.notes());
    lines.print("  ", out);
  }

  private String circuit() {
    return result.dlci() == null ? job.circuit() : "dlci-" + result.dlci();
  }

  private String procedure() {
    return switch (job.via()) {
      case "x25" ->
          job.procedure() instanceof TestJob.X25Pvc
              ? "X.25 PVC, I.355 A.1.1 phase II"
              : "packet switched, I.355 A.1.1";
      case "at" -> "circuit switched, I.355 A.1.2";
      default ->
          job.procedure() instanceof TestJob.Pvc
              ? "Frame Relay PVC, X.147 I.1"
              : "the criteria of X.147 I.1, applied to packets";
    };
  }

  private static void printRow(Criterion criterion, PrintWriter out) {
    OutageCriterion kind = OutageCriterion.named(criterion.name()).orElseThrow();
    Double value = criterion.value();
    Boolean passed = criterion.passed();
    // Towards the bad side, so that a failing value never prints as its threshold.
    MathContext digits =
        new MathContext(DIGITS, kind.lowerLimit() ? RoundingMode.DOWN : RoundingMode.UP);
    out.printf(
        ROW,
        kind.label(),
        value == null ? "-" : plain(value).round(digits).stripTrailingZeros().toPlainString(),
        (kind.lowerLimit() ? "at least " : "at most ")
            + plain(criterion.threshold()).toPlainString(),
        passed == null ? "not judged" : passed ? "pass" : "FAIL");
  }

  private static BigDecimal plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros();
  }
}
