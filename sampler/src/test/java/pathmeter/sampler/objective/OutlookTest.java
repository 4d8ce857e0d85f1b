package pathmeter.sampler.objective;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.sampler.observation.Signal.ANSWERED;
import static pathmeter.sampler.observation.Signal.LOST;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.LiveCircuit;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.TrendPoint;
import pathmeter.sampler.time.Schedule;
import pathmeter.sampler.time.SingleWindow;
import pathmeter.sampler.units.Ratios;

class OutlookTest {
  private static final long START_MS = Run.START_MS;
  private static final long FOREVER = Long.MAX_VALUE;

  /** A run of one probe a second, which can be asked at any time what is certain. */
  private static final class Ongoing {
    final Judge judge;
    final Terms terms;
    final CircuitObserver circuit;
    final LiveCircuit live;
    long nowMs = START_MS;

    Ongoing(long seconds, Terms terms, RuleSettings rules) {
      this.terms = terms;
      judge = Judge.live(rules);
      judge.begin(START_MS);
      judge.planned(1000 * seconds);
      circuit = judge.circuit(Circuit.of("c", "line", "oam", Track.PROBES, 1000));
      live = judge.follow(true).get(0);
    }

    Ongoing(long seconds, Terms terms) {
      this(seconds, terms, RuleSettings.DEFAULT);
    }

    Ongoing then(Signal signal, int seconds) {
      return then(signal, seconds, 20);
    }

    Ongoing then(Signal signal, int seconds, long delayMs) {
      for (int i = 0; i < seconds; i++, nowMs += 1000) {
        if (signal == ANSWERED) {
          circuit.roundTrip(nowMs, 1000 * delayMs);
        }
        circuit.span(Track.PROBES, signal, nowMs, nowMs + 1000, 1);
      }
      return this;
    }

    Ongoing accessLostSince(long seconds) {
      circuit.span(Track.PROBES, Signal.DISCONNECTED, nowMs - 1000 * seconds, nowMs + 1000, 1);
      nowMs += 1000;
      return this;
    }

    String certain(long revocableMs) {
      return String.join("; ", Outlook.certainFailures(live.irrevocable(revocableMs), terms));
    }

    Verdict ifStopped() {
      return Assessment.of(live.measurement(), terms).verdict();
    }
  }

  @Test
  void lossRejectsOnceTheWholeTestCannotAbsorbIt() {
    // 1 % of 900 probes is 9.
    Ongoing run = new Ongoing(900, acceptance(900, "1%", null)).then(ANSWERED, 1);
    for (int lost = 0; lost < 9; lost++) {
      run.then(LOST, 1).then(ANSWERED, 1);
    }
    assertEquals("", run.certain(0));
    assertEquals(1, Outlook.brokenSoFar(run.live.measurement(), run.terms).size());
    assertEquals(Verdict.INCONCLUSIVE, run.ifStopped());
    assertTrue(run.then(LOST, 1).then(ANSWERED, 1).certain(0).contains("loss"));
    assertEquals(Verdict.FAIL, run.ifStopped());
  }

  @Test
  void slowRepliesRejectOnceThePercentileCannotAbsorbThem() {
    // The 95th percentile of 900 leaves out 45.
    Ongoing run = new Ongoing(900, acceptance(900, "1%", 150L)).then(ANSWERED, 45, 430);
    assertEquals("", run.certain(0));
    assertEquals(Verdict.INCONCLUSIVE, run.ifStopped());
    assertTrue(run.then(ANSWERED, 1, 430).certain(0).contains("round trip"));
    assertEquals(Verdict.FAIL, run.ifStopped());
  }

  @Test
  void aShareThatTheLastMinutesCanMendIsNotCertain() {
    Ongoing run = new Ongoing(1000, acceptance(1000, "1%", null));
    for (int lost = 0; lost < 10; lost++) {
      run.then(ANSWERED, 48).then(LOST, 1).then(ANSWERED, 47);
    }
    assertEquals(Verdict.FAIL, run.ifStopped());
    assertEquals("", run.certain(0));
    assertEquals(Verdict.PASS, run.then(ANSWERED, 40).ifStopped());
  }

  @Test
  void silenceIsNoOutageWhileLostAccessMayExplainIt() {
    Ongoing run = new Ongoing(900, acceptance(900, "50%", null)).then(ANSWERED, 5).then(LOST, 30);
    assertNotEquals("", run.certain(0));
    assertNotEquals("", run.certain(20_000));
    assertEquals("", run.certain(21_000));
    assertEquals("", run.accessLostSince(30).certain(0));
    assertTrue(run.live.recent().steps().stream().allMatch(step -> step.bad() == 0));
    run.then(ANSWERED, 1).then(LOST, 10);
    assertEquals("", run.certain(FOREVER));
    assertNotEquals("", run.then(ANSWERED, 1).certain(FOREVER));
  }

