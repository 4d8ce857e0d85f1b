package pathmeter.tools.run.minimal;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.minimaltest.OutageCriterion;
import pathmeter.sampler.minimaltest.TestResult;
import pathmeter.sampler.minimaltest.TestResult.Criterion;
import pathmeter.sampler.units.Rounded;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.link.TestJob;
import pathmeter.tools.result.Abbreviations;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.JsonObject;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Lines;

/** A minimal test's result, for people and for programs. */
record TestOutput(TestJob job, TestResult result) {
  private static final String ROW = "  %-34s %10s   %-14s %s%n";
  private static final int DIGITS = 3;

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
    out.println("  " + sentence());
    out.println();
    out.printf(ROW, "Criterion", "Value", "Limit", "Result");
    result.criteria().forEach(criterion -> printRow(criterion, out));
    out.println();
    Lines lines = new Lines();
    lines.add("Test", circuit() + " on " + job.access().typed() + " (" + procedure() + ")");
    lines.add("Started", Formats.time(result.startMs(), zone));
    lines.add("Took", Rounded.time(result.endMs() - result.startMs()));
    lines.addAll("Non-standard", result.nonStandard());
    lines.addAll("Notes", result.notes());
    Stream<String> said =
        Stream.concat(
            lines.toList().stream().map(Line::text),
            result.criteria().stream().map(each -> kind(each).label()));
    Abbreviations.key(said).forEach(line -> lines.add(line.label(), line.text()));
    lines.print("  ", Lines.WIDTH, out);
  }

  private String sentence() {
    long broken =
        result.criteria().stream().filter(each -> Boolean.FALSE.equals(each.passed())).count();
    return switch (result.state()) {
      case AVAILABLE -> "The circuit kept every limit that was judged.";
      case UNAVAILABLE ->
          broken == 0
              ? "The circuit could not be used; the notes say why."
              : "The circuit broke " + Formats.count(broken, "limit") + ", marked FAIL below.";
      default -> "The test could not tell whether the circuit works; the notes say why.";
    };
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
    OutageCriterion kind = kind(criterion);
    Double value = criterion.value();
    Boolean passed = criterion.passed();

    out.printf(
        ROW,
        kind.label(),
        value == null
            ? "-"
            : rounded(plain(value), plain(criterion.threshold()), kind.lowerLimit()),
        (kind.lowerLimit() ? "at least " : "at most ")
            + plain(criterion.threshold()).toPlainString(),
        passed == null ? "not judged" : passed ? "pass" : "FAIL");
  }

  private static OutageCriterion kind(Criterion criterion) {
    return OutageCriterion.named(criterion.name()).orElseThrow();
  }

  /**
   * Rounds towards the bad side, and keeps the digits that put a value on its side of the limit.
   */
  private static String rounded(BigDecimal value, BigDecimal limit, boolean lowerLimit) {
    int digits = Math.max(DIGITS, Math.max(limit.precision(), value.precision() - value.scale()));
    MathContext context = new MathContext(digits, lowerLimit ? RoundingMode.DOWN : RoundingMode.UP);
    return value.round(context).stripTrailingZeros().toPlainString();
  }

  private static BigDecimal plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros();
  }
}
