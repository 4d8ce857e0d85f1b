package pathmeter.sampler.rule;

import static pathmeter.sampler.units.Durations.SECOND_MS;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;

/**
 * Makes seconds of probes, for the ten-second rule. A second is errored if it loses a probe, and
 * severely errored if it loses more than a given share of them.
 *
 * <p>Seconds are counted from the first probe after a gap, not from the clock. Probes that come
 * about once a second or slower each begin their own, so that neither their phase nor their drift
 * decides. A second in which no probe left is unmeasured.
 */
final class ProbeSeconds implements SpanRule {
  /** A pace within a tenth of a second counts as one probe a second. */
  private static final long MIN_PACE_MS = 900;

  private static final long MAX_PACE_MS = 1100;
  private static final long HALF_SECOND_MS = 500;
  private static final long NONE = Long.MIN_VALUE;

  /** The probes of the open second. */
  private record Tally(long sent, long lost) {
    static final Tally EMPTY = new Tally(0, 0);

    Tally plus(boolean isLost) {
      return new Tally(sent + 1, lost + (isLost ? 1 : 0));
    }
  }

  private final SpanRule seconds;
  private final Scope scope;
  private final long intervalMs;

  /** A probe that leaves at least this long after the one before begins a second. */
  private final long minOwnMs;

  /** The longest that a probe's own second may last. */
  private final long maxOwnMs;

  private long startMs = NONE;
  private long endMs;
  private Tally all = Tally.EMPTY;

  /** Where a second is partly excluded, only these decide it. */
  private Tally judged = Tally.EMPTY;

  private long lastProbeMs = NONE;
  private Signal lastSignal = Signal.ANSWERED;

  /** Whether the latest answered probe left a second without one. */
  private boolean sparse;

  private long unprobedMs;

  ProbeSeconds(SpanRule seconds, Scope scope, long intervalMs) {
    this.seconds = seconds;
    this.scope = scope;
    this.intervalMs = intervalMs;
    minOwnMs =
        intervalMs >= MIN_PACE_MS && intervalMs <= MAX_PACE_MS ? HALF_SECOND_MS : MIN_PACE_MS;
    maxOwnMs = intervalMs > MAX_PACE_MS ? MAX_PACE_MS : SECOND_MS + HALF_SECOND_MS;
  }

  @Override
  public void measured(Span span) {
    Signal signal = span.signal();
    startMs = startMs == NONE ? span.startMs() : startMs;
    // Lost access, or time in which the PVC was out of service, may have no probes at all.
    long probes = signal == Signal.DISCONNECTED ? 0 : span.count();
    if (probes == 0 && signal != lastSignal) {
      probe(span.startMs(), signal);
    }
    for (long slot = 0; slot < probes; slot++) {
      probe(span.slotStartMs(slot), signal);
      if (all.sent() == 1 && probes - slot > 2) {
        slot = skipAlike(span, slot);
      }
    }
    passTo(span.endMs());
  }

  @Override
  public void gap(long fromMs, long toMs, Cause cause) {
    closeLast(() -> seconds.gap(fromMs, fromMs, cause));
    seconds.gap(fromMs, toMs, cause);
  }

  @Override
  public void finish() {
    closeLast(seconds::finish);
    seconds.finish();
  }

  @Override
  public SpanRule copy(Timeline timeline, TrackStats stats) {
    ProbeSeconds copy = new ProbeSeconds(seconds.copy(timeline, stats), scope, intervalMs);
    copy.startMs = startMs;
    copy.endMs = endMs;
    copy.all = all;
    copy.judged = judged;
    copy.lastProbeMs = lastProbeMs;
    copy.lastSignal = lastSignal;
    copy.sparse = sparse;
    copy.unprobedMs = unprobedMs;
    return copy;
  }

  @Override
  public List<String> notes() {
    return unprobedMs == 0
        ? List.of()
        : List.of(
            "The ses rule needs a probe in every second, and "
                + Durations.format(unprobedMs)
                + " had none. That time is unmeasured: probe at least once a second, or use the"
                + " connectivity rule.");
  }

