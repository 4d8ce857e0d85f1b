package pathmeter.sampler.observation;

import java.util.Arrays;

/**
 * Round-trip times in bounded space. Buckets end on values of two significant decimal digits, from
 * 0.1 ms up, so a percentile is compared exactly with a limit such as 45 ms or 150 ms; binary
 * buckets would straddle it. Not thread-safe.
 */
public final class DelaySummary {
  private static final int MIN_BUCKET_MICROS = 100;
  private static final int PER_DECADE = 90;
  private static final int LAST_BUCKET = 100 + 6 * PER_DECADE;

  private long count;
  private long sumMicros;
  private long minMicros = Long.MAX_VALUE;
  private long maxMicros;
  private int firstBucket;
  private long[] buckets = new long[0];

  /** Rebuilds a summary from its stored parts. */
  public static DelaySummary of(long minMicros, long maxMicros, long sumMicros, long[] buckets) {
    DelaySummary summary = new DelaySummary();
    summary.minMicros = minMicros;
    summary.maxMicros = maxMicros;
    summary.sumMicros = sumMicros;
    summary.firstBucket = bucketOf(minMicros);
    summary.buckets = buckets.clone();
    for (long inBucket : buckets) {
      summary.count += inBucket;
    }
    return summary;
  }

  public void add(long micros) {
    int bucket = bucketOf(micros);
    cover(bucket, bucket);
    buckets[bucket - firstBucket]++;
    count++;
    sumMicros += micros;
    minMicros = Math.min(minMicros, micros);
    maxMicros = Math.max(maxMicros, micros);
  }

  public void add(DelaySummary other) {
    if (other.count == 0) {
      return;
    }
    cover(other.firstBucket, other.firstBucket + other.buckets.length - 1);
    for (int i = 0; i < other.buckets.length; i++) {
      buckets[other.firstBucket - firstBucket + i] += other.buckets[i];
    }
    count += other.count;
    sumMicros += other.sumMicros;
    minMicros = Math.min(minMicros, other.minMicros);
    maxMicros = Math.max(maxMicros, other.maxMicros);
  }

  /** The number of round trips. The other figures mean nothing while it is 0. */
  public long count() {
    return count;
  }

  public long sumMicros() {
    return sumMicros;
  }

  public long minMicros() {
    return minMicros;
  }

  public long maxMicros() {
    return maxMicros;
  }

  /** The counts from the bucket of the least delay to that of the greatest. */
  public long[] buckets() {
    return buckets.clone();
  }

  /** The nearest-rank percentile, rounded up to its bucket's end but never above the maximum. */
  public long percentileMicros(int percent) {
    long rank = (count * percent + 99) / 100;
    for (int i = 0; i < buckets.length; i++) {
      rank -= buckets[i];
      if (rank <= 0) {
        return firstBucket + i == LAST_BUCKET
            ? maxMicros
            : Math.min(maxMicros, endOf(firstBucket + i));
      }
    }
    return maxMicros;
  }

  private void cover(int low, int high) {
    if (buckets.length == 0) {
      firstBucket = low;
    }
    int first = Math.min(low, firstBucket);
    int length = Math.max(high + 1, firstBucket + buckets.length) - first;
    if (length > buckets.length) {
      long[] wider = new long[length];
      System.arraycopy(buckets, 0, wider, firstBucket - first, buckets.length);
      buckets = wider;
      firstBucket = first;
    }
  }

  /** The number of the bucket that holds a round trip. */
  public static int bucketOf(long micros) {
    long steps = (micros + MIN_BUCKET_MICROS - 1) / MIN_BUCKET_MICROS;
    int decades = 0;
    for (; steps > 100; decades++) {
      steps = (steps + 9) / 10;
    }
    return (int) Math.min(LAST_BUCKET, steps + decades * (long) PER_DECADE);
  }

  /** The shortest round trip in a bucket, in microseconds. */
  public static long startOf(int bucket) {
    return bucket == 0 ? 0 : endOf(bucket - 1) + 1;
  }

  /** The longest round trip in a bucket, in microseconds. */
  public static long endOf(int bucket) {
    long step = MIN_BUCKET_MICROS;
    int steps = bucket;
    for (; steps > 100; steps -= PER_DECADE) {
      step *= 10;
    }
    return steps * step;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof DelaySummary that
        && sumMicros == that.sumMicros
        && minMicros == that.minMicros
        && maxMicros == that.maxMicros
        && Arrays.equals(buckets, that.buckets);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(buckets);
  }

  @Override
  public String toString() {
    return count + " round trips of " + minMicros + " to " + maxMicros + " us";
  }
}
