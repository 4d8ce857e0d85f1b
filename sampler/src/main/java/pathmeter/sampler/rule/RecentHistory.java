package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.List;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.Durations;

/** A circuit's latest steps of time, in a ring that allocates nothing as it is filled. */
final class RecentHistory {
  private static final int STEPS = 120;

  private final long stepMs;
  private final long originMs;
  private final int[] count = new int[STEPS];
  private final int[] bad = new int[STEPS];
  private final int[] replies = new int[STEPS];
  private final long[] sumMicros = new long[STEPS];
  private final int[] maxMicros = new int[STEPS];
  private long newest;

  /** The last step that a span has reached. Replies may be ahead of it. */
  private long observed = -1;

  /** A step's edges lie between the probes, so that their jitter moves none into another step. */
  RecentHistory(long firstMs, long intervalMs) {
    stepMs = Math.max(Durations.SECOND_MS, intervalMs);
    originMs = firstMs - (intervalMs > 0 ? intervalMs : stepMs) / 2;
  }

  void span(Track track, Signal signal, boolean isBad, long startMs, long endMs, long amount) {
    boolean whole = track != Track.STATUS && amount <= 1 && signal.measured();
    long last = stepAt(whole ? startMs : Math.max(startMs, endMs - stepMs));
    reach(last);
    observed = Math.max(observed, last);
    for (long step = Math.max(stepAt(startMs), oldest()); step <= last; step++) {
      int at = index(step);
      if (signal.measured()) {
        long fromMs = originMs + step * stepMs;
        int here =
            track == Track.STATUS
                ? 1
                : (int)
                    ((step == last
                            ? amount
                            : Span.startedBefore(startMs, endMs, amount, fromMs + stepMs))
                        - Span.startedBefore(startMs, endMs, amount, fromMs));
        count[at] += here;
        bad[at] += isBad ? here : 0;
      } else if (signal == Signal.DISCONNECTED && bad[at] == count[at]) {
        // Lost access explains the silence that it reaches back over.
        count[at] = 0;
        bad[at] = 0;
      }
    }
  }

  void roundTrip(long sentMs, long micros) {
    long step = stepAt(sentMs);
    reach(step);
    if (step >= oldest()) {
      int at = index(step);
      replies[at]++;
      sumMicros[at] += micros;
      maxMicros[at] = (int) Math.min(Integer.MAX_VALUE, Math.max(maxMicros[at], micros));
    }
  }

  List<TrendPoint> points(Scope scope) {
    List<TrendPoint> points = new ArrayList<>();
    for (long step = oldest(); step <= observed; step++) {
      int at = index(step);
      points.add(
          new TrendPoint(
              scope.wallMs(originMs + step * stepMs),
              stepMs,
              count[at],
              bad[at],
              replies[at],
              sumMicros[at] / Math.max(1, replies[at]),
              maxMicros[at]));
    }
    return points;
  }

  private void reach(long step) {
    for (long next = Math.max(newest + 1, step - STEPS + 1); next <= step; next++) {
      int at = index(next);
      count[at] = 0;
      bad[at] = 0;
      replies[at] = 0;
      sumMicros[at] = 0;
      maxMicros[at] = 0;
    }
    newest = Math.max(newest, step);
  }

  private long oldest() {
    return Math.max(0, newest - STEPS + 1);
  }

  private long stepAt(long atMs) {
    return Math.max(0, atMs - originMs) / stepMs;
  }

  private static int index(long step) {
    return (int) (step % STEPS);
  }
}
