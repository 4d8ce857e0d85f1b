package pathmeter.sampler.objective;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.TestSignal;
import pathmeter.sampler.rule.BitCount;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.Caveats;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Exclusions;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Outage;
import pathmeter.sampler.rule.ProbeDetails;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.Segment;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.rule.TrafficTotals;
import pathmeter.sampler.rule.TrendPoint;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;

/** Makes one measurement of several runs on one circuit, with no time counted twice. */
public final class CombinedRuns {
  private final List<Measurement> runs;
  private final List<Segment> timeline;
  private final long overlapMs;

  /** For each run, the share of its measured time that no run before it had measured. */
  private final List<BigFraction> newShares = new ArrayList<>();

  private CombinedRuns(List<Measurement> given, Exclusions between) {
    boolean anyProbed = given.stream().anyMatch(run -> run.rule() == Rule.CONNECTIVITY);
    long firstAnswerMs =
        given.stream().mapToLong(run -> run.caveats().firstAnswerMs()).min().orElseThrow();
    runs =
        given.stream()
            .distinct()
            .map(run -> withUnansweredAsOutage(anyProbed ? byProbes(run) : run, firstAnswerMs))
            .sorted(
                Comparator.comparingLong(Measurement::startMs)
                    .thenComparingLong(run -> -run.totals().measuredMs()))
            .toList();
    Overlay overlay = new Overlay(runs, between);
    timeline = overlay.timeline();
    long twiceMs = 0;
    for (int i = 0; i < runs.size(); i++) {
      long measuredMs = runs.get(i).totals().measuredMs();
      twiceMs += measuredMs - overlay.newlyMeasuredMs(i);
      newShares.add(
          measuredMs == 0
              ? BigFraction.ONE
              : BigFraction.of(overlay.newlyMeasuredMs(i), measuredMs));
    }
    overlapMs = twiceMs;
  }

  /** Whether the two are whole results for the same circuit, by the same rule. */
  public static boolean fit(Measurement one, Measurement other) {
    return one.circuit().name().equals(other.circuit().name())
        && one.circuit().link().equals(other.circuit().link())
        && ((one.rule() == other.rule()
                && one.circuit().discardEligible() == other.circuit().discardEligible())
            || (one.rule() != other.rule() && byProbes(one).rule() == byProbes(other).rule()))
        && (one.bins() == null) == (other.bins() == null)
        && one.complete()
        && other.complete();
  }

  /**
   * Combines runs that {@link #fit}. The time between them is unmeasured, unless {@code between}
   * leaves it out. Where two differ about a moment, it is unavailable if either says so.
   */
  public static Measurement of(List<Measurement> runs, Exclusions between) {
    CombinedRuns combined = new CombinedRuns(runs, between);
    return combined.runs.size() == 1 || combined.timeline.isEmpty()
        ? combined.runs.get(0)
        : combined.measurement();
  }

  private Measurement measurement() {
    Totals totals = Totals.ZERO;
    Totals withoutExclusions = Totals.ZERO;
    for (Segment segment : timeline) {
      totals = totals.plus(segment.state(), segment.durationMs());
      withoutExclusions = withoutExclusions.plus(segment.cause().state(), segment.durationMs());
    }
    Measurement.Bins bins = bins(totals);
    List<Outage> outages = bins == null ? Outage.in(timeline) : List.of();
    return new Measurement(
        circuit(),
        runs.get(0).rule(),
        timeline.get(0).startMs(),
        timeline.get(timeline.size() - 1).endMs(),
        totals,
        withoutExclusions,
        bins == null ? outages.size() : minOutages(),
        outages,
        timeline,
        true,
        counters(),
        delay(),
        trend(),
        otherRule(totals),
        bins,
        notes(),
        new CombinedCaveats(runs, timeline).caveats(withNewTime()),
        traffic(),
        ProbeDetails.of(withNewTime().stream().map(Measurement::probes).toList()),
        bits());
  }

