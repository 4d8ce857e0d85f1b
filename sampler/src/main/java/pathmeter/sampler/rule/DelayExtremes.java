package pathmeter.sampler.rule;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.SlowestDelays;

/**
 * The least and the longest round trips, from which the delay variation follows. A stored round
 * trip may be known only by its bucket, or may lie outside the judged time, so there are two sets:
 * one that gives the most variation that the data allow, and one that gives the least.
 */
final class DelayExtremes {
  /** The 99.9th percentile leaves out one round trip in this many. */
  private static final int LEFT_OUT_OF = 1000;

  private final SlowestDelays slowestAtMost = new SlowestDelays();

  /** The same object for as long as every round trip is known exactly. */
  private SlowestDelays slowestAtLeast = slowestAtMost;

  private long minAtLeast = Long.MAX_VALUE;
  private long minAtMost = Long.MAX_VALUE;

  /** The round trips that are certain to lie in judged time. */
  private long certainCount;

  void add(long micros) {
    slowestAtMost.add(micros);
    if (slowestAtLeast != slowestAtMost) {
      slowestAtLeast.add(micros);
    }
    addMin(micros, micros, 1);
  }

  void add(DelayExtremes other) {
    split();
    LongStream.of(other.slowestAtMost.toArray()).forEach(slowestAtMost::add);
    LongStream.of(other.slowestAtLeast.toArray()).forEach(slowestAtLeast::add);
    addMin(other.minAtLeast, other.minAtMost, other.certainCount);
  }

  /** Adds a summary whose least is exact, as are those of its longest that are given. */
  void addWhole(DelaySummary whole, List<Long> slowest, boolean certain) {
    split();
    boolean kept = true;
    for (int i = 0; kept && i < slowest.size(); i++) {
      kept = slowestAtMost.add(slowest.get(i));
      kept |= certain && slowestAtLeast.add(slowest.get(i));
    }
    // Once one is too short to be kept, so are all the rest.
    if (kept) {
      addBuckets(
          whole, slowest.size(), slowest.subList(slowest.size() - 1, slowest.size()), certain);
    }
    addMin(whole.minMicros(), whole.minMicros(), certain ? whole.count() : 0);
  }

  /** Adds a step, of which only the buckets are known. {@code slowest} are those of its whole. */
  void addStep(DelaySummary step, List<Long> slowest, boolean certain) {
    split();
    addBuckets(step, 0, slowest, certain);
    long mostMicros = atMost(step, DelaySummary.bucketOf(step.minMicros()), slowest);
    addMin(step.minMicros(), mostMicros, certain ? step.count() : 0);
  }

  /** {@code all} holds every round trip that was added. Null with fewer than two. */
  @Nullable DelayVariation variation(DelaySummary all) {
    long[] atMost = slowestAtMost.toArray();
    if (all.count() < 2 || atMost.length == 0) {
      return null;
    }
    long highRank = certainCount / LEFT_OUT_OF;
    long high = atMost[(int) Math.min(highRank, atMost.length - 1)];
    if (highRank >= atMost.length) {
      high = Math.min(high, endOf(bucketBelow(all, highRank)));
    }
    long[] atLeast = slowestAtLeast.toArray();
    long lowRank = all.count() / LEFT_OUT_OF;
    long low =
        lowRank < atLeast.length
            ? atLeast[(int) lowRank]
            : DelaySummary.startOf(bucketBelow(all, lowRank + all.count() - certainCount));
    return new DelayVariation(
        Math.max(0, low - minAtMost),
        Math.max(0, high - minAtLeast),
        minAtLeast % 1000 == 0 && LongStream.of(atMost).allMatch(micros -> micros % 1000 == 0));
  }

  /** Adds all but the {@code skipped} longest round trips of a summary, each by its bucket. */
  private void addBuckets(DelaySummary summary, long skipped, List<Long> slowest, boolean certain) {
    long[] counts = summary.buckets();
    int first = DelaySummary.bucketOf(summary.minMicros());
    long toSkip = skipped;
    for (int i = counts.length - 1; i >= 0; i--) {
      for (long left = counts[i] - toSkip; left > 0; left--) {
        boolean kept = slowestAtMost.add(atMost(summary, first + i, slowest));
        kept |=
            certain
                && slowestAtLeast.add(
                    Math.max(summary.minMicros(), DelaySummary.startOf(first + i)));
        if (!kept) {
          return;
        }
      }
      toSkip = Math.max(0, toSkip - counts[i]);
    }
  }

  /** No round trip lies between two of the longest, so the first one in reach bounds a bucket. */
  private static long atMost(DelaySummary summary, int bucket, List<Long> slowest) {
    long endMicros = Math.min(summary.maxMicros(), endOf(bucket));
    for (long micros : slowest) {
      if (micros <= endMicros) {
        return micros;
      }
    }
    return endMicros;
  }

  /** The last bucket has no end. */
  private static long endOf(int bucket) {
    return bucket >= DelaySummary.bucketOf(Long.MAX_VALUE / 2)
        ? Long.MAX_VALUE
        : DelaySummary.endOf(bucket);
  }

  /** The bucket of the longest round trip once {@code rank} longer ones are left out. */
  private static int bucketBelow(DelaySummary all, long rank) {
    long[] counts = all.buckets();
    long left = rank;
    int i = counts.length - 1;
    for (; i > 0 && left >= counts[i]; i--) {
      left -= counts[i];
    }
    return DelaySummary.bucketOf(all.minMicros()) + i;
  }

  private void addMin(long atLeast, long atMost, long certain) {
    minAtLeast = Math.min(minAtLeast, atLeast);
    minAtMost = certain > 0 ? Math.min(minAtMost, atMost) : minAtMost;
    certainCount += certain;
  }

  private void split() {
    if (slowestAtLeast == slowestAtMost) {
      slowestAtLeast = new SlowestDelays();
      LongStream.of(slowestAtMost.toArray()).forEach(slowestAtLeast::add);
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof DelayExtremes that
        && minAtLeast == that.minAtLeast
        && minAtMost == that.minAtMost
        && certainCount == that.certainCount
        && Arrays.equals(slowestAtMost.toArray(), that.slowestAtMost.toArray())
        && Arrays.equals(slowestAtLeast.toArray(), that.slowestAtLeast.toArray());
  }

  @Override
  public int hashCode() {
    return Long.hashCode(minAtLeast);
  }
}
