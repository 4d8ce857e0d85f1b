package pathmeter.sampler.objective;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.objective.Acceptance.Outcome;
import pathmeter.sampler.rule.LiveCircuit;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Rounded;

/**
 * What can be said of a run that is going on. Reasons are phrases, such as a figure and its limit.
 */
public final class Outlook {
  /** Stands for the length of a run that has no end. */
  private static final long ENDLESS_MS = 100 * Durations.YEAR_MS;

  private Outlook() {}

  /**
   * Why the run must fail, however it goes on and whenever it is stopped; empty if it need not.
   *
   * @param settled from {@link LiveCircuit#irrevocable}
   */
  public static List<String> certainFailures(Measurement settled, Terms terms) {
    List<String> reasons = new ArrayList<>();
    if (settled.totals().measuredMs() == 0) {
      return reasons;
    }
    long toComeMs = settled.caveats().toComeMs();
    AcceptanceLimits limits = terms.acceptance();
    if (limits != null) {
      long runMs = toComeMs == 0 ? ENDLESS_MS : Figures.includedMs(settled.totals()) + toComeMs;
      AcceptanceCheck check =
          new AcceptanceCheck(settled, limits, Math.max(limits.lengthMs(), runMs), true);
      reasons.addAll(phrases(check.result(), outcome -> outcome == Outcome.REJECTED));
    }
    Objective objective = terms.objective();
    if (objective != null) {
      Evidence evidence = Evidence.of(settled, objective);
      PeriodCutter cutter = new PeriodCutter(evidence, terms);
      Budget budget = new ObjectiveCheck(evidence, cutter, objective, terms).budget();
      String time = "its period";
      if (!budget.overspent() && objective.isPercentage() && toComeMs > 0) {
        budget = cutter.run(toComeMs).budget(objective);
        time = "the whole run";
      }
      if (budget.overspent()) {
        Rounded.Pair times = Rounded.times(budget.spentMs(), Ratios.floor(budget.allowedMs()));
        reasons.add(
            "%s down%s (%s allows %s in %s)"
                .formatted(
                    times.time(), heavyLoss(settled), objective.percent(), times.limit(), time));
      }
      BigFraction perYear = objective.outagesPerYear();
      if (perYear != null
          && new OutageCheck(cutter, objective, perYear, terms).finding().verdict()
              == Verdict.FAIL) {
        reasons.add("more outages than the objective allows");
      }
    }
    return reasons;
  }

  /** The limits that the data so far break, though more data might mend that. */
  public static List<String> brokenSoFar(Measurement measurement, Terms terms) {
    List<String> reasons = new ArrayList<>();
    long measuredMs = measurement.totals().measuredMs();
    AcceptanceLimits limits = terms.acceptance();
    if (limits != null && measuredMs > 0) {
      AcceptanceCheck check = new AcceptanceCheck(measurement, limits, measuredMs, false);
      reasons.addAll(phrases(check.result(), outcome -> outcome == Outcome.REJECTED));
    }
    Objective objective = terms.objective();
    if (objective != null && measuredMs > 0) {
      BigFraction availability =
          new PeriodCutter(Evidence.of(measurement, objective), terms).run(0).availability();
      if (Ratios.exceeds(objective.availability(), availability)) {
        reasons.add(
            "availability %s%s (at least %s)"
                .formatted(
                    Rounded.percentDown(availability, objective.availability()),
                    heavyLoss(measurement),
                    objective.percent()));
      }
    }
    return reasons;
  }

  /** The limits of an acceptance test that the data so far neither keep nor break. */
  public static List<String> openSoFar(Measurement measurement, Terms terms) {
    AcceptanceLimits limits = terms.acceptance();
    return limits == null
        ? List.of()
        : phrases(
            new AcceptanceCheck(measurement, limits.forDataSoFar()).result(),
            outcome -> outcome.verdict() == Verdict.INCONCLUSIVE);
  }

  private static String heavyLoss(Measurement measurement) {
    return measurement.caveats().heavyLoss().isEmpty() ? "" : ", with heavy loss counted as down";
  }

  private static List<String> phrases(Acceptance test, Predicate<Outcome> wanted) {
    return test.checks().stream()
        .filter(check -> wanted.test(check.outcome()))
        .map(Acceptance.Check::phrase)
        .toList();
  }
}
