package pathmeter.sampler.objective;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.units.Durations;

/**
 * The verdict on one continuous measurement.
 *
 * @param reasons the sentences that decide the verdict
 * @param proof null without an objective, like {@code budget}
 * @param worstYear set where a run of over a year is judged by G.827's sliding window
 * @param acceptance set for a bringing-into-service test
 * @param remarks what qualifies the verdict without deciding it
 */
public record Assessment(
    Verdict verdict,
    List<String> reasons,
    @Nullable Proof proof,
    @Nullable Budget budget,
    @Nullable Period worstYear,
    @Nullable Acceptance acceptance,
    List<String> remarks) {

  public static Assessment of(Measurement measurement, Terms terms) {
    Acceptance acceptance =
        terms.acceptance() == null ? null : Acceptance.of(measurement, terms.acceptance());
    List<Finding> findings = new ArrayList<>();
    Totals totals = measurement.totals();
    if (totals.measuredMs() == 0) {
      findings.add(new Finding(Verdict.INCONCLUSIVE, NothingMeasured.explain(measurement)));
    } else if (acceptance != null) {
      findings.add(new Finding(acceptance.outcome().verdict(), acceptance.reason()));
    }
    Objective objective = terms.objective();
    if (objective == null) {
      return new Assessment(
          verdictOf(findings), reasonsOf(findings), null, null, null, acceptance, List.of());
    }
    return against(objective, Evidence.of(measurement, objective), terms, findings, acceptance);
  }

  private static Assessment against(
      Objective objective,
      Evidence evidence,
      Terms terms,
      List<Finding> findings,
      @Nullable Acceptance acceptance) {
    ObjectiveCheck check = new ObjectiveCheck(evidence, objective, terms.periodMs());
    boolean measured = evidence.best().totals().measuredMs() > 0;
    List<Finding> own = measured ? check.findings() : List.of();
    findings.addAll(own);
    ProofCheck proofCheck = new ProofCheck(evidence, objective, terms);
    Proof proof = proofCheck.proof(verdictOf(own), check.tooManyOutages());
    if (verdictOf(own) == Verdict.PASS && proof.level() == Proof.Level.REFUTED) {
      findings.add(
          new Finding(
              Verdict.PASS,
              "That holds for the run as a whole, but not for each of its periods of "
                  + Durations.format(terms.periodMs())
                  + "."));
    }
    if (terms.requireConfidence()
        && verdictOf(own) == Verdict.PASS
        && proof.level() != Proof.Level.DEMONSTRATED) {
      findings.add(
          new Finding(
              Verdict.INCONCLUSIVE,
              "The run meets the objective but does not demonstrate it, as was required."));
    }
    return new Assessment(
        verdictOf(findings),
        reasonsOf(findings),
        proof,
        proofCheck.budget(),
        check.worstYear(),
        acceptance,
        evidence.remarks(objective));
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
}
