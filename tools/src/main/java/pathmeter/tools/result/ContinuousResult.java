package pathmeter.tools.result;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Acceptance;
import pathmeter.sampler.objective.AcceptanceLimits;
import pathmeter.sampler.objective.Assessment;
import pathmeter.sampler.objective.Figures;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Proof;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.Caveats;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.Segment;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.rule.TrafficTotals;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Rounded;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.Basis;
import pathmeter.tools.text.Formats;

/** A circuit that was watched all the time. */
public record ContinuousResult(Measurement measurement, Basis basis, Assessment assessment)
    implements CircuitResult {

  public static ContinuousResult of(Measurement measurement, Basis basis) {
    return new ContinuousResult(measurement, basis, Assessment.of(measurement, basis.terms()));
  }

  @Override
  public String name() {
    return measurement.circuit().name();
  }

  @Override
  public String link() {
    return measurement.circuit().link();
  }

  @Override
  public String via() {
    return measurement.circuit().via();
  }

  @Override
  public String ruleName() {
    return Words.of(measurement.rule());
  }

  @Override
  public Long startMs() {
    return measurement.startMs();
  }

  @Override
  public Long endMs() {
    return measurement.endMs();
  }

  @Override
  public @Nullable Proof proof() {
    return assessment.proof();
  }

  @Override
  public @Nullable Acceptance acceptance() {
    return assessment.acceptance();
  }

  @Override
  public Verdict verdict() {
    return assessment.verdict();
  }

  @Override
  public List<String> reasons() {
    return Advice.withCauses(measurement, assessment);
  }

  @Override
  public List<String> advice() {
    List<String> advice = new ArrayList<>(Advice.of(measurement, assessment));
    advice.addAll(traffic().advice(basis.rules().periodMs()));
    return advice;
  }

  /** Whether it was never down, and lost and garbled nothing. */
  public boolean faultless() {
    BigFraction loss = loss();
    return BigFraction.ONE.equals(availability())
        && Figures.leastFavourable(measurement).unavailableMs() == 0
        && (loss == null || loss.signum() == 0)
        && measurement.traffic().get(TrafficTotals.Count.FRAMES_ERRORED) == 0
        && Stream.of(Counter.ES, Counter.SES, Counter.FAR_ES, Counter.FAR_SES, Counter.BIT_ERRORS)
            .allMatch(errors -> measurement.counters().getOrDefault(errors, 0L) == 0);
  }

  /** The share of the users' frames that were lost, or else of the probes. */
  public @Nullable BigFraction loss() {
    return traffic().has(TrafficTotals.Count.FRAMES_SENT)
        ? traffic().loss()
        : Figures.probeLoss(measurement);
  }

  String lossText(@Nullable BigFraction loss) {
    return Formats.badPercent(loss, maxLoss());
  }

  /** The user's limit on loss, which decides how many digits a loss needs. */
  @Nullable BigFraction maxLoss() {
    AcceptanceLimits limits = basis.terms().acceptance();
    return limits == null ? null : limits.maxLoss();
  }

  @Override
  public @Nullable BigFraction availability() {
    return Figures.headline(measurement);
  }

  /** A circuit on which no probe got through is not shown as available on the switch's word. */
  @Override
  public @Nullable BigFraction shownAvailability() {
    return measurement.caveats().unansweredProbes() != null
            && measurement.totals().unavailableMs() == 0
        ? null
        : availability();
  }

  /**
   * How its availability differs from the plain share of time, as a phrase; null if it does not.
   */
  public @Nullable String availabilityBasis() {
    if (measurement.caveats().unansweredProbes() != null) {
      return shownAvailability() == null ? null : "by the switch's word alone";
    }
    return measurement.caveats().heavyLoss().isEmpty() ? null : "with heavy loss counted as down";
  }

  /** Availability if all unmeasured and doubtful time was down, and all that bins leave open. */
  public @Nullable BigFraction worstCase() {
    Totals worst = Figures.leastFavourable(measurement);
    Caveats caveats = measurement.caveats();
    long downMs =
        Math.min(
            worst.availableMs(),
            caveats.heavyLossMs() + Math.max(0, caveats.doubtfulMs() - worst.unmeasuredMs()));
    return Figures.worstCase(worst.plus(State.AVAILABLE, -downMs).plus(State.UNAVAILABLE, downMs));
  }

  @Override
  public Verdict verdictSoFar() {
    return assessment.verdictSoFar();
  }

  @Override
  public List<Caveat> caveats() {
    Caveats seen = measurement.caveats();
    List<Caveat> caveats = new ArrayList<>();
    if (Figures.unfinished(measurement)) {
      caveats.add(new Caveat("not finished"));
    }
    if (seen.pastPresent()) {
      caveats.add(new Caveat("period not over"));
    }
    if (seen.unansweredProbes() != null) {
      caveats.add(new Caveat("no probe answered"));
    }
    if (seen.doubtfulMs() > 0) {
      caveats.add(new Caveat("doubtful time", Rounded.time(seen.doubtfulMs()) + " doubtful"));
    }
    if (seen.heavyLossMs() > 0) {
      caveats.add(
          new Caveat(
              "heavy loss", Rounded.time(seen.heavyLossMs()) + " of heavy loss counted as down"));
    }
    Objective objective = objective();
    Transients brief =
        objective == null || objective.outagesPerYear() == null ? null : transients();
    if (brief != null && brief.count() != null && brief.count() > 0) {
      caveats.add(
          new Caveat(
              "transient outages not counted",
              Formats.count(brief.count(), "outage")
                  + " of up to "
                  + Rounded.exactTime(brief.maxMs())
                  + " not counted"));
    }
    caveats.addAll(traffic().caveats());
    return caveats;
  }

  @Override
  public @Nullable BigFraction coverage() {
    return Figures.coverage(measurement.totals());
  }

  @Override
  public String brief() {
    if (measurement.totals().measuredMs() == 0) {
      return "nothing measured";
    }
    BigFraction loss = loss();
    if (shownAvailability() == null) {
      return lossText(loss) + " loss";
    }
    return measurement.outageCount() == 0
        ? "no outage" + (loss == null || loss.signum() == 0 ? "" : ", " + lossText(loss) + " loss")
        : (measurement.bins() == null ? "" : "at least ")
            + Formats.count(measurement.outageCount(), "outage")
            + ", "
            + Rounded.time(measurement.totals().unavailableMs());
  }

  @Override
  public List<String> nonStandard() {
    return Stream.concat(measurement.circuit().nonStandard().stream(), basis.nonStandard().stream())
        .distinct()
        .toList();
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(measurement.notes());
    notes.addAll(assessment.remarks());
    notes.addAll(traffic().notes());
    if (measurement.caveats().delayAtEdges().count() > 0) {
      notes.add(
          "The delay figures include %s from stored summaries that reach outside the time that is judged."
              .formatted(
                  Formats.count(measurement.caveats().delayAtEdges().count(), "round trip")));
    }
    return notes;
  }

  /** The rule that gave {@code measurement().otherRule()}. */
  public Rule otherRule() {
    if (traffic().judged()) {
      return Rule.SES;
    }
    return measurement.rule() == Rule.LOSS || measurement.secondsFromProbes()
        ? Rule.CONNECTIVITY
        : Rule.LOSS;
  }

  public Traffic traffic() {
    return new Traffic(measurement);
  }

  @Override
  public String method() {
    RuleSettings rules = basis.rules();
    if (traffic().judged()) {
      return traffic().method(rules);
    }
    if (measurement.secondsFromProbes()) {
      return "ses, on probes: a second that loses over %s of its probes is severely errored, and ten in a row start an outage"
          .formatted(Ratios.percentUp(rules.sesLoss()));
    }
    return switch (measurement.rule()) {
      case CONNECTIVITY ->
          "connectivity (X.147 Annex C): "
              + (rules.minOutageMs() == 0
                  ? "any unanswered probe is an outage"
                  : Rounded.exactTime(rules.minOutageMs()) + " without a reply is an outage");
      case LOSS ->
          "loss (X.147 Annexes A and D): a block of %s with over %s loss is unavailable"
              .formatted(
                  Rounded.exactTime(rules.periodMs()),
                  Ratios.percentUp(rules.maxBlockLoss(measurement.circuit().discardEligible())));
      // For an analyzed table, via is the kind of its rows.
      case STATUS ->
          switch (via()) {
            case "outages" ->
                "status: unavailable during the listed outages, which were not measured here";
            case "states" ->
                "status: unavailable while the table says down, which was not measured here";
            default -> "status (X.147 Annex B): unavailable while reported so";
          };
      case SES ->
          measurement.bins() == null
              ? "ses (G.827): ten severely errored seconds in a row start an outage"
              : "ses (G.827): the equipment's own count of unavailable seconds";
    };
  }

  /** The unmeasured parts of its timeline. */
  public List<Segment> gaps() {
    return measurement.timeline().stream()
        .filter(part -> part.state() == State.UNMEASURED)
        .toList();
  }

  /**
   * The outages with the transient ones set apart (G.827, note to Table 4).
   *
   * @param count those known to have lasted no longer than {@code maxMs}; null for counter bins
   * @param othersPerYear null if no time was measured
   */
  public record Transients(
      long maxMs, @Nullable Long count, long others, @Nullable BigFraction othersPerYear) {}

  /** Null unless the user gave transient events a length. */
  public @Nullable Transients transients() {
    long maxMs = basis.terms().transientMs();
    if (maxMs == 0) {
      return null;
    }
    long count = Figures.transientOutages(measurement, maxMs);
    long others = measurement.outageCount() - count;
    long measuredMs = measurement.totals().measuredMs();
    return new Transients(
        maxMs,
        measurement.bins() == null ? count : null,
        others,
        measuredMs == 0 ? null : BigFraction.of(others, measuredMs).multiply(Durations.YEAR_MS));
  }

  public @Nullable BigFraction mttrSeconds() {
    BigFraction mttrMs = Figures.mttrMs(measurement);
    return mttrMs == null ? null : mttrMs.divide(1000);
  }

  /** False for a circuit that is named but has no data, whose start and end mean nothing. */
  public boolean hasPeriod() {
    return measurement.totals().totalMs() > 0;
  }
}
