package pathmeter.tools.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.sampler.observation.Signal.ANSWERED;
import static pathmeter.sampler.observation.Signal.LOST;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.Segment;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.journal.JournalSummary;

@Tag("faults")
class JournalDamageTest {
  @TempDir Path folder;
  private Path file;
  private List<String> lines;

  private static boolean down(long second) {
    return (second >= 100 && second < 130) || (second >= 400 && second < 600);
  }

  private static FakeDriver line() {
    return new FakeDriver(1, (circuit, second) -> down(second) ? LOST : ANSWERED);
  }

  @BeforeEach
  void record() throws IOException {
    SimulatedRun.at(folder, 0, line()).advance(900).stop();
    file = folder.resolve("journal-000001.jsonl");
    lines = Files.readAllLines(file);
  }

  @Test
  void anyEditedDroppedRepeatedOrMovedRecordIsFoundAndCostsOnlyItsSpan() throws IOException {
    for (int i = 0; i < lines.size() - 1; i++) {
      int at = i;
      assertLocalDamage(all -> all.set(at, all.get(at).replace("\"at\":18", "\"at\":19")));
      assertLocalDamage(all -> all.set(at, "\0\0\0"));
      assertLocalDamage(all -> all.remove(at));
      assertLocalDamage(all -> all.add(at, all.get(at)));
      assertLocalDamage(all -> Collections.swap(all, at, at + 1));
      assertLocalDamage(all -> all.add(at, all.get(all.size() - 1)));
    }
  }

  @Test
  void cutAtAnyByteOfTheLastRecordsResumesWithAnIntactChain() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (int length = whole.length - 450; length <= whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      boolean torn = summary().tornTail() != null;
      SimulatedRun resumed = SimulatedRun.at(folder, 1000, line());
      Measurement result = resumed.advance(5).stop().get(0);
      assertEquals(torn, resumed.notices.stream().anyMatch(notice -> notice.contains("torn")));
      assertEquals(List.of(), summary().damage());
      assertNull(summary().tornTail());
      assertEquals(230_000, result.totals().unavailableMs());
      assertTrue(result.totals().unmeasuredMs() <= 160_000);
    }
  }

  @Test
  void tornLineIsKept() throws IOException {
    long size = Files.size(file);
    Files.writeString(file, Files.readString(file) + "{\"seq\":99,\"ty");
    SimulatedRun.at(folder, 1000, line()).stop();
    assertEquals(
        "{\"seq\":99,\"ty", Files.readString(folder.resolve("journal-000001.jsonl.torn-" + size)));
  }

  @Test
  void windowsLineEndsAreNoDamage() throws IOException {
    Files.writeString(file, "\ufeff" + String.join("\r\n", lines) + "\r\n");
    assertEquals(0, summary().damageCount());
    assertEquals(lines.size(), summary().records());
  }

  @Test
  void laterFormatIsRefusedByName() throws IOException {
    Files.writeString(file, Files.readString(file).replace("\"format\":1", "\"format\":7"));
    assertTrue(
        assertThrows(BadInputException.class, this::summary).getMessage().contains("format 7"));
  }

  @Test
  void editedSettingsAreNoticedAndNotUsed() throws IOException {
    Path settings = folder.resolve("settings.toml");
    Files.writeString(settings, Files.readString(settings) + "objective = \"50%\"\n");
    StoredRun run = StoredRun.open(folder);
    assertFalse(run.settings().job().common().has("objective"));
    assertEquals(1, run.damage(summary()).size());
    assertThrows(BadInputException.class, () -> RunFolder.resume(run));
  }

  private void assertLocalDamage(Consumer<List<String>> harm) throws IOException {
    List<String> harmed = new ArrayList<>(lines);
    harm.accept(harmed);
    Files.write(file, harmed);
    assertTrue(summary().damageCount() > 0, String.join("\n", harmed));
    Measurement result = SimulatedRun.replay(folder, RuleSettings.DEFAULT).get(0);
    assertEquals(900_000, result.totals().totalMs());
    assertTrue(
        result.totals().unmeasuredMs() <= 122_000, result.totals() + String.join("\n", harmed));
    for (Segment segment : result.timeline()) {
      long first = (segment.startMs() - SimulatedLoop.START_MS) / 1000;
      long wrong = 0;
      for (long second = first; second < first + segment.durationMs() / 1000; second++) {
        wrong += segment.cause() == (down(second) ? Cause.NONE : Cause.NO_REPLY) ? 1 : 0;
      }
      // Beside the hole, what is left of an outage can fall under the floor and count as loss.
      assertTrue(wrong < (segment.cause() == Cause.NONE ? 10 : 1), segment.toString());
    }
  }

  private JournalSummary summary() {
    return StoredRun.open(folder).replay(record -> {});
  }
}
