package pathmeter.tools.result;

import java.math.RoundingMode;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Acceptance;
import pathmeter.sampler.objective.Assessment;
import pathmeter.sampler.objective.Budget;
import pathmeter.sampler.objective.Figures;
import pathmeter.sampler.objective.Period;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.observation.Trouble;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.DelayVariation;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Outage;
import pathmeter.sampler.rule.ProbeDetails;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.Threshold;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Words;
import pathmeter.tools.text.Formats;

/**
 * The facts about a circuit that was watched all the time. What the data cannot tell is left out.
 */
public final class ContinuousFacts extends CircuitFacts {
  private final ContinuousResult result;
  private final Measurement measurement;

  ContinuousFacts(ContinuousResult result, ZoneId zone, boolean everything) {
    super(zone, everything);
    this.result = result;
    measurement = result.measurement();
  }

  @Override
  void addFigures(boolean withEvents) {
    lines.addAll("Availability", availability());
    addObjective(result.objective());
    addAssessment(result.assessment());
    addTime();
    if (measurement.totals().measuredMs() > 0) {
      lines.add("Outages", outageFigures());
      lines.addAll("", rates());
      lines.addAll("", transients());
      lines.addAll("", withEvents ? outages() : List.of());
    }
    addProbes();
    result.traffic().addTo(lines);
    addDelay(measurement.delay());
    addSeconds("Errors", Counter.ES, Counter.SES, Counter.NEAR_UAS);
    addSeconds("Far end", Counter.FAR_ES, Counter.FAR_SES, Counter.FAR_UAS);
    addPattern();
  }

  private List<String> availability() {
    Totals totals = measurement.totals();
    Totals worst = Figures.leastFavourable(measurement);
    String headline =
        withCoverage(result.availability(), totals)
            + (result.availabilityBasis() == null ? "" : ", " + result.availabilityBasis());
    List<String> figures = new ArrayList<>();
    figures.add(
        worst.equals(totals)
            ? headline
            : Formats.percent(Figures.availability(worst)) + " to " + headline);
    figures.addAll(alternativeAvailability(result));
    Totals other = measurement.otherRule();
    if (other != null && other.measuredMs() > 0) {
      figures.add(withCoverage(other) + " by the " + Words.of(result.otherRule()) + " rule");
    }
    return figures;
  }

  /** What availability would be if unmeasured time was down, and if nothing was excluded. */
  public static List<String> alternativeAvailability(ContinuousResult result) {
    Measurement measurement = result.measurement();
    Totals worst = Figures.leastFavourable(measurement);
    List<String> figures = new ArrayList<>();
    if (worst.unmeasuredMs() > 0 && worst.measuredMs() > 0) {
      figures.add(Formats.percent(result.worstCase()) + " if all unmeasured time was down");
    }
    if (worst.excludedMs() > 0) {
      figures.add(
          withCoverage(measurement.withoutExclusions())
              + " with nothing excluded"
              + (measurement.rule() == Rule.CONNECTIVITY ? ", by outages alone" : ""));
    }
    return figures;
  }

  private void addAssessment(Assessment assessment) {
    if (assessment.budget() != null && result.hasPeriod()) {
      lines.add("Budget", budget(result, assessment.budget(), zone));
    }
    Period year = assessment.worstYear();
    if (year != null) {
      lines.add(
          "Worst year",
          "%s, %s, from %s"
              .formatted(
                  withCoverage(year.totals()),
                  Formats.count(year.outages(), "outage"),
                  Formats.time(year.startMs(), zone)));
    }
    Acceptance acceptance = assessment.acceptance();
    if (acceptance != null) {
      lines.add("Acceptance", Words.of(acceptance.outcome()));
      for (Acceptance.Check check : acceptance.checks()) {
        lines.add("", check.name() + " " + check.value() + " (" + check.limit() + ")");
      }
    }
  }

