package pathmeter.tools.report.data;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Acceptance;
import pathmeter.sampler.objective.Assessment;
import pathmeter.sampler.objective.Budget;
import pathmeter.sampler.objective.ErrorLimits;
import pathmeter.sampler.objective.Figures;
import pathmeter.sampler.objective.Period;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.observation.Trouble;
import pathmeter.sampler.rule.Caveats;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.DelayVariation;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Outage;
import pathmeter.sampler.rule.ProbeDetails;
import pathmeter.sampler.rule.Segment;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.rule.Threshold;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.rule.TrafficTotals.Count;
import pathmeter.sampler.units.Words;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Traffic;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.JsonObject;

/** The JSON fields of a circuit that was watched all the time. */
final class ContinuousJson {
  private final ContinuousResult result;
  private final Measurement measurement;
  private final Traffic traffic;

  ContinuousJson(ContinuousResult result) {
    this.result = result;
    measurement = result.measurement();
    traffic = result.traffic();
  }

  void addTo(JsonObject object) {
    object.put("start", Formats.utc(result.startMs())).put("end", Formats.utc(result.endMs()));
    addTotals(object, measurement.totals())
        .put("availability", Formats.number(result.availability()));
    addCaveats(object, measurement.caveats());
    addOtherFigures(object);
    addOutages(object);
    addAssessment(object, result.assessment());
    object
        .put("probes", probes())
        .put("delay_ms", delay(measurement.delay(), measurement.caveats()))
        .put("delay_variation_ms", variation(measurement.delayVariation()))
        .put(
            "ses_loss",
            measurement.secondsFromProbes()
                ? Formats.number(result.basis().rules().sesLoss())
                : null)
        .put("errors", errors());
    if (traffic.has(Count.FRAMES_SENT) || traffic.has(Count.CALL_ATTEMPTS)) {
      object
          .put("frames", frames())
          .put("calls", calls())
          .put("blocks_over", blocksOver())
          .put("idle_seconds", Formats.seconds(measurement.traffic().get(Count.IDLE_MS)));
    }
  }

  private @Nullable JsonObject frames() {
    return !traffic.has(Count.FRAMES_SENT)
        ? null
        : new JsonObject()
            .put("sent", count(Count.FRAMES_SENT))
            .put("received", count(Count.FRAMES_RECEIVED))
            .put("lost", count(Count.FRAMES_LOST))
            .put("loss", Formats.number(traffic.loss()))
            .put("in_doubt", count(Count.FRAMES_IN_DOUBT))
            .put("errored", count(Count.FRAMES_ERRORED))
            .put("extra", count(Count.FRAMES_EXTRA))
            .put("excess_sent", count(Count.EXCESS_SENT))
            .put("excess_lost", count(Count.EXCESS_LOST));
  }

  private @Nullable JsonObject calls() {
    Long callMs = count(Count.CALL_MS);
    return !traffic.has(Count.CALL_ATTEMPTS)
        ? null
        : new JsonObject()
            .put("attempts", count(Count.CALL_ATTEMPTS))
            .put("failed", count(Count.CALLS_FAILED))
            .put("misdirected", count(Count.CALLS_MISDIRECTED))
            .put("call_seconds", callMs == null ? null : Formats.seconds(callMs))
            .put("disconnects", count(Count.DISCONNECTS))
            .put("c6_method", callMs == null ? null : Traffic.C6_METHOD);
  }

  private JsonObject blocksOver() {
    JsonObject blocks = new JsonObject();
    for (Threshold threshold : Threshold.values()) {
      blocks.put(threshold.name(), count(threshold.blocks()));
    }
    return blocks;
  }

  private @Nullable Long count(Count count) {
    return measurement.traffic().counts().get(count);
  }

  private static JsonObject addTotals(JsonObject object, Totals totals) {
    JsonObject seconds = new JsonObject();
    for (State state : State.values()) {
      seconds.put(Words.of(state), Formats.seconds(totals.ms(state)));
    }
    return object
        .put("seconds", seconds)
        .put("availability", Formats.number(Figures.availability(totals)))
        .put("coverage", Formats.number(Figures.coverage(totals)));
  }

