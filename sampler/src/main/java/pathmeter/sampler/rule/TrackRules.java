package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** Runs one track's spans through its rules, and holds the timelines and statistics that result. */
final class TrackRules {
  /** A rule and the timeline that it writes. */
  private record RuleRun(SpanRule rule, Timeline timeline) {
    RuleRun copy(TrackStats stats, boolean withSegments) {
      DoubtfulGaps gaps = timeline.gaps();
      Timeline copy = timeline.copy(withSegments).watchedBy(gaps == null ? null : gaps.copy(stats));
      return new RuleRun(rule.copy(copy, stats), copy);
    }
  }

  private final Scope scope;
  private final TrackStats stats;

  /** The rule that decides comes first. Probes go through a second one, for comparison. */
  private final List<RuleRun> rules = new ArrayList<>(2);

  private long firstAnswerMs = Long.MAX_VALUE;
  private boolean sesOnly;
  private boolean everGood;
  private long badAtStart;
  private long badAtEnd;

  TrackRules(
      Track track,
      Circuit circuit,
      Scope scope,
      IntSupplier segmentLimit,
      boolean plotted,
      long startMs) {
    this.scope = scope;
    long periodStartMs = scope.periodStart(startMs);
    Trend trend =
        plotted && track != Track.STATUS ? new Trend(Math.max(startMs, periodStartMs)) : null;
    stats = new TrackStats(scope, trend, new TroubleList(segmentLimit));
    Timeline timeline =
        new Timeline(scope, segmentLimit, startMs).watchedBy(DoubtfulGaps.of(circuit, stats));
    switch (track) {
      case STATUS -> rules.add(new RuleRun(new StatusRule(timeline), timeline));
      case SECONDS -> {
        stats.startAtZero(Counter.ES, Counter.SES, Counter.NEAR_UAS);
        rules.add(new RuleRun(new TenSecondRule(timeline, stats, true), timeline));
      }
      case PROBES -> addProbeRules(circuit, timeline, segmentLimit, startMs);
    }
    if (periodStartMs < startMs) {
      // The timelines start with the judged time before the data. Tell the detectors and rules too.
      forEachGapDetector(gaps -> gaps.gap(periodStartMs, startMs, Cause.NO_DATA));
      gap(startMs, startMs, Cause.NO_DATA);
    }
  }

  /** Copies all but the rules. */
  private TrackRules(TrackRules from, TrackStats stats) {
    this.stats = stats;
    scope = from.scope;
    firstAnswerMs = from.firstAnswerMs;
    sesOnly = from.sesOnly;
    everGood = from.everGood;
    badAtStart = from.badAtStart;
    badAtEnd = from.badAtEnd;
  }

  private void addProbeRules(
      Circuit circuit, Timeline timeline, IntSupplier segmentLimit, long startMs) {
    RuleSettings settings = scope.settings();
    stats.startAtZero(
        Counter.SENT, Counter.LOST, Counter.SENT_WHILE_AVAILABLE, Counter.LOST_WHILE_AVAILABLE);
    stats.startAtZero(
        Counter.UNANSWERED_AT_START,
        Counter.LATE,
        Counter.DUPLICATE,
        Counter.CORRUPT,
        Counter.FOREIGN);
    boolean bySeconds = settings.rule() == Rule.SES;
    boolean byConnectivity = !bySeconds && settings.rule() != Rule.LOSS;
    Timeline totalsOnly = new Timeline(scope, () -> 0, startMs);
    if (!byConnectivity) {
      // Only the connectivity rule knows the runs of lost probes beside a gap.
      totalsOnly.watchedBy(DoubtfulGaps.of(circuit, stats));
    } else {
      stats.watchLoss(
          new HeavyLoss(
              scope,
              LossRule.thresholdPercent(circuit.discardEligible()),
              new TroubleList(segmentLimit),
              Math.max(startMs, scope.periodStart(startMs))));
    }
    Timeline forLoss = byConnectivity ? totalsOnly : timeline;
    Timeline forConnectivity = byConnectivity ? timeline : totalsOnly;
    if (bySeconds) {
      stats.startAtZero(Counter.ES, Counter.SES, Counter.NEAR_UAS);
    }
    RuleRun loss =
        new RuleRun(
            bySeconds
                ? new ProbeSeconds(
                    new TenSecondRule(forLoss, stats, false), scope, circuit.intervalMs())
                : new LossRule(
                    forLoss, scope, startMs, settings.periodMs(), circuit.discardEligible()),
            forLoss);
    RuleRun connectivity =
        new RuleRun(
            new ConnectivityRule(
                forConnectivity, stats, settings.minOutageMs(), circuit.intervalMs()),
            forConnectivity);
    rules.addAll(byConnectivity ? List.of(connectivity, loss) : List.of(loss, connectivity));
  }

