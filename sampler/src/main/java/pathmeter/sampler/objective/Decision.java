package pathmeter.sampler.objective;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Segment;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Rounded;

/**
 * The one place that decides on a continuous measurement. It fails on what was measured, passes
 * only if every check says yes, and is otherwise inconclusive.
 */
final class Decision {
  /** The checks of an objective. */
  private record Checks(
      Evidence evidence,
      PeriodCutter cutter,
      ObjectiveCheck availability,
      @Nullable OutageCheck outages) {}

  private final Measurement measurement;
  private final Terms terms;
  private final @Nullable Checks checks;

  Decision(Measurement measurement, Terms terms) {
    this.measurement = measurement;
    this.terms = terms;
    Objective objective = terms.objective();
    if (objective == null) {
      checks = null;
      return;
    }
    Evidence evidence = Evidence.of(measurement, objective);
    PeriodCutter cutter = new PeriodCutter(evidence, terms);
    BigFraction perYear = objective.outagesPerYear();
    checks =
        new Checks(
            evidence,
            cutter,
            new ObjectiveCheck(evidence, cutter, objective, terms),
            perYear == null ? null : new OutageCheck(cutter, objective, perYear, terms));
  }

  Assessment assessment() {
    long lastedMs = measurement.totals().totalMs();
    long toComeMs = Figures.unfinished(measurement) ? measurement.caveats().toComeMs() : 0;
    AcceptanceLimits limits = terms.acceptance();
    Acceptance acceptance =
        limits == null ? null : new AcceptanceCheck(measurement, limits).result();
    List<Finding> findings = findings(acceptance, toComeMs);
    Verdict soFar = null;
    if (toComeMs > 0 && !findings.isEmpty()) {
      List<Finding> ifEndedNow =
          findings(
              limits == null
                  ? null
                  : new AcceptanceCheck(measurement, limits.forDataSoFar()).result(),
              0);
      soFar = verdictOf(ifEndedNow);
      if (verdictOf(findings) != Verdict.FAIL) {
        findings = new ArrayList<>();
        findings.add(
            Finding.open(
                "The run has lasted %s of its %s, and a verdict needs 95 %% of it; so far: %s."
                    .formatted(
                        Rounded.time(lastedMs, RoundingMode.FLOOR),
                        Rounded.time(lastedMs + toComeMs, RoundingMode.CEILING),
                        soFar(ifEndedNow))));
        for (String reason : soFar == Verdict.PASS ? List.<String>of() : reasonsOf(ifEndedNow)) {
          findings.add(Finding.open(reason));
        }
      }
    }
    Objective objective = terms.objective();
    Proof proof = null;
    if (checks != null) {
      proof = proof(verdictOf(findings), checks);
      if (terms.requireConfidence() && proof.level() != Proof.Level.DEMONSTRATED) {
        if (verdictOf(findings) == Verdict.PASS) {
          findings.add(
              Finding.open(
                  "The objective is met in the time tested, but proof for its whole period was required."));
        }
        soFar = soFar == Verdict.PASS ? Verdict.INCONCLUSIVE : soFar;
      }
    }
    return new Assessment(
        verdictOf(findings),
        reasonsOf(findings),
        proof,
        checks == null ? null : checks.availability().budget(),
        checks == null ? null : checks.availability().worstYear(),
        acceptance,
        checks == null || objective == null ? List.of() : checks.evidence().remarks(objective),
        soFar == null ? verdictOf(findings) : soFar);
  }

  /** Empty where there is nothing to judge against, and something was measured. */
  private List<Finding> findings(@Nullable Acceptance acceptance, long toComeMs) {
    List<Finding> findings = new ArrayList<>();
    boolean judged = acceptance != null || checks != null;
    if (judged && measurement.caveats().pastPresent()) {
      findings.add(
          Finding.open(
              "The period reaches past the present; judge it again once it has ended, or end it earlier."));
    }
    if (measurement.totals().measuredMs() == 0) {
      findings.add(Finding.open(whyNothingMeasured()));
      return findings;
    }
    if (acceptance != null) {
      findings.add(
          new Finding(acceptance.outcome().verdict(), acceptance.reason() + afterword(acceptance)));
    }
    if (checks != null) {
      findings.addAll(checks.availability().findings(toComeMs));
      if (checks.outages() != null) {
        findings.add(checks.outages().finding());
      }
    }
    if (judged && measurement.caveats().unansweredProbes() != null) {
      // Only a failure is kept: the other findings would blame the same unanswered probes.
      findings.removeIf(finding -> finding.verdict() != Verdict.FAIL);
      findings.add(
          Finding.open(
              "No probe was answered, and the switch's status can fail a circuit but not pass it."));
    }
    return findings;
  }

