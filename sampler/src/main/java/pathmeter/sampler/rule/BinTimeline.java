package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.CounterBin.Counts;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.Trouble;
import pathmeter.sampler.rule.BinStats.Sum;
import pathmeter.sampler.rule.Scope.Piece;

/**
 * Turns counter bins, taken in the order of their starts, into a timeline.
 *
 * <p>A bin says how many of its seconds were unavailable, but not which. If only part of a bin is
 * judged, that part gets the available and unavailable time that it must contain wherever those
 * seconds fell, and the rest of it is unmeasured. So a bin that is clean, or unavailable
 * throughout, loses nothing by being cut.
 */
final class BinTimeline {
  private static final Counts UNKNOWN = new Counts(null, null, null);

  /** Two clocks that drift apart overlap their bins by less than this, which deserves no note. */
  private static final long CLOCK_DRIFT_MS = 30_000;

  /** Extra SES that a bin's two edges and the equipment's ten-second correction can explain. */
  private static final long EDGE_SES = 20;

  private final Scope scope;
  private final Timeline judged;
  private final Timeline unexcluded;
  private final @Nullable Trend trend;
  private final Map<Counter, Long> counters = new EnumMap<>(Counter.class);
  private final Set<Counter> incomplete = EnumSet.noneOf(Counter.class);
  private final BinStats stats = new BinStats();
  private final TroubleList doubtful;
  private final TroubleList inBins;
  private long coveredUntilMs;
  private long lastEndMs;
  private long lastDownMs;
  private boolean inOutage;

  /**
   * Whether the last bin was unavailable throughout. Only then is a gap known to touch an outage.
   */
  private boolean downToItsEnd;

  BinTimeline(Scope scope, IntSupplier segmentLimit, boolean plots, long startMs) {
    this.scope = scope;
    judged = new Timeline(scope, segmentLimit, startMs);
    unexcluded = new Timeline(scope, () -> 0, startMs);
    trend = plots ? new Trend(startMs) : null;
    doubtful = new TroubleList(segmentLimit);
    inBins = new TroubleList(segmentLimit);
    coveredUntilMs = startMs;
    lastEndMs = startMs;
  }

  /** A copy that can take more bins without changing the original. */
  BinTimeline(BinTimeline from) {
    scope = from.scope;
    judged = from.judged.copy(true);
    unexcluded = from.unexcluded.copy(false);
    trend = from.trend == null ? null : from.trend.copy();
    doubtful = from.doubtful.copy();
    inBins = from.inBins.copy();
    counters.putAll(from.counters);
    incomplete.addAll(from.incomplete);
    stats.addAll(from.stats);
    coveredUntilMs = from.coveredUntilMs;
    lastEndMs = from.lastEndMs;
    lastDownMs = from.lastDownMs;
    inOutage = from.inOutage;
    downToItsEnd = from.downToItsEnd;
  }

  /** Adds the part of a bin that no earlier one covers and that lies before {@code limitMs}. */
  void add(CounterBin bin, long limitMs) {
    long fromMs = Math.max(bin.startMs(), coveredUntilMs);
    long toMs = Math.min(bin.endMs(), limitMs);
    lastEndMs = Math.max(lastEndMs, toMs);
    Long uas = bin.near().uas();
    List<Piece> pieces = pieces(fromMs, toMs);
    long judgedMs = length(pieces, Piece::judged);
    Counts far = bin.far() == null ? UNKNOWN : bin.far();
    if (!bin.valid() || uas == null) {
      doubt(
          fromMs,
          toMs,
          Math.max(reportedMs(bin, bin.near()), reportedMs(bin, far)),
          bin.valid()
              ? "a bin without a near-end UAS count shows a failure"
              : "a bin that is not valid shows a failure");
      if (judgedMs > CLOCK_DRIFT_MS) {
        stats.add(bin.valid() ? Sum.WITHOUT_UAS : Sum.INVALID, 1);
        stats.add(Sum.INVALID_WITH_UAS, uas != null && uas > 0 ? 1 : 0);
      }
      return;
    }
    if (hidesOutage(bin, bin.near()) || hidesOutage(bin, far)) {
      doubt(fromMs, toMs, toMs - fromMs, "a bin has too many SES for its UAS count");
      stats.add(Sum.UNDERCOUNTED, judgedMs > 0 ? 1 : 0);
      return;
    }
    boolean overlaps =
        stats.sum(Sum.BINS) > 0 && Math.min(toMs, coveredUntilMs) - bin.startMs() > CLOCK_DRIFT_MS;
    stats.add(Sum.OVERLAPPING, overlaps ? 1 : 0);
    long nearMs = ms(bin, uas);
    long farMs = far.uas() == null ? 0 : ms(bin, far.uas());
    long downMs = Math.max(nearMs, farMs);
    if (toMs <= fromMs) {
      if (overlaps) {
        doubt(
            bin.startMs(),
            toMs,
            downMs - lastDownMs,
            "a bin has more UAS than the one that it lies within");
      }
      return;
    }
    if (far.uas() == null) {
      doubt(fromMs, toMs, reportedMs(bin, far), "the far end has SES and no UAS count");
    }
    boolean downThroughout = downMs == bin.seconds() * 1000;
    if (downToItsEnd || downThroughout) {
      long gapStartMs =
          stats.sum(Sum.BINS) == 0 ? scope.periodStart(coveredUntilMs) : coveredUntilMs;
      doubt(gapStartMs, fromMs, fromMs - gapStartMs, Caveats.GAP);
    }
    downToItsEnd = downThroughout;
    lastDownMs = downMs;
    addTime(bin, fromMs, pieces, downMs);
    if (judgedMs > 0) {
      stats.add(Sum.CLAMPED, uas > bin.seconds() ? 1 : 0);
      stats.add(Sum.WITH_FAR_END, far.uas() == null ? 0 : 1);
      addBounds(bin, judgedMs, nearMs, farMs);
      inBins.add(
          scope.clip(
              new Trouble(fromMs, toMs, minInPart(downMs, bin.seconds() * 1000, judgedMs), "UAS")));
      count(bin, far, judgedMs);
      plot(bin, pieces, downMs);
    }
    coveredUntilMs = toMs;
  }

