package pathmeter.sampler.objective;

import static pathmeter.sampler.units.Durations.SECOND_MS;
import static pathmeter.sampler.units.Durations.YEAR_MS;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;

/** Tells what a continuous measurement proves about the whole period of its objective. */
final class ProofCheck {
  private final Evidence evidence;
  private final Objective objective;
  private final Terms terms;
  private final Budget budget;

  ProofCheck(Evidence evidence, Objective objective, Terms terms) {
    this.evidence = evidence;
    this.objective = objective;
    this.terms = terms;
    List<Period> periods = evidence.periods(objective, terms.periodMs());
    budget =
        periods.stream()
            .map(period -> budgetOf(period, objective, terms))
            .max(Comparator.comparing(ProofCheck::strain))
            .orElseThrow();
  }

  Budget budget() {
    return budget;
  }

  Proof proof(Verdict verdict, boolean tooManyOutages) {
    if (budget.overspent()) {
      return new Proof(
          Proof.Level.REFUTED,
          null,
          "Refuted: %s of outage within %s, which allows %s."
              .formatted(
                  Durations.format(budget.spentMs()),
                  Durations.format(budget.periodMs()),
                  Durations.format(Ratios.floor(budget.allowedMs()))));
    }
    if (tooManyOutages) {
      return new Proof(Proof.Level.REFUTED, null, "Refuted: the allowance of outages is spent.");
    }
    long neededMs =
        objective.outagesPerYear() == null ? terms.periodMs() : Math.max(terms.periodMs(), YEAR_MS);
    String period = Durations.format(neededMs);
    long moreMs = missingMs(neededMs);
    if (moreMs > 0) {
      return open(
          moreMs,
          "the objective holds over %s; %s more of testing would settle it."
              .formatted(period, Durations.format(moreMs + Math.floorMod(-moreMs, SECOND_MS))));
    }
    if (verdict != Verdict.PASS) {
      return open(null, "the run does not pass, yet no period's budget is known to be spent.");
    }
    if (evidence.mayHideBadPeriod(objective, terms.periodMs())) {
      return open(null, "the worst period cannot be found, since " + evidence.whyOpen() + ".");
    }
    if (objective.outagesPerYear() != null && evidence.outagesUncounted()) {
      return open(null, "counter bins cannot show that the number of outages was kept.");
    }
    return new Proof(
        Proof.Level.DEMONSTRATED, null, "Demonstrated: met over a whole period of " + period + ".");
  }

  /** Gaps must be made up, unless the objective is met even with all of them counted as down. */
  private long missingMs(long neededMs) {
    Totals totals = evidence.worst().totals();
    boolean gapsHarmless =
        totals.totalMs() >= neededMs
            && !Ratios.exceeds(
                BigFraction.of(totals.unavailableMs() + totals.unmeasuredMs()),
                objective.budgetMs(Figures.includedMs(totals)))
            && gapsFitAsOutages();
    return gapsHarmless ? 0 : neededMs - totals.measuredMs() - totals.excludedMs();
  }

  private boolean gapsFitAsOutages() {
    BigFraction perYear = objective.outagesPerYear();
    long gaps =
        evidence.measurement().timeline().stream()
            .filter(part -> part.state() == State.UNMEASURED)
            .count();
    return perYear == null
        || (evidence.measurement().complete()
            && !Ratios.exceeds(BigFraction.of(evidence.worst().outages() + gaps), perYear));
  }

  private static Proof open(@Nullable Long moreMs, String why) {
    return new Proof(Proof.Level.NOT_DEMONSTRATED, moreMs, "Not demonstrated: " + why);
  }

  /** The part of a period that is still to come earns budget too, as far as it is in service. */
  private static Budget budgetOf(Period period, Objective objective, Terms terms) {
    Totals totals = period.totals();
    long lengthMs = Math.max(terms.periodMs(), totals.totalMs());
    long toComeMs =
        terms
            .schedule()
            .includedMs(period.startMs() + totals.totalMs(), period.startMs() + lengthMs);
    return new Budget(
        period.startMs(),
        lengthMs,
        objective.budgetMs(Figures.includedMs(totals) + toComeMs),
        totals.unavailableMs());
  }

  private static BigFraction strain(Budget budget) {
    BigFraction share = budget.share();
    return share == null ? BigFraction.of(budget.spentMs()) : share;
  }
}