  /** How much of the downtime that the objective allows is spent. */
  public static String budget(ContinuousResult result, Budget budget, ZoneId zone) {
    BigFraction share = budget.share();
    return Durations.format(budget.spentMs())
        + " spent of the "
        + Formats.duration(budget.allowedMs())
        + " allowed in "
        + Durations.format(budget.periodMs())
        + (share == null
            ? ""
            : " (" + Ratios.decimal(share.multiply(100), 1, RoundingMode.CEILING) + " %)")
        + (result.basis().terms().period().months() > 0
                || result.measurement().totals().totalMs() > budget.periodMs()
            ? ", from " + Formats.time(budget.startMs(), zone)
            : "");
  }

  private void addTime() {
    Totals totals = measurement.totals();
    if (result.hasPeriod()) {
      lines.add(
          "Period",
          "%s to %s (%s)"
              .formatted(
                  Formats.time(measurement.startMs(), zone),
                  Formats.time(measurement.endMs(), zone),
                  Durations.format(totals.totalMs())));
    }
    lines.add("Time", byState(totals::ms, Durations::format));
    lines.addAll("Unmeasured", gapsByCause());
    lines.addAll("Doubtful", troubles(measurement.caveats().doubtful(), true));
    lines.addAll("Heavy loss", troubles(measurement.caveats().heavyLoss(), false));
    lines.addAll("Excluded", result.exclusions(zone));
  }

  /** The longest, in the order they came. */
  private List<String> troubles(List<Trouble> all, boolean withReason) {
    List<String> texts = new ArrayList<>();
    all.stream()
        .sorted(Comparator.comparingLong(Trouble::amountMs).reversed())
        .limit(maxListed)
        .sorted(Comparator.comparingLong(Trouble::startMs))
        .forEach(
            each ->
                texts.add(
                    Formats.time(each.startMs(), zone)
                        + "  "
                        + Durations.format(each.amountMs())
                        + (withReason ? "  " + each.reason() : "")));
    if (texts.size() < all.size()) {
      texts.add("and " + (all.size() - texts.size()) + " more, none longer; --details lists all");
    }
    return texts;
  }

  private List<String> gapsByCause() {
    Map<Cause, Long> gapsMs = new EnumMap<>(Cause.class);
    if (measurement.complete()) {
      result.gaps().forEach(gap -> gapsMs.merge(gap.cause(), gap.durationMs(), Long::sum));
    }
    return gapsMs.entrySet().stream()
        .map(gap -> Durations.format(gap.getValue()) + ": " + gap.getKey().phrase())
        .toList();
  }

  private String outageFigures() {
    BigFraction moMs = Figures.moMs(measurement);
    BigFraction mttrMs = Figures.mttrMs(measurement);
    BigFraction perYear = Figures.outagesPerYear(measurement);
    if (moMs == null || mttrMs == null || perYear == null) {
      BigFraction boundMs = Figures.moBoundMs(measurement);
      return boundMs == null
          ? "none"
          : "none; MO is at least " + Formats.duration(boundMs) + ", with 95 % confidence";
    }
    return (measurement.bins() == null
            ? "%d; MO %s, MTTR %s, OI %s a year"
            : "at least %d; MO at most %s, MTTR at most %s, OI at least %s a year")
        .formatted(
            measurement.outageCount(),
            Formats.duration(moMs),
            Formats.duration(mttrMs),
            Ratios.decimal(perYear, 1, RoundingMode.HALF_UP));
  }

  private List<String> rates() {
    BigFraction lambda = Figures.failureRate(measurement);
    BigFraction mu = Figures.restorationRate(measurement);
    if (lambda == null || mu == null) {
      return List.of();
    }
    String least = measurement.bins() == null ? "" : "at least ";
    return List.of(
        "failure rate (lambda) "
            + least
            + Formats.anHour(lambda)
            + ", restoration rate (mu) "
            + least
            + Formats.anHour(mu));
  }

