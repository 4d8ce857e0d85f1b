package pathmeter.tools.journal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.StoredDelays;
import pathmeter.tools.journal.DelayStepCoding.Step;

/**
 * Passes one circuit's round trips to a judge, step by step. Steps keep only two digits, so they
 * are held until the summary gives the exact minimum, maximum and sum, and are fitted to those.
 */
final class DelayStepReader {

  private record Held(long fromMs, long toMs, Step step) {}

  private final Consumer<StoredDelays> sink;
  private final List<Held> held = new ArrayList<>();
  private long count;

  DelayStepReader(Consumer<StoredDelays> sink) {
    this.sink = sink;
  }

  void step(long fromMs, long toMs, Step step) {
    held.add(new Held(fromMs, toMs, step));
    count += step.buckets().length;
  }

  /**
   * Takes the summary since the last one. If its count differs from that of the steps, whichever
   * has more round trips is used.
   */
  void summary(long fromMs, long toMs, DelaySummary exact, List<Long> slowest) {
    if (count > exact.count()) {
      flush();
    } else if (count < exact.count()) {
      sink.accept(
          new StoredDelays(List.of(new StoredDelays.Step(fromMs, toMs, exact)), exact, slowest));
      clear();
    } else {
      sink.accept(
          new StoredDelays(
              distribute(exact.minMicros(), exact.maxMicros(), exact.sumMicros()), exact, slowest));
    }
  }

  /** Passes on steps that have no summary, with each round trip in the middle of its bucket. */
  void flush() {
    sink.accept(new StoredDelays(distribute(0, Long.MAX_VALUE, -1), null, List.of()));
  }

  private List<StoredDelays.Step> distribute(long minMicros, long maxMicros, long sumMicros) {
    List<StoredDelays.Step> steps = new ArrayList<>();
    long[] min = new long[held.size()];
    long[] max = new long[held.size()];
    for (int i = 0; i < held.size(); i++) {
      for (int bucket : held.get(i).step().buckets()) {
        min[i] += Math.max(minMicros, DelaySummary.startOf(bucket));
        max[i] += Math.min(maxMicros, DelaySummary.endOf(bucket));
      }
    }
    long room = Arrays.stream(max).sum() - Arrays.stream(min).sum();
    long toShare = sumMicros < 0 ? room / 2 : sumMicros - Arrays.stream(min).sum();
    for (int i = 0; i < held.size(); i++) {
      int[] buckets = held.get(i).step().buckets();
      int last = buckets[buckets.length - 1];
      long[] counts = new long[last - buckets[0] + 1];
      for (int bucket : buckets) {
        counts[bucket - buckets[0]]++;
      }
      long share =
          max[i] - min[i] >= room
              ? toShare
              : Math.round((double) toShare * (max[i] - min[i]) / room);
      room -= max[i] - min[i];
      toShare -= share;
      steps.add(
          new StoredDelays.Step(
              held.get(i).fromMs(),
              held.get(i).toMs(),
              DelaySummary.of(
                  Math.max(minMicros, DelaySummary.startOf(buckets[0])),
                  Math.min(maxMicros, DelaySummary.endOf(last)),
                  min[i] + share,
                  counts)));
    }
    clear();
    return steps;
  }

  private void clear() {
    held.clear();
    count = 0;
  }
}
