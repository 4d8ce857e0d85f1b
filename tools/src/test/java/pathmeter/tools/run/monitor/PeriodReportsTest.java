package pathmeter.tools.run.monitor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.driver.Driver;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.ReportPeriod;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.StoredJob;
import pathmeter.tools.journal.Disk;
import pathmeter.tools.run.FakeDriver;
import pathmeter.tools.run.RunFolder;
import pathmeter.tools.run.SimulatedRun;
import pathmeter.tools.run.StoredRun;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** The reports of calendar periods, from runs on a simulated clock. */
class PeriodReportsTest {
  private static final long HOUR = 3600;

  @TempDir Path folder;

  private SimulatedLoop loop;
  private long startedMs;

  @Test
  void anOutageAcrossMidnightCountsInBothDaysOnceItHasSettled() throws IOException {
    long midnightMs = ms("2024-03-31T22:00:00Z");
    SimulatedRun run =
        start(
            "2024-03-30T22:00:00Z",
            at ->
                at >= midnightMs - 4000 && at < midnightMs + 8000 ? Signal.LOST : Signal.ANSWERED);
    PeriodReports reports = reports(ReportPeriod.DAY);

    // The clocks of Paris went forward on 31 March, so that day had 23 hours.
    writeDue(run.advance(24 * HOUR + 5), reports);
    assertEquals(List.of("report-2024-03-30"), written());
    writeDue(run.advance(400), reports);
    Outcome day = json("report-2024-03-31");
    assertEquals(4, day.number("circuits.0.seconds.unavailable"));
    assertEquals(23 * HOUR - 4, day.number("circuits.0.seconds.available"));
    assertEquals("pass", day.at("verdict"));

    writeDue(run.advance(24 * HOUR), reports);
    assertEquals(8, json("report-2024-04-01").number("circuits.0.seconds.unavailable"));
    assertEquals(List.of(), due(run, reports));
    run.stop();
    assertEquals(0, Pathmeter.run("verify", folder).exitCode());
  }

  @Test
  void aFirstDayThatLacksOneMinuteDoesNotPassButCanFail() throws IOException {
    SimulatedRun run = start("2024-01-09T23:01:00Z", at -> Signal.ANSWERED);
    writeDue(run.advance(25 * HOUR), reports(ReportPeriod.DAY));
    assertEquals("inconclusive", json("report-2024-01-10").at("verdict"));
    assertEquals("inconclusive", json("report-2024-01-10").at("circuits.0.verdict_so_far"));
    run.stop();

    long cutMs = ms("2024-01-11T10:00:00Z");
    run =
        start(
            "2024-01-11T09:00:00Z",
            at -> at >= cutMs && at < cutMs + 1000 * HOUR ? Signal.LOST : Signal.ANSWERED);
    writeDue(run.advance(4 * 24 * HOUR), reports(ReportPeriod.WEEK));
    assertEquals("fail", json("report-2024-W02").at("verdict"));
    run.stop();
  }

  @Test
  void aPeriodThatEndsInAGapIsProvisionalUntilTheGapIsOver() throws IOException {
    long lostMs = ms("2024-01-10T22:30:00Z");
    long backMs = ms("2024-01-11T02:00:00Z");
    SimulatedRun run =
        start(
            "2024-01-09T23:00:00Z",
            at ->
                at < lostMs || at >= backMs + 60_000
                    ? Signal.ANSWERED
                    : at < backMs ? Signal.DISCONNECTED : Signal.LOST);
    PeriodReports reports = reports(ReportPeriod.DAY);
    assertEquals(List.of(), due(run.advance(24 * HOUR + 600), reports));
    writeDue(run.advance(1200), reports);
    assertEquals(List.of("report-2024-01-10-provisional"), written());
    assertEquals("inconclusive", json("report-2024-01-10-provisional").at("verdict"));
    assertEquals(List.of(), due(run.advance(60), reports));

    writeDue(run.advance(3 * HOUR), reports);
    assertEquals(List.of("report-2024-01-10"), written());
    assertEquals(1800, json("report-2024-01-10").number("circuits.0.doubtful_seconds"));
    assertEquals("inconclusive", json("report-2024-01-10").at("verdict"));
    run.stop();
  }