  private List<String> transients() {
    ContinuousResult.Transients counts = result.transients();
    if (counts == null || counts.othersPerYear() == null || measurement.outageCount() == 0) {
      return List.of();
    }
    String limit = Durations.format(counts.maxMs());
    return List.of(
        counts.count() == null
            ? "counter bins do not tell which of them were transient (up to " + limit + ")"
            : "%d transient (up to %s), which count only in availability; without them %d, OI %s a year"
                .formatted(
                    counts.count(),
                    limit,
                    counts.others(),
                    Ratios.decimal(counts.othersPerYear(), 1, RoundingMode.HALF_UP)));
  }

  private List<String> outages() {
    List<String> texts = new ArrayList<>();
    List<Outage> listed = longest(measurement.outages(), Outage::durationMs, maxListed);
    Function<Outage, String> causes = causes(result);
    listed.forEach(outage -> texts.add(describe(outage, causes.apply(outage))));
    if (measurement.bins() == null && listed.size() < measurement.outageCount()) {
      texts.add(
          "and "
              + (measurement.outageCount() - listed.size())
              + (measurement.complete() ? " more, none longer; --details lists all" : " more"));
    }
    return texts;
  }

  /** The longest events, at most {@code limit} of them, in the order they came. */
  public static <T> List<T> longest(List<T> all, ToLongFunction<T> length, int limit) {
    return IntStream.range(0, all.size())
        .boxed()
        .sorted(Comparator.comparingLong(index -> -length.applyAsLong(all.get(index))))
        .limit(limit)
        .sorted()
        .map(all::get)
        .toList();
  }

  /** Words an outage's cause. For the users' traffic, that is each criterion that it exceeds. */
  public static Function<Outage, String> causes(ContinuousResult result) {
    Map<Long, Set<Threshold>> criteria = result.traffic().criteriaByOutage();
    return outage -> {
      Set<Threshold> over = criteria.get(outage.startMs());
      return over == null
          ? outage.cause().phrase() + reported(result.measurement(), outage)
          : over.stream().map(Traffic::phrase).collect(Collectors.joining(", "));
    };
  }

  /** What the network said of an outage's lost probes, to follow its cause. It may be empty. */
  public static String reported(Measurement measurement, Outage outage) {
    ProbeDetails.LossReport report = measurement.probes().reportedIn(outage);
    if (report == null) {
      return "";
    }
    return (2 * report.durationMs() >= outage.durationMs() ? ": " : ": for part of it, ")
        + phrase(report.event());
  }

  private static String phrase(ProbeEvent event) {
    return switch (event) {
      case REORDERED -> "the reply was overtaken";
      case UNREACHABLE -> "a router said unreachable";
      case PORT_CLOSED -> "the far end said port closed";
      case TTL_EXCEEDED -> "a router said too many hops";
      case TOO_BIG -> "a router said too big";
    };
  }

  private String describe(Outage outage, String cause) {
    return Formats.time(outage.startMs(), zone)
        + "  "
        + Durations.format(outage.durationMs())
        + "  "
        + cause
        + (outage.ongoing() ? ", not seen to end" : "");
  }

  private static String withCoverage(Totals totals) {
    return withCoverage(Figures.availability(totals), totals);
  }

  private static String withCoverage(@Nullable BigFraction availability, Totals totals) {
    return "%s (coverage %s)"
        .formatted(Formats.percent(availability), Formats.percent(Figures.coverage(totals)));
  }

