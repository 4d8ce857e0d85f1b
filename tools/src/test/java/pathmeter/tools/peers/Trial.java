package pathmeter.tools.peers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;
import pathmeter.tools.testing.SideBySide.Disturbed;

/**
 * A run of {@code monitor} in real time, with the true times of the faults done to its DLCI 100.
 */
final class Trial implements AutoCloseable {
  private static final long INTERVAL_MS = 500;
  private static final long OUTAGE_MS = 3500;

  /** The time before and after an action, which took effect somewhere between. */
  private record Moment(long earliestMs, long latestMs) {}

  private final Pathmeter monitor;
  private final List<Moment> edges = new ArrayList<>();

  Trial(Path folder, List<Object> link, Object... options) throws InterruptedException {
    List<Object> words =
        new ArrayList<>(List.of("monitor", "--json", "--out", folder.resolve("run")));
    words.addAll(List.of("--interval", INTERVAL_MS + "ms", "--min-outage", "2500ms"));
    words.addAll(link);
    words.addAll(List.of(options));
    monitor = Pathmeter.start(words.toArray());
    awaitTold("dlci-100 +available");
  }

  void awaitTold(String regex) throws InterruptedException {
    monitor.awaitErr(regex);
  }

  /** A fault that takes at least one probe, and is too short for an outage. */
  void blip(Action cut, Action mend) throws IOException, InterruptedException {
    fault(cut, INTERVAL_MS * 3 / 2, mend);
  }

  void outage(Action cut, Action mend) throws IOException, InterruptedException {
    edges.addAll(fault(cut, OUTAGE_MS, mend));
  }

  /** Ends the run, and checks that each outage, and no other, is there to within an interval. */
  Outcome verify() {
    return verify(INTERVAL_MS, 0);
  }

  /** For a switch that takes a few polls to attach to, which is unmeasured time. */
  Outcome verify(long slackMs, long mostUnmeasuredMs) {
    Outcome result = monitor.interrupt();
    assertEquals(0, result.exitCode(), result::toString);
    assertEquals("dlci-100", result.at("circuits.0.name"));
    if (result.number("circuits.0.seconds.unmeasured") * 1000 > (double) mostUnmeasuredMs) {
      throw new Disturbed("time was unmeasured: " + result);
    }
    assertEquals(edges.size() / 2, result.list("circuits.0.outages").size(), result::toString);
    for (int i = 0; i < edges.size(); i++) {
      String outage = "circuits.0.outages." + i / 2;
      long startMs = Instant.parse((String) result.at(outage + ".start")).toEpochMilli();
      long foundMs = startMs + i % 2 * Math.round(result.number(outage + ".seconds") * 1000);
      Moment truth = edges.get(i);
      assertTrue(
          foundMs >= truth.earliestMs() - slackMs && foundMs <= truth.latestMs() + slackMs,
          () -> foundMs + " is not near " + truth + " in " + result);
    }
    return result;
  }

  @Override
  public void close() {
    monitor.close();
  }

  private static List<Moment> fault(Action cut, long lengthMs, Action mend)
      throws IOException, InterruptedException {
    Moment start = timed(cut);
    Thread.sleep(lengthMs);
    Moment end = timed(mend);
    Thread.sleep(4 * INTERVAL_MS);
    return List.of(start, end);
  }

  /** The run's clock and this one are each cut to a whole millisecond. */
  private static Moment timed(Action action) throws IOException {
    long beforeMs = System.currentTimeMillis();
    action.run();
    return new Moment(beforeMs - 2, System.currentTimeMillis() + 2);
  }
}
