package pathmeter.tools.bench;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** What running costs. All processes of a comparison run at the same time. */
final class ProbeBenchmark {
  private static final int CIRCUITS = 976;
  private static final String DLCIS = "16-991";
  private static final int LINKS = 10;
  private static final int WARM_UP_SECONDS = 90;
  private static final int SECONDS = 60;
  private static final long INTERVAL_NS = 1_000_000_000;
  private static final long PUNCTUAL_NS = 10_000_000;

  private ProbeBenchmark() {}

  static void costAndMemory(Bench bench) throws Exception {
    String full = farEnd(bench, DLCIS);
    String single = farEnd(bench, "100");
    bench.time(
        bench.pathmeterCommand(
            "plan", "ar", single, "--dlci=100", "--cir=64k", "--start=2100-01-01", "--out=plan"));
    Pathmeter fping = fping(bench, loopbackAddresses(CIRCUITS));
    Pathmeter one = bench.pathmeter("monitor", single, "--out=one", "--json");
    Pathmeter link = bench.pathmeter("monitor", full, "--out=link", "--json");
    Pathmeter ten = bench.pathmeter("monitor", "--job", tenLinks(bench, full), "--json");
    Pathmeter plan = bench.pathmeter("run", "plan");

    Thread.sleep(1000L * WARM_UP_SECONDS);
    List<Pathmeter> timed = List.of(fping, link, ten, plan);
    List<Double> before = timed.stream().map(Bench::cpuSeconds).toList();
    Thread.sleep(1000L * SECONDS);
    double[] cores =
        IntStream.range(0, timed.size())
            .mapToDouble(i -> (Bench.cpuSeconds(timed.get(i)) - before.get(i)) / SECONDS)
            .toArray();

    double micros = 1e6 * cores[1] / CIRCUITS;
    Bench.row(
        "CPU for each probe, 976 circuits", micros, "µs", "fping", 1e6 * cores[0] / CIRCUITS, 1);
    Bench.row(
        "The same, ten links of 976",
        1e6 * cores[2] / CIRCUITS / LINKS,
        "µs",
        "one link",
        micros,
        1);
    Bench.row("Peak RSS, one circuit", Bench.peakResidentMiB(one), "MiB", 56);
    Bench.row("Peak RSS, 976 circuits", Bench.peakResidentMiB(link), "MiB", 80);
    Bench.row("A plan that waits", 100 * cores[3], "% of a core", 0.1);
    Bench.row(
        "False loss, one link",
        lost(link.interrupt(), CIRCUITS, WARM_UP_SECONDS + SECONDS),
        "probes",
        0);
    Bench.row(
        "False loss, ten links",
        lost(ten.interrupt(), LINKS * CIRCUITS, WARM_UP_SECONDS + SECONDS),
        "probes",
        0);
    Outcome pinged = fping.interrupt();
    Bench.require(!pinged.err().contains("/100%"), pinged);
  }

  static void punctuality(Bench bench) throws Exception {
    try (TimingLoop loop = new TimingLoop()) {
      Path job = tenLinks(bench, loop.endpoint());
      bench.pathmeter("monitor", "--job", job, "--via=loop", "--lmi=none", "--dlci=" + DLCIS);
      Thread.sleep(1000L * SECONDS / 2);
      long punctual =
          loop.note(1000L * (SECONDS + 1)).stream().mapToLong(ProbeBenchmark::punctual).sum();
      long due = (long) SECONDS * LINKS * CIRCUITS;
      Bench.row("Probes over 10 ms late, ten links of 976", 100.0 * (due - punctual) / due, "%", 1);
    }
  }

  static List<String> loopbackAddresses(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "127.0.%d.%d".formatted(1 + i / 250, 1 + i % 250))
        .toList();
  }

  /** Pings each target once a second. */
  static Pathmeter fping(Bench bench, List<String> targets) throws IOException {
    Path file = Files.write(bench.file("targets"), targets);
    return bench.start(
        bench
            .command("fping", "--loop", "--quiet", "--period=1000", "--interval=1", "--file", file)
            .redirectOutput(Redirect.DISCARD));
  }

  /** A circuit's most punctual probe marks its grid. One that never came counts as late. */
  private static long punctual(List<Long> arrivalsNs) {
    long originNs = arrivalsNs.get(0) - INTERVAL_NS / 2;
    long[] phases =
        arrivalsNs.stream()
            .filter(atNs -> atNs - originNs < SECONDS * INTERVAL_NS)
            .mapToLong(atNs -> (atNs - originNs) % INTERVAL_NS)
            .sorted()
            .toArray();
    return IntStream.range(0, phases.length)
        .filter(i -> phases[i] - phases[0] <= PUNCTUAL_NS)
        .count();
  }

  static double lost(Outcome result, int circuits, int seconds) {
    long sent = 0;
    long lost = 0;
    for (Object circuit : result.list("circuits")) {
      Map<?, ?> probes = (Map<?, ?>) ((Map<?, ?>) circuit).get("probes");
      sent += ((Number) probes.get("sent")).longValue();
      lost += ((Number) probes.get("lost")).longValue();
    }
    Bench.require(sent >= 0.95 * circuits * seconds, "only " + sent + " probes");
    return (double) lost;
  }

  private static String farEnd(Bench bench, String dlcis) throws Exception {
    return bench
        .pathmeter("respond", "tcp://127.0.0.1:0", "--dlci", dlcis)
        .awaitErr("listening on (\\S+)")
        .group(1);
  }

  private static Path tenLinks(Bench bench, String endpoint) throws IOException {
    return Files.writeString(
        bench.file("ten.toml"),
        "out = 'ten'\n" + ("[[link]]\nendpoint = '" + endpoint + "'\n").repeat(LINKS));
  }
}
