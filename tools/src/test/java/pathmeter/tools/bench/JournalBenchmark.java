package pathmeter.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.Totals;
import pathmeter.tools.bench.Bench.Timed;
import pathmeter.tools.journal.Disk;
import pathmeter.tools.journal.JournalFiles;
import pathmeter.tools.run.SimulatedRun;

/** Journals of days and years, written by the real recorder on a simulated clock. */
final class JournalBenchmark {
  private static final long DAY_SECONDS = 86_400;
  private static final int ROUNDS = 3;

  private static final Disk UNSYNCED =
      (file, offset, bytes) ->
          Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);

  private JournalBenchmark() {}

  static void reportOnAYear(Bench bench) throws IOException {
    Path run = bench.file("year");
    Totals live = record(run, new SyntheticLink(100, 60, JournalBenchmark::ordinaryMinute), 365);
    List<Double> seconds = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      ProcessBuilder command = bench.pathmeterCommand("report", run, "--json");
      command.environment().put("PATHMETER_JAVA_OPTS", "-Xmx64m");
      Timed report = bench.time(command);
      Bench.require(
          1000 * report.outcome().number("circuits.0.seconds.unavailable") == live.unavailableMs()
              && report.outcome().at("circuits.0.lists_complete").equals(true),
          live);
      seconds.add(report.seconds());
    }
    Bench.row(
        "`report`, a year of 100 circuits (%d MB), 64 MiB heap".formatted(bytes(run) / 1_000_000),
        Bench.median(seconds),
        "s",
        5);
  }

  static void growth(Bench bench) throws IOException {
    for (int circuits : new int[] {1, 100, 976}) {
      Bench.row(
          "Journal, " + circuits + " clean",
          kilobytesADay(bench.file("clean" + circuits), circuits, (second, random) -> 0),
          "KB a day",
          1000 + 10 * circuits);
    }
    record(bench.file("first"), new SyntheticLink(10, 1, (second, random) -> 0), 1);
    Bench.row(
        "Journal, 10 clean on the first day, with round trips by the 10 s",
        Files.size(JournalFiles.in(bench.file("first")).get(0)) / 1000.0,
        "KB",
        1100);
    // These two limits are the bounds that docs/reference/journal.md derives from the format.
    Bench.row(
        "Journal, 1 with an outage every 11 s",
        kilobytesADay(bench.file("flapping"), 1, (second, random) -> second % 11 == 0 ? 0 : 1),
        "KB a day",
        25_000);
    Bench.row(
        "Journal, 976 that lose half their probes",
        kilobytesADay(bench.file("lossy"), 976, (second, random) -> random.nextInt(2)),
        "KB a day",
        25_000 + 976 * 400);
  }

  /** An outage of 30 s a week, and one probe in 10 000 lost. */
  private static int ordinaryMinute(long minute, Random random) {
    return random.nextInt(10_080) == 0 ? 30 : random.nextInt(10_000) < 60 ? 1 : 0;
  }

  /** The second day counts, since a young run has more delay summaries. */
  private static double kilobytesADay(Path run, int circuits, SyntheticLink.Losses losses)
      throws IOException {
    record(run, new SyntheticLink(circuits, 1, losses), 2);
    return Files.size(JournalFiles.in(run).get(1)) / 1000.0;
  }

  private static Totals record(Path folder, SyntheticLink link, int days) {
    SimulatedRun run =
        new SimulatedRun(folder, new SimulatedLoop(), link, RuleSettings.DEFAULT, null, UNSYNCED);
    for (long seconds = 0; seconds < days * DAY_SECONDS; seconds += 600) {
      run.advance(600);
    }
    Totals totals = run.stop().get(0).totals();
    Bench.require(run.journal.unstored() == 0, run.notices);
    return totals;
  }

  private static long bytes(Path run) throws IOException {
    return JournalFiles.in(run).stream().mapToLong(file -> file.toFile().length()).sum();
  }
}
