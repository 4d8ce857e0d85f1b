package pathmeter.sampler.objective;

import static pathmeter.sampler.units.Durations.YEAR_MS;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;

/** Holds a continuous measurement, of which some time was measured, against an objective. */
final class ObjectiveCheck {
  private static final BigFraction C1 = BigFraction.of(10, 100);
  private static final BigFraction C2 = BigFraction.of(25, 100);

  private final Evidence evidence;
  private final Objective objective;
  private final boolean byYear;
  private final boolean yearsHidden;
  private final boolean covered;
  private final List<Period> judged;

  ObjectiveCheck(Evidence evidence, Objective objective, long periodMs) {
    this.evidence = evidence;
    this.objective = objective;
    boolean slides = objective.slides() && periodMs == YEAR_MS;
    byYear = slides && evidence.divisibleBy(YEAR_MS);
    yearsHidden = slides && evidence.mayHideBadPeriod(objective, YEAR_MS);
    covered = isCovered(evidence.best().totals());
    judged = byYear ? evidence.periods(objective, YEAR_MS) : List.of(evidence.best());
  }

  /** The one-year window with the least availability, where G.827 has the run judged by it. */
  @Nullable Period worstYear() {
    return byYear ? worst() : null;
  }

  boolean tooManyOutages() {
    BigFraction perYear = objective.outagesPerYear();
    return perYear != null && outages(perYear).verdict() == Verdict.FAIL;
  }

  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    findings.add(availability());
    if (objective.outagesPerYear() != null) {
      findings.add(outages(objective.outagesPerYear()));
    }
    if (!covered) {
      findings.add(tooLittle(coverage(evidence.best().totals()), "the time"));
      return findings;
    }
    if (yearsHidden) {
      findings.add(
          new Finding(
              Verdict.INCONCLUSIVE,
              "The worst year cannot be found, since " + evidence.whyOpen() + "."));
    }
    // Each year must meet the objective, so each must have been measured well enough to tell.
    judged.stream()
        .map(Period::totals)
        .filter(year -> Figures.includedMs(year) > 0 && !isCovered(year))
        .map(ObjectiveCheck::coverage)
        .min(Comparator.naturalOrder())
        .ifPresent(least -> findings.add(tooLittle(least, "one of the sliding years")));
    if (evidence.measurement().rule() == Rule.CONNECTIVITY) {
      addFrameLoss(findings, evidence.measurement());
    }
    return findings;
  }

  private static Finding tooLittle(BigFraction coverage, String time) {
    return new Finding(
        Verdict.INCONCLUSIVE,
        "Only %s of %s was measured; a verdict needs 95 %%."
            .formatted(Ratios.percentDown(coverage), time));
  }

  private static BigFraction coverage(Totals totals) {
    return BigFraction.of(totals.measuredMs(), Figures.includedMs(totals));
  }

  private Finding availability() {
    Period worst = worst();
    Totals totals = worst.totals();
    String subject =
        byYear
            ? "The worst year's availability"
            : evidence.directionsApart() ? "The worse direction's availability" : "Availability";
    String target = objective.percent();
    if (misses(worst)) {
      return new Finding(
          Verdict.FAIL,
          isCovered(totals)
              ? "%s of %s is below the objective of %s.".formatted(subject, percent(totals), target)
              : "The %s of outage seen already exceed the %s that %s allows in the whole %s."
                  .formatted(
                      Durations.format(totals.unavailableMs()),
                      Durations.format(Ratios.floor(objective.budgetMs(baseMs(totals)))),
                      target,
                      byYear ? "year" : "run"));
    }
    if (covered && judged.stream().map(evidence::atWorst).anyMatch(this::misses)) {
      return new Finding(
          Verdict.INCONCLUSIVE,
          "%s lies between %s and %s, since %s; the objective of %s is in that range."
              .formatted(
                  subject,
                  percent(evidence.atWorst(worst).totals()),
                  percent(totals),
                  evidence.whyOpen(),
                  target));
    }
    return new Finding(
        Verdict.PASS,
        "%s of %s meets the objective of %s.".formatted(subject, passing(totals), target));
  }

  /** Cut to the usual decimals, a narrow pass could read as less than its objective. */
  private String passing(Totals totals) {
    String usual = percent(totals);
    return Ratios.exceeds(objective.availability(), Ratios.parsePercent(usual))
        ? Objective.inFull(BigFraction.of(totals.availableMs(), totals.measuredMs()))
        : usual;
  }

  /** Scaled to a short run, any one outage would break the objective; so a year is the least. */
  private Finding outages(BigFraction perYear) {
    List<Period> counted =
        evidence.measurement().bins() == null ? judged : List.of(evidence.best());
    Period most =
        counted.stream().max(Comparator.comparingLong(Period::outages)).orElse(evidence.best());
    long timeMs = Math.max(YEAR_MS, baseMs(most.totals()));
    BigFraction share = perYear.multiply(timeMs).divide(YEAR_MS);
    long allowed = Ratios.floor(share);
    String allowance =
        " the %s allowed in %s."
            .formatted(
                Ratios.decimal(share, 4, RoundingMode.FLOOR).toPlainString(),
                timeMs == YEAR_MS ? "a year" : "the run");
    String count = "The number of outages, " + most.outages() + (byYear ? " in one year," : ",");
    if (most.outages() > allowed) {
      return new Finding(Verdict.FAIL, count + " exceeds" + allowance);
    }
    long atWorst = evidence.atWorst(most).outages();
    return atWorst > allowed
        ? new Finding(
            Verdict.INCONCLUSIVE,
            "The path's " + atWorst + " outages may or may not put one direction over" + allowance)
        : new Finding(Verdict.PASS, count + " is within" + allowance);
  }

  /** Without this, a circuit that drops nine probes in ten would have no outage, and pass. */
  private static void addFrameLoss(List<Finding> findings, Measurement measurement) {
    BigFraction loss =
        Figures.share(measurement, Counter.LOST_WHILE_AVAILABLE, Counter.SENT_WHILE_AVAILABLE);
    boolean discardEligible = measurement.circuit().discardEligible();
    BigFraction limit = discardEligible ? C2 : C1;
    if (loss != null && Ratios.exceeds(loss, limit)) {
      findings.add(
          new Finding(
              Verdict.FAIL,
              "Frame loss of %s in available time exceeds %s (X.147 %s)."
                  .formatted(
                      Ratios.percentUp(loss),
                      Ratios.percentUp(limit),
                      discardEligible ? "C2" : "C1")));
    }
  }

  private Period worst() {
    return judged.stream()
        .filter(period -> period.totals().measuredMs() > 0)
        .max(
            Comparator.comparing(
                period -> BigFraction.of(period.totals().unavailableMs(), baseMs(period.totals()))))
        .orElse(evidence.best());
  }

  private boolean misses(Period period) {
    Totals totals = period.totals();
    return Ratios.exceeds(
        BigFraction.of(totals.unavailableMs()), objective.budgetMs(baseMs(totals)));
  }

  /** The time that earns budget. With poor coverage the gaps do too, so that a fail is certain. */
  private static long baseMs(Totals totals) {
    return isCovered(totals) ? totals.measuredMs() : Figures.includedMs(totals);
  }

  private static boolean isCovered(Totals totals) {
    return Figures.covers(totals.measuredMs(), Figures.includedMs(totals));
  }

  private static String percent(Totals totals) {
    return Ratios.percentDown(BigFraction.of(totals.availableMs(), totals.measuredMs()));
  }
}