  private String afterword(Acceptance acceptance) {
    long heavyLossMs = measurement.caveats().heavyLossMs();
    if (acceptance.outcome() == Acceptance.Outcome.ACCEPTED && heavyLossMs > 0) {
      return " Heavy loss for %s lowers the availability, but is no outage and is held only to the limit on loss."
          .formatted(Rounded.time(heavyLossMs));
    }
    boolean spoilt =
        acceptance.outcome() == Acceptance.Outcome.INCONCLUSIVE && !Figures.unfinished(measurement);
    return spoilt ? " It must be run again in full." : "";
  }

  private String soFar(List<Finding> ifEndedNow) {
    Verdict verdict = verdictOf(ifEndedNow);
    boolean below = checks != null && checks.availability().runMisses();
    return verdict == Verdict.PASS
        ? "meets its limits"
        : verdict == Verdict.FAIL || below ? "misses its limits" : "cannot tell";
  }

  private static Verdict verdictOf(List<Finding> findings) {
    return findings.stream().map(Finding::verdict).reduce(Verdict.NONE, Verdict::and);
  }

  private static List<String> reasonsOf(List<Finding> findings) {
    Verdict verdict = verdictOf(findings);
    return findings.stream()
        .filter(finding -> finding.verdict() == verdict)
        .map(Finding::reason)
        .toList();
  }

  /** Why a measurement holds no measured time. */
  private String whyNothingMeasured() {
    if (measurement.counters().getOrDefault(Counter.UNANSWERED_AT_START, 0L) > 0) {
      return "The circuit never answered, so the set-up may be at fault.";
    }
    if (measurement.totals().unmeasuredMs() == 0 && measurement.totals().excludedMs() > 0) {
      return "All of the time is excluded, by maintenance windows or service hours.";
    }
    Map<Cause, Long> gapsMs = new EnumMap<>(Cause.class);
    for (Segment segment : measurement.timeline()) {
      if (segment.state() == State.UNMEASURED) {
        gapsMs.merge(segment.cause(), segment.durationMs(), Long::sum);
      }
    }
    return gapsMs.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(gap -> "No time was measured: " + gap.getKey().phrase() + ".")
        .orElse("No time was measured in the period that is judged.");
  }

  /** What the measurement proves about the whole period of its objective. */
  private Proof proof(Verdict verdict, Checks checks) {
    ObjectiveCheck availability = checks.availability();
    OutageCheck outages = checks.outages();
    if (availability.refutation() != null) {
      return new Proof(Proof.Level.REFUTED, null, "Refuted: " + availability.refutation() + ".");
    }
    if (outages != null && outages.finding().verdict() == Verdict.FAIL) {
      return new Proof(Proof.Level.REFUTED, null, "Refuted: the allowance of outages is spent.");
    }
    ObjectivePeriod period = terms.period();
    List<Downtime> periods = new ArrayList<>(availability.periods());
    if (outages != null) {
      periods.addAll(outages.periods());
      period = terms.outagePeriod().lengthMs() > period.lengthMs() ? terms.outagePeriod() : period;
    }
    if (!hasWhole(availability.periods()) || (outages != null && !hasWhole(outages.periods()))) {
      long moreMs =
          Math.max(
              checks.cutter().untilWholeMs(terms.period()),
              outages == null ? 0 : checks.cutter().untilWholeMs(terms.outagePeriod()));
      return moreMs == 0
          ? notDemonstrated("each whole period is excluded.")
          : new Proof(
              Proof.Level.NOT_DEMONSTRATED,
              moreMs,
              "The verdict is for the time tested. Proof for %s takes %s more of testing."
                  .formatted(whole(period), Rounded.time(moreMs, RoundingMode.CEILING)));
    }
    if (periods.stream()
        .anyMatch(each -> each.whole() && each.serviceMs() > 0 && !each.covered())) {
      return notDemonstrated(
          "under 95 % of one of its whole periods is known to have been measured.");
    }
    if (verdict != Verdict.PASS) {
      return notDemonstrated("the run does not pass, yet no period's budget is known to be spent.");
    }
    if (outages != null && checks.evidence().outagesUncounted()) {
      return notDemonstrated("counter bins cannot show that the number of outages was kept.");
    }
    return new Proof(
        Proof.Level.DEMONSTRATED, null, "Demonstrated: met over " + whole(period) + ".");
  }

  private static boolean hasWhole(List<Downtime> periods) {
    return periods.stream().anyMatch(period -> period.whole() && period.serviceMs() > 0);
  }

  private static String whole(ObjectivePeriod period) {
    return period.months() == 0
        ? "a whole "
            + (period.lengthMs() == Durations.YEAR_MS
                ? "year"
                : Rounded.exactTime(period.lengthMs()))
        : "a whole calendar " + period;
  }

  private static Proof notDemonstrated(String why) {
    return new Proof(Proof.Level.NOT_DEMONSTRATED, null, "Not demonstrated: " + why);
  }
}
