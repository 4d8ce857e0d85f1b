package pathmeter.sampler.rule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.sampler.rule.Script.START_MS;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Track;

class JudgeTest {
  private static Script probes(Exclusions exclusions, Long fromMs, Long toMs) {
    return new Script(
        Track.PROBES, new RuleSettings(null, 10_000, 60_000, false, exclusions, fromMs, toMs));
  }

  @Test
  void statusIsUnavailableUntilCalledActive() {
    Script script = new Script(Track.STATUS, RuleSettings.DEFAULT);
    script.judge.begin(START_MS - 7_000);
    Measurement result = script.play("20. 3I 30K 20.").result();
    assertEquals(new Totals(40_000, 33_000, 7_000, 0), result.totals());
    assertEquals(1, result.outageCount());
  }

  @Test
  void outageAcrossAWindowIsOneAndOnlyItsJudgedSecondsCount() {
    Measurement result = probes(Script.window(15, 25), null, null).play("10. 20L 10.").result();
    assertEquals(new Totals(20_000, 10_000, 0, 10_000), result.totals());
    assertEquals(new Totals(20_000, 20_000, 0, 0), result.withoutExclusions());
    assertEquals(
        List.of(new Outage(START_MS + 10_000, START_MS + 30_000, 10_000, Cause.NO_REPLY, false)),
        result.outages());
    assertEquals(10, result.counters().get(Counter.LOST));
  }

  @Test
  void outageInsideAWindowIsNone() {
    assertEquals(
        0, probes(Script.window(5, 35), null, null).play("10. 20L 10.").result().outageCount());
  }

  @Test
  void periodCutsTheDataAndWhatItLacksIsUnmeasured() {
    Measurement result =
        probes(Exclusions.NONE, START_MS + 25_000, START_MS + 100_000).play("10. 20L 10.").result();
    assertEquals(new Totals(10_000, 5_000, 60_000, 0), result.totals());
    assertEquals(START_MS + 25_000, result.startMs());
    assertEquals(START_MS + 100_000, result.endMs());
  }

  @Test
  void timeAwayIsNeitherUpNorDown() {
    Script script = probes(Exclusions.NONE, null, null).play("60. 18000_");
    script.judge.gapUntil(script.nowMs, Cause.NOT_RUNNING);
    Measurement result = script.play("60.").result();
    assertEquals(new Totals(120_000, 0, 18_000_000, 0), result.totals());
    assertEquals(Cause.NOT_RUNNING, result.timeline().get(1).cause());
  }

  @Test
  void clockStepChangesLabelsAndNoDuration() {
    Script script = probes(Exclusions.NONE, null, null).play("10.");
    script.judge.clockStepped(script.nowMs, -3_600_000);
    Measurement result = script.play("5. 20L 5.").result();
    assertEquals(new Totals(20_000, 20_000, 0, 0), result.totals());
    assertEquals(START_MS + 15_000 - 3_600_000, result.outages().get(0).startMs());
  }

  @Test
  void ruleWithoutItsDataMeasuresNothingAndSaysWhy() {
    Measurement result =
        new Script(Track.PROBES, Script.settings(Rule.STATUS, 0, 60_000)).play("10.").result();
    assertEquals(new Totals(0, 0, 10_000, 0), result.totals());
    assertTrue(result.notes().get(0).contains("connectivity"));
  }

  @Test
  void liveJudgeStaysSmallAndExact() {
    Script script =
        new Script(
            Circuit.of("c", "test", "oam", Track.PROBES, 1000), Judge.live(RuleSettings.DEFAULT));
    for (int flap = 0; flap < 100_000; flap++) {
      script.play('.', 5);
      script.play('L', 10);
    }
    Measurement result = script.result();
    assertEquals(new Totals(500_000_000, 1_000_000_000, 0, 0), result.totals());
    assertEquals(100_000, result.outageCount());
    assertFalse(result.complete());
    assertTrue(result.timeline().size() <= 4097);
  }

  @ParameterizedTest
  @CsvSource({"4000, true", "100000, false"})
  void budgetCostsDetailOnlyOnceItIsSpent(int flaps, boolean complete) {
    Script script =
        new Script(
            Circuit.of("c", "test", "oam", Track.PROBES, 1000),
            Judge.within(RuleSettings.DEFAULT, 10_000));
    for (int flap = 0; flap < flaps; flap++) {
      script.play('.', 5);
      script.play('L', 10);
    }
    Measurement result = script.result();
    assertEquals(new Totals(5000L * flaps, 10_000L * flaps, 0, 0), result.totals());
    assertEquals(complete, result.complete());
    assertTrue(result.timeline().size() <= 10_001);
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void timeAddsUpHoweverItIsCutOrLookedAt(Rule rule) {
    String letters =
        switch (rule.track()) {
          case PROBES -> "...LLLIAZD_";
          case STATUS -> "...IKAZD_";
          case SECONDS -> "...ESSFBZD_";
        };
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      long from = random.nextInt(300);
      RuleSettings settings =
          new RuleSettings(
              rule,
              1000L * random.nextInt(12),
              1000L * (10 + random.nextInt(30)),
              random.nextBoolean(),
              Script.window(from, from + random.nextInt(99)),
              null,
              null);
      Script whole = new Script(rule.track(), settings).play("1.");
      Script cut = new Script(rule.track(), settings).play("1.");
      cut.judge.onChange(state -> cut.result());
      for (int run = 0; run < 25; run++) {
        char letter = run == 24 ? '.' : letters.charAt(random.nextInt(letters.length()));
        int slots = 1 + random.nextInt(random.nextBoolean() ? 12 : 90);
        whole.play(letter, slots);
        for (int slot = 0; slot < slots; slot++) {
          cut.play(letter, 1);
        }
      }
      Measurement result = whole.result();
      assertEquals(result, cut.result(), "seed " + seed);
      assertEquals(whole.nowMs - START_MS, result.totals().totalMs());
      assertEquals(
          result.totals().totalMs(),
          result.timeline().stream().mapToLong(Segment::durationMs).sum());
      assertEquals(
          result.totals().unavailableMs(),
          result.outages().stream().mapToLong(Outage::durationMs).sum());
      assertEquals(result.outageCount(), result.outages().size());
    }
  }
}
