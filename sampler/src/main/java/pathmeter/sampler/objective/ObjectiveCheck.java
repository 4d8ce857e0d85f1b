package pathmeter.sampler.objective;

import static pathmeter.sampler.units.Durations.YEAR_MS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Rounded;

/** Holds the availability of a run, and of each of its periods, against an objective. */
final class ObjectiveCheck {
  private final Evidence evidence;
  private final Objective objective;
  private final Terms terms;
  private final PeriodCutter cutter;
  private final boolean sliding;
  private final List<Downtime> periods;
  private final Downtime worst;

  ObjectiveCheck(Evidence evidence, PeriodCutter cutter, Objective objective, Terms terms) {
    this.evidence = evidence;
    this.cutter = cutter;
    this.objective = objective;
    this.terms = terms;
    sliding = objective.slides(terms.period());
    periods = cutter.periods(terms.period(), sliding);
    worst = periods.stream().max(Comparator.comparing(this::downShare)).orElseThrow();
  }

  List<Downtime> periods() {
    return periods;
  }

  /** The budget of the worst period. */
  Budget budget() {
    return worst.budget(objective);
  }

  /** The one-year window with the least availability, where G.827 has the run judged by it. */
  @Nullable Period worstYear() {
    Measurement measurement = evidence.measurement();
    return sliding && measurement.complete() && measurement.totals().totalMs() > YEAR_MS
        ? new Period(worst.startMs(), worst.totals(), worst.minOutages())
        : null;
  }

  /** How a period's budget is overspent, as a clause; null if none is. */
  @Nullable String refutation() {
    Rounded.Pair times = times(worst.minMs(), worst);
    return budget().overspent()
        ? "%s down in %s%s, where %s allows %s"
            .formatted(
                times.time(), name(worst), counted(worst), objective.percent(), times.limit())
        : null;
  }

  /** Whether the run's own availability is below the objective. */
  boolean runMisses() {
    return misses(cutter.run(0).availability());
  }

  /** The findings on a run that has so much time still to come. */
  List<Finding> findings(long toComeMs) {
    Downtime run = cutter.run(toComeMs);
    List<Finding> findings = new ArrayList<>();
    Finding ofRun = ofRun(run, toComeMs > 0);
    findings.add(ofRun);
    // Where the run has failed within one period, that period would only give a second allowance.
    if (refutation() != null && (ofRun.verdict() != Verdict.FAIL || periods.size() > 1)) {
      findings.add(
          Finding.fail(
              "The objective holds over %s: %s.".formatted(terms.period().any(), refutation())));
    }
    if (!run.covered()) {
      findings.add(tooLittle(run, "the time"));
    }
    if (findings.stream().allMatch(finding -> finding.verdict() == Verdict.PASS)) {
      periods.stream()
          .flatMap(period -> Stream.ofNullable(objection(period)))
          .limit(1)
          .forEach(findings::add);
    }
    return findings;
  }

  private Finding ofRun(Downtime run, boolean unfinished) {
    String subject =
        evidence.directionsApart() ? "The worse direction's availability" : "Availability";
    String tested = "the " + Rounded.time(run.serviceMs()) + (unfinished ? " planned" : " tested");
    if (objective.isPercentage() && run.budget(objective).overspent()) {
      return Finding.fail(beside(run, "", run, tested) + ".");
    }
    if (sliding && worst.whole()) {
      // Each moment lies in a whole year, and those are judged one by one.
      return new Finding(Verdict.PASS, beside(worst, " in the worst year", worst, "a year") + ".");
    }
    if (misses(run.availability())) {
      String below =
          "%s of %s%s is below the objective of %s"
              .formatted(
                  subject, percent(run.availability()), heavyLoss(", ", ","), objective.percent());
      Rounded.Pair times = times(run.minMs(), run);
      return objective.isPercentage()
          ? Finding.open(
              "%s, but only %s down was seen, and %s is allowed in %s."
                  .formatted(below, times.time(), times.limit(), tested))
          : Finding.open(
              "%s, but that holds over %s, which allows %s down; a longer run would settle it."
                  .formatted(below, terms.period().any(), times(worst.minMs(), worst).limit()));
    }
    if (misses(run.minAvailability())) {
      return uncertain(run, subject + " may be as low as " + percent(run.minAvailability()));
    }
    // The ITU allows nothing for less than its period.
    String kept =
        objective.isPercentage() || periods.size() > 1
            ? beside(run, "", run, tested)
            : beside(run, " in " + tested, worst, terms.period().any());
    return new Finding(
        Verdict.PASS,
        kept + (run.doubtfulMs() > 0 ? ". That is kept even if the doubtful time was down." : "."));
  }