  /** The bits are known only if every run counted them, and no time is counted twice. */
  private @Nullable BitCount bits() {
    BitCount sum = new BitCount(0, 0, 0);
    for (Measurement run : runs) {
      BitCount own = run.bits();
      if (own == null || overlapMs > 0) {
        return null;
      }
      sum =
          new BitCount(
              sum.bits() + own.bits(),
              sum.errors() + own.errors(),
              sum.outOfSyncMs() + own.outOfSyncMs());
    }
    return sum;
  }

  private TrafficTotals traffic() {
    Map<TrafficTotals.Count, Long> counts = new EnumMap<>(TrafficTotals.Count.class);
    runs.stream()
        .flatMap(run -> run.traffic().counts().keySet().stream())
        .distinct()
        .forEach(count -> counts.put(count, sum(run -> run.traffic().get(count))));
    return new TrafficTotals(
        counts, runs.stream().flatMap(run -> run.traffic().breaches().stream()).toList());
  }

  /**
   * The run as its probes alone judge it. One that was judged by the switch's status, since no
   * probe was answered, can then be combined with one that had answers.
   */
  private static Measurement byProbes(Measurement run) {
    return Objects.requireNonNullElse(run.caveats().unansweredProbes(), run);
  }

  /**
   * Turns the time before a run's first answer into an outage if an earlier run had an answer,
   * which shows that the set-up works.
   */
  private static Measurement withUnansweredAsOutage(Measurement run, long firstAnswerMs) {
    if (run.rule() == Rule.STATUS
        || run.caveats().doubtful().stream()
            .noneMatch(
                doubt ->
                    doubt.reason().equals(Caveats.UNANSWERED) && doubt.startMs() > firstAnswerMs)) {
      return run;
    }
    List<Segment> timeline = new ArrayList<>();
    Totals totals = Totals.ZERO;
    for (Segment part : run.timeline()) {
      timeline.add(
          part.cause() == Cause.NOT_YET_ANSWERED
              ? new Segment(part.startMs(), part.durationMs(), Cause.NO_REPLY, part.excluded())
              : part);
      totals = totals.plus(timeline.get(timeline.size() - 1).state(), part.durationMs());
    }
    Caveats own = run.caveats();
    return new Measurement(
        run.circuit(),
        run.rule(),
        run.startMs(),
        run.endMs(),
        totals,
        run.withoutExclusions(),
        run.outageCount(),
        run.outages(),
        timeline,
        true,
        run.counters(),
        run.delay(),
        run.trend(),
        null,
        null,
        run.notes(),
        new Caveats(
            own.doubtful().stream()
                .filter(doubt -> !doubt.reason().equals(Caveats.UNANSWERED))
                .toList(),
            own.heavyLoss(),
            List.of(),
            own.firstAnswerMs(),
            null,
            own.badAtStart(),
            own.badAtEnd(),
            own.toComeMs(),
            own.pastPresent(),
            own.delayAtEdges(),
            own.delayStepMs()),
        TrafficTotals.NONE,
        run.probes());
  }

  /** With counter bins, one outage may reach from each run into the next. */
  private long minOutages() {
    long inOneRun = runs.stream().mapToLong(Measurement::outageCount).max().orElse(0);
    long chained = runs.stream().mapToLong(run -> Math.max(0, run.outageCount() - 1)).sum();
    return overlapMs == 0 && inOneRun > 0 ? chained + 1 : inOneRun;
  }

  private Circuit circuit() {
    Circuit last = runs.get(runs.size() - 1).circuit();
    return new Circuit(
        last.name(),
        last.link(),
        String.join(", ", runs.stream().map(run -> run.circuit().via()).distinct().toList()),
        last.track(),
        last.intervalMs(),
        runs.stream().mapToLong(run -> run.circuit().statusResolutionMs()).max().orElse(0),
        last.discardEligible(),
        runs.stream().flatMap(run -> run.circuit().nonStandard().stream()).distinct().toList(),
        runs.stream().allMatch(run -> run.circuit().signal().equals(last.signal()))
            ? last.signal()
            : TestSignal.UNKNOWN);
  }

