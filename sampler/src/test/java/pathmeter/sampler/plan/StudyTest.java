package pathmeter.sampler.plan;

import static org.junit.jupiter.api.Assertions.*;
import static pathmeter.sampler.units.Durations.*;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import pathmeter.sampler.estimate.ArEstimate;
import pathmeter.sampler.estimate.Estimate;
import pathmeter.sampler.estimate.IntervalCounter;
import pathmeter.sampler.estimate.MoEstimate;
import pathmeter.sampler.minimaltest.PhaseOne;
import pathmeter.sampler.minimaltest.Sprt;
import pathmeter.sampler.minimaltest.SprtCost;
import pathmeter.sampler.rule.Exclusions;

/**
 * A study of plans and estimates on simulated links whose truth is known.
 *
 * <p>It shows why an MO plan has the extra test: without it, A / F comes out about 3 % too high for
 * intervals of 3 h, and 19 % for 30 min.
 */
class StudyTest {
  private static final int LINKS = 10_000;
  private static final long TEST_MS = SimulatedLink.TEST_MS;
  private static final Planner AR_PLANNER =
      new Planner(Design.ar(300, TEST_MS, 7 * HOUR_MS), Exclusions.NONE, 0);

  private static final class Share {
    private int all;
    private int held;

    void add(boolean holds) {
      all++;
      held += holds ? 1 : 0;
    }

    double print(String what) {
      System.out.printf("%-62s %6.2f %% of %d%n", what, 100.0 * held / all, all);
      return (double) held / all;
    }
  }

  @Test
  void theBoundsOfArHold() {
    SplittableRandom random = new SplittableRandom(1);
    Share lower = new Share();
    Share upper = new Share();
    Share lowerWithLongOutages = new Share();
    for (int i = 0; i < LINKS; i++) {
      SimulatedLink link = SimulatedLink.any(random);
      ArEstimate ar = link.sample(AR_PLANNER.draw(180 * DAY_MS, i)).ar();
      boolean holds = ar.lowerBound() <= link.availability();
      lower.add(holds);
      upper.add(ar.upperBound() >= link.availability());
      if (link.mttrMs > 4 * HOUR_MS) {
        lowerWithLongOutages.add(holds);
      }
    }
    assertTrue(lower.print("AR: lower bound holds") >= 0.94);
    assertTrue(upper.print("AR: upper bound holds") >= 0.94);
    lowerWithLongOutages.print("AR: lower bound holds where MTTR is over 4 h");
  }

  /** At 99 %, 300 clean tests just clear the truth, so the bound has no room for dependence. */
  @Test
  void outagesThatOutlastTheSpacingWeakenTheBound() {
    SplittableRandom random = new SplittableRandom(2);
    Planner wide = new Planner(Design.ar(300, TEST_MS, 48 * HOUR_MS), Exclusions.NONE, 0);
    Share usual = new Share();
    Share slow = new Share();
    Share spaced = new Share();
    for (int i = 0; i < LINKS / 2; i++) {
      Estimate estimate = slowLink(random).sample(AR_PLANNER.draw(180 * DAY_MS, i));
      usual.add(estimate.ar().lowerBound() <= 0.99);
      slow.add(estimate.arWithSlowRepairs().lowerBound() <= 0.99);
      // Only a sample with no failure is wrong here, so no rule about neighbours can mend it.
      assertEquals(estimate.ar().failures() == 0, estimate.ar().lowerBound() > 0.99);
      spaced.add(slowLink(random).sample(wide.draw(730 * DAY_MS, i)).ar().lowerBound() <= 0.99);
    }
    assertEquals(
        0.914, usual.print("AR 99 %, MTTR 8 h: lower bound holds, 7 h apart over 180 d"), 1e-9);
    assertTrue(slow.print("AR 99 %, MTTR 8 h: the bound for 24 h holds") >= 0.94);
    assertTrue(spaced.print("AR 99 %, MTTR 8 h: lower bound holds, 48 h apart over 730 d") >= 0.94);
  }

  private static SimulatedLink slowLink(SplittableRandom random) {
    return new SimulatedLink(
        792.0 * HOUR_MS, 8.0 * HOUR_MS, SimulatedLink.Repairs.EXPONENTIAL, random);
  }

  /** Sums of A in units of each link's own MO, and of F: their ratio is 1 without bias. */
  private static final class Pool {
    private double expectedOutages;
    private long outages;

