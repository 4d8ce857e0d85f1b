package pathmeter.tools.journal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.CounterBin.Counts;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.RuleSettings;

class BinRecordingTest {
  private static final long START_MS = SimulatedLoop.START_MS;

  @TempDir Path folder;

  @Test
  void growingCorrectedAndInvalidBinsComeBackAsTheyWere() {
    Random random = new Random(4);
    SimulatedLoop loop = new SimulatedLoop();
    Judge live = new Judge(RuleSettings.DEFAULT);
    live.begin(START_MS);
    try (Journal journal =
        Journal.open(folder, JournalSummary.EMPTY, Map.of(), START_MS, Disk.real(), text -> {})) {
      Recorder recorder = new Recorder(loop, journal, START_MS, 0, List.of());
      CircuitObserver circuit =
          recorder.circuit(0, Circuit.of("t1", "link", "snmp", Track.SECONDS, 0), live);
      for (int bin = 0; bin < 120; bin++) {
        long startMs = START_MS + 900_000L * bin;
        Counts far = random.nextBoolean() ? null : new Counts(null, 1L, 12L);
        long uas = 0;
        for (int seconds = 30; seconds <= 900; seconds += 30) {
          loop.advance(30_000);
          uas += random.nextInt(20) == 0 ? random.nextInt(30) : 0;
          circuit.bin(new CounterBin(startMs, seconds, bin % 7 != 3, new Counts(2L, 0L, uas), far));
          if (bin > 0 && random.nextInt(100) == 0) {
            circuit.bin(new CounterBin(startMs - 900_000, 900, true, new Counts(0L, 0L, 9L), null));
          }
        }
      }
      recorder.endAt(loop.nowMs());
      recorder.stop();
      live.until(loop.nowMs());
    }

    Judge replayed = new Judge(RuleSettings.DEFAULT);
    Replay replay = new Replay(List.of(replayed));
    JournalReader.read(folder, replay);
    replay.finish();
    assertTrue(replayed.measurements().get(0).totals().unavailableMs() > 0);
    assertEquals(live.measurements(), replayed.measurements());
  }
}