  private void probe(long atMs, Signal signal) {
    passTo(atMs);
    if (lastProbeMs != NONE && lastSignal == Signal.ANSWERED) {
      sparse = atMs - lastProbeMs > maxOwnMs;
    }
    if (lastProbeMs == NONE || atMs - lastProbeMs >= minOwnMs) {
      close(atMs);
    } else if (atMs >= startMs + SECOND_MS) {
      close(startMs + SECOND_MS);
    }
    all = all.plus(signal != Signal.ANSWERED);
    judged = scope.at(atMs).judged() ? judged.plus(signal != Signal.ANSWERED) : judged;
    lastProbeMs = atMs;
    lastSignal = signal;
  }

  /** Lets time pass without a probe. A second stays open while the next probe may yet end it. */
  private void passTo(long atMs) {
    while (atMs - startMs > maxOwnMs) {
      close(startMs + SECOND_MS);
    }
    endMs = atMs;
  }

  /**
   * Settles in one step all but the last seconds of a long span, so that a clean year takes no
   * time. The open second holds only this slot's probe. Returns the slot that was taken last.
   */
  private long skipAlike(Span span, long slot) {
    long paceMs = (span.endMs() - span.startMs()) / span.count();
    boolean ownSeconds = paceMs >= minOwnMs && paceMs < maxOwnMs && lastProbeMs == startMs;
    long count = ownSeconds ? span.count() - slot - 1 : (span.endMs() - startMs) / SECOND_MS - 2;
    if (count < 1 || (!ownSeconds && paceMs + 1 >= minOwnMs)) {
      return slot;
    }
    long untilMs = ownSeconds ? span.slotStartMs(slot + count) : startMs + count * SECOND_MS;
    long next = ownSeconds ? slot + count : span.countBetween(span.startMs(), untilMs);
    seconds.measured(new Span(classOf(all), startMs, untilMs, count));
    open(untilMs);
    lastProbeMs = span.slotStartMs(next - 1);
    return next - 1;
  }

  /** What a gap or the end leaves of a second counts toward no run of ten if it is under half. */
  private void closeLast(Runnable endRun) {
    if (startMs != NONE && endMs > startMs) {
      if (endMs - startMs < HALF_SECOND_MS) {
        endRun.run();
      }
      close(endMs);
    }
    open(NONE);
    lastProbeMs = NONE;
    lastSignal = Signal.ANSWERED;
  }

  private void close(long atMs) {
    if (atMs <= startMs) {
      return;
    }
    if (all.sent() > 0) {
      seconds.measured(new Span(classOf(judged.sent() > 0 ? judged : all), startMs, atMs, 1));
    } else if (lastProbeSpeaksUntil(atMs)) {
      Tally inherited = Tally.EMPTY.plus(lastSignal != Signal.ANSWERED);
      seconds.measured(new Span(classOf(inherited), startMs, atMs, 1));
    } else {
      unprobedMs += lastProbeMs == NONE ? 0 : scope.judgedMs(startMs, atMs);
      seconds.gap(startMs, atMs, Cause.NO_DATA);
    }
    open(atMs);
  }

  /** A sender that waits for each reply sends nothing while it waits, and that time has failed. */
  private boolean lastProbeSpeaksUntil(long atMs) {
    if (lastSignal == Signal.ANSWERED || (lastSignal == Signal.LOST && sparse)) {
      return lastProbeMs != NONE && atMs - lastProbeMs <= maxOwnMs;
    }
    return true;
  }

  private Signal classOf(Tally probes) {
    if (probes.lost() == 0) {
      return Signal.CLEAN;
    }
    if (probes.lost() == probes.sent()) {
      // The way in which they failed becomes the cause of an outage.
      return lastSignal == Signal.ANSWERED ? Signal.SES : lastSignal;
    }
    return Ratios.exceeds(BigFraction.of(probes.lost(), probes.sent()), scope.settings().sesLoss())
        ? Signal.SES
        : Signal.ES;
  }

  private void open(long atMs) {
    startMs = atMs;
    all = Tally.EMPTY;
    judged = Tally.EMPTY;
  }
}
