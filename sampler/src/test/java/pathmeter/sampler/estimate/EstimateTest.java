package pathmeter.sampler.estimate;

import static org.junit.jupiter.api.Assertions.*;
import static pathmeter.sampler.units.Durations.*;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.time.Schedule;
import pathmeter.sampler.time.SingleWindow;

class EstimateTest {
  private static final Map<Character, State> STATES =
      Map.of('p', State.AVAILABLE, 'f', State.UNAVAILABLE, 'u', State.UNMEASURED);

  /** One interval a day; p passed, f failed, u unmeasured, and a capital is the extra test. */
  static List<Sample> intervals(String... patterns) {
    List<Sample> samples = new ArrayList<>();
    for (int day = 0; day < patterns.length; day++) {
      for (int i = 0; i < patterns[day].length(); i++) {
        char test = patterns[day].charAt(i);
        samples.add(
            Sample.of(
                day * DAY_MS + i * 5L * MINUTE_MS,
                STATES.get(Character.toLowerCase(test)),
                "day " + day,
                Character.isUpperCase(test)));
      }
    }
    return samples;
  }

  static List<Sample> alone(String pattern, long stepMs) {
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < pattern.length(); i++) {
      samples.add(Sample.of(i * stepMs, STATES.get(pattern.charAt(i)), null, false));
    }
    return samples;
  }

  static Estimate estimate(List<Sample> samples) {
    return Estimate.of(Sampling.ofList("c", "file", "csv", samples), RuleSettings.DEFAULT);
  }

  @ParameterizedTest
  @CsvSource({
    "pppppp,30,0",
    "ppppppP,30,0",
    "ppppppF,30,1",
    "pppfpp,15,1",
    "pfpfpfF,5,1",
    "fpppppF,0,0",
    "pppuf,10,0",
    "ppppppU,25,0",
    "upppf,15,1",
    "uuF,0,0"
  })
  void countsEachCaseOfAnInterval(String tests, long minutes, int outages) {
    assertEquals(new MoEstimate(minutes * MINUTE_MS, outages), estimate(intervals(tests)).mo());
  }

  /** The figures come from bisection on the plain binomial and Poisson sums. */
  @Test
  void boundsAreExact() {
    assertEquals(Math.pow(0.05, 1.0 / 300), new ArEstimate(300, 300).lowerBound(), 1e-12);
    assertEquals(0.974358607, new ArEstimate(300, 297).lowerBound(), 1e-8);
    assertEquals(0.997268970, new ArEstimate(300, 297).upperBound(), 1e-8);
    assertEquals(3600 / 7.7536565, new MoEstimate(3600, 3).lowerBoundMs(), 1e-3);
    assertEquals(3600 / 0.8176914, new MoEstimate(3600, 3).upperBoundMs(), 1e-3);
    assertEquals(1000 / 2.9957323, new MoEstimate(1000, 0).lowerBoundMs(), 1e-4);
    assertNull(new MoEstimate(1000, 0).upperBoundMs());
    assertEquals(0, new ArEstimate(5, 0).lowerBound());
  }

  /**
   * The figures come from SciPy's beta distribution and the formula in docs/reference/sampling.md.
   */
  @ParameterizedTest
  @CsvSource({
    "2, 24, 2.155590059, 0.967196660, 0.999718591",
    "2, 720, 2, 0.968766183, 0.999658103",
    "5, 24, 5, 0.923360005, 0.999145477",
    "7, 7, 7, 0.894029107, 0.998803872",
    "300, 24, 6.466770177, 0, 0.062534861"
  })
  void failuresInARowWidenBothBounds(
      int run, long hours, double group, double lower, double upper) {
    Estimate estimate = estimate(alone("f".repeat(run) + "p".repeat(300 - run), hours * HOUR_MS));
    assertEquals(group, estimate.ar().groupSize(), 1e-8);
    assertEquals(lower, estimate.ar().lowerBound(), 1e-8);
    assertEquals(upper, estimate.ar().upperBound(), 1e-8);
    assertEquals(DAY_MS, estimate.maxMttrMs());
    assertEquals(estimate.ar(), Course.ofAr(estimate).get(299).ar());
  }

  @Test
  void failuresApartLeaveTheBoundsAlone() {
    Estimate estimate = estimate(alone("fpf" + "p".repeat(297), 864 * MINUTE_MS));
    assertEquals(new ArEstimate(300, 298), estimate.ar());
    assertEquals(140 * MINUTE_MS, estimate.maxMttrMs());
    assertEquals(3.405125829, estimate.arWithSlowRepairs().groupSize(), 1e-8);
  }

  @Test
  void aMissedTestDoesNotPartTwoFailures() {
    assertTrue(estimate(alone("pfufp", DAY_MS)).ar().widened());
  }

  @Test
  void aFurtherFailureNeverRaisesTheLowerBound() {
    Random random = new Random(5);
    for (long stepMs : new long[] {5 * SECOND_MS, 7 * HOUR_MS, 30L * DAY_MS}) {
      char[] tests = "p".repeat(300).toCharArray();
      double before = 1;
      for (int i = 0; i < 1000; i++) {
        tests[random.nextInt(tests.length)] = 'f';
        double bound = estimate(alone(new String(tests), stepMs)).ar().lowerBound();
        assertTrue(bound <= before + 1e-9, () -> new String(tests));
        before = bound;
      }
    }
  }

  @Test
  void sizesASample() {
    assertEquals(598, ArEstimate.testsToDemonstrate(BigFraction.of(5, 1000), 0));
    assertEquals(299, ArEstimate.testsToDemonstrate(BigFraction.of(1, 100), 0));
    assertEquals(473, ArEstimate.testsToDemonstrate(BigFraction.of(1, 100), 1));
    assertNull(ArEstimate.testsToDemonstrate(BigFraction.ZERO, 0));
  }

  @Test
  void derivesMttrAndBothRates() {
    Estimate estimate = estimate(intervals("ppppppP", "f", "ppppppF", "ppppppP", "ppppppF"));
    assertEquals(new ArEstimate(5, 4), estimate.ar());
    assertEquals(BigFraction.of(HOUR_MS), estimate.mo().moMs());
    assertEquals(BigFraction.of(15 * MINUTE_MS), estimate.mttrMs());
    assertEquals(BigFraction.of(1, HOUR_MS), estimate.failureRate());
    assertEquals(BigFraction.of(4, HOUR_MS), estimate.repairRate());
    assertEquals(List.of(), estimate.nonStandard());
    assertEquals(1, estimate.notes().size());
  }

  @Test
  void neitherOrderNorRepetitionOfRowsMatters() {
    List<Sample> rows = intervals("ppppppF", "ppf");
    rows.addAll(intervals("ppppppF"));
    Collections.reverse(rows);
    assertEquals(new MoEstimate(40 * MINUTE_MS, 2), estimate(rows).mo());
    assertTrue(estimate(rows).notes().get(0).contains("counted once: 7"));
  }

  @Test
  void aGapInsideAnIntervalIsNotAvailableTime() {
    List<Sample> rows = intervals("p".repeat(12) + "P");
    rows.subList(2, 8).clear();
    assertEquals(30 * MINUTE_MS, estimate(rows).mo().availableMs());
    assertTrue(estimate(rows).nonStandard().get(0).contains("not back to back"));
  }

  @Test
  void marksWhatBreaksTheStandard() {
    assertEquals(List.of(), estimate(alone("p".repeat(300), 7 * HOUR_MS)).nonStandard());
    List<String> breaches = estimate(alone("p".repeat(299), 7 * HOUR_MS - 1000)).nonStandard();
    assertTrue(breaches.get(0).contains("sample of 299"), breaches.toString());
    assertTrue(breaches.get(1).contains("6h 59m 59s apart"), breaches.toString());
    assertTrue(estimate(intervals("pppppP")).nonStandard().get(0).contains("interval of 25m"));
    assertTrue(estimate(intervals("p".repeat(37))).nonStandard().get(0).contains("3h 5m"));
    assertTrue(estimate(intervals("pppppp")).notes().get(0).contains("overestimate MO"));
  }

  @Test
  void maintenanceDeclaredAfterwardsLeavesOutTheTestsItTouches() {
    Schedule window =
        new Schedule(List.of(), List.of(new SingleWindow(DAY_MS + MINUTE_MS, 2 * DAY_MS)));
    Estimate estimate =
        Estimate.of(
            Sampling.ofList("c", "file", "csv", alone("pfpupf", DAY_MS)),
            new RuleSettings(null, 0, 1, false, window, null, 5 * DAY_MS));
    assertEquals(new ArEstimate(3, 3), estimate.ar());
    assertEquals(2, estimate.count(State.EXCLUDED));
    assertEquals(BigFraction.of(3, 4), estimate.coverage());
    assertEquals(BigFraction.of(3, 4), estimate.worstCase());
  }

  @Test
  void theCourseEndsAtTheEstimate() {
    List<Course.ArPoint> course = Course.ofAr(estimate(alone("pufp", DAY_MS)));
    assertEquals(
        List.of(
            new ArEstimate(1, 1), new ArEstimate(1, 1), new ArEstimate(2, 1), new ArEstimate(3, 2)),
        course.stream().map(Course.ArPoint::ar).toList());
    Estimate mo = estimate(intervals("ppf", "ppppppF"));
    assertEquals(mo.mo(), Course.ofMo(mo).get(1).mo());
  }
}
