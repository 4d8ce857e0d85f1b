package pathmeter.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import pathmeter.tools.testing.Pathmeter;

/** From the command to the first probe on the wire, in turns with a JVM that only prints. */
final class StartBenchmark {
  private static final int ROUNDS = 21;

  private StartBenchmark() {}

  static void run(Bench bench) throws IOException {
    Path source =
        Files.writeString(
            bench.file("Bare.java"),
            "class Bare { public static void main(String[] a) { System.out.println(1); } }");
    Bench.require(
        ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()) == 0, source);
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    List<Double> ours = new ArrayList<>();
    List<Double> bare = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      bare.add(1000 * bench.time(bench.command(java, "-cp", ".", "Bare")).seconds());
      try (TimingLoop loop = new TimingLoop()) {
        long startNs = System.nanoTime();
        Pathmeter monitor =
            bench.pathmeter("monitor", loop.endpoint(), "--dlci=100", "--out=run" + round);
        ours.add((loop.awaitFirstProbeNs() - startNs) / 1e6);
        monitor.close();
      }
    }
    Bench.row(
        "From the command to the first probe",
        Bench.median(ours),
        "ms",
        "bare JVM",
        Bench.median(bare),
        8);
  }
}