  private void addProbes() {
    List<String> parts = new ArrayList<>();
    long lost = Figures.probesLost(measurement);
    if (Figures.probesSent(measurement) > 0) {
      parts.add(Figures.probesSent(measurement) + " sent");
      parts.add(lost + " lost (" + Formats.badPercent(Figures.probeLoss(measurement)) + ")");
    }
    if (count(Counter.LOST_WHILE_AVAILABLE) != lost && count(Counter.SENT_WHILE_AVAILABLE) > 0) {
      BigFraction loss =
          Figures.share(measurement, Counter.LOST_WHILE_AVAILABLE, Counter.SENT_WHILE_AVAILABLE);
      parts.add(
          "%d lost in available time (%s)"
              .formatted(count(Counter.LOST_WHILE_AVAILABLE), Formats.badPercent(loss)));
    }
    addIfAny(parts, Counter.LOST_OUTBOUND, "lost outbound");
    addIfAny(parts, Counter.LOST_INBOUND, "lost inbound");
    addIfAny(parts, Counter.UNANSWERED_AT_START, "lost before any answer");
    addIfAny(parts, Counter.LATE, "late");
    addIfAny(parts, Counter.DUPLICATE, "duplicate");
    long reordered = measurement.probes().count(ProbeEvent.REORDERED);
    if (reordered > 0) {
      parts.add(reordered + " reordered");
    }
    addIfAny(parts, Counter.CORRUPT, "corrupt");
    addIfAny(parts, Counter.FOREIGN, "foreign");
    addLine("Probes", parts);
    lines.addAll(
        "Lost because",
        Stream.of(ProbeEvent.values())
            .filter(event -> event != ProbeEvent.REORDERED && measurement.probes().count(event) > 0)
            .map(
                event ->
                    phrase(event)
                        + " ("
                        + Formats.count(measurement.probes().count(event), "probe")
                        + ")")
            .toList());
  }

  private void addDelay(DelaySummary delay) {
    if (delay.count() > 0) {
      long p95 = delay.percentileMicros(95);
      // Buckets are 0.1 ms wide, which below 1 ms is a large part of the figure.
      boolean rough = p95 < 1000 && p95 < delay.maxMicros();
      lines.add(
          "Round trip",
          "min %s ms, mean %s ms, 95th percentile %s ms, max %s ms"
              .formatted(
                  Formats.millis(delay.minMicros()),
                  Formats.millis(delay.sumMicros() / delay.count()),
                  (rough ? "up to " : "") + Formats.millis(p95),
                  Formats.millis(delay.maxMicros())));
    }
    DelayVariation variation = measurement.delayVariation();
    if (variation != null) {
      lines.add(
          "", "variation " + variation.text() + " (PDV, RFC 5481: 99.9th percentile less min)");
    }
  }

  private void addSeconds(String label, Counter es, Counter ses, Counter uas) {
    List<String> parts = new ArrayList<>();
    addWithRatio(parts, es, "ES");
    addWithRatio(parts, ses, "SES");
    if (measurement.counters().containsKey(uas)) {
      parts.add(count(uas) + " UAS");
    }
    addLine(label, parts);
  }

  private void addPattern() {
    List<String> parts = new ArrayList<>();
    addIfAny(parts, Counter.BIT_ERRORS, "bit error", "bit errors");
    addIfAny(parts, Counter.SLIPS, "slip", "slips");
    addIfAny(parts, Counter.SYNC_LOSSES, "loss of sync", "losses of sync");
    addLine("Pattern", parts);
  }

  private void addWithRatio(List<String> parts, Counter seconds, String name) {
    if (measurement.counters().containsKey(seconds)) {
      String ratio = Formats.badPercent(Figures.ofAvailableSeconds(measurement, seconds));
      parts.add("%d %s (%sR %s)".formatted(count(seconds), name, name, ratio));
    }
  }

  private void addIfAny(List<String> parts, Counter counter, String words) {
    if (count(counter) > 0) {
      parts.add(count(counter) + " " + words);
    }
  }

  private void addIfAny(List<String> parts, Counter counter, String one, String several) {
    addIfAny(parts, counter, count(counter) == 1 ? one : several);
  }

  private void addLine(String label, List<String> parts) {
    if (!parts.isEmpty()) {
      lines.add(label, String.join(", ", parts));
    }
  }

  private long count(Counter counter) {
    return measurement.counters().getOrDefault(counter, 0L);
  }
}
