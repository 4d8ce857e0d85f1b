package pathmeter.sampler.rule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** The ses rule on probes. */
class ProbeSecondsTest {
  private static final RuleSettings SES = Script.settings(Rule.SES, 10_000, 60_000);

  /** Probes at a steady pace, each letter of {@link Script} standing for one. */
  private static Measurement judge(
      RuleSettings settings, long paceMs, String runs, boolean singly) {
    Script script =
        new Script(Circuit.of("c", "test", "test", Track.PROBES, paceMs), new Judge(settings));
    long atMs = Script.START_MS + 500;
    Matcher run = Pattern.compile("(\\d+)(\\S)").matcher(runs);
    while (run.find()) {
      long count = Long.parseLong(run.group(1));
      long step = singly ? 1 : count;
      for (long done = 0; done < count; done += step, atMs += step * paceMs) {
        script.circuit.span(
            Track.PROBES, script.signal(run.group(2).charAt(0)), atMs, atMs + step * paceMs, step);
      }
    }
    return script.result();
  }

  private static Measurement judge(long paceMs, String runs) {
    return judge(SES, paceMs, runs, false);
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 5. 9L 20., 0, 9, 9",
    "1000, 5. 10L 20., 10000, 0, 0",
    "1001, 700. 10L 20., 10010, 0, 0",
    "1000, 5. 10L 9. 1L 20., 20000, 0, 0",
    "100, 50. 5L 45., 0, 1, 0",
    "100, 50. 6L 44., 0, 1, 1",
    "100, 54. 96L 200., 10000, 0, 0",
    "100, 55. 95L 200., 0, 10, 9",
    "100, 50. 91L, 0, 10, 10"
  })
  void classesSecondsAndAppliesTheTenSecondRule(
      long paceMs, String runs, long downMs, long es, long ses) {
    Measurement result = judge(paceMs, runs);
    assertEquals(downMs, result.totals().unavailableMs());
    assertEquals(0, result.totals().unmeasuredMs());
    assertEquals(es, result.counters().get(Counter.ES));
    assertEquals(ses, result.counters().get(Counter.SES));
  }

  @Test
  void theThresholdDecidesWhatPartialLossIs() {
    String runs = "100. " + "7. 3L ".repeat(15) + "200.";
    RuleSettings strict =
        new RuleSettings(
            Rule.SES,
            10_000,
            60_000,
            false,
            Exclusions.NONE,
            null,
            null,
            BigFraction.of(1, 5),
            null);
    assertEquals(0, judge(100, runs).totals().unavailableMs());
    assertEquals(15_000, judge(strict, 100, runs, false).totals().unavailableMs());
  }

  @ParameterizedTest
  @ValueSource(longs = {1200, 2000, 5000})
  void secondsWithoutAProbeAreUnmeasured(long paceMs) {
    Measurement clean = judge(paceMs, "100.");
    assertEquals(new Totals(100_000, 0, 100 * paceMs - 100_000, 0), clean.totals());
    assertTrue(clean.notes().get(0).contains("needs a probe in every second"));
    assertTrue(judge(paceMs, "100. 20L 100.").caveats().doubtfulMs() > 19 * paceMs);
  }

  @Test
  void aSenderThatWaitsForEachReplyHasItsOutage() {
    Script script =
        new Script(Circuit.of("c", "test", "ping", Track.PROBES, 0), new Judge(SES)).play("20.");
    script.circuit.span(Track.PROBES, Signal.LOST, script.nowMs, script.nowMs + 15_000, 3);
    script.nowMs += 15_000;
    assertEquals(new Totals(40_000, 15_000, 0, 0), script.play("20.").result().totals());
  }

  @ParameterizedTest
  @CsvSource({"150L 200., 15000", "100. 60L 30Z 60L 200., 15000", "100. 3L 50D 200., 5300"})
  void failuresBesideUnmeasuredTimeAreDoubtful(String runs, long doubtfulMs) {
    Measurement result = judge(100, runs);
    assertEquals(0, result.totals().unavailableMs());
    assertEquals(doubtfulMs, result.caveats().doubtfulMs());
  }

  @Test
  void lostAccessIsAnOutageOnlyOnRequest() {
    RuleSettings counted =
        new RuleSettings(Rule.SES, 10_000, 60_000, true, Exclusions.NONE, null, null);
    assertEquals(new Totals(30_000, 0, 12_000, 0), judge(100, "100. 120D 200.").totals());
    assertEquals(
        new Totals(30_000, 12_000, 0, 0), judge(counted, 100, "100. 120D 200.", true).totals());
  }

  @Test
  void excludedProbesDecideNoSecond() {
    Exclusions window = Script.between(Script.START_MS + 10_700, Script.START_MS + 30_300);
    RuleSettings settings = new RuleSettings(Rule.SES, 10_000, 60_000, false, window, null, null);
    assertEquals(0, judge(settings, 100, "102. 196L 200.", false).totals().unavailableMs());
  }

  @ParameterizedTest
  @ValueSource(longs = {7, 100, 300, 899, 900, 1000, 1100, 1101, 3000})
  void howSpansAreCutChangesNothing(long paceMs) {
    Random random = new Random(paceMs);
    for (int trial = 0; trial < 40; trial++) {
      StringBuilder runs = new StringBuilder();
      for (int i = 0; i < 20; i++) {
        runs.append(1 + random.nextInt(random.nextBoolean() ? 4 : (int) (30_000 / paceMs)))
            .append("....LLLIZD".charAt(random.nextInt(10)));
      }
      Measurement whole = judge(SES, paceMs, runs.toString(), false);
      Measurement cut = judge(SES, paceMs, runs.toString(), true);
      assertEquals(whole.timeline(), cut.timeline(), runs::toString);
      assertEquals(whole.counters(), cut.counters(), runs::toString);
      assertEquals(whole.caveats(), cut.caveats(), runs::toString);
      assertEquals(whole.endMs() - whole.startMs(), whole.totals().totalMs(), runs::toString);
    }
  }

  @Test
  void aCleanCenturyIsOneStep() {
    assertEquals(3_153_600_000_000L, judge(10, "315360000000.").totals().availableMs());
  }
}
