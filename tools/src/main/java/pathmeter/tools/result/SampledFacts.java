package pathmeter.tools.result;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.estimate.ArEstimate;
import pathmeter.sampler.estimate.Estimate;
import pathmeter.sampler.estimate.Hours;
import pathmeter.sampler.estimate.MoEstimate;
import pathmeter.sampler.estimate.Sampling.Progress;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.State;
import pathmeter.tools.text.Formats;

/** The facts about a sampled circuit. */
final class SampledFacts extends CircuitFacts {
  private final SampledResult result;
  private final Estimate estimate;

  SampledFacts(SampledResult result, ZoneId zone, int maxListed) {
    super(zone, maxListed);
    this.result = result;
    estimate = result.estimate();
  }

  @Override
  void addFigures(boolean withEvents) {
    lines.addAll("Availability", availability());
    if (estimate.mo() != null) {
      addMo(estimate.mo());
      addCounters(estimate.mo());
    }
    addObjective(result.objective());
    addProgress();
    if (withEvents) {
      lines.addAll("Failed", listed(State.UNAVAILABLE));
      lines.addAll("Unmeasured", listed(State.UNMEASURED));
    }
    lines.addAll("Excluded", result.exclusions(zone));
  }

  @Override
  void addBriefFigures() {
    addObjective(result.objective());
    MoEstimate mo = estimate.mo();
    Objective objective = result.objective();
    // Without an objective, the mean time between outages is what such a plan was made to find.
    if (mo != null && objective == null) {
      addMo(mo);
    }
    addProgress();
    lines.addAll("Failed", listed(State.UNAVAILABLE));
    lines.addAll("Unmeasured", listed(State.UNMEASURED));
    lines.addAll("Excluded", result.exclusions(zone));
    lines.addAll(
        "", withoutExclusions().stream().map(figure -> "availability is " + figure).toList());
  }

  private List<String> withoutExclusions() {
    if (estimate.count(State.EXCLUDED) == 0) {
      return List.of();
    }
    ArEstimate all = Estimate.of(estimate.sampling(), RuleSettings.DEFAULT).ar();
    return List.of(Headline.availability(all.availability(), result) + " with nothing excluded");
  }

  private List<String> availability() {
    ArEstimate ar = estimate.ar();
    if (ar.samples() == 0) {
      return List.of("unknown");
    }
    List<String> figures = new ArrayList<>();
    figures.add(
        "%s: %d of %s passed (%s of those due were made)"
            .formatted(
                Headline.availability(ar.availability(), result),
                ar.available(),
                Formats.count(ar.samples(), estimate.sampledForAr() ? "test" : "spaced first test"),
                Formats.percent(estimate.coverage(), null)));
    figures.add(
        "at least "
            + Headline.availability(BigFraction.from(ar.lowerBound()), result)
            + ", with 95 % confidence"
            + (ar.widened() ? " (widened for an MTTR up to 24h)" : ""));
    BigFraction worst = estimate.worstCase();
    if (worst != null && !worst.equals(ar.availability())) {
      figures.add(Headline.availability(worst, result) + " if all unmeasured tests had failed");
    }
    figures.addAll(withoutExclusions());
    return figures;
  }

  private void addMo(MoEstimate mo) {
    BigFraction moMs = mo.moMs();
    Double upperMs = mo.upperBoundMs();
    String atLeast = "at least " + Hours.down(mo.lowerBoundMs());
    if (moMs != null && upperMs != null) {
      lines.add("MO", Hours.down(moMs.doubleValue()));
      lines.add("", atLeast + " and at most " + Hours.up(upperMs) + ", each with 95 % confidence");
    } else {
      lines.add("MO", mo.availableMs() == 0 ? "unknown" : atLeast + ", with 95 % confidence");
    }
  }

  private void addCounters(MoEstimate mo) {
    lines.add(
        "Counters",
        "%s available (A), %s (F), from %s"
            .formatted(
                Hours.down(mo.availableMs()),
                Formats.count(mo.outages(), "outage"),
                Formats.count(estimate.intervals().size(), "interval")));
    lines.addAll("Derived", derived());
  }

  private List<String> derived() {
    BigFraction lambda = estimate.failureRate();
    BigFraction mttrMs = estimate.mttrMs();
    BigFraction mu = estimate.repairRate();
    if (lambda == null) {
      return List.of();
    }
    return List.of(
        "failure rate (lambda) " + Formats.anHour(lambda),
        mttrMs == null || mu == null
            ? "MTTR and restoration rate (mu) unknown: they need an AR between 0 and 100 %"
            : "MTTR "
                + Hours.up(mttrMs.doubleValue())
                + ", restoration rate (mu) "
                + Formats.anHour(mu));
  }

  private void addProgress() {
    Progress plan = estimate.sampling().progress();
    if (plan != null) {
      lines.add(
          "Plan",
          "%d of %s done, seed %d"
              .formatted(plan.done(), Formats.count(plan.planned(), plan.unit()), plan.seed()));
      if (plan.nextMs() != null) {
        lines.add("Next test", Formats.time(plan.nextMs(), zone));
      }
    }
    Long startMs = result.startMs();
    Long endMs = result.endMs();
    if (startMs != null && endMs != null) {
      lines.add("Tested", Formats.span(startMs, endMs, zone));
      lines.add(
          "Tests",
          byState(estimate::count, Long::toString)
                  .replace("unavailable", "failed")
                  .replace("available", "passed")
              + (estimate.mo() == null
                  ? ""
                  : "; availability is from the "
                      + estimate.ar().samples()
                      + " that are far enough apart"));
    }
  }

  private List<String> listed(State state) {
    List<String> texts = new ArrayList<>();
    estimate.tests().stream()
        .filter(test -> test.state() == state)
        .limit(maxListed)
        .forEach(
            test -> texts.add((Formats.time(test.timeMs(), zone) + "  " + test.note()).strip()));
    if (texts.size() < estimate.count(state)) {
      texts.add("and " + (estimate.count(state) - texts.size()) + " more; --details lists all");
    }
    return texts;
  }
}
