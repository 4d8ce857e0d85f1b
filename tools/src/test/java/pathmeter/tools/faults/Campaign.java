package pathmeter.tools.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import pathmeter.device.testing.Peer;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/**
 * The size and seed of the fault campaign, which tools/fault-campaign sets, and its common steps.
 */
final class Campaign {
  static final String TAG = "faults";

  private Campaign() {}

  static long size(long quick, long full) {
    return Boolean.getBoolean("pathmeter.faults.full") ? full : quick;
  }

  static Random random() {
    return new Random(Long.getLong("pathmeter.faults.seed", 1));
  }

  /** Settings under which a second without replies would show as an outage. */
  static Object[] monitor(String endpoint, Path run) {
    return new Object[] {
      "monitor", endpoint, "--interval=100ms", "--min-outage=1s", "--out", run, "--json"
    };
  }

  static Outcome report(Path run) {
    return Pathmeter.run("report", run, "--json", "--details");
  }

  /** All four kinds of time of a result's first circuit. */
  static double totalSeconds(Outcome result) {
    return ((Map<?, ?>) result.at("circuits.0.seconds"))
        .values().stream().mapToDouble(seconds -> ((Number) seconds).doubleValue()).sum();
  }

  static void tool(Path folder, String program, Object... arguments) throws IOException {
    try (Peer tool =
        Peer.start(
            folder, program, Stream.of(arguments).map(String::valueOf).toArray(String[]::new))) {
      tool.finish();
    }
  }

  static Pathmeter spawn(Object... args) throws IOException {
    return Pathmeter.spawn(List.of("-Xmx48m"), args);
  }

  /** Prints a result, which tools/fault-campaign collects. */
  static void record(String line) {
    System.out.println("campaign: " + line);
  }
}
