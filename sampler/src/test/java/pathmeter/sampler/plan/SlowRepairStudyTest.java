package pathmeter.sampler.plan;

import static org.junit.jupiter.api.Assertions.*;
import static pathmeter.sampler.units.Durations.*;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import pathmeter.sampler.estimate.ArEstimate;
import pathmeter.sampler.estimate.Estimate;
import pathmeter.sampler.plan.SimulatedLink.Repairs;
import pathmeter.sampler.rule.Exclusions;
import pathmeter.sampler.time.Schedule;
import pathmeter.sampler.time.WeeklyHours;

/**
 * Where the bounds of AR hold when repairs are slow. The rule was chosen on other seeds. The build
 * runs the hardest cases; {@code -Dstudy=full} prints the whole grid behind
 * docs/reference/sampling.md.
 */
class SlowRepairStudyTest {
  private static final int LINKS = 2000;
  private static final int DRAWS = 50;
  private static final double MIN_SHARE = 0.94;
  private static final long QUICK_MS = 70 * MINUTE_MS;

  private static final List<Plan> USUAL = plans(300, 7, 180, Exclusions.NONE);
  private static final List<Plan> DENSEST = plans(300, 7, 88, Exclusions.NONE);
  private static final List<Plan> LARGE = plans(598, 7, 180, Exclusions.NONE);
  private static final List<Plan> LARGE_DENSEST = plans(598, 7, 175, Exclusions.NONE);
  private static final List<Plan> OFFICE =
      plans(
          300,
          7,
          0,
          new Schedule(
              List.of(WeeklyHours.parse("Mon-Fri 08:00-18:00", ZoneOffset.UTC)), List.of()));
  private static final List<Plan> WIDE = plans(300, 48, 730, Exclusions.NONE);

  /** The shares of links for which each bound held. {@code slow} is the bound for 24 h. */
  private record Held(double independent, double lower, double upper, double slow) {}

  @Test
  void theBoundHoldsUpToTheMttrThatTheResultNames() {
    SimulatedLink sound = new SimulatedLink(1e18, HOUR_MS, Repairs.FIXED, new SplittableRandom(0));
    assertEquals(QUICK_MS, sound.sample(DENSEST.get(0)).maxMttrMs());
    assertEquals(8 * HOUR_MS, sound.sample(WIDE.get(0)).maxMttrMs());
    assertTrue(study(DENSEST, Repairs.SKEWED, QUICK_MS, justUnder(DENSEST, 0)).lower >= MIN_SHARE);
    assertTrue(
        study(WIDE, Repairs.EXPONENTIAL, 8 * HOUR_MS, justUnder(WIDE, 0)).lower >= MIN_SHARE);
  }

  @Test
  void neighboursMendBothBoundsWhereOutagesAreMany() {
    for (List<Plan> plans : List.of(USUAL, DENSEST, OFFICE)) {
      Held held = study(plans, Repairs.EXPONENTIAL, DAY_MS, 0.93);
      assertTrue(held.independent < 0.9, held::toString);
      assertTrue(held.lower >= MIN_SHARE && held.upper >= MIN_SHARE, held::toString);
    }
  }

  @Test
  void onlyTheBoundFor24HoursHoldsWhereOutagesAreFew() {
    Held held = study(LARGE, Repairs.EXPONENTIAL, DAY_MS, justUnder(LARGE, 0));
    assertEquals(0.54, held.lower, 0.03);
    assertTrue(held.slow >= MIN_SHARE, held::toString);
    assertTrue(study(DENSEST, Repairs.SKEWED, DAY_MS, 0.9).slow >= MIN_SHARE);
    assertTrue(study(USUAL, Repairs.SKEWED, DAY_MS, 0.965).slow >= MIN_SHARE);
  }

  @Test
  @EnabledIfSystemProperty(named = "study", matches = "full")
  void theBoundFor24HoursHoldsOverTheWholeGrid() {
    List<Held> promised = new ArrayList<>();
    for (List<Plan> plans : List.of(USUAL, DENSEST, LARGE, LARGE_DENSEST, OFFICE)) {
      for (Repairs repairs : Repairs.values()) {
        for (long mttrMs : new long[] {10 * MINUTE_MS, QUICK_MS, 8 * HOUR_MS, DAY_MS}) {
          for (double ar :
              new double[] {
                0.999,
                justUnder(plans, 0),
                justUnder(plans, 1),
                justUnder(plans, 3),
                0.965,
                0.95,
                0.93,
                0.9
              }) {
            Held held = study(plans, repairs, mttrMs, ar);
            if (repairs != Repairs.VERY_SKEWED) {
              promised.add(held);
            }
          }
        }
      }
    }
    assertEquals(List.of(), promised.stream().filter(held -> held.slow < MIN_SHARE).toList());
  }

  /** A period of 0 days stands for the one that {@code plan} chooses. */
  private static List<Plan> plans(int tests, long spacingHours, long days, Exclusions exclusions) {
    Planner planner =
        new Planner(Design.ar(tests, SimulatedLink.TEST_MS, spacingHours * HOUR_MS), exclusions, 0);
    long overMs = days == 0 ? planner.roomyMs() : days * DAY_MS;
    return LongStream.range(1000, 1000 + DRAWS)
        .mapToObj(seed -> planner.draw(overMs, seed))
        .toList();
  }

  /** A bound is wrong most often for a link that is just worse than one of its values. */
  private static double justUnder(List<Plan> plans, int failures) {
    int tests = plans.get(0).design().slots();
    return new ArEstimate(tests, tests - failures).lowerBound() - 1e-6;
  }

  private static Held study(List<Plan> plans, Repairs repairs, long mttrMs, double ar) {
    String name =
        "%d tests in %d d, %s, MTTR %s, AR %.3f %%"
            .formatted(
                plans.get(0).design().slots(),
                plans.get(0).overMs() / DAY_MS,
                repairs,
                format(mttrMs),
                100 * ar);
    SplittableRandom random = new SplittableRandom(mttrMs + (long) (1e6 * ar));
    Map<ArEstimate, Boolean> lowerHolds = new HashMap<>();
    Map<ArEstimate, Boolean> upperHolds = new HashMap<>();
    Predicate<ArEstimate> holds =
        it -> lowerHolds.computeIfAbsent(it, key -> key.lowerBound() <= ar);
    double independent = 0;
    double lower = 0;
    double upper = 0;
    double slow = 0;
    for (int i = 0; i < LINKS; i++) {
      Estimate estimate =
          new SimulatedLink(mttrMs * ar / (1 - ar), (double) mttrMs, repairs, random)
              .sample(plans.get(i % DRAWS));
      ArEstimate shown = estimate.ar();
      independent += holds.test(new ArEstimate(shown.samples(), shown.available())) ? 1 : 0;
      lower += holds.test(shown) ? 1 : 0;
      upper += upperHolds.computeIfAbsent(shown, key -> key.upperBound() >= ar) ? 1 : 0;
      slow += holds.test(estimate.arWithSlowRepairs()) ? 1 : 0;
    }
    Held held = new Held(independent / LINKS, lower / LINKS, upper / LINKS, slow / LINKS);
    System.out.println(name + ": " + held);
    return held;
  }
}