    void add(MoEstimate mo, SimulatedLink link) {
      expectedOutages += mo.availableMs() / link.moMs;
      outages += mo.outages();
    }

    double print(String what) {
      double error = expectedOutages / outages - 1;
      System.out.printf("%-62s %+6.2f %% (F = %d)%n", what, 100 * error, outages);
      return error;
    }
  }

  @Test
  void moIsUnbiasedWithTheExtraTestAndItsBoundsHold() {
    SplittableRandom random = new SplittableRandom(3);
    Share lower = new Share();
    Share upper = new Share();
    List<Pool> with = List.of(new Pool(), new Pool());
    List<Pool> without = List.of(new Pool(), new Pool());
    for (int i = 0; i < LINKS; i++) {
      SimulatedLink link = SimulatedLink.any(random);
      int kind = i % 2;
      MoEstimate[] both = intervals(link, kind == 0 ? 3 * HOUR_MS : 30 * MINUTE_MS, i);
      Double upperMs = both[0].upperBoundMs();
      lower.add(both[0].lowerBoundMs() <= link.moMs);
      upper.add(upperMs == null || upperMs >= link.moMs);
      with.get(kind).add(both[0], link);
      without.get(kind).add(both[1], link);
    }
    assertTrue(lower.print("MO: lower bound holds") >= 0.94);
    assertTrue(upper.print("MO: upper bound holds") >= 0.94);
    assertEquals(0, with.get(0).print("MO: pooled A/F is off by, 3 h and the extra test"), 0.03);
    assertEquals(0, with.get(1).print("MO: pooled A/F is off by, 30 min and the extra test"), 0.03);
    without.get(0).print("MO: pooled A/F is off by, 3 h without it");
    assertTrue(without.get(1).print("MO: pooled A/F is off by, 30 min without it") > 0.1);
  }

  /** The counters with the extra test and without it, from the same tests. */
  private static MoEstimate[] intervals(SimulatedLink link, long intervalMs, long seed) {
    int count = (int) (3 * link.moMs / intervalMs) + 1;
    Design design = new Design(count, intervalMs, TEST_MS, 7 * HOUR_MS, true);
    long overMs = Math.max(180 * DAY_MS, 2L * count * intervalMs);
    MoEstimate[] sums = {MoEstimate.ZERO, MoEstimate.ZERO};
    for (long startMs : new Planner(design, Exclusions.NONE, 0).draw(overMs, seed).timesMs()) {
      IntervalCounter counter = new IntervalCounter();
      long atMs = startMs;
      for (; !counter.over() && !design.filledBy(atMs - startMs); atMs += TEST_MS) {
        counter.add(atMs, TEST_MS, link.test(atMs), false);
      }
      sums[1] = sums[1].plus(counter.counters());
      counter.add(atMs, TEST_MS, link.test(atMs), true);
      sums[0] = sums[0].plus(counter.counters());
    }
    return sums;
  }

  @Test
  void sprtErrorsStayUnderWaldsBound() {
    Random random = new Random(4);
    for (Sprt sprt : List.of(new Sprt(0.7, 0.1), new Sprt(0.7, 0.05), new Sprt(0.5, 0.01))) {
      String name =
          "SPRT z %s, e %s (bound %.2f %%): "
              .formatted(sprt.z(), sprt.error(), 100 * sprt.errorBound());
      double falseOutages =
          decided(sprt, sprt.z(), PhaseOne.Decision.OUTAGE, random).print(name + "false outages");
      double missedOutages =
          decided(sprt, 0.9, PhaseOne.Decision.PASSED, random).print(name + "missed outages");
      assertTrue(falseOutages < sprt.errorBound() && missedOutages < sprt.errorBound());
      assertEquals(SprtCost.whileAvailable(sprt).outageChance(), falseOutages, 0.004);
      assertEquals(1 - SprtCost.inOutage(sprt).outageChance(), missedOutages, 0.004);
    }
  }

  private static Share decided(
      Sprt sprt, double failureRate, PhaseOne.Decision wrong, Random random) {
    Share share = new Share();
    for (int i = 0; i < 10 * LINKS; i++) {
      PhaseOne phase = PhaseOne.sequential(sprt);
      while (phase.decision() == PhaseOne.Decision.CONTINUE) {
        boolean fails = random.nextDouble() < failureRate;
        phase.record(fails ? PhaseOne.Attempt.FAILED : PhaseOne.Attempt.SUCCEEDED, 0);
      }
      share.add(phase.decision() == wrong);
    }
    return share;
  }
}
