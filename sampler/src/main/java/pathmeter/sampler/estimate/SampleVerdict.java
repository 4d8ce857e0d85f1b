package pathmeter.sampler.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.Sampling.Progress;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Proof;
import pathmeter.sampler.objective.Proof.Level;
import pathmeter.sampler.objective.Terms;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Rounded;

/** The verdict on a sampled circuit, and how much the sample proves. Immutable. */
public final class SampleVerdict {
  private static final BigFraction MIN_COVERAGE = BigFraction.of(95, 100);

  private final Estimate estimate;
  private final @Nullable Progress plan;
  private final List<String> reasons = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> nonStandard = new ArrayList<>();
  private final List<String> unjudged = new ArrayList<>();
  private Verdict verdict = Verdict.NONE;
  private @Nullable Proof proof;

  public SampleVerdict(Estimate estimate, Terms terms) {
    this.estimate = estimate;
    plan = estimate.sampling().progress();
    if (estimate.count(State.AVAILABLE) + estimate.count(State.UNAVAILABLE) == 0) {
      inconclusive(
          estimate.count(State.EXCLUDED) > 0
              ? "No test was made outside the time that is left out."
              : "No test has been made.");
    } else if (terms.objective() != null) {
      judge(terms.objective(), terms.requireConfidence());
    } else if (plan != null && !plan.finished()) {
      inconclusive(unfinished(plan));
    }
    if (terms.objective() != null && terms.objective().sources().contains(Objective.Source.G827)) {
      remarks.add(
          "G.827 leaves sampling out of its scope (clause 6.1). This result holds its objective to an estimate by I.355 and X.147, and is not a G.827 measurement.");
    }
    if (terms.acceptance() != null) {
      inconclusive("An acceptance test needs continuous measurement, not samples.");
    }
  }

  public Verdict verdict() {
    return verdict;
  }

  /** The sentences that decide the verdict. */
  public List<String> reasons() {
    return List.copyOf(reasons);
  }

  /** Null without an objective or without tests. */
  public @Nullable Proof proof() {
    return proof;
  }

  /** What qualifies the verdict without deciding it. */
  public List<String> remarks() {
    return List.copyOf(remarks);
  }

  /** The ways in which the sample is too small for this objective, as phrases. */
  public List<String> nonStandard() {
    return List.copyOf(nonStandard);
  }

  private void judge(Objective objective, boolean requireConfidence) {
    List<Finding> findings = findings(objective);
    String open = whyOpen();
    Verdict worst = findings.stream().map(Finding::verdict).reduce(Verdict.NONE, Verdict::and);
    for (Finding finding : findings) {
      // A part that is met is no reason for a verdict that another part has made worse.
      if (finding.verdict() == worst && (open == null || worst == Verdict.FAIL)) {
        verdict = verdict.and(finding.verdict());
        reasons.add(finding.reason());
      }
    }
    if (findings.isEmpty()) {
      inconclusive("No test bears on the objective.");
      return;
    }
    if (open != null && verdict != Verdict.FAIL) {
      inconclusive(open);
    }
    Proof shown = prove(findings, open == null);
    proof = shown;
    if (requireConfidence && verdict == Verdict.PASS && shown.level() != Level.DEMONSTRATED) {
      inconclusive("The sample meets the objective but does not demonstrate it, as was required.");
    }
  }

  private List<Finding> findings(Objective objective) {
    List<Finding> findings = new ArrayList<>();
    MoEstimate mo = estimate.mo();
    BigFraction minMoMs = objective.moMs();
    boolean byMo = mo != null && minMoMs != null && mo.availableMs() + mo.outages() > 0;
    ArEstimate ar = estimate.ar();
    if (ar.samples() > 0
        && (estimate.sampledForAr() || !byMo || ar.samples() >= Standard.LEAST_TESTS)) {
      findings.add(Finding.ofAr(estimate, openTests(), objective));
      if (!estimate.sampledForAr()) {
        Standard.breachByCount(ar.samples() + openTests()).ifPresent(nonStandard::add);
      }
    } else if (ar.samples() > 0) {
      findings.add(Finding.ofArByBound(estimate, firstTests(), objective));
      remarks.add(
          "Availability is judged only by its upper bound here: a full sample is 300 tests that are 7 h apart.");
    } else {
      unjudged.add("AR is not judged, since no first test of an interval was made");
    }
    if (byMo && mo != null && minMoMs != null) {
      findings.add(Finding.ofMo(mo, openMs(), minMoMs));
      if (plan == null || estimate.count(State.EXCLUDED) > 0) {
        Standard.breachByTotal(totalMs(), Ratios.floor(minMoMs)).ifPresent(nonStandard::add);
      }
    } else if (objective.outagesPerYear() != null) {
      remarks.add("Only availability is judged: the number of outages takes an MO plan.");
      unjudged.add("the number of outages is not judged");
    }
    return findings;
  }