  private static void addCaveats(JsonObject object, Caveats caveats) {
    object
        .put("doubtful_seconds", Formats.seconds(caveats.doubtfulMs()))
        .put(
            "doubtful",
            JsonObject.lazily(
                caveats.doubtful(), doubt -> trouble(doubt).put("reason", doubt.reason())))
        .put("heavy_loss_seconds", Formats.seconds(caveats.heavyLossMs()))
        .put("heavy_loss", JsonObject.lazily(caveats.heavyLoss(), ContinuousJson::trouble));
  }

  private static JsonObject trouble(Trouble trouble) {
    return new JsonObject()
        .put("start", Formats.utc(trouble.startMs()))
        .put("end", Formats.utc(trouble.endMs()))
        .put("seconds", Formats.seconds(trouble.amountMs()));
  }

  private void addOtherFigures(JsonObject object) {
    Totals other = measurement.otherRule();
    Totals worst = Figures.leastFavourable(measurement);
    object
        .put("availability_worst_case", Formats.number(result.worstCase()))
        .put("without_exclusions", addTotals(new JsonObject(), measurement.withoutExclusions()))
        .put(
            "other_rule",
            other == null
                ? null
                : addTotals(new JsonObject().put("rule", Words.of(result.otherRule())), other))
        .put(
            "bins",
            measurement.bins() == null
                ? null
                : new JsonObject()
                    .put("count", measurement.bins().count())
                    .put("most_unavailable_seconds", Formats.seconds(worst.unavailableMs()))
                    .put("least_availability", Formats.number(Figures.availability(worst))));
  }

  private void addOutages(JsonObject object) {
    Map<Long, Set<Threshold>> criteria = traffic.criteriaByOutage();
    object
        .put("outage_count", measurement.outageCount())
        .put(
            "outages",
            JsonObject.lazily(
                measurement.outages(), each -> outage(each, criteria.get(each.startMs()))))
        .put("gaps", JsonObject.lazily(result.gaps(), ContinuousJson::gap))
        .put("lists_complete", measurement.complete())
        .put("outages_per_year", Formats.number(Figures.outagesPerYear(measurement)))
        .put("mo_hours", Formats.hours(Figures.moMs(measurement)))
        .put("mo_lower_bound_hours", Formats.hours(Figures.moBoundMs(measurement)))
        .put("mttr_seconds", Formats.number(result.mttrSeconds()))
        .put("lambda_per_hour", Formats.perHour(Figures.failureRate(measurement)))
        .put("mu_per_hour", Formats.perHour(Figures.restorationRate(measurement)))
        .put("transient", transients(result.transients()));
  }

  private void addAssessment(JsonObject object, Assessment assessment) {
    object
        .put("objective", JsonReport.objective(result.basis().terms()))
        .put("proof", JsonReport.proof(assessment.proof()))
        .put("budget", assessment.budget() == null ? null : budget(assessment.budget()))
        .put("worst_year", assessment.worstYear() == null ? null : year(assessment.worstYear()))
        .put(
            "acceptance",
            assessment.acceptance() == null ? null : acceptance(assessment.acceptance()));
  }

  private JsonObject outage(Outage outage, @Nullable Set<Threshold> criteria) {
    JsonObject object =
        new JsonObject()
            .put("start", Formats.utc(outage.startMs()))
            .put("end", Formats.utc(outage.endMs()))
            .put("seconds", Formats.seconds(outage.durationMs()))
            .put("cause", traffic.causeWord(outage))
            .put("ongoing", outage.ongoing());
    ProbeDetails.LossReport report = measurement.probes().reportedIn(outage);
    if (report != null) {
      object
          .put("reported", Words.of(report.event()))
          .put("reported_seconds", Formats.seconds(report.durationMs()));
    }
    return criteria == null
        ? object
        : object.put("criteria", criteria.stream().map(Threshold::name).toList());
  }

  private static JsonObject gap(Segment gap) {
    return new JsonObject()
        .put("start", Formats.utc(gap.startMs()))
        .put("seconds", Formats.seconds(gap.durationMs()))
        .put("cause", Words.of(gap.cause()));
  }

  private static JsonObject budget(Budget budget) {
    return new JsonObject()
        .put("start", Formats.utc(budget.startMs()))
        .put("allowed_seconds", Formats.number(budget.allowedMs().divide(1000)))
        .put("spent_seconds", Formats.seconds(budget.spentMs()))
        .put("spent", Formats.number(budget.share()));
  }

  private static JsonObject year(Period year) {
    return addTotals(new JsonObject().put("start", Formats.utc(year.startMs())), year.totals())
        .put("outage_count", year.outages());
  }