  /** Downtime beside its allowance: {@code 1 min down; 43 s allowed in the 24 h tested}. */
  private String beside(Downtime spent, String when, Downtime allowing, String within) {
    Rounded.Pair times = times(spent.minMs(), allowing);
    // An acceptance test allows no downtime, so a second allowance must say whose it is.
    return (spent.minMs() == 0 ? "No downtime" : times.time() + " down")
        + when
        + counted(spent)
        + (terms.acceptance() == null
            ? "; " + times.limit() + " allowed in "
            : "; the objective allows " + times.limit() + " in ")
        + within;
  }

  /** How the downtime differs from the length of the outages, to follow it. It may be empty. */
  private String counted(Downtime time) {
    if (time.minMs() == 0) {
      return "";
    }
    return (evidence.directionsApart() ? " in the worse direction" : "") + heavyLoss(", ", "");
  }

  private String heavyLoss(String before, String after) {
    return evidence.measurement().caveats().heavyLoss().isEmpty()
        ? ""
        : before + "with heavy loss counted as down" + after;
  }

  /** What keeps one period from passing, though the run as a whole would; null if nothing does. */
  private @Nullable Finding objection(Downtime period) {
    boolean measuredWhole = period.whole() && period.covered();
    if (measuredWhole && misses(period.availability())) {
      return Finding.open(
          "Availability in %s is %s, though its budget is not overspent, since some of it is unmeasured."
              .formatted(name(period), percent(period.availability())));
    }
    if (Ratios.exceeds(BigFraction.of(period.maxMs()), objective.budgetMs(period.serviceMs()))
        || (measuredWhole && misses(period.minAvailability()))) {
      return uncertain(
          period,
          "Downtime in %s may be as much as %s"
              .formatted(name(period), times(period.maxMs(), period).time()));
    }
    // G.827 has each year meet the objective, so each must have been measured well enough to tell.
    return sliding && period.whole() && period.serviceMs() > 0 && !period.covered()
        ? tooLittle(period, name(period))
        : null;
  }

  private Finding uncertain(Downtime time, String claim) {
    return time.doubtfulMs() > 0
        ? Finding.open(
            "%s, which misses the objective of %s, since %s is doubtful; measure again, or find what happened in that time."
                .formatted(claim, objective.percent(), Rounded.time(time.doubtfulMs())))
        : Finding.open(
            "%s, which misses the objective of %s, since %s."
                .formatted(claim, objective.percent(), evidence.whyOpen()));
  }

  private static Finding tooLittle(Downtime time, String what) {
    Totals totals = time.totals();
    return Finding.open(
        "Only %s of %s was measured; a verdict needs 95 %%."
            .formatted(
                Rounded.percentDown(
                    BigFraction.of(totals.measuredMs(), Math.max(1, Figures.includedMs(totals))),
                    null),
                what));
  }

  private boolean misses(BigFraction availability) {
    return Ratios.exceeds(objective.availability(), availability);
  }

  private BigFraction downShare(Downtime period) {
    return BigFraction.of(period.minMs(), Math.max(1, period.serviceMs()));
  }

  private Rounded.Pair times(long downMs, Downtime allowing) {
    return Rounded.times(downMs, Ratios.floor(objective.budgetMs(allowing.serviceMs())));
  }

  private String name(Downtime period) {
    return (sliding ? ObjectivePeriod.YEAR : terms.period()).name(period.startMs(), terms.zone());
  }

  private String percent(BigFraction availability) {
    return Rounded.percentDown(availability, objective.availability());
  }
}
