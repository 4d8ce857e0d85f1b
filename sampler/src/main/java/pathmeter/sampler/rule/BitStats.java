package pathmeter.sampler.rule;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.Durations;

/** Adds up the bits of a bit error test, in the time that is judged. */
final class BitStats {
  private final Scope scope;
  private long bits;
  private long countedMs;
  private long outOfSyncMs;

  BitStats(Scope scope) {
    this.scope = scope;
  }

  void add(long startMs, long endMs, long compared, boolean inSync) {
    long judgedMs = scope.judgedMs(startMs, endMs);
    if (judgedMs > 0) {
      bits += (long) (compared * ((double) judgedMs / (endMs - startMs)));
      countedMs += judgedMs;
      outOfSyncMs += inSync ? 0 : judgedMs;
    }
  }

  /** Null unless bits were counted in all available time, as they are not in an older journal. */
  @Nullable BitCount count(Totals totals, Map<Counter, Long> counters) {
    long errors = counters.getOrDefault(Counter.BIT_ERRORS, 0L);
    if (bits == 0 || countedMs < totals.availableMs()) {
      return null;
    }
    // Silence that turned out to be a loss of the test access is no longer the line's.
    long severeMs =
        totals.unavailableMs() + counters.getOrDefault(Counter.SES, 0L) * Durations.SECOND_MS;
    return new BitCount(Math.max(bits, errors), errors, Math.min(outOfSyncMs, severeMs));
  }
}
