package pathmeter.tools.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.sampler.observation.Signal.ANSWERED;
import static pathmeter.sampler.observation.Signal.DISCONNECTED;
import static pathmeter.sampler.observation.Signal.LOST;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;

class CountersTest {
  private static final String NAME = "dlci-100";

  @TempDir Path folder;

  @Test
  void silenceThatIsTakenBackIsNeverCounted() {
    try (StagedRun run = new StagedRun(folder);
        Counters counters = new Counters(folder, run.notices::add)) {
      run.then(NAME, ANSWERED, 100).then(NAME, LOST, 35);
      assertEquals(35_000, run.judge.states().get(0).settled().unavailableMs());
      assertEquals(List.of(100_000L, 0L, 0L, 0L, 0L, 100L, 0L), scrape(run, counters));
      run.since(NAME, DISCONNECTED, 35, 5);
      assertEquals(List.of(100_000L, 0L, 40_000L, 0L, 0L, 100L, 0L), scrape(run, counters));
    }
  }

  @Test
  void longOutageCountsWhileItLastsAndWhollyAtItsEnd() {
    try (StagedRun run = new StagedRun(folder);
        Counters counters = new Counters(folder, run.notices::add)) {
      run.then(NAME, ANSWERED, 100).then(NAME, LOST, 600);
      assertEquals(List.of(100_000L, 538_000L, 0L, 0L, 1L, 638L, 538L), scrape(run, counters));
      run.then(NAME, ANSWERED, 1);
      assertEquals(List.of(101_000L, 600_000L, 0L, 0L, 1L, 701L, 600L), scrape(run, counters));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"connectivity", "loss", "ses"})
  void countersNeverFallAndEndAsTheReport(String rule) {
    Random random = new Random(7);
    // With no folder for the file, this also shows that a failing disk stops nothing.
    try (StagedRun run = new StagedRun(folder, "--rule", rule);
        Counters counters = new Counters(folder.resolve("gone"), run.notices::add)) {
      List<Long> before = scrape(run.then(NAME, ANSWERED, 1), counters);
      for (int round = 0; round < 150; round++) {
        int silence = 1 + random.nextInt(random.nextBoolean() ? 15 : 120);
        for (int second = 0; second < silence; second += 3) {
          before = notBelow(before, scrape(run.then(NAME, LOST, 3), counters));
        }
        if (random.nextBoolean()) {
          run.since(NAME, DISCONNECTED, Math.min(silence + 2, 35), 4);
          before = notBelow(before, scrape(run, counters));
        }
        run.then(NAME, ANSWERED, 130 + random.nextInt(60));
        before = notBelow(before, scrape(run, counters));
        Measurement truth = run.judge.measurements().get(0);
        assertEquals(truth.totals().unavailableMs(), before.get(1), "round " + round);
        assertEquals(truth.outageCount(), before.get(4), "round " + round);
        assertEquals(truth.counters().get(Counter.LOST), before.get(6), "round " + round);
      }
    }
  }

  @Test
  void afterAKillCountersWaitForTheJournalToCatchUp() {
    try (StagedRun killed = new StagedRun(folder);
        Counters counters = new Counters(folder, killed.notices::add)) {
      assertEquals(125_000, scrape(killed.then(NAME, ANSWERED, 125), counters).get(0));
    }
    try (StagedRun resumed = new StagedRun(folder);
        Counters counters = new Counters(folder, resumed.notices::add)) {
      assertEquals(125_000, scrape(resumed.then(NAME, ANSWERED, 70), counters).get(0));
      assertEquals(130_000, scrape(resumed.then(NAME, ANSWERED, 60), counters).get(0));
    }
  }

  @Test
  void probeEventsAreServedFromTheirFirst() throws IOException {
    try (StagedRun run = new StagedRun(folder);
        Counters counters = new Counters(folder, run.notices::add)) {
      run.then(NAME, ANSWERED, 5).then(NAME, LOST, 1);
      CircuitObserver circuit = run.judge.circuit(run.judge.states().get(0).circuit());
      circuit.probeEvent(run.judge.startMs() + 5000, ProbeEvent.PORT_CLOSED);
      circuit.mark(Mark.DUPLICATE, 2);
      StringWriter text = new StringWriter();
      Metrics.write(run.status(), counters, text);
      String name = "pathmeter_circuit_probe_events_total{circuit=\"dlci-100\",event=";
      assertEquals(
          List.of(name + "\"duplicate\"} 2", name + "\"port-closed\"} 1"),
          text.toString().lines().filter(line -> line.startsWith(name)).toList());
    }
  }

  @Test
  void readsFormatOne() throws IOException {
    try (InputStream stored = getClass().getResourceAsStream("counters-1.json")) {
      Files.copy(stored, folder.resolve(Counters.FILE));
    }
    try (StagedRun run = new StagedRun(folder);
        Counters counters = new Counters(folder, run.notices::add)) {
      assertEquals(
          List.of(31_536_000_000L, 12_000L, 0L, 0L, 1L, 29L, 12L),
          scrape(run.then(NAME, ANSWERED, 1), counters));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{\"format\":1,\"colu", "[1]", "{\"format\":2}"})
  void damagedFileIsNamedAndPassedOver(String text) throws IOException {
    Files.writeString(folder.resolve(Counters.FILE), text);
    try (StagedRun run = new StagedRun(folder);
        Counters counters = new Counters(folder, run.notices::add)) {
      assertEquals(5000, scrape(run.then(NAME, ANSWERED, 5), counters).get(0));
      assertTrue(run.notices.get(0).contains("counters.json cannot be read"));
    }
  }

  /** The four kinds of time, the outages, and the probes sent and lost. */
  private static List<Long> scrape(StagedRun run, Counters counters) {
    counters.advance(run.status());
    Map<Counters.Kind, Long> counts = counters.of(NAME);
    return List.copyOf(counts.values()).subList(0, 7);
  }

  private static List<Long> notBelow(List<Long> before, List<Long> after) {
    for (int i = 0; i < before.size(); i++) {
      assertTrue(after.get(i) >= before.get(i), before + " fell to " + after);
    }
    return after;
  }
}
