package pathmeter.tools.journal;

import java.util.Arrays;
import pathmeter.sampler.observation.DelaySummary;

/**
 * A delay summary as text: least, greatest and sum in microseconds, then the buckets.
 *
 * <p>As in {@code 1238 12781 155465 1~8,1,,2}, the counts run from the bucket of the least round
 * trip up. An empty count is zero, and {@code ~8} is eight zeros.
 */
final class DelayCoding {
  private static final int MAX_BUCKETS = 1024;

  /** Fewer empty buckets in a row than this are shorter when written out. */
  private static final int MIN_EMPTY_RUN = 4;

  private DelayCoding() {}

  static void write(DelaySummary delay, StringBuilder text) {
    text.append(' ')
        .append(delay.minMicros())
        .append(' ')
        .append(delay.maxMicros())
        .append(' ')
        .append(delay.sumMicros())
        .append(' ');
    long[] buckets = delay.buckets();
    text.append(buckets[0]);
    int empty = 0;
    for (int i = 1; i < buckets.length; i++) {
      if (buckets[i] == 0) {
        empty++;
      } else {
        text.append(empty < MIN_EMPTY_RUN ? ",".repeat(empty) : "~" + empty)
            .append(',')
            .append(buckets[i]);
        empty = 0;
      }
    }
  }

  static DelaySummary read(FieldScanner text) {
    long min = afterSpace(text);
    long max = afterSpace(text);
    long sum = afterSpace(text);
    long[] buckets = new long[16];
    buckets[0] = afterSpace(text);
    long last = 0;
    while (true) {
      last += text.skip('~') ? text.number() : 0;
      if (last >= MAX_BUCKETS) {
        throw text.malformed();
      }
      if (!text.skip(',')) {
        return DelaySummary.of(min, max, sum, Arrays.copyOf(buckets, (int) last + 1));
      }
      if (++last >= buckets.length) {
        buckets = Arrays.copyOf(buckets, 2 * (int) last);
      }
      buckets[(int) last] = text.atDigit() ? text.number() : 0;
    }
  }

  private static long afterSpace(FieldScanner text) {
    text.expect(' ');
    return text.number();
  }
}
