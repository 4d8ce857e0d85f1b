package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Counts and delays over time in a fixed number of steps, which widen as the run grows. */
final class Trend {
  enum Series {
    COUNT,
    BAD,
    REPLIES,
    DELAY_SUM,
    DELAY_MAX,
    /**
     * The mean of a stored summary that spans the step, for when none of its replies falls to it.
     */
    DELAY_NEARBY
  }

  private static final int STEPS = 160;
  private static final int SERIES = Series.values().length;

  private final long originMs;
  private final long[] values = new long[STEPS * SERIES];
  private long stepMs = 1000;

  Trend(long originMs) {

    this.originMs = originMs;
  }

  Trend copy() {
    Trend copy = new Trend(originMs);
    System.arraycopy(values, 0, copy.values, 0, values.length);
    copy.stepMs = stepMs;
    return copy;
  }

  /** Spreads an amount over a stretch. */
  void add(Series series, long startMs, long endMs, long amount) {
    widenTo(endMs);
    for (int step = stepAt(startMs); step <= stepAt(endMs - 1); step++) {
      values[index(step, series)] += share(step, startMs, endMs, amount);
    }
  }

  void addDelays(long startMs, long endMs, long replies, long meanMicros, long maxMicros) {
    widenTo(endMs);
    for (int step = stepAt(startMs); step <= stepAt(endMs - 1); step++) {
      long here = share(step, startMs, endMs, replies);
      values[index(step, Series.REPLIES)] += here;
      values[index(step, Series.DELAY_SUM)] += here * meanMicros;
      int max = index(step, Series.DELAY_MAX);
      values[max] = Math.max(values[max], maxMicros);
      values[index(step, Series.DELAY_NEARBY)] = meanMicros;
    }
  }

  /** The steps that hold anything. */
  List<TrendPoint> points(Scope scope) {
    List<TrendPoint> points = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      long count = values[index(step, Series.COUNT)];
      long replies = values[index(step, Series.REPLIES)];
      if (count > 0) {
        points.add(
            new TrendPoint(
                scope.wallMs(originMs + step * stepMs),
                stepMs,
                count,
                values[index(step, Series.BAD)],
                replies,
                replies == 0
                    ? values[index(step, Series.DELAY_NEARBY)]
                    : values[index(step, Series.DELAY_SUM)] / replies,
                values[index(step, Series.DELAY_MAX)]));
      }
    }
    return points;
  }

  private long share(int step, long startMs, long endMs, long amount) {
    long stepStartMs = originMs + step * stepMs;
    return Span.startedBefore(startMs, endMs, amount, stepStartMs + stepMs)
        - Span.startedBefore(startMs, endMs, amount, stepStartMs);
  }

  private int stepAt(long atMs) {
    return (int) (Math.max(0, atMs - originMs) / stepMs);
  }

  private void widenTo(long endMs) {
    while (endMs - originMs > STEPS * stepMs) {
      long[] narrow = values.clone();
      Arrays.fill(values, 0);
      for (int step = 0; step < STEPS; step++) {
        for (Series series : Series.values()) {
          long value = narrow[index(step, series)];
          int into = index(step / 2, series);
          values[into] =
              series == Series.DELAY_MAX || series == Series.DELAY_NEARBY
                  ? Math.max(values[into], value)
                  : values[into] + value;
        }
      }
      stepMs *= 2;
    }
  }

  @SuppressWarnings("EnumOrdinal") // The number never leaves this class.
  private static int index(int step, Series series) {
    return step * SERIES + series.ordinal();
  }
}