  @Test
  void anAnswerOnAnotherCircuitProvesTheAccess() {
    Ongoing run = new Ongoing(900, acceptance(900, "50%", null)).then(ANSWERED, 5).then(LOST, 12);
    run.judge
        .circuit(Circuit.of("other", "line", "oam", Track.PROBES, 1000))
        .span(Track.PROBES, ANSWERED, run.nowMs - 1000, run.nowMs, 1);
    assertNotEquals("", run.certain(FOREVER));
  }

  @Test
  void anObjectiveFailsWhenItsBudgetIsSpent() {
    // 99 % allows 36 s in an hour, and 7 h 26 min in March.
    Terms terms = Terms.of(Objective.parse("99%"));
    Ongoing hour = new Ongoing(3600, terms).then(ANSWERED, 5).then(LOST, 36);
    assertEquals("", hour.certain(0));
    assertEquals("37 s down (99 % allows 36 s in the whole run)", hour.then(LOST, 1).certain(0));
    Ongoing endless = new Ongoing(0, terms).then(ANSWERED, 5).then(LOST, 26_784);
    assertEquals("", endless.certain(0));
    assertNotEquals("", endless.then(LOST, 1).certain(0));
  }

  @Test
  void heavyLossSpendsTheBudgetOnlyOnceNoLaterProbeCanDiluteIt() {
    Ongoing run = new Ongoing(3600, Terms.of(Objective.parse("99.9%")));
    for (int lost = 0; lost < 12; lost++) {
      run.then(ANSWERED, 2).then(LOST, 1);
    }
    assertEquals(Verdict.FAIL, run.then(ANSWERED, 1).ifStopped());
    assertEquals("", run.certain(0));
    assertEquals("", run.then(ANSWERED, 600).certain(0));
    for (int lost = 0; lost < 200; lost++) {
      run.then(ANSWERED, 2).then(LOST, 1);
    }
    assertTrue(run.certain(0).contains("heavy loss"));
  }

  @Test
  void whatIsDeclaredIsNeverTakenBack() {
    int declared = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      Rule rule = List.of(Rule.CONNECTIVITY, Rule.LOSS, Rule.SES).get(seed % 3);
      Schedule schedule =
          seed % 5 == 0
              ? new Schedule(
                  List.of(), List.of(new SingleWindow(START_MS + 200_000, START_MS + 400_000)))
              : Schedule.always();
      Terms plain = seed % 2 == 0 ? acceptance(1200, "2%", 150L) : Terms.of(Objective.parse("97%"));
      Terms terms =
          new Terms(plain.objective(), plain.periodMs(), false, plain.acceptance(), schedule);
      Ongoing run =
          new Ongoing(
              1200, terms, new RuleSettings(rule, 10_000, 60_000, false, schedule, null, null));
      run.then(ANSWERED, 1);
      boolean certain = false;
      int calm = 2 + random.nextInt(60);
      while (run.nowMs < START_MS + 1_100_000) {
        switch (random.nextInt(7)) {
          case 0, 1 -> run.then(LOST, 1 + random.nextInt(3));
          case 2 -> run.then(LOST, random.nextInt(14));
          case 3 -> run.then(Signal.STALLED, 1 + random.nextInt(5));
          case 4 -> run.then(ANSWERED, random.nextInt(8), 400);
          default -> run.then(ANSWERED, random.nextInt(calm));
        }
        certain |= !run.certain(20_000).isEmpty();
        if (random.nextInt(8) == 0) {
          run.accessLostSince(random.nextInt(21)).then(ANSWERED, 1);
        }
        assertTrue(!certain || run.ifStopped() == Verdict.FAIL, "seed " + seed);
      }
      declared += certain ? 1 : 0;
    }
    assertTrue(declared > 100, declared + " declared");
  }

  @Test
  void historyHoldsTheLatestTwoMinutes() {
    Ongoing run = new Ongoing(0, acceptance(900, "1%", null));
    List<TrendPoint> steps =
        run.then(LOST, 300)
            .then(ANSWERED, 117)
            .then(Signal.STALLED, 1)
            .then(LOST, 1)
            .then(ANSWERED, 1, 90)
            .live
            .recent()
            .steps();
    assertEquals(120, steps.size());
    assertEquals(119, steps.stream().mapToLong(TrendPoint::count).sum());
    assertEquals(1, steps.stream().mapToLong(TrendPoint::bad).sum());
    assertEquals(0, steps.get(117).count());
    assertEquals(1, steps.get(118).bad());
    assertEquals(90_000, steps.get(119).maxDelayMicros());
  }

  private static Terms acceptance(long seconds, String maxLoss, Long maxDelayMs) {
    AcceptanceLimits limits =
        new AcceptanceLimits(
            1000 * seconds, null, null, null, Ratios.parsePercent(maxLoss), maxDelayMs);
    return new Terms(null, 0, false, limits, Schedule.always());
  }
}
