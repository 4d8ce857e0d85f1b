package pathmeter.tools.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import pathmeter.tools.bench.Bench.Timed;

/** A year of per-second rows, by analyze and by the same rule in awk. */
final class AnalyzeBenchmark {
  private static final long FIRST_SECOND = 1_798_761_600;
  private static final int ROWS = 365 * 86_400;
  private static final int ROUNDS = 3;

  /** Ten like seconds in a row change the state; a missing second resets the count. */
  private static final String TEN_SECOND_RULE =
      """
      BEGIN { FS = ","; down = 0; getline }
      {
        if ($1 != next_second) { unavailable += down * run; run = 0 }
        next_second = $1 + 1
        if ($2 == down) { if (down) unavailable += run + 1; run = 0 }
        else if (++run == 10) { down = !down; if (down) { unavailable += 10; outages++ }; run = 0 }
      }
      END { print unavailable + down * run, outages }
      """;

  private AnalyzeBenchmark() {}

  static void run(Bench bench) throws IOException {
    Path year = bench.file("year.csv");
    write(year);
    List<Double> ours = new ArrayList<>();
    List<Double> awk = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      ProcessBuilder command = bench.pathmeterCommand("analyze", year, "--json");
      command.environment().put("PATHMETER_JAVA_OPTS", "-Xmx32m");
      Timed analyzed = bench.time(command);
      Timed counted = bench.time(bench.command("mawk", TEN_SECOND_RULE, year));
      String answer =
          analyzed.outcome().at("circuits.0.seconds.unavailable")
              + " "
              + analyzed.outcome().at("circuits.0.outage_count");
      Bench.require(answer.equals(counted.outcome().out().strip()), answer + ", " + counted);
      ours.add(analyzed.seconds());
      awk.add(counted.seconds());
    }
    Bench.row(
        "`analyze`, a year of seconds, 32 MiB heap",
        Bench.median(ours),
        "s",
        "mawk",
        Bench.median(awk),
        0.5);
  }

  /** A burst of up to 30 severely errored seconds comes about every two hours. */
  private static void write(Path file) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("time,ses\n");
      int burst = 0;
      for (int row = 0; row < ROWS; row++) {
        burst = burst > 0 ? burst - 1 : random.nextInt(7200) == 0 ? 1 + random.nextInt(30) : 0;
        out.write((FIRST_SECOND + row) + (burst > 0 ? ",1\n" : ",0\n"));
      }
    }
  }
}
