package pathmeter.tools.bench;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** Pings beside fping and ping, all at the same time and on loopback. It needs leave to ping. */
final class PingBenchmark {
  private static final int TARGETS = 1000;
  private static final int WARM_UP_SECONDS = 45;
  private static final int SECONDS = 45;
  private static final Pattern ROUND_TRIP = Pattern.compile("time=([\\d.]+) ms");

  private PingBenchmark() {}

  static void run(Bench bench) throws Exception {
    List<String> targets = ProbeBenchmark.loopbackAddresses(TARGETS);
    Pathmeter fping = ProbeBenchmark.fping(bench, targets);
    Pathmeter many =
        bench.pathmeter(
            Stream.concat(Stream.of("monitor", "--out=many", "--json"), targets.stream())
                .toArray());
    Thread.sleep(1000L * WARM_UP_SECONDS / 2);
    Pathmeter one = bench.pathmeter("monitor", "127.0.0.1", "--out=one", "--json");
    Pathmeter ping =
        bench.start(bench.command("ping", "-n", "-c", SECONDS + WARM_UP_SECONDS / 2, "127.0.0.1"));
    Thread.sleep(1000L * WARM_UP_SECONDS / 2);

    double ours = Bench.cpuSeconds(many);
    double theirs = Bench.cpuSeconds(fping);
    Thread.sleep(1000L * SECONDS);
    double microsPerPing = 1e6 / SECONDS / TARGETS;
    Bench.row(
        "CPU for each ping, 1000 targets",
        (Bench.cpuSeconds(many) - ours) * microsPerPing,
        "µs",
        "fping",
        (Bench.cpuSeconds(fping) - theirs) * microsPerPing,
        1);
    Bench.row("Peak RSS, one ping target", Bench.peakResidentMiB(one), "MiB", 60);
    Bench.row(
        "False loss, 1000 ping targets",
        ProbeBenchmark.lost(many.interrupt(), TARGETS, WARM_UP_SECONDS + SECONDS),
        "probes",
        0);

    // Our median is the one that users see, which is rounded up to 0.1 ms.
    Outcome result = one.interrupt();
    List<Double> roundTrips =
        ROUND_TRIP
            .matcher(ping.finish().out())
            .results()
            .map(found -> 1000 * Double.parseDouble(found.group(1)))
            .toList();
    Bench.require(roundTrips.size() >= SECONDS, roundTrips);
    double pingMicros = Bench.median(roundTrips);
    Bench.row(
        "Median round trip above ping's, which was %.0f µs".formatted(pingMicros),
        1000 * result.number("circuits.0.delay_ms.p50") - pingMicros,
        "µs",
        100);
  }
}