  /** The first tests of all intervals, also of those that are too close together for a bound. */
  private ArEstimate firstTests() {
    return Estimate.arOf(estimate.intervals().stream().map(Interval::first).toList());
  }

  /** Why the sample is not complete; null if it is. */
  private @Nullable String whyOpen() {
    if (plan != null) {
      return plan.finished() ? null : unfinished(plan);
    }
    BigFraction coverage = estimate.coverage();
    return coverage != null && Ratios.exceeds(MIN_COVERAGE, coverage)
        ? "Only "
            + Rounded.percentDown(coverage, null)
            + " of the tests were made; a verdict takes 95 %."
        : null;
  }

  private int openTests() {
    if (plan != null) {
      return plan.remaining();
    }
    return whyOpen() == null ? 0 : estimate.count(State.UNMEASURED);
  }

  /** The most time that the open intervals can add. Each may run one test past its end. */
  private long openMs() {
    long eachMs = plan == null ? Standard.LONGEST_INTERVAL_MS : plan.intervalMs() + plan.testMs();
    return openTests() * eachMs;
  }

  /** The planned time of all intervals. One that failed counts as long as the longest. */
  private long totalMs() {
    List<Interval> made =
        estimate.intervals().stream().filter(interval -> interval.first().measured()).toList();
    long maxMs =
        made.stream().mapToLong(interval -> interval.counters().availableMs()).max().orElse(0);
    return openMs()
        + made.stream()
            .mapToLong(interval -> Objects.requireNonNullElse(interval.wholeLengthMs(), maxMs))
            .sum();
  }

  /** Only a complete sample can demonstrate: checking after each test would void the 95 % bound. */
  private Proof prove(List<Finding> findings, boolean complete) {
    List<Finding> refuting =
        at(Level.REFUTED, findings).stream().filter(f -> f.verdict() == Verdict.FAIL).toList();
    if (!refuting.isEmpty()) {
      return new Proof(Level.REFUTED, null, "Refuted: " + evidence(refuting));
    }
    if (complete && at(Level.DEMONSTRATED, findings).size() == findings.size()) {
      List<String> lacks = new ArrayList<>(unjudged);
      if (!nonStandard.isEmpty() || !estimate.nonStandard().isEmpty()) {
        lacks.add("the plan is non-standard");
      }
      return lacks.isEmpty()
          ? new Proof(Level.DEMONSTRATED, null, "Demonstrated: " + evidence(findings))
          : new Proof(
              Level.NOT_DEMONSTRATED,
              null,
              "Not demonstrated, as "
                  + String.join(" and ", lacks)
                  + ". Otherwise, "
                  + evidence(findings));
    }
    Long moreMs =
        findings.stream()
            .map(Finding::moreMs)
            .filter(Objects::nonNull)
            .max(Long::compare)
            .orElse(null);
    String lead =
        complete ? "Not demonstrated: " : "Not demonstrated, as tests are lacking. So far, ";
    return new Proof(Level.NOT_DEMONSTRATED, moreMs, lead + evidence(findings));
  }

  private static List<Finding> at(Level level, List<Finding> findings) {
    return findings.stream().filter(finding -> finding.level() == level).toList();
  }

  private static String evidence(List<Finding> findings) {
    return findings.stream()
        .map(Finding::evidence)
        .collect(Collectors.joining(". ", "with 95 % confidence ", "."));
  }

  private static String unfinished(Progress plan) {
    return "The plan is not finished: %d of %d %ss are done."
        .formatted(plan.done(), plan.planned(), plan.unit());
  }

  private void inconclusive(String reason) {
    verdict = verdict.and(Verdict.INCONCLUSIVE);
    reasons.add(reason);
  }
}