  /** A copy that can take more spans without changing the original. */
  TrackRules copy() {
    TrackRules copy = new TrackRules(this, stats.copy());
    for (int i = 0; i < rules.size(); i++) {
      copy.rules.add(rules.get(i).copy(copy.stats, i == 0));
    }
    return copy;
  }

  /** A cheap copy with no segments or statistics, to learn what state further spans lead to. */
  TrackRules previewCopy() {
    TrackRules copy = new TrackRules(this, new TrackStats(scope, null, new TroubleList(() -> 0)));
    copy.rules.add(rules.get(0).copy(copy.stats, false));
    return copy;
  }

  void add(Span span) {
    if (span.signal() == Signal.ANSWERED && !answered()) {
      firstAnswerMs = scope.wallMs(span.startMs());
    }
    countBad(span);
    if (span.signal() == Signal.LOST && !answered()) {
      // The set-up may be wrong, so silence proves nothing until something has answered.
      stats.count(Counter.UNANSWERED_AT_START, span, span.count());
      rules.forEach(each -> each.rule().unanswered(span));
      return;
    }
    rules.forEach(each -> each.rule().measured(span));
  }

  void gap(long startMs, long endMs, Cause cause) {
    rules.forEach(each -> each.rule().gap(startMs, endMs, cause));
  }

  void mark(Mark mark, long atMs, long amount) {
    switch (mark) {
      case SES_ONLY -> sesOnly = true;
      case FAR_END_KNOWN -> stats.startAtZero(Counter.FAR_ES, Counter.FAR_SES, Counter.FAR_UAS);
      case REACHED_FAR_END, TRAFFIC_RESUMED -> {}
      default -> stats.count(Counter.valueOf(mark.name()), atMs, atMs + 1, amount);
    }
    rules.forEach(each -> each.rule().mark(mark, atMs, amount));
  }

  /** Marks the latest gap as doubtful. */
  void doubtGap() {
    forEachGapDetector(DoubtfulGaps::doubt);
  }

  void close(long endMs) {
    if (scope.periodEnd(endMs) > endMs) {
      gap(endMs, endMs, Cause.NO_DATA);
    }
    for (RuleRun each : rules) {
      each.rule().finish();
      each.timeline().close(endMs);
    }
  }

  Timeline timeline() {
    return rules.get(0).timeline();
  }

  TrackStats stats() {
    return stats;
  }

  /** The counters for which the source gives data. */
  Map<Counter, Long> counters() {
    Map<Counter, Long> counters = stats.counters();
    if (sesOnly) {
      counters.remove(Counter.ES);
      counters.remove(Counter.FAR_ES);
    }
    return counters;
  }

  @Nullable Totals otherTotals() {
    return rules.size() > 1 ? rules.get(1).timeline().totals() : null;
  }

  List<String> notes() {
    return rules.get(0).rule().notes();
  }

  boolean answered() {
    return firstAnswerMs != Long.MAX_VALUE;
  }

  long firstAnswerMs() {
    return firstAnswerMs;
  }

  long badAtStart() {
    return badAtStart;
  }

  long badAtEnd() {
    return badAtEnd;
  }

  private void countBad(Span span) {
    Signal signal = span.signal();
    boolean bad = signal.silent() || signal.nearSes() || signal.farSes();
    everGood |= !bad;
    badAtStart += everGood ? 0 : span.count();
    badAtEnd = bad ? badAtEnd + span.count() : 0;
  }

  private void forEachGapDetector(Consumer<DoubtfulGaps> action) {
    rules.stream().map(each -> each.timeline().gaps()).filter(Objects::nonNull).forEach(action);
  }
}