  /** A counter is known only if every run that measured anything knows it. */
  private Map<Counter, Long> counters() {
    Map<Counter, Long> counters = new EnumMap<>(Counter.class);
    for (Counter counter : Counter.values()) {
      if (runs.stream().anyMatch(run -> run.counters().containsKey(counter))
          && runs.stream()
              .allMatch(
                  run -> run.counters().containsKey(counter) || run.totals().measuredMs() == 0)) {
        counters.put(counter, sum(run -> run.counters().getOrDefault(counter, 0L)));
      }
    }
    if (isEstimate()) {
      // An estimate of these would decide a verdict on one direction's availability.
      counters.remove(Counter.NEAR_UAS);
      counters.remove(Counter.FAR_UAS);
    }
    return counters;
  }

  private Measurement.@Nullable Bins bins(Totals totals) {
    if (runs.get(0).bins() == null) {
      return null;
    }
    long openMs = 0;
    for (Measurement run : withNewTime()) {
      openMs += Figures.leastFavourable(run).unavailableMs() - run.totals().unavailableMs();
    }
    return new Measurement.Bins(
        sum(run -> Objects.requireNonNull(run.bins()).count()), totals.unavailableMs() + openMs);
  }

  private @Nullable Totals otherRule(Totals totals) {
    if (isEstimate() || runs.stream().anyMatch(run -> run.otherRule() == null)) {
      return null;
    }
    long upMs = sum(run -> Objects.requireNonNull(run.otherRule()).availableMs());
    long downMs = sum(run -> Objects.requireNonNull(run.otherRule()).unavailableMs());
    long gapsMs = Math.max(0, Figures.includedMs(totals) - upMs - downMs);
    return new Totals(upMs, downMs, gapsMs, totals.excludedMs());
  }

  private DelaySummary delay() {
    DelaySummary delay = new DelaySummary();
    withNewTime().forEach(run -> delay.add(run.delay()));
    return delay;
  }

  private List<TrendPoint> trend() {
    List<TrendPoint> points = new ArrayList<>();
    long endMs = Long.MIN_VALUE;
    for (TrendPoint point :
        withNewTime().stream()
            .flatMap(run -> run.trend().stream())
            .filter(point -> point.count() > 0)
            .sorted(Comparator.comparingLong(TrendPoint::startMs))
            .toList()) {
      if (point.startMs() >= endMs) {
        points.add(point);
        endMs = point.startMs() + point.durationMs();
      }
    }
    return points;
  }

  private List<String> notes() {
    Set<String> notes = new LinkedHashSet<>();
    notes.add("Combined from " + runs.size() + " runs; any time between them is unmeasured.");
    if (overlapMs > 0) {
      notes.add(
          "The runs overlap by "
              + Durations.format(overlapMs)
              + (runs.get(0).bins() == null
                  ? ", which counts once, and as unavailable if any run saw it so."
                  : ", which counts once, as the earlier run has it."));
    }
    if (isEstimate()) {
      notes.add(
          "Counts of probes and errors are estimates: a run that overlaps an earlier one adds its"
              + " counts in proportion to its new time, and all of its delays.");
    }
    runs.forEach(run -> notes.addAll(run.notes()));
    return List.copyOf(notes);
  }

  private boolean isEstimate() {
    return newShares.stream()
        .anyMatch(share -> share.signum() > 0 && !share.equals(BigFraction.ONE));
  }

  /** The runs that measured some time that no earlier run did. */
  private List<Measurement> withNewTime() {
    List<Measurement> withNewTime = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      if (newShares.get(i).signum() > 0) {
        withNewTime.add(runs.get(i));
      }
    }
    return withNewTime;
  }

  private long sum(ToLongFunction<Measurement> amount) {
    long sum = 0;
    for (int i = 0; i < runs.size(); i++) {
      BigFraction part = newShares.get(i).multiply(amount.applyAsLong(runs.get(i)));
      sum += Ratios.decimal(part, 0, RoundingMode.CEILING).longValueExact();
    }
    return sum;
  }
}