  /**
   * Whether a count of no UAS breaks the ten-second rule, by which at most nine in ten available
   * seconds are severely errored. A bin that admits an outage is left as it is, since making it
   * unmeasured would flatter the circuit.
   */
  private static boolean hidesOutage(CounterBin bin, Counts counts) {
    Long ses = counts.ses();
    Long uas = counts.uas();
    return ses != null
        && uas != null
        && uas == 0
        && 10 * (Math.min(ses, bin.seconds()) - EDGE_SES) > 9 * bin.seconds();
  }

  /** What a bin says was unavailable. Without a UAS count, ten SES or more may have been. */
  private static long reportedMs(CounterBin bin, Counts counts) {
    Long ses = counts.ses();
    Long uas = counts.uas();
    return uas != null && !hidesOutage(bin, counts)
        ? ms(bin, uas)
        : ses != null && ses >= 10 ? ms(bin, ses) : 0;
  }

  private void doubt(long fromMs, long toMs, long amountMs, String reason) {
    if (amountMs > 0 && toMs > fromMs) {
      doubtful.add(scope.clip(new Trouble(fromMs, toMs, amountMs, reason)));
    }
  }

  /** Ends the period at {@code endMs}, or where the bins do if that is later. */
  Measurement close(Circuit circuit, long endMs, List<String> moreNotes) {
    long atMs = Math.max(lastEndMs, endMs);
    if (downToItsEnd) {
      doubt(coveredUntilMs, scope.periodEnd(atMs), Long.MAX_VALUE, Caveats.GAP);
    }
    for (Timeline timeline : List.of(judged, unexcluded)) {
      timeline.add(coveredUntilMs, atMs, Cause.NO_DATA);
      timeline.close(atMs);
    }
    counters.keySet().removeAll(incomplete);
    List<String> notes = stats.notes();
    notes.addAll(moreNotes);
    return new Measurement(
        circuit,
        Rule.SES,
        judged.firstWallMs(),
        judged.lastWallMs(),
        judged.totals(),
        unexcluded.withoutExclusions(),
        judged.outageCount(),
        List.of(),
        judged.segments(),
        judged.complete(),
        counters,
        new DelaySummary(),
        trend == null ? List.of() : trend.points(scope),
        null,
        new Measurement.Bins(stats.sum(Sum.BINS), stats.sum(Sum.MAX_UNAVAILABLE_MS)),
        notes,
        Caveats.of(doubtful.toList(), inBins.toList()),
        TrafficTotals.NONE,
        ProbeDetails.NONE);
  }

  private void addTime(CounterBin bin, long fromMs, List<Piece> pieces, long downMs) {
    long lengthMs = bin.seconds() * 1000;
    judged.add(coveredUntilMs, fromMs, Cause.NO_DATA);
    unexcluded.add(coveredUntilMs, fromMs, Cause.NO_DATA);
    place(unexcluded, pieces, Piece::inPeriod, lengthMs, downMs);
    inOutage = place(judged, pieces, Piece::judged, lengthMs, downMs);
  }