  @Test
  void runWritesThePeriodsThatEndedWhileItWasAwayAndRetriesOneThatFailed() throws IOException {
    start("2024-01-09T23:00:00Z", at -> Signal.ANSWERED).advance(30 * HOUR).stop();
    Path obstacle = Files.createDirectory(folder.resolve("report-2024-02.json"));

    Outcome failed = Pathmeter.run("run", folder, "--report-every", "month");
    assertEquals(4, failed.exitCode(), failed::toString);
    assertTrue(failed.err().contains("cannot write " + obstacle), failed::toString);
    assertEquals(List.of("report-2024-01"), written());

    Files.delete(obstacle);
    assertEquals(3, Pathmeter.run("run", folder, "--report-every", "month").exitCode());
    assertEquals(List.of("report-2024-01", "report-2024-02", "report-2024-03"), written());
    assertEquals(30 * HOUR, json("report-2024-01").number("circuits.0.seconds.available"));
    assertEquals(29 * 24 * HOUR, json("report-2024-02").number("circuits.0.seconds.unmeasured"));
    assertEquals("inconclusive", json("report-2024-02").at("verdict"));
  }

  @Test
  void termsWithAPeriodOfTheirOwnAreRefused() {
    Outcome outcome =
        Pathmeter.run(
            "monitor",
            "udp://127.0.0.1:9",
            "--report-every",
            "day",
            "--from",
            "2024-01-01T00:00Z",
            "--out",
            folder.resolve("run"));
    assertEquals(2, outcome.exitCode(), outcome::toString);
    assertTrue(outcome.err().contains("--report-every"), outcome::toString);
    assertFalse(Files.exists(folder.resolve("run")));
  }

  /** Starts or resumes a run of 60 days, on a line whose signal depends on the time. */
  private SimulatedRun start(String time, LongFunction<Signal> line) {
    if (!Files.exists(folder.resolve("settings.toml"))) {
      Settings settings =
          Settings.NONE
              .with("endpoint", "udp://127.0.0.1:9")
              .with("dlci", "16")
              .with("for", "60d")
              .with("objective", "99.9%")
              .with("zone", "Europe/Paris");
      RunFolder.create(folder, new StoredJob(StoredJob.Kind.MONITOR, Job.single(settings))).close();
    }
    startedMs = ms(time);
    loop = new SimulatedLoop(startedMs);
    Driver driver =
        new FakeDriver(1, (circuit, second) -> line.apply(SimulatedLoop.START_MS + 1000 * second));
    return new SimulatedRun(folder, loop, driver, RuleSettings.DEFAULT, null, Disk.real());
  }

  private PeriodReports reports(ReportPeriod every) {
    StoredRun stored = StoredRun.open(folder);
    return new PeriodReports(
        stored, RunTerms.of(stored.settings().job(), Settings.NONE), every, 30_000);
  }

  private List<PeriodReports.Due> due(SimulatedRun run, PeriodReports reports) {
    return reports.due(
        new PeriodReports.Progress(
            run.monitoring.beganMs(), startedMs, loop.nowMs(), 0, run.judge.states()));
  }

  private void writeDue(SimulatedRun run, PeriodReports reports) {
    run.monitoring.storeAll();
    assertTrue(run.journal.flush());
    due(run, reports).forEach(reports::write);
  }

  private List<String> written() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".html"))
          .map(name -> name.replace(".html", ""))
          .sorted()
          .toList();
    }
  }

  private Outcome json(String name) throws IOException {
    return new Outcome(0, Files.readString(folder.resolve(name + ".json")), "");
  }

  private static long ms(String time) {
    return Instant.parse(time).toEpochMilli();
  }
}
