package pathmeter.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What tools/benchmark runs. Its arguments are the launcher, then any parts to run alone. */
public final class Benchmark {
  private interface Part {
    void run(Bench bench) throws Exception;
  }

  private Benchmark() {}

  public static void main(String[] args) throws Exception {
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("start", StartBenchmark::run);
    parts.put("probes", ProbeBenchmark::costAndMemory);
    parts.put("ping", PingBenchmark::run);
    parts.put("timing", ProbeBenchmark::punctuality);
    parts.put("analyze", AnalyzeBenchmark::run);
    parts.put("report", JournalBenchmark::reportOnAYear);
    parts.put("journal", JournalBenchmark::growth);
    List<String> chosen =
        args.length > 1 ? List.of(args).subList(1, args.length) : List.copyOf(parts.keySet());
    if (!parts.keySet().containsAll(chosen)) {
      System.err.println("The parts are " + String.join(", ", parts.keySet()));
      System.exit(2);
    }
    System.out.println("| Work | pathmeter | Peer | Ratio | Target | Met |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    for (String name : chosen) {
      Path folder = Files.createTempDirectory("pathmeter-benchmark");
      try (Bench bench = new Bench(Path.of(args[0]), folder)) {
        parts.get(name).run(bench);
      } finally {
        remove(folder);
      }
    }
  }

  private static void remove(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