  private static JsonObject acceptance(Acceptance acceptance) {
    return new JsonObject()
        .put("result", Words.of(acceptance.outcome()))
        .put("test_seconds", Formats.seconds(acceptance.lengthMs()))
        .put("es_limits", limits(acceptance.es()))
        .put("ses_limits", limits(acceptance.ses()))
        .put(
            "checks",
            JsonObject.lazily(
                acceptance.checks(),
                check ->
                    new JsonObject()
                        .put("name", check.name())
                        .put("value", check.value())
                        .put("limit", check.limit())
                        .put("result", Words.of(check.outcome()))));
  }

  private static @Nullable JsonObject limits(@Nullable ErrorLimits limits) {
    return limits == null ? null : new JsonObject().put("s1", limits.s1()).put("s2", limits.s2());
  }

  private @Nullable JsonObject probes() {
    if (!measurement.counters().containsKey(Counter.SENT)) {
      return null;
    }
    JsonObject probes =
        counters(
                Counter.SENT,
                Counter.LOST,
                Counter.SENT_WHILE_AVAILABLE,
                Counter.LOST_WHILE_AVAILABLE,
                Counter.LOST_OUTBOUND,
                Counter.LOST_INBOUND,
                Counter.UNANSWERED_AT_START,
                Counter.LATE,
                Counter.DUPLICATE,
                Counter.CORRUPT,
                Counter.FOREIGN)
            .put("sent", Figures.probesSent(measurement))
            .put("lost", Figures.probesLost(measurement))
            .put("loss", Formats.number(Figures.probeLoss(measurement)));
    for (ProbeEvent event : ProbeEvent.values()) {
      probes.put(Words.of(event).replace('-', '_'), measurement.probes().count(event));
    }
    return probes;
  }

  private static @Nullable JsonObject variation(@Nullable DelayVariation variation) {
    return variation == null
        ? null
        : new JsonObject()
            .put("method", "PDV of RFC 5481: the round trip's 99.9th percentile less its minimum")
            .put("pdv", Formats.millis(variation.mostMicros()))
            .put("pdv_at_least", Formats.millis(variation.leastMicros()));
  }

  private @Nullable JsonObject errors() {
    Counter[] shown = {
      Counter.ES,
      Counter.SES,
      Counter.FAR_ES,
      Counter.FAR_SES,
      Counter.NEAR_UAS,
      Counter.FAR_UAS,
      Counter.BIT_ERRORS,
      Counter.SLIPS,
      Counter.SYNC_LOSSES
    };
    if (Stream.of(shown).noneMatch(measurement.counters()::containsKey)) {
      return null;
    }
    return counters(shown)
        .put("esr", Formats.number(Figures.ofAvailableSeconds(measurement, Counter.ES)))
        .put("sesr", Formats.number(Figures.ofAvailableSeconds(measurement, Counter.SES)))
        .put("far_esr", Formats.number(Figures.ofAvailableSeconds(measurement, Counter.FAR_ES)))
        .put("far_sesr", Formats.number(Figures.ofAvailableSeconds(measurement, Counter.FAR_SES)));
  }

  private JsonObject counters(Counter... counters) {
    JsonObject object = new JsonObject();
    for (Counter counter : counters) {
      object.put(Words.of(counter).replace('-', '_'), measurement.counters().get(counter));
    }
    return object;
  }

  private static @Nullable JsonObject delay(DelaySummary delay, Caveats caveats) {
    return delay.count() == 0
        ? null
        : new JsonObject()
            .put("count", delay.count())
            .put("min", Formats.millis(delay.minMicros()))
            .put("mean", Formats.millis(delay.sumMicros() / delay.count()))
            .put("p50", Formats.millis(delay.percentileMicros(50)))
            .put("p95", Formats.millis(delay.percentileMicros(95)))
            .put("p99", Formats.millis(delay.percentileMicros(99)))
            .put("max", Formats.millis(delay.maxMicros()))
            .put("count_at_edges", caveats.delayAtEdges().count());
  }

  private static @Nullable JsonObject transients(ContinuousResult.@Nullable Transients counts) {
    return counts == null
        ? null
        : new JsonObject()
            .put("max_seconds", Formats.seconds(counts.maxMs()))
            .put("count", counts.count())
            .put("other_outages", counts.others())
            .put("outages_per_year", Formats.number(counts.othersPerYear()));
  }
}
