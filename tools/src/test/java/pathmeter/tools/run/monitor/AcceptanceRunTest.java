package pathmeter.tools.run.monitor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.tools.testing.FarEnd;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/**
 * {@code monitor --accept} against {@code respond}. A busy machine lowers coverage, so these assert
 * only what holds at any coverage.
 */
@Tag("real-time")
class AcceptanceRunTest {
  @TempDir Path folder;

  @Test
  void aCutRejectsAFrameRelayLink() throws Exception {
    try (FarEnd far = new FarEnd("--fault=every 2s for 1s cut dlci 100");
        Pathmeter monitor =
            Pathmeter.start(
                "monitor",
                far.endpoint(),
                "--accept=2h",
                "--via=oam",
                "--dlci=100",
                "--lmi=none",
                "--interval=100ms",
                "--timeout=500ms",
                "--min-outage=0",
                "--out",
                folder.resolve("run"),
                "--json")) {
      monitor.awaitErr("dlci-100 +unavailable");
      Outcome result = monitor.interrupt();
      assertEquals(1, result.exitCode(), result::toString);
      assertEquals("rejected", result.at("circuits.0.acceptance.result"));
      assertEquals(7200, result.at("circuits.0.acceptance.test_seconds"));
      assertEquals(List.of("unavailable time"), checks(result, "rejected"));
    }
  }

  @Test
  void slowRepliesAreRejectedOnceAndAtOnceWithoutATerminal() throws Exception {
    try (Pathmeter far = Pathmeter.start("respond", "stamp://127.0.0.1:0", "--fault=delay 200ms");
        Pathmeter monitor =
            Pathmeter.start(
                "monitor",
                far.awaitListening(),
                "--accept=30s",
                "--interval=100ms",
                "--max-delay=150ms",
                "--max-loss=50%",
                "--out",
                folder.resolve("run"),
                "--json")) {
      monitor.awaitErr("REJECTED: .*round trip");
      Outcome result = monitor.interrupt();
      assertEquals(1, result.exitCode(), result::toString);
      assertEquals("rejected", result.at("circuits.0.acceptance.result"));
      assertEquals(1, result.err().lines().filter(line -> line.contains("REJECTED")).count());
    }
  }

  @Test
  void aStoredBitErrorTestCanBeHeldAgainstOtherLimits() throws Exception {
    Path run = folder.resolve("run");
    try (FarEnd far = new FarEnd("--via=prbs", "--fault=errors 4e-4")) {
      Outcome live =
          Pathmeter.run(
              "monitor",
              far.endpoint(),
              "--via=prbs",
              "--accept=5s",
              "--es-limits=0",
              "--ses-limits=9",
              "--out",
              run,
              "--json");
      assertEquals(1, live.exitCode(), live::toString);
      assertEquals(List.of("ES"), checks(live, "rejected"));
    }
    Outcome between = Pathmeter.run("report", run, "--es-limits=0,9", "--json");
    assertEquals(3, between.exitCode());
    assertEquals(List.of("ES"), checks(between, "provisional"));
    Outcome within = Pathmeter.run("report", run, "--es-limits=9", "--json");
    assertTrue(checks(within, "accepted").containsAll(List.of("unavailable time", "ES", "SES")));
  }

  private static List<String> checks(Outcome outcome, String result) {
    return outcome.list("circuits.0.acceptance.checks").stream()
        .map(check -> (Map<?, ?>) check)
        .filter(check -> result.equals(check.get("result")))
        .map(check -> String.valueOf(check.get("name")))
        .toList();
  }
}
