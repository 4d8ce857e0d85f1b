package pathmeter.tools.run.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

class PlanCommandTest {
  @TempDir Path folder;

  private static Outcome plan(String options) {
    return Pathmeter.run((Object[]) ("plan " + options).split(" ", 0));
  }

  @Test
  void theSeedAndTheStartDecideTheSchedule() {
    String options = "ar --json --start 2027-03-01T00:00Z --seed ";
    Outcome drawn = plan(options + 42);
    assertEquals(300, drawn.list("tests").size());
    assertEquals("2027-03-01T06:44:05Z", drawn.at("tests.0.time"));
    assertEquals("2027-08-28T00:00:00Z", drawn.at("end"));
    assertEquals(List.of(), drawn.list("non_standard"));
    assertNotEquals(drawn.list("tests"), plan(options + 43).list("tests"));
  }

  @ParameterizedTest
  @CsvSource({
    "ar --objective 90%,tests,300",
    "ar --objective 99.5%,tests,598",
    "ar --objective 99.5% --allow-failures 1,tests,947",
    "ar --objective 99.5% --samples 310,tests,310",
    "mo,intervals,1201",
    "mo --prior 100h --interval-length 30m,intervals,601",
    "mo --objective i355:csct:mpi-mpi,intervals,1601"
  })
  void sizesTheSample(String options, String slots, int count) {
    Outcome drawn = plan(options + " --json");
    assertEquals(count, drawn.list(slots).size());
    assertEquals(List.of(), drawn.list("non_standard"));
  }

  @ParameterizedTest
  @CsvSource({
    "ar --samples 299,a sample of 299",
    "ar --spacing 1h,as little as 1h apart",
    "ar --test-length 1s,a test length of 1s",
    "mo --intervals 1200,over three times",
    "mo --test-length 1s --interval-length 5s --prior 10s,an interval of 5s"
  })
  void marksWhatIsShortened(String options, String phrase) {
    assertTrue(plan(options + " --json").list("non_standard").toString().contains(phrase));
    assertTrue(plan(options).out().contains("Non-standard"));
  }

  @Test
  void printsLocalTimesAndItsWindows() {
    String out =
        plan("ar --start 2027-03-01T00:00 --zone Europe/Paris --service-hours 06:00-22:00").out();
    assertTrue(out.contains(" +01:00\n") && out.contains(" +02:00\n"), out);
    assertTrue(out.contains("06:00-22:00") && !out.contains("afterwards"), out);
  }

  @Test
  void theHelpLeavesOutWhatIsRefused() {
    String help = plan("ar --help-all").out();
    assertTrue(help.contains("--service-hours") && !help.contains("--min-outage"), help);
  }

  @ParameterizedTest
  @CsvSource({
    "ar --over 30d,The shortest period that would do is 88d",
    "ar --over 180d --objective 99.95%,--samples 300 gives an estimate",
    "ar --objective 99.9999%,a plan has 30000 at most",
    "ar --objective 100%,more tests than can be made",
    "ar --allow-failures 1,give it --objective",
    "ar --samples 0,--samples is 0",
    "ar --over 0s,do not fit",
    "ar --over 51y,50y at most",
    "ar --start soon,soon",
    "ar --z 0.9,--z is 0.9",
    "ar --error 0.5,--error is 0.5",
    "ar --rule loss,--rule is not for drawing a plan",
    "ar --max-loss 1%,--max-loss is not for drawing a plan",
    "ar --service-hours 08:00-08:05,no stretch of service time",
    "mo --interval-length 29m,must be from 30m to 3h",
    "mo --interval-length 181m,must be from 30m to 3h",
    "mo --prior 0s,--prior must be above 0",
    "mo --prior 50y,a plan has from 1 to 30000",
    "mo --over 100d,The shortest period that would do is 160d"
  })
  void refusesBadInput(String options, String cause) {
    Outcome outcome = plan(options);
    assertEquals(2, outcome.exitCode());
    assertTrue(outcome.err().contains(cause), outcome.err());
  }

  @ParameterizedTest
  @CsvSource({"lmi,1,has no minimal test", "at,555;H0,--call", "oam,1,a PVC has no calls"})
  void storesNothingThatCouldNotBeCarriedOut(String via, String call, String cause) {
    Path out = folder.resolve("run");
    Outcome outcome =
        Pathmeter.run(
            "plan", "ar", "tcp://127.0.0.1:9", "--via", via, "--call", call, "--out", out);
    assertEquals(2, outcome.exitCode());
    assertTrue(outcome.err().contains(cause), outcome.err());
    assertFalse(Files.exists(out));
  }

  @Test
  void doesNotDrawOverAStoredPlan() {
    Plans.draw(folder, "ar", "--samples 5");
    assertEquals(2, Pathmeter.run("plan", "mo", "tcp://127.0.0.1:9", "--out", folder).exitCode());
    Outcome report = Plans.report(folder);
    assertEquals(5, Plans.figure(report, "plan.planned"));
    assertEquals(3, report.exitCode());
  }
}
