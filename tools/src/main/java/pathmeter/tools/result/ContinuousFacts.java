package pathmeter.tools.result;

import java.math.BigDecimal;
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
import pathmeter.sampler.objective.AcceptanceLimits;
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
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Rounded;
import pathmeter.sampler.units.Words;
import pathmeter.tools.text.Formats;

/**
 * The facts about a circuit that was watched all the time. What the data cannot tell is left out.
 */
public final class ContinuousFacts extends CircuitFacts {
  private final ContinuousResult result;
  private final Measurement measurement;

  ContinuousFacts(ContinuousResult result, ZoneId zone, int maxListed) {
    super(zone, maxListed);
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
    result.traffic().addTo(lines, result.maxLoss());
    addDelay(measurement.delay());
    addVariation();
    addErrors();
    addPattern();
  }

  @Override
  void addBriefFigures() {
    Acceptance acceptance = result.acceptance();
    addObjective(result.objective());
    if (acceptance != null && measurement.totals().measuredMs() > 0) {
      addLimits(acceptance);
    }
    addPeriod();
    addTroubles();
    if (measurement.totals().excludedMs() > 0) {
      lines.add(
          "",
          Rounded.time(measurement.totals().excludedMs())
              + " in all; availability is "
              + withoutExclusions(result));
    }
    if (measurement.bins() != null && measurement.outageCount() > 0) {
      lines.add("Outages", "at least " + measurement.outageCount());
    }
    lines.addAll("Outages", outages());
    Totals worst = Figures.leastFavourable(measurement);
    if (!worst.equals(measurement.totals())) {
      lines.add(
          "At worst",
          Rounded.time(worst.unavailableMs(), RoundingMode.CEILING)
              + " down, which the equipment's counts leave possible");
    }
    // An acceptance test has given these figures beside their limits.
    if (acceptance == null || Figures.probesLost(measurement) > 0) {
      addProbes();
    }
    result.traffic().addTo(lines, result.maxLoss());
    if (acceptance == null) {
      addErrors();
    }
    AcceptanceLimits limits = result.basis().terms().acceptance();
    if (limits == null || limits.maxDelayMs() == null) {
      addDelay(measurement.delay());
    }
    addPattern();
    if (measurement.rule() == Rule.STATUS || result.basis().rules().rule() != null) {
      lines.add("Rule", result.method());
    }
  }

  /** The checks that the reasons have not named. */
  private void addLimits(Acceptance acceptance) {
    String told = String.join(" ", result.reasons());
    List<String> kept = new ArrayList<>();
    List<String> open = new ArrayList<>();
    for (Acceptance.Check check : acceptance.checks()) {
      if (check.outcome() != Acceptance.Outcome.ACCEPTED) {
        open.addAll(told.contains(check.phrase()) ? List.of() : List.of(check.phrase()));
      } else if (!check.ofTime()) {
        kept.add(check.phrase());
      }
    }
    lines.addAll("Not settled", open);
    // Errors and delay are counted only while the circuit is up.
    lines.addAll(measurement.totals().unavailableMs() > 0 ? "Kept when up" : "Limits kept", kept);
  }

  private void addErrors() {
    addSeconds("Errors", Counter.ES, Counter.SES, Counter.NEAR_UAS);
    addSeconds("Errors, far", Counter.FAR_ES, Counter.FAR_SES, Counter.FAR_UAS);
  }

  private List<String> availability() {
    Totals totals = measurement.totals();
    Totals worst = Figures.leastFavourable(measurement);
    String headline =
        percent(result.shownAvailability())
            + (result.availabilityBasis() == null ? "" : ", " + result.availabilityBasis());
    List<String> figures = new ArrayList<>();
    figures.add(
        worst.equals(totals) ? headline : percent(Figures.availability(worst)) + " to " + headline);
    figures.addAll(alternativeAvailability(result));
    Totals other = measurement.otherRule();
    if (other != null && other.measuredMs() > 0) {
      figures.add(ofMeasured(other, result) + " by the " + Words.of(result.otherRule()) + " rule");
    }
    return figures;
  }

  /** What availability would be if unmeasured time was down, and if nothing was excluded. */
  public static List<String> alternativeAvailability(ContinuousResult result) {
    Measurement measurement = result.measurement();
    Totals worst = Figures.leastFavourable(measurement);
    List<String> figures = new ArrayList<>();
    if (worst.unmeasuredMs() > 0 && worst.measuredMs() > 0) {
      figures.add(
          Headline.availability(result.worstCase(), result) + " if all unmeasured time was down");
    }
    if (worst.excludedMs() > 0) {
      figures.add(withoutExclusions(result));
    }
    return figures;
  }

