package pathmeter.tools.result;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.minimal.InactiveWait;
import pathmeter.sampler.estimate.ArEstimate;
import pathmeter.sampler.estimate.Estimate;
import pathmeter.sampler.estimate.MoEstimate;
import pathmeter.sampler.estimate.Sample;
import pathmeter.sampler.estimate.SampleVerdict;
import pathmeter.sampler.estimate.Sampling;
import pathmeter.sampler.objective.Acceptance;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Proof;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.State;
import pathmeter.tools.job.Basis;
import pathmeter.tools.text.Formats;

/** A circuit that was sampled by minimal tests. */
public record SampledResult(Estimate estimate, Basis basis, SampleVerdict assessment)
    implements CircuitResult {
  /** The bounds come from a numerical search, whose later digits mean nothing. */
  private static final int BOUND_DECIMALS = 9;

  public static SampledResult of(Sampling sampling, Basis basis) {
    Estimate estimate = Estimate.of(sampling, basis.rules(), basis.slowRepairs());
    return new SampledResult(estimate, basis, new SampleVerdict(estimate, basis.terms()));
  }

  @Override
  public String name() {
    return estimate.sampling().name();
  }

  @Override
  public String link() {
    return estimate.sampling().link();
  }

  @Override
  public String via() {
    return estimate.sampling().via();
  }

  @Override
  public String ruleName() {
    return "sampling";
  }

  @Override
  public @Nullable Long startMs() {
    return estimate.tests().isEmpty() ? null : estimate.tests().get(0).timeMs();
  }

  @Override
  public @Nullable Long endMs() {
    List<Sample> tests = estimate.tests();
    Sample last = tests.isEmpty() ? null : tests.get(tests.size() - 1);
    return last == null ? null : last.timeMs() + last.lengthMs();
  }

  @Override
  public @Nullable Proof proof() {
    return assessment.proof();
  }

  @Override
  public @Nullable Acceptance acceptance() {
    return null;
  }

  @Override
  public Verdict verdict() {
    return assessment.verdict();
  }

  @Override
  public Verdict verdictSoFar() {
    return verdict();
  }

  @Override
  public List<Caveat> caveats() {
    Sampling.Progress plan = estimate.sampling().progress();
    Objective objective = objective();
    List<Caveat> caveats = new ArrayList<>();
    if (plan != null && !plan.finished()) {
      caveats.add(new Caveat("not finished"));
    }
    if (objective != null && objective.sources().contains(Objective.Source.G827)) {
      caveats.add(new Caveat("sampling is outside G.827"));
    }
    return caveats;
  }

  @Override
  public List<String> reasons() {
    return assessment.reasons();
  }

  @Override
  public @Nullable BigFraction availability() {
    return estimate.ar().availability();
  }

  @Override
  public @Nullable BigFraction coverage() {
    return estimate.coverage();
  }

  @Override
  public List<String> nonStandard() {
    return Stream.of(estimate.nonStandard(), assessment.nonStandard(), basis.nonStandard())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  @Override
  public List<String> notes() {
    return Stream.of(estimate.notes(), assessment.remarks(), noteOnWaits())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<String> briefNotes() {
    return basis.terms().requireConfidence()
        ? notes()
        : notes().stream().filter(note -> !note.equals(estimate.noteOnBounds())).toList();
  }

  /**
   * A proof that would not survive slow repairs points to the option that asks for one that does.
   */
  @Override
  public List<String> advice() {
    Proof proof = assessment.proof();
    Objective objective = objective();
    return proof != null
            && proof.level() == Proof.Level.DEMONSTRATED
            && objective != null
            && estimate.arWithSlowRepairs().lowerBound() < objective.availability().doubleValue()
        ? List.of("If repairs take hours, judge it again with --slow-repairs.")
        : List.of();
  }

  /** How many tests passed only after they had waited for an inactive PVC. */
  public long passedAfterWait() {
    return estimate.tests().stream()
        .filter(test -> test.state() == State.AVAILABLE && InactiveWait.opens(test.note()))
        .count();
  }

  private List<String> noteOnWaits() {
    long waited = passedAfterWait();
    return waited == 0
        ? List.of()
        : List.of(
            Formats.count(waited, "test")
                + " passed only after waiting for the PVC to turn active. A switch may hold a healthy PVC back after each attach, but an outage that ended during the wait looks the same.");
  }

  @Override
  public String method() {
    return estimate.mo() == null
        ? "sampling (I.355 A.2, X.147 I.2): AR is the share of minimal tests that pass"
        : "sampling (I.355 A.3, X.147 I.3): MO is A / F over intervals of back-to-back minimal tests";
  }

  @Override
  public String brief() {
    MoEstimate mo = estimate.mo();
    return mo == null
        ? estimate.ar().failures()
            + " of "
            + Formats.count(estimate.ar().samples(), "test")
            + " failed"
        : Formats.count(mo.outages(), "outage")
            + " in "
            + Formats.count(estimate.intervals().size(), "interval");
  }

  /** The lower confidence bound of availability as a number for programs; null without tests. */
  public static @Nullable BigDecimal lowerBound(ArEstimate ar) {
    return ar.samples() == 0 ? null : roundBound(ar.lowerBound(), RoundingMode.FLOOR);
  }

  /** A confidence bound as a number for programs. Round a lower bound down, an upper one up. */
  public static BigDecimal roundBound(double bound, RoundingMode rounding) {
    return BigDecimal.valueOf(bound).setScale(BOUND_DECIMALS, rounding).stripTrailingZeros();
  }
}
