package pathmeter.sampler.estimate;

import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Proof.Level;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Rounded;

/**
 * What a sample says about one part of an objective.
 *
 * @param level what the one-sided 95 % bounds show
 * @param evidence the bound that shows it, as a clause
 * @param moreMs how much more testing would demonstrate it, if nothing more fails
 */
record Finding(
    Verdict verdict, String reason, Level level, String evidence, @Nullable Long moreMs) {

  /** Compares AR with its objective. {@code open} tests are still to come, or were never made. */
  static Finding ofAr(Estimate estimate, int open, Objective objective) {
    ArEstimate ar = estimate.ar();
    int all = ar.samples() + open;
    BigFraction best = BigFraction.of(all - ar.failures(), all);
    boolean missed = Ratios.exceeds(objective.availability(), best);
    Verdict verdict = missed ? Verdict.FAIL : Verdict.PASS;
    String reason = arReason(ar, open, objective, missed, best);
    if (ar.upperBound() < objective.availability().doubleValue()) {
      return new Finding(verdict, reason, Level.REFUTED, "AR is at most " + ar.atMost(), null);
    }
    String atLeast = "AR is at least " + ar.atLeast();
    Integer needed =
        ArEstimate.testsToDemonstrate(objective.unavailability(), ar.failures(), ar.groupSize());
    if (needed == null) {
      String never = atLeast + ", and no sample can demonstrate this objective";
      return new Finding(verdict, reason, Level.NOT_DEMONSTRATED, never, null);
    }
    int more = needed - ar.samples();
    if (more <= 0) {
      return demonstrated(estimate, objective, verdict, reason, atLeast);
    }
    String evidence =
        "%s; %s%d more %s with no failure would demonstrate it"
            .formatted(atLeast, ar.widened() ? "about " : "", more, more == 1 ? "test" : "tests");
    return new Finding(verdict, reason, Level.NOT_DEMONSTRATED, evidence, more * estimate.paceMs());
  }

  /** A proof that needs quick repairs says so, and is void if the tests show slower ones. */
  private static Finding demonstrated(
      Estimate estimate, Objective objective, Verdict verdict, String reason, String atLeast) {
    ArEstimate slow = estimate.arWithSlowRepairs();
    if (slow.meets(objective.unavailability())) {
      String evidence =
          slow.equals(estimate.ar())
              ? atLeast + " if MTTR is at most 24h"
              : atLeast + ", and the objective is met even with an MTTR of 24h";
      return new Finding(verdict, reason, Level.DEMONSTRATED, evidence, null);
    }
    String evidence = atLeast + " if MTTR is at most " + Durations.format(estimate.maxMttrMs());
    BigFraction mttrMs = estimate.mttrMs();
    if (mttrMs != null && mttrMs.doubleValue() > estimate.maxMttrMs()) {
      String slower = evidence + ", but the tests put MTTR at " + Hours.up(mttrMs.doubleValue());
      return new Finding(verdict, reason, Level.NOT_DEMONSTRATED, slower, null);
    }
    return new Finding(verdict, reason, Level.DEMONSTRATED, evidence, null);
  }

  /**
   * The finding where AR is a by-product of an MO plan. So small a sample fails only by its upper
   * bound, and does not pass while the first tests of all its intervals are below the objective.
   */
  static Finding ofArByBound(Estimate estimate, ArEstimate firstTests, Objective objective) {
    Finding bound = ofAr(estimate, 0, objective);
    String passed =
        "%d of %d intervals began with a test that passed"
            .formatted(firstTests.available(), firstTests.samples());
    String target = objective.percent();
    if (bound.level == Level.REFUTED) {
      String reason =
          "%s, so %s, under the objective of %s.".formatted(passed, bound.evidence, target);
      return new Finding(Verdict.FAIL, reason, Level.REFUTED, bound.evidence, null);
    }
    BigFraction share = BigFraction.of(firstTests.available(), firstTests.samples());
    if (Ratios.exceeds(objective.availability(), share)) {
      String reason =
          "%s, which is under the objective of %s; an AR plan would settle it."
              .formatted(passed, target);
      return new Finding(
          Verdict.INCONCLUSIVE, reason, Level.NOT_DEMONSTRATED, bound.evidence, null);
    }
    String reason = "%s, which meets the objective of %s.".formatted(passed, target);
    return new Finding(Verdict.PASS, reason, bound.level, bound.evidence, null);
  }

  /** Compares MO with its objective. Intervals to come can add at most {@code openMs} to A. */
  static Finding ofMo(MoEstimate mo, long openMs, BigFraction minMs) {
    BigFraction bestMs = mo.plus(new MoEstimate(openMs, 0)).moMs();
    boolean missed = bestMs != null && Ratios.exceeds(minMs, bestMs);
    Verdict verdict = missed ? Verdict.FAIL : Verdict.PASS;
    String reason =
        bestMs == null
            ? "No outage began in " + Hours.down(mo.availableMs()) + " of available time."
            : moReason(openMs > 0, minMs, missed, bestMs);
    Double upperMs = mo.upperBoundMs();
    if (upperMs != null && upperMs < minMs.doubleValue()) {
      return new Finding(
          verdict, reason, Level.REFUTED, "MO is at most " + Hours.up(upperMs), null);
    }
    String atLeast = "MO is at least " + Hours.down(mo.lowerBoundMs());
    long moreMs =
        (long) Math.ceil(minMs.doubleValue() * mo.maxExpectedOutages()) - mo.availableMs();
    if (moreMs <= 0) {
      return new Finding(verdict, reason, Level.DEMONSTRATED, atLeast, null);
    }
    String evidence =
        atLeast
            + "; "
            + Hours.up(moreMs)
            + " more of intervals with no outage would demonstrate it";
    return new Finding(verdict, reason, Level.NOT_DEMONSTRATED, evidence, moreMs);
  }

  private static String arReason(
      ArEstimate ar, int open, Objective objective, boolean missed, BigFraction best) {
    String target = objective.percent();
    if (open > 0) {
      return "%d of %d tests failed, so even if the other %d pass, availability is %s, under the objective of %s."
          .formatted(
              ar.failures(),
              ar.samples(),
              open,
              Rounded.percentDown(best, objective.availability()),
              target);
    }
    return "%d of %d tests passed: %s, which %s the objective of %s."
        .formatted(
            ar.available(),
            ar.samples(),
            Rounded.percentDown(best, objective.availability()),
            missed ? "is under" : "meets",
            target);
  }

  private static String moReason(
      boolean open, BigFraction minMs, boolean missed, BigFraction bestMs) {
    return "%s %s, which %s the objective of %s."
        .formatted(
            open
                ? "Even with no further outage, the mean time between outages comes to at most"
                : "The mean time between outages is",
            Hours.down(bestMs.doubleValue()),
            missed ? "is under" : "meets",
            missed ? Hours.up(minMs.doubleValue()) : Hours.down(minMs.doubleValue()));
  }
}