  private static String withoutExclusions(ContinuousResult result) {
    return ofMeasured(result.measurement().withoutExclusions(), result)
        + " with nothing excluded"
        + (result.measurement().rule() == Rule.CONNECTIVITY ? ", by outages alone" : "");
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
                  ofMeasured(year.totals(), result),
                  Formats.count(year.outages(), "outage"),
                  Formats.time(year.startMs(), zone)));
    }
    Acceptance acceptance = assessment.acceptance();
    if (acceptance != null) {
      lines.addAll("Limits", acceptance.checks().stream().map(Acceptance.Check::phrase).toList());
    }
  }

  /** How much of the downtime that the objective allows is spent. */
  public static String budget(ContinuousResult result, Budget budget, ZoneId zone) {
    BigFraction share = budget.share();
    Rounded.Pair times = Rounded.times(budget.spentMs(), Ratios.floor(budget.allowedMs()));
    return times.time()
        + " spent of the "
        + times.limit()
        + " allowed in "
        + Rounded.time(budget.periodMs())
        + (share == null
            ? ""
            : " (" + Ratios.decimal(share.multiply(100), 1, RoundingMode.CEILING) + " %)")
        + (result.basis().terms().period().months() > 0
                || result.measurement().totals().totalMs() > budget.periodMs()
            ? ", from " + Formats.time(budget.startMs(), zone)
            : "");
  }

  private void addTime() {
    addPeriod();
    lines.add("Time", byState(measurement.totals()::ms, Rounded::time));
    addTroubles();
  }

  private void addPeriod() {
    if (result.hasPeriod()) {
      lines.add("Tested", Formats.span(measurement.startMs(), measurement.endMs(), zone));
    }
  }

  private void addTroubles() {
    if (measurement.totals().unmeasuredMs() > 0) {
      lines.add("Unmeasured", unmeasured());
    }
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
                        + Rounded.time(each.amountMs())
                        + (withReason ? "  " + each.reason() : "")));
    if (texts.size() < all.size()) {
      texts.add("and " + (all.size() - texts.size()) + " more, none longer; --details lists all");
    }
    return texts;
  }

  private String unmeasured() {
    Map<Cause, Long> gapsMs = new EnumMap<>(Cause.class);
    if (measurement.complete()) {
      result.gaps().forEach(gap -> gapsMs.merge(gap.cause(), gap.durationMs(), Long::sum));
    }
    String causes =
        gapsMs.entrySet().stream()
            .sorted(Map.Entry.<Cause, Long>comparingByValue().reversed())
            .map(
                gap ->
                    gap.getKey().phrase()
                        + (gapsMs.size() == 1 ? "" : " for " + Rounded.time(gap.getValue())))
            .collect(Collectors.joining(", "));
    return Rounded.time(measurement.totals().unmeasuredMs())
        + (causes.isEmpty() ? "" : ": " + causes);
  }

  private static BigDecimal perYear(BigFraction outages) {
    return Ratios.decimal(outages, outages.doubleValue() < 100 ? 1 : 0, RoundingMode.HALF_UP);
  }

  private String outageFigures() {
    BigFraction moMs = Figures.moMs(measurement);
    BigFraction mttrMs = Figures.mttrMs(measurement);
    BigFraction perYear = Figures.outagesPerYear(measurement);
    if (moMs == null || mttrMs == null || perYear == null) {
      BigFraction boundMs = Figures.moBoundMs(measurement);
      return boundMs == null
          ? "none"
          : "none; MO is at least "
              + Rounded.time(Ratios.floor(boundMs), RoundingMode.FLOOR)
              + ", with 95 % confidence";
    }
    return (measurement.bins() == null
            ? "%d; MO %s, MTTR %s, OI %s a year"
            : "at least %d; MO at most %s, MTTR at most %s, OI at least %s a year")
        .formatted(
            measurement.outageCount(),
            Rounded.time(Ratios.floor(moMs)),
            Rounded.time(Ratios.floor(mttrMs)),
            perYear(perYear));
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
    String limit = Rounded.exactTime(counts.maxMs());
    return List.of(
        counts.count() == null
            ? "counter bins do not tell which of them were transient (up to " + limit + ")"
            : "%d transient (up to %s), which count only in availability; without them %d, OI %s a year"
                .formatted(
                    counts.count(), limit, counts.others(), perYear(counts.othersPerYear())));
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
    if (List.of("outages", "states").contains(result.via())) {
      return outage -> "listed as down";
    }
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
        + Rounded.time(outage.durationMs())
        + "  "
        + cause
        + (outage.ongoing() ? ", not seen to end" : "");
  }

  /** The availability of other totals, and how much of them was measured if that differs. */
  private static String ofMeasured(Totals totals, ContinuousResult result) {
    String measured = Formats.percent(Figures.coverage(totals), null);
    return Headline.availability(Figures.availability(totals), result)
        + (measured.equals(Formats.percent(result.coverage(), null))
            ? ""
            : " (" + measured + " measured)");
  }

  private String percent(@Nullable BigFraction availability) {
    return Headline.availability(availability, result);
  }

  private void addProbes() {
    List<String> parts = new ArrayList<>();
    long lost = Figures.probesLost(measurement);
    if (Figures.probesSent(measurement) > 0) {
      parts.add(Figures.probesSent(measurement) + " sent");
      parts.add(
          lost == 0
              ? "none lost"
              : lost + " lost (" + result.lossText(Figures.probeLoss(measurement)) + ")");
    }
    if (count(Counter.LOST_WHILE_AVAILABLE) != lost && count(Counter.SENT_WHILE_AVAILABLE) > 0) {
      BigFraction loss =
          Figures.share(measurement, Counter.LOST_WHILE_AVAILABLE, Counter.SENT_WHILE_AVAILABLE);
      parts.add(
          count(Counter.LOST_WHILE_AVAILABLE) == 0
              ? "none of them while up"
              : "%d of them while up (%s of those sent then)"
                  .formatted(count(Counter.LOST_WHILE_AVAILABLE), result.lossText(loss)));
    }
    addIfAny(parts, Counter.LOST_OUTBOUND, "on the way out");
    addIfAny(parts, Counter.LOST_INBOUND, "on the way back");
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
          "min %s, mean %s, 95th percentile %s, max %s ms"
              .formatted(
                  millis(delay.minMicros()),
                  millis(delay.sumMicros() / delay.count()),
                  (rough ? "up to " : "") + millis(p95),
                  millis(delay.maxMicros())));
    }
  }

  private static String millis(long micros) {
    return Rounded.millis(micros, null).replace(" ms", "");
  }

  private void addVariation() {
    AcceptanceLimits limits = result.basis().terms().acceptance();
    DelayVariation variation = measurement.delayVariation();
    if (variation != null) {
      lines.add(
          "",
          "variation "
              + variation.text(limits == null ? null : limits.maxJitterMicros())
              + " (the 99.9th percentile less the minimum, as in RFC 5481)");
    }
  }

  private void addSeconds(String label, Counter es, Counter ses, Counter uas) {
    List<String> parts = new ArrayList<>();
    addWithRatio(parts, es, "errored");
    addWithRatio(parts, ses, "severely errored");
    if (count(uas) > 0) {
      String whileUp = parts.isEmpty() ? "" : String.join(", ", parts) + " while up; ";
      lines.add(
          label,
          whileUp
              + count(uas)
              + " s down"
              + (measurement.bins() == null ? "" : " by the counters"));
    } else {
      addLine(label, parts);
    }
  }

  private void addPattern() {
    String pattern = SetupFacts.pattern(result);
    lines.addAll("Test pattern", pattern == null ? List.of() : List.of(pattern));
    SetupFacts.bitErrors(result).forEach(line -> lines.add(line.label(), line.text()));
    List<String> parts = new ArrayList<>();
    if (measurement.bits() == null) {
      addIfAny(parts, Counter.BIT_ERRORS, "bit error", "bit errors");
    }
    addIfAny(parts, Counter.SLIPS, "slip", "slips");
    addIfAny(parts, Counter.SYNC_LOSSES, "loss of sync", "losses of sync");
    addLine("Pattern", parts);
  }

  private void addWithRatio(List<String> parts, Counter seconds, String name) {
    if (measurement.counters().containsKey(seconds)) {
      BigFraction ratio = Figures.ofAvailableSeconds(measurement, seconds);
      parts.add(
          count(seconds)
              + " s "
              + name
              + (ratio == null || ratio.signum() == 0
                  ? ""
                  : " (" + Formats.badPercent(ratio, null) + ")"));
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
