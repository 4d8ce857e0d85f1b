package pathmeter.sampler.rule;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.Trouble;
import pathmeter.sampler.rule.Scope.Piece;
import pathmeter.sampler.rule.Trend.Series;

/** The counts, delays and doubts of one track, in the time that is judged. */
final class TrackStats {
  private final Scope scope;
  private final @Nullable Trend trend;
  private final Map<Counter, long[]> counts = new EnumMap<>(Counter.class);
  private final DelaySummary delay = new DelaySummary();
  private final DelaySummary delayAtEdges = new DelaySummary();
  private final TroubleList doubtful;
  private @Nullable HeavyLoss heavyLoss;

  private long delayStepMs;

  TrackStats(Scope scope, @Nullable Trend trend, TroubleList doubtful) {
    this.scope = scope;
    this.trend = trend;
    this.doubtful = doubtful;
  }

  TrackStats copy() {
    TrackStats copy = new TrackStats(scope, trend == null ? null : trend.copy(), doubtful.copy());
    counts.forEach((counter, count) -> copy.counts.put(counter, count.clone()));
    copy.delay.add(delay);
    copy.delayAtEdges.add(delayAtEdges);
    copy.delayStepMs = delayStepMs;
    copy.heavyLoss = heavyLoss == null ? null : heavyLoss.copy();
    return copy;
  }

  /** Makes counters read zero. One that was never started or counted is unknown. */
  void startAtZero(Counter... counters) {
    for (Counter counter : counters) {
      add(counter, 0);
    }
  }

  void count(Counter counter, Span span, long amount) {
    count(counter, span.startMs(), span.endMs(), amount);
  }

  /** Counts an amount that is spread evenly over a stretch. */
  void count(Counter counter, long startMs, long endMs, long amount) {
    long judged = 0;
    for (long atMs = startMs; atMs < endMs; ) {
      Piece piece = scope.at(atMs);
      if (piece.judged()) {
        judged +=
            Span.startedBefore(startMs, endMs, amount, piece.endMs())
                - Span.startedBefore(startMs, endMs, amount, atMs);
      }
      atMs = piece.endMs();
    }
    add(counter, judged);
  }

  /** Adds a span's probes or seconds to the plot, excluded or not. */
  void plot(Span span, boolean bad) {
    for (long atMs = span.startMs(); trend != null && atMs < span.endMs(); ) {
      Piece piece = scope.at(atMs);
      long endMs = Math.min(piece.endMs(), span.endMs());
      if (piece.inPeriod()) {
        long count = span.countBetween(atMs, endMs);
        trend.add(Series.COUNT, atMs, endMs, count);
        if (bad) {
          trend.add(Series.BAD, atMs, endMs, count);
        }
      }
      atMs = endMs;
    }
  }

  void roundTrip(long sentMs, long micros) {
    if (scope.at(sentMs).judged()) {
      delay.add(micros);
      if (trend != null) {
        trend.addDelays(sentMs, sentMs + 1, 1, micros, micros);
      }
    }
  }

  void delays(long startMs, long endMs, DelaySummary summary) {
    long judgedMs = scope.judgedMs(startMs, endMs);
    if (summary.count() > 0 && judgedMs > 0) {
      delay.add(summary);

      if (judgedMs < endMs - startMs) {
        delayAtEdges.add(summary);
      }
      if (trend != null) {
        delayStepMs = Math.max(delayStepMs, endMs - startMs);
        trend.addDelays(
            startMs,
            endMs,
            summary.count(),
            summary.sumMicros() / summary.count(),
            summary.maxMicros());
      }
    }
  }

  /** Makes a stretch doubtful. */
  void doubt(long startMs, long endMs, String reason) {
    if (endMs > startMs) {
      doubtful.add(scope.clip(Trouble.throughout(startMs, endMs, reason)));
    }
  }

  void watchLoss(HeavyLoss blocks) {
    heavyLoss = blocks;
  }

  /** Counts probes in available time. */
  void available(Span span, boolean lost) {
    count(Counter.SENT_WHILE_AVAILABLE, span, span.count());
    if (lost) {
      count(Counter.LOST_WHILE_AVAILABLE, span, span.count());
    }
    if (heavyLoss != null) {
      heavyLoss.add(span, lost);
    }
  }

  List<Trouble> doubtful() {
    return doubtful.toList();
  }

  /** Ends the search for heavy loss, for data that end at {@code endMs}. */
  List<Trouble> heavyLoss(long endMs) {
    return heavyLoss == null
        ? List.of()
        : heavyLoss.finish(Math.min(endMs, scope.periodEnd(endMs)));
  }

  /** The blocks with heavy loss that no later probe can join. */
  List<Trouble> settledHeavyLoss() {
    return heavyLoss == null ? List.of() : heavyLoss.settled();
  }

  DelaySummary delayAtEdges() {
    return delayAtEdges;
  }

  long delayStepMs() {
    return delayStepMs;
  }

  Map<Counter, Long> counters() {
    Map<Counter, Long> values = new EnumMap<>(Counter.class);
    counts.forEach((counter, count) -> values.put(counter, count[0]));
    return values;
  }

  DelaySummary delay() {
    return delay;
  }

  List<TrendPoint> trend() {
    return trend == null ? List.of() : trend.points(scope);
  }

  private void add(Counter counter, long amount) {
    counts.computeIfAbsent(counter, absent -> new long[1])[0] += amount;
  }
}
