package pathmeter.tools.run.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.sampler.units.Durations.DAY_MS;
import static pathmeter.sampler.units.Durations.MINUTE_MS;
import static pathmeter.tools.run.plan.Plans.draw;
import static pathmeter.tools.run.plan.Plans.figure;
import static pathmeter.tools.run.plan.Plans.report;
import static pathmeter.tools.run.plan.Site.START_MS;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;
import pathmeter.tools.text.Formats;

class PlanReportTest {
  private static final String TEN = "--samples 10 --over 5d";

  @TempDir static Path folder;
  private static Path ar;
  private static Path mo;
  private static long failedMs;

  /** One of ten tests fails, and so does one of three intervals, after half of its hour. */
  @BeforeAll
  static void carryOut() {
    ar = folder.resolve("ar");
    failedMs = draw(ar, "ar", TEN).get(4);
    new Site(ar, timeMs -> timeMs == failedMs).boot(START_MS).finish();
    mo = folder.resolve("mo");
    long secondMs = draw(mo, "mo", "--intervals 3 --interval-length 1h --over 5d").get(1);
    new Site(mo, timeMs -> timeMs == secondMs + 30 * MINUTE_MS).boot(START_MS).finish();
  }

  @Test
  void anArPlanAndAnMoPlanGiveTheRatesTogether() {
    Outcome report = report(ar, mo);
    assertEquals(1, report.list("circuits").size());
    assertEquals(2, report.list("sources").size());
    assertEquals(0.9, report.number("network.availability"));
    assertEquals(2.5, figure(report, "mo_hours"));
    assertEquals(0.4, figure(report, "lambda_per_hour"));
    assertEquals(2.5 / 9, figure(report, "mttr_hours"), 1e-6);
    assertEquals(3.6, figure(report, "mu_per_hour"), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "csv", "html"})
  void everyFormatHasTheEstimatesAndSaysWhatIsNotStandard(String format) {
    Outcome report =
        Pathmeter.run("report", ar, mo, "--details", "--format", format, "--objective", "95%");
    assertEquals(1, report.exitCode());
    // The Clopper-Pearson bound of 9 in 10 is 0.605836.
    assertTrue(report.out().matches("(?s).*(0\\.605836|60\\.5(836)? ?).*"), report.out());
    assertTrue(report.out().contains("2.5"), report.out());
    assertTrue(report.out().contains("a sample of 10"), report.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "csv", "html", "junit"})
  void everyFormatSaysThatG827LeavesSamplingOut(String format) {
    String g827 =
        Pathmeter.run("report", ar, "--format", format, "--objective", "g827:hrp:high").out();
    assertTrue(g827.contains("G.827 leaves sampling out"), g827);
    String other = Pathmeter.run("report", ar, "--format", format, "--objective", "98%").out();
    assertFalse(other.contains("G.827"), other);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "csv", "html", "junit"})
  void neighboursAcrossTwoPlansWidenTheBoundInEveryFormat(String format) {
    Path first = folder.resolve("first-" + format);
    Path second = folder.resolve("second-" + format);
    long lastMs = draw(first, "ar", TEN).get(9);
    long nextMs = draw(second, "ar", TEN + " --start 2027-03-07T00:00Z").get(0);
    new Site(first, timeMs -> timeMs == lastMs).boot(START_MS).finish();
    new Site(second, timeMs -> timeMs == nextMs).boot(START_MS + 6 * DAY_MS).finish();
    Outcome json = report(first, second);
    // The Clopper-Pearson bound of 18 in 20 is 0.717381.
    assertEquals(0.717381, figure(json, "lower_bound_if_independent"), 1e-6);
    double bound = figure(json, "lower_bound");
    assertTrue(bound < 0.6, json.out());
    assertEquals(bound, figure(json, "tests.19.lower_bound"));
    String shown = Pathmeter.run("report", first, second, "--details", "--format", format).out();
    String text = shown.replaceAll("<[^>]*>", "").replaceAll("\\s+", " ");
    assertTrue(
        text.contains("from 71.7381 % to " + Formats.percent(BigFraction.from(bound))), text);
  }

  @Test
  void aLaterPlanAddsToTheSample() {
    Path later = folder.resolve("later");
    draw(later, "ar", TEN + " --start 2027-03-10T00:00Z");
    new Site(later, timeMs -> false).boot(START_MS + 9 * DAY_MS).finish();
    Outcome report = report(later, ar);
    assertEquals(20, figure(report, "samples"));
    assertEquals(19, figure(report, "available"));
    assertEquals(
        List.of("a sample of 20 (the standard asks for at least 300 tests)"),
        report.list("circuits.0.non_standard"));
  }

  @ParameterizedTest
  @CsvSource({
    "overlapping,--start 2027-03-02T00:00Z,99",
    "unfinished,--start 2027-03-10T00:00Z,11",
    "elsewhere,--start 2027-03-10T00:00Z --site Lyon,99",
    "stricter,--start 2027-03-10T00:00Z --objective 99%,99"
  })
  void otherPlansStandAlone(String name, String options, int days) {
    Path other = folder.resolve(name);
    draw(other, "ar", TEN + " " + options);
    new Site(other, timeMs -> false).boot(START_MS).runTo(START_MS + days * DAY_MS).kill();
    Outcome report = report(ar, other);
    assertEquals(2, report.list("circuits").size());
    assertEquals(10, figure(report, "samples"));
    assertTrue(report.list("notes").toString().contains("joined only if"));
  }

  @Test
  void aFolderThatIsNamedTwiceCountsOnce() {
    Outcome report = report(ar, mo, ar);
    assertEquals(1, report.list("circuits").size());
    assertEquals(10, figure(report, "samples"));
  }

  @Test
  void maintenanceDeclaredLaterLeavesItsTestOut() {
    Outcome report = report(ar, "--exclude", Instant.ofEpochMilli(failedMs + MINUTE_MS) + "/1h");
    assertEquals(9, figure(report, "samples"));
    assertEquals(9, figure(report, "available"));
    assertEquals(1, figure(report, "counts.excluded"));
  }
}
