package pathmeter.device.driver.counters;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.CounterBin.Counts;

/** Turns counts that run on from some start, as a test set's do, into bins on our clock. */
public final class RunningTotals {
  private static final long FIT_MS = 3000;

  /** Two counters that are rounded apart can disagree by this much for one look. */
  private static final long ROUNDING_SECONDS = 2;

  private static final int UAS = 2;

  private static final class Bin {
    final long startMs;
    final long[] counts = new long[3];
    long seconds;
    @Nullable CounterBin told;

    Bin(long startMs) {
      this.startMs = startMs;
    }

    long endMs() {
      return startMs + seconds * 1000;
    }
  }

  private final Consumer<CounterBin> sink;
  private final Consumer<String> notices;
  private final Deque<Bin> newestFirst = new ArrayDeque<>();
  private @Nullable Period seen;
  private long owedSeconds;
  private boolean stopped;

  RunningTotals(Consumer<CounterBin> sink, Consumer<String> notices) {
    this.sink = sink;
    this.notices = notices;
  }

  /** The counts have started again, so the time since the last look is unmeasured. */
  public void restart() {
    seen = null;
  }

  /** Takes totals, with the seconds that they cover, which were read between the two times. */
  public void read(Period totals, long askedMs, long answeredMs) {
    Period before = seen;
    seen = totals;
    if (before == null) {
      begin(answeredMs);
      return;
    }
    long grown = totals.seconds() - before.seconds();
    long endMs = newestFirst.getFirst().endMs() + grown * 1000;
    long slackMs = FIT_MS + Math.abs(grown);
    if (grown < 0
        || endMs > answeredMs + slackMs
        || Sums.fell(before.near(), totals.near(), Interval.MOST_CORRECTED)) {
      notices.accept("its counters started again. The time since the poll before is unmeasured");
      begin(answeredMs);
      return;
    }
    add(grown, Sums.combine(totals.near(), before.near(), (now, then) -> now - then));
    stopped &= grown == 0;
    if (endMs < askedMs - slackMs) {
      if (!stopped && grown == 0) {
        notices.accept("its elapsed time stands still. Until its test runs, time is unmeasured");
        stopped = true;
      }
      begin(answeredMs);
    } else if (newestFirst.getFirst().seconds >= Reading.INTERVAL_SECONDS) {
      newestFirst.addFirst(new Bin(Math.max(askedMs - 1500, Math.min(answeredMs + 1500, endMs))));
      if (newestFirst.size() > Reading.MOST_INTERVALS) {
        newestFirst.removeLast();
      }
    }
  }

  private void begin(long atMs) {
    newestFirst.clear();
    newestFirst.add(new Bin(atMs));
    owedSeconds = 0;
  }

  private void add(long seconds, Counts grown) {
    newestFirst.getFirst().seconds += seconds;
    spread(0, grown.es());
    spread(1, grown.ses());
    long uas = Objects.requireNonNullElse(grown.uas(), 0L) + owedSeconds;
    long unplaced = spread(UAS, uas);
    owedSeconds = unplaced > 0 && unplaced <= ROUNDING_SECONDS ? unplaced : 0;
    newestFirst.descendingIterator().forEachRemaining(bin -> tell(bin, grown));
  }

  /** A correction, or an outage that is booked only at its end, reaches back into older bins. */
  private long spread(int counter, @Nullable Long change) {
    long left = change == null ? 0 : change;
    for (Bin bin : newestFirst) {
      long count = Math.max(0, Math.min(bin.seconds, bin.counts[counter] + left));
      left -= count - bin.counts[counter];
      bin.counts[counter] = count;
    }
    return left;
  }

  private void tell(Bin bin, Counts given) {
    Counts counts =
        Sums.combine(
            new Counts(bin.counts[0], bin.counts[1], bin.counts[UAS]), given, (own, any) -> own);
    CounterBin now = new CounterBin(bin.startMs, bin.seconds, true, counts, null);
    if (bin.seconds > 0 && !now.equals(bin.told)) {
      bin.told = now;
      sink.accept(now);
    }
  }
}