  /**
   * Places a bin's time in the chosen pieces, and returns whether it ends unavailable. Unavailable
   * time goes where it makes the fewest outages, so their count is a true lower bound.
   */
  private boolean place(
      Timeline timeline, List<Piece> pieces, Predicate<Piece> chosen, long lengthMs, long downMs) {
    long partMs = length(pieces, chosen);
    long minDownMs = minInPart(downMs, lengthMs, partMs);
    long minUpMs = minInPart(lengthMs - downMs, lengthMs, partMs);
    long[] leftMs = {inOutage ? minDownMs : minUpMs, partMs - minDownMs - minUpMs, partMs};
    Cause[] causes = {
      inOutage ? Cause.SEVERELY_ERRORED : Cause.NONE,
      Cause.NO_DATA,
      inOutage ? Cause.NONE : Cause.SEVERELY_ERRORED
    };
    Cause throughout =
        downMs == 0 ? Cause.NONE : downMs == lengthMs ? Cause.SEVERELY_ERRORED : Cause.NO_DATA;
    int step = 0;
    for (Piece piece : pieces) {
      long atMs = piece.startMs();
      for (;
          chosen.test(piece) && atMs < piece.endMs();
          step += leftMs[step] == 0 && step < 2 ? 1 : 0) {
        long takenMs = Math.min(leftMs[step], piece.endMs() - atMs);
        timeline.add(atMs, atMs + takenMs, causes[step]);
        leftMs[step] -= takenMs;
        atMs += takenMs;
      }
      timeline.add(atMs, piece.endMs(), throughout);
    }
    return inOutage ? minUpMs == 0 && downMs > 0 : minDownMs > 0;
  }

  private void addBounds(CounterBin bin, long partMs, long nearMs, long farMs) {
    long downMs = Math.max(nearMs, farMs);
    long maxMs = Math.min(partMs, nearMs + farMs);
    stats.add(Sum.BINS, 1);
    stats.add(Sum.MAX_UNAVAILABLE_MS, maxMs);
    stats.add(Sum.TWO_WAY_DOUBT_MS, maxMs - Math.min(partMs, downMs));
    stats.add(
        Sum.CUT_DOUBT_MS,
        Math.min(partMs, downMs) - minInPart(downMs, bin.seconds() * 1000, partMs));
  }

  private void count(CounterBin bin, Counts far, long partMs) {
    count(Counter.ES, bin.near().es(), bin, partMs);
    count(Counter.SES, bin.near().ses(), bin, partMs);
    count(Counter.NEAR_UAS, bin.near().uas(), bin, partMs);
    count(Counter.FAR_ES, far.es(), bin, partMs);
    count(Counter.FAR_SES, far.ses(), bin, partMs);
    count(Counter.FAR_UAS, far.uas(), bin, partMs);
    Long es = bin.near().es();
    stats.add(Sum.CUT_ERROR_COUNTS, partMs < bin.seconds() * 1000 && es != null && es > 0 ? 1 : 0);
  }

  private void count(Counter counter, @Nullable Long seconds, CounterBin bin, long partMs) {
    if (seconds == null) {
      incomplete.add(counter);
    } else {
      counters.merge(
          counter, minInPart(ms(bin, seconds), bin.seconds() * 1000, partMs) / 1000, Long::sum);
    }
  }

  private void plot(CounterBin bin, List<Piece> pieces, long downMs) {
    if (trend != null && length(pieces, Piece::judged) == bin.seconds() * 1000) {
      Long es = bin.near().es();
      long bad = Math.min(bin.seconds(), downMs / 1000 + (es == null ? 0 : ms(bin, es) / 1000));
      trend.add(Trend.Series.COUNT, bin.startMs(), bin.endMs(), bin.seconds());
      trend.add(Trend.Series.BAD, bin.startMs(), bin.endMs(), bad);
    }
  }

  private List<Piece> pieces(long fromMs, long toMs) {
    List<Piece> pieces = new ArrayList<>();
    for (long atMs = fromMs; atMs < toMs; ) {
      Piece piece = scope.at(atMs);
      long endMs = Math.min(toMs, piece.endMs());
      pieces.add(new Piece(atMs, endMs, piece.offsetMs(), piece.inPeriod(), piece.excluded()));
      atMs = endMs;
    }
    return pieces;
  }

  private static long length(List<Piece> pieces, Predicate<Piece> chosen) {
    return pieces.stream().filter(chosen).mapToLong(piece -> piece.endMs() - piece.startMs()).sum();
  }

  /** The least of an amount that lies in a part: what does not fit in the rest of the whole. */
  private static long minInPart(long amountMs, long wholeMs, long partMs) {
    return Math.max(0, amountMs - (wholeMs - partMs));
  }

  private static long ms(CounterBin bin, long seconds) {
    return Math.max(0, Math.min(bin.seconds(), seconds)) * 1000;
  }
}
