package pathmeter.sampler.objective;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.sampler.objective.Run.START_MS;
import static pathmeter.sampler.objective.Run.ms;
import static pathmeter.sampler.objective.Run.probes;
import static pathmeter.sampler.objective.Run.seconds;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.Exclusions;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.Segment;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.time.Schedule;
import pathmeter.sampler.time.WeeklyHours;
import pathmeter.sampler.units.Ratios;

class AssessmentTest {
  private static Assessment judge(Measurement measurement, String objective) {
    return Assessment.of(measurement, Terms.of(Objective.parse(objective)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # Equal passes, also where binary fractions would not be equal.
          1000s up, 10s down, 8990s up     | 99.9%  | PASS         | NOT_DEMONSTRATED
          1000s up, 11s down, 8989s up     | 99.9%  | FAIL         | NOT_DEMONSTRATED
          10s up, 71s down, 19s up         | 29%    | PASS         | NOT_DEMONSTRATED
          1h up                            | 100%   | PASS         | NOT_DEMONSTRATED
          1h up, 10s down, 1h up           | 100%   | FAIL         | REFUTED
          # Coverage: 95 % is enough. Below it only the whole run's budget can fail a circuit.
          950s up, 50s gap                 | 99%    | PASS         | NOT_DEMONSTRATED
          949s up, 51s gap                 | 99%    | INCONCLUSIVE | NOT_DEMONSTRATED
          80s up, 10s down, 10s up, 900s gap | 99%  | INCONCLUSIVE | NOT_DEMONSTRATED
          80s up, 11s down, 9s up, 900s gap  | 99%  | FAIL         | NOT_DEMONSTRATED
          # The downtime is within the whole run's budget, though not within that of the part measured.
          500s up, 10s down, 460s up, 30s gap | 99% | INCONCLUSIVE | NOT_DEMONSTRATED
          # The run starts on 1 March, and 99.95 % of March allows 22m19.2s.
          1h up, 22m19s down, 1h up        | 99.95% | FAIL         | NOT_DEMONSTRATED
          1h up, 22m20s down, 1h up        | 99.95% | FAIL         | REFUTED
          31d up                           | 99.95% | PASS         | DEMONSTRATED
          30d23h59m59s up                  | 99.95% | PASS         | NOT_DEMONSTRATED
          1d skip, 59d up                  | 99.95% | PASS         | NOT_DEMONSTRATED
          1d skip, 60d up                  | 99.95% | PASS         | DEMONSTRATED
          # Each whole month must be 95 % measured to demonstrate anything.
          1d gap, 30d up                   | 99.95% | PASS         | DEMONSTRATED
          2d gap, 59d up                   | 99.95% | PASS         | NOT_DEMONSTRATED
          # Three months meet it as a whole, but April did not.
          40d up, 30m down, 50d up         | 99.95% | FAIL         | REFUTED
          20d up, 20m down, 20d up, 20m down, 50d up | 99.95% | PASS | DEMONSTRATED
          # A pass must survive its doubtful time, in the run and in each month.
          1000s up, 3s down, 7s gap, 8990s up | 99.9% | PASS       | NOT_DEMONSTRATED
          1000s up, 3s down, 8s gap, 8989s up | 99.9% | INCONCLUSIVE | NOT_DEMONSTRATED
          1000s up, 2s down, 99s gap, 8899s up | 99.9% | PASS      | NOT_DEMONSTRATED
          40d up, 1m down, 30m gap, 50d up | 99.95% | INCONCLUSIVE | NOT_DEMONSTRATED
          # Part of a period passes up to its share of outages, and fails above the whole period's.
          1d up, 10s down, 1d up           | 99%:outages=1 | PASS  | NOT_DEMONSTRATED
          1d up, 10s down, 1d up, 10s down, 1d up | 99%:outages=2 | INCONCLUSIVE | NOT_DEMONSTRATED
          1d up, 10s down, 1d up, 10s down, 1d up | 99%:outages=1 | FAIL | REFUTED
          1d up, 10s down, 1d up, 10s down, 9d gap | 99%:outages=1 | FAIL | REFUTED
          1d up, 10s down, 1y up, 10s down, 1y up | 99%:outages=1 | PASS | DEMONSTRATED
          60d up                           | 99%:outages=1 | PASS  | NOT_DEMONSTRATED
          1d up, 10s down, 1d up, 10s down, 60d up | 99%:outages=2/month | PASS | DEMONSTRATED
          1d up, 10s down, 1d up, 10s down, 60d up | 99%:outages=1/month | FAIL | REFUTED
          30d up, 10s down, 1d up, 10s down, 60d up | 99%:outages=1/month | PASS | DEMONSTRATED
          # A doubtful gap may be one more outage, unless it is part of one.
          1d up, 1h down, 1d up, 3s down, 1m gap, 1y up | 99%:outages=1 | INCONCLUSIVE | NOT_DEMONSTRATED
          1d up, 1h down, 1m gap, 1y up    | 99%:outages=1 | PASS  | DEMONSTRATED
          # MO is available time over outages, so their own time earns nothing.
          1d up, 1h down, 1d up, 1h down, 362d22h up | 99%:mo=4379h | PASS | DEMONSTRATED
          1d up, 1h down, 1d up, 1h down, 362d22h up | 99%:mo=4380h | FAIL | REFUTED
          """)
  void verdictAndProof(String script, String objective, Verdict verdict, Proof.Level proof) {
    Assessment assessment = judge(probes(script), objective);
    assertEquals(verdict, assessment.verdict(), assessment.reasons().toString());
    assertEquals(proof, assessment.proof().level(), assessment.proof().sentence());
  }

  @Test
  void tellsHowMuchMoreTestingIsNeededAndCanRequireIt() {
    Objective objective = Objective.parse("99.95%");
    Terms strict = new Terms(objective, ms("30d"), true, null, Schedule.always());
    Assessment day = Assessment.of(probes("1d up, 1m gap"), strict);
    assertEquals(Verdict.INCONCLUSIVE, day.verdict());
    assertEquals(ms("29d23h59m"), day.proof().moreMs());
    assertEquals(Verdict.PASS, Assessment.of(probes("31d up"), strict).verdict());
    assertEquals(Verdict.FAIL, Assessment.of(probes("1h up, 1m down"), strict).verdict());
  }

  @Test
  void theBudgetIsThatOfTheWorstPeriodHoweverManyThereAre() {
    Terms bySecond = new Terms(Objective.parse("50%"), 2000, false, null, Schedule.always());
    Budget budget = Assessment.of(probes("1y1s up, 1y down, 1y up"), bySecond).budget();
    assertEquals(START_MS + ms("1y2s"), budget.startMs());
    assertEquals(BigFraction.of(2), budget.share());
  }

  @Test
  void heavyLossAboveC1OrC2CountsAsDown() {
    assertEquals(Verdict.PASS, judge(probes("9s up, 1s down, ".repeat(50)), "99%").verdict());
    Assessment lossy = judge(probes("1s up, 9s down, ".repeat(50)), "99%");
    assertEquals(Verdict.FAIL, lossy.verdict());
    assertEquals(
        List.of(
            "8 min 20 s down, with heavy loss counted as down; 5 s allowed in the 8 min 20 s tested."),
        lossy.reasons());
    assertEquals(Verdict.PASS, judge(eligible("3s up, 1s down, "), "99%").verdict());
    assertEquals(Verdict.FAIL, judge(eligible("2s up, 1s down, "), "99%").verdict());
  }

  private static Measurement eligible(String script) {
    return new Run(Track.PROBES, Exclusions.NONE, true).play(script.repeat(50)).result();
  }

  @Test
  void withoutAnObjectiveOnlyASilentCircuitHasAVerdict() {
    Terms none = new Terms(null, ms("1y"), false, null, Schedule.always());
    assertEquals(Verdict.NONE, Assessment.of(probes("1s up, 1h down"), none).verdict());
    Assessment silent = Assessment.of(probes("1h down"), none);
    assertEquals(Verdict.INCONCLUSIVE, silent.verdict());
    assertEquals(
        List.of("The circuit never answered, so the set-up may be at fault."), silent.reasons());
    assertEquals(Verdict.INCONCLUSIVE, judge(probes("1h down"), "0%").verdict());
  }

  @Test
  void onlyServiceHoursEarnBudget() {
    Schedule office =
        new Schedule(List.of(WeeklyHours.parse("Mon-Fri 08:00-18:00", ZoneOffset.UTC)), List.of());
    Measurement day = new Run(Track.PROBES, office, false).play("9h up, 1h down, 14h up").result();
    Budget budget =
        Assessment.of(day, new Terms(Objective.parse("99%"), ms("28d"), false, null, office))
            .budget();
    assertEquals(BigFraction.of(ms("2h")), budget.allowedMs());
    assertEquals(BigFraction.of(1, 2), budget.share());
  }

  @Test
  void g827IsJudgedByItsWorstSlidingYear() {
    // 99.75 % allows 21.9 h. Each calendar year has 15 h, but one window holds both.
    String spec = "g827:npe:standard:450km";
    Measurement close = seconds("300d clean, 15h ses, 100d clean, 15h ses, 330d clean");
    Assessment failed = judge(close, spec);
    assertEquals(Verdict.FAIL, failed.verdict());
    assertEquals(Proof.Level.REFUTED, failed.proof().level());
    assertEquals(ms("30h"), failed.worstYear().totals().unavailableMs());
    assertEquals(2, failed.worstYear().outages());
    assertEquals(START_MS + ms("37d"), failed.worstYear().startMs());
    Terms byYear = new Terms(Objective.parse("99.75%"), ms("1y"), false, null, Schedule.always());
    assertEquals(Verdict.PASS, Assessment.of(close, byYear).verdict());

    Assessment apart = judge(seconds("1d clean, 20h ses, 370d clean, 20h ses, 1d clean"), spec);
    assertEquals(Verdict.PASS, apart.verdict());
    assertEquals(Proof.Level.DEMONSTRATED, apart.proof().level());
    assertNull(judge(seconds("1y clean"), spec).worstYear());
  }

  @Test
  void aGapInOneSlidingYearEarnsThatYearNoPass() {
    // The run is 96 % covered. 21 h fit a year's budget, but not that of the 335 days measured.
    String spec = "g827:npe:standard:450km";
    String gap = "10d clean, 21h ses, 10d clean, 30d gap, 700d clean";
    Assessment thin = judge(seconds(gap), spec);
    assertEquals(Verdict.INCONCLUSIVE, thin.verdict());
    assertEquals(
        List.of("Only 91.7 % of the year from 2027-03-01 was measured; a verdict needs 95 %."),
        thin.reasons());
    assertEquals(Proof.Level.NOT_DEMONSTRATED, thin.proof().level());
    assertEquals(Verdict.FAIL, judge(seconds(gap.replace("21h", "22h")), spec).verdict());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          300d clean, 15h ses, 99d clean, 15h ses, 330d clean | g827:npe:standard:450km | INCONCLUSIVE | NOT_DEMONSTRATED
          300d clean, 15h ses, 430d clean                     | g827:npe:standard:450km | PASS         | DEMONSTRATED
          300d clean, 30d gap, 430d clean                     | g827:npe:standard:450km | INCONCLUSIVE | NOT_DEMONSTRATED
          300d clean, 50h ses, 430d clean                     | g827:npe:standard:450km | INCONCLUSIVE | NOT_DEMONSTRATED
          300d clean, 50h ses, 64d clean                      | g827:npe:standard:450km | FAIL         | REFUTED
          40d clean, 30m ses, 50d clean                       | 99.95%                  | INCONCLUSIVE | NOT_DEMONSTRATED
          40d clean, 20m ses, 50d clean                       | 99.95%                  | PASS         | DEMONSTRATED
          1h clean, 30s ses, 1h clean, 30s far-ses, 22h clean | f1493:access:30km       | INCONCLUSIVE | NOT_DEMONSTRATED
          """)
  void aTimelineThatWasLetGoOfNeverHelps(
      String script, String objective, Verdict verdict, Proof.Level proof) {
    Measurement run = seconds(script);
    Measurement totalsAlone =
        new Measurement(
            run.circuit(),
            run.rule(),
            run.startMs(),
            run.endMs(),
            run.totals(),
            run.totals(),
            run.outageCount(),
            List.of(),
            List.of(),
            false,
            run.counters(),
            run.delay(),
            List.of(),
            null,
            null,
            List.of());
    Assessment assessment = judge(totalsAlone, objective);
    assertEquals(verdict, assessment.verdict(), assessment.reasons().toString());
    assertEquals(proof, assessment.proof().level(), assessment.proof().sentence());
  }

  @Test
  void aFailNamesItsMonthInTheZoneOfTheTerms() {
    Objective objective = Objective.parse("99.95%");
    Measurement run = probes("30d23h30m up, 1h down, 90d up");
    assertEquals(
        List.of(
            "The objective holds over a month: 30 min down in April 2027, where 99.95 % allows 21 min 36 s."),
        judge(run, "99.95%").reasons());
    Terms inParis =
        new Terms(
            objective,
            ms("30d"),
            false,
            null,
            Schedule.always(),
            null,
            ZoneId.of("Europe/Paris"),
            0);
    assertEquals(ms("1h"), Assessment.of(run, inParis).budget().spentMs());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    1m up                       | INCONCLUSIVE | PASS | so far: meets
    1m up, 43s down, 1m up      | INCONCLUSIVE | FAIL | so far: misses
    1m up, 44s down, 1m up      | FAIL         | FAIL | 44 s down; 43 s allowed in the 24 h planned
    22h47m up                   | INCONCLUSIVE | PASS | so far: meets
    22h48m up                   | PASS         | PASS | No downtime; 41 s allowed
    """)
  void anUnfinishedDayFailsOnlyOnceItsWholeBudgetIsSpent(
      String script, Verdict verdict, Verdict soFar, String reason) {
    Run run = new Run(Track.PROBES);
    run.judge.begin(START_MS);
    run.judge.planned(ms("24h"));
    Assessment assessment = judge(run.play(script).result(), "99.95%");
    assertEquals(verdict, assessment.verdict());
    assertEquals(soFar, assessment.verdictSoFar());
    assertTrue(assessment.reasons().get(0).contains(reason), assessment.reasons()::toString);
  }

  @Test
  void aNarrowPassNeverReadsAsLessThanItsObjective() {
    assertEquals(
        List.of("30 s down; 30.006 s allowed in the 24 h tested."),
        judge(probes("1h up, 30s down, 22h59m30s up"), "99.96527%").reasons());
  }

  @Test
  void nineOutagesInOneSlidingYearFailAnAllowanceOfEight() {
    String spec = "g827:npe:standard:450km";
    String outages = "10s ses, 20d clean, ";
    assertEquals(
        Verdict.PASS,
        judge(seconds("300d clean, " + outages.repeat(8) + "300d clean"), spec).verdict());
    assertEquals(
        Verdict.FAIL,
        judge(seconds("300d clean, " + outages.repeat(9) + "300d clean"), spec).verdict());
  }

  @Test
  void slidingWindowsAgreeWithCountingEachAlone() {
    Random random = new Random(827);
    StringBuilder script = new StringBuilder("1d clean, ");
    for (int i = 0; i < 60; i++) {
      script.append(
          "%dh ses, %dh clean, %dh gap, "
              .formatted(1 + random.nextInt(60), 1 + random.nextInt(500), 1 + random.nextInt(9)));
    }
    Measurement run = seconds(script.toString());
    Objective any = Objective.parse("99%");
    List<Downtime> years =
        new PeriodCutter(Evidence.of(run, any), Terms.of(any)).periods(ObjectivePeriod.YEAR, true);
    assertTrue(years.size() > 100);
    for (Downtime year : years) {
      long endMs = year.startMs() + ms("1y");
      long downMs = 0;
      long outages = 0;
      for (Segment part : run.timeline()) {
        long insideMs = Math.min(endMs, part.endMs()) - Math.max(year.startMs(), part.startMs());
        if (part.state() == State.UNAVAILABLE && insideMs > 0) {
          downMs += insideMs;
          outages += part.startMs() >= year.startMs() ? 1 : 0;
        }
      }
      assertEquals(ms("1y"), year.totals().totalMs());
      assertEquals(downMs, year.totals().unavailableMs());
      assertEquals(outages, year.minOutages());
    }
  }

  @Test
  void f1493JudgesEachDirectionAloneOrSaysThatItCouldNot() {
    // 99.95 % of a day allows 43.2 s.
    String spec = "f1493:access:30km";
    Measurement both = seconds("1h clean, 30s ses, 1h clean, 30s far-ses, 22h clean");
    assertEquals(
        Verdict.INCONCLUSIVE, judge(both, spec).verdict(), "two outages may share a direction");
    assertEquals(
        Verdict.PASS, judge(seconds("1h clean, 30s ses, 30s far-ses, 23h clean"), spec).verdict());
    assertEquals(Verdict.FAIL, judge(both, "99.95%").verdict());
    assertEquals(
        Verdict.INCONCLUSIVE, judge(seconds("1h clean, 44s far-ses, 23h clean"), spec).verdict());
    assertTrue(judge(probes("1h up"), spec).remarks().get(0).contains("stricter than asked"));
  }

  @Test
  void aLostConnectionThatIsAnOutageCountsAgainstBothDirections() {
    Judge judge =
        new Judge(new RuleSettings(null, 10_000, 60_000, true, Exclusions.NONE, null, null));
    CircuitObserver path = judge.circuit(Circuit.of("c", "line", "scpi", Track.SECONDS, 0));
    path.span(Track.SECONDS, Signal.CLEAN_FAR_SES, 0, 30_000, 30);
    path.span(Track.SECONDS, Signal.CLEAN, 30_000, 86_370_000, 86_340);
    path.span(Track.SECONDS, Signal.DISCONNECTED, 86_370_000, 86_400_000, 30);
    assertEquals(
        60_000, judge(judge.measurements().get(0), "f1493:access:30km").budget().spentMs());
  }

  @Test
  void aRangeFromCounterBinsThatHoldsTheObjectiveIsInconclusive() {
    Measurement path = seconds("1000s clean, 10s ses, 8990s clean");
    Measurement bins =
        new Measurement(
            path.circuit(),
            path.rule(),
            path.startMs(),
            path.endMs(),
            path.totals(),
            path.totals(),
            1,
            List.of(),
            path.timeline(),
            true,
            Map.of(),
            path.delay(),
            List.of(),
            null,
            new Measurement.Bins(11, 20_000),
            List.of());
    assertEquals(Verdict.PASS, judge(bins, "99.8%").verdict());
    assertEquals(Verdict.INCONCLUSIVE, judge(bins, "99.85%").verdict());
    assertEquals(Verdict.FAIL, judge(bins, "99.91%").verdict());
  }

  @Test
  void figuresLeaveUnmeasuredTimeOut() {
    Measurement run = probes("5h up, 20s down, 5h gap, 20s down, 5h up, 20s down, 1m up");
    assertEquals(BigFraction.of(36_060, 36_120), Figures.availability(run.totals()));
    assertEquals(BigFraction.of(36_120, 54_120), Figures.coverage(run.totals()));
    assertEquals(BigFraction.of(36_060, 54_120), Figures.worstCase(run.totals()));
    assertEquals(BigFraction.of(18_030_000), Figures.moMs(run));
    assertEquals(BigFraction.of(30_000), Figures.mttrMs(run));
    assertEquals(BigFraction.of(2L * 31_536_000, 36_120), Figures.outagesPerYear(run));
    assertNull(Figures.moBoundMs(run));
    assertNull(Figures.moMs(probes("2996s up")));
    assertEquals(BigFraction.of(1_000_000), Figures.moBoundMs(probes("2996s up")));
  }

  @Test
  void theNetworkMeanIsExact() {
    assertEquals(
        "50 %",
        Ratios.percentDown(Figures.mean(List.of(BigFraction.of(1, 3), BigFraction.of(2, 3)))));
    assertNull(Figures.mean(List.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "29, 100, 29 %",
    "129599, 129600, 99.99922 %",
    "999996, 1000000, 99.9996 %",
    "31535999, 31536000, 99.9999968 %",
    "2, 3, 66.6666 %",
    "1, 1, 100 %",
    "0, 1, 0 %"
  })
  void percentagesAreCutNeverRoundedUp(long up, long all, String shown) {
    assertEquals(shown, Ratios.percentDown(BigFraction.of(up, all)));
  }

  /** A bin lasts from noon to noon. April allows 1296 s, and March and May 1339.2 s. */
  @ParameterizedTest
  @CsvSource({
    "30, 1290, PASS",
    "30, 1300, INCONCLUSIVE",
    "30, 2000, INCONCLUSIVE",
    "31, 1300, FAIL"
  })
  void aBinAcrossTheEndOfAMonthMayBelongToEither(int badDay, long uas, Verdict verdict) {
    Run run = new Run(Track.SECONDS);
    for (int day = 0; day < 90; day++) {
      run.circuit.bin(
          new CounterBin(
              START_MS + ms("12h") + day * ms("1d"),
              86_400,
              true,
              new CounterBin.Counts(0L, 0L, day == badDay ? uas : 0),
              null));
    }
    assertEquals(verdict, judge(run.result(), "99.95%").verdict());
  }
}
