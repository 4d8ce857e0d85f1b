package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.List;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;

/**
 * Turns one track's spans into an unbroken sequence for its rules. Silence at the end of the track
 * is held back, since it may yet turn out to be lost test access.
 */
final class TrackJudge {
  private static final int MAX_HELD = 128;

  /**
   * Access that returns this soon was probably closed, not dead, so the silence before it may have
   * been a real outage. Older journals and captures do not say which, so that time is doubtful.
   */
  private static final long QUICK_RETURN_MS = 3000;

  private final TrackRules rules;
  private final boolean disconnectIsOutage;
  private final List<Span> held = new ArrayList<>();
  private long endMs;

  /** The end of the latest silence that was taken back, if it was long enough for an outage. */
  private long takenBackUntilMs = Long.MIN_VALUE;

  private Cause holeCause = Cause.NO_DATA;

  TrackJudge(TrackRules rules, boolean disconnectIsOutage, long startMs) {
    this.rules = rules;
    this.disconnectIsOutage = disconnectIsOutage;
    this.endMs = startMs;
  }

  void span(Signal signal, long fromMs, long toMs, long count) {
    boolean accessLost = signal == Signal.DISCONNECTED && !disconnectIsOutage;
    if (accessLost) {
      takeBackSilence(fromMs);
    }
    if (toMs <= endMs || toMs <= fromMs) {
      return;
    }
    gapUntil(fromMs, holeCause);
    holeCause = Cause.NO_DATA;
    if (isGap(signal)) {
      holdGap(signal, toMs);
      return;
    }
    if (endMs - QUICK_RETURN_MS <= takenBackUntilMs) {
      release();
      rules.doubtGap();
    }
    takenBackUntilMs = Long.MIN_VALUE;
    Span span =
        new Span(signal, endMs, toMs, count - Span.startedBefore(fromMs, toMs, count, endMs));
    endMs = toMs;
    if (signal.silent() || signal == Signal.DISCONNECTED) {
      hold(span);
    } else {
      release();
      rules.add(span);
    }
  }

  void mark(Mark mark, long amount) {
    if (mark != Mark.REACHED_FAR_END && mark != Mark.TRAFFIC_RESUMED) {
      rules.mark(mark, endMs - 1, amount);
    } else if (!held.isEmpty() && !isGap(held.get(held.size() - 1).signal())) {
      Span lost = held.remove(held.size() - 1);
      long reached =
          mark == Mark.REACHED_FAR_END ? Math.min(amount, lost.count()) : lost.reachedFarEnd();
      long resumedMs = mark == Mark.TRAFFIC_RESUMED ? amount : lost.resumedMs();
      held.add(
          new Span(lost.signal(), lost.startMs(), lost.endMs(), lost.count(), reached, resumedMs));
    }
  }

  /** Makes the time from the end of the track to {@code toMs} unmeasured. */
  void gapUntil(long toMs, Cause cause) {
    if (toMs > endMs) {
      release();
      rules.gap(endMs, toMs, cause);
      endMs = toMs;
    }
  }

  void explainHole(Cause cause) {
    holeCause = cause;
  }

  long endMs() {
    return endMs;
  }

  /** For how long the end of the track has been silent. */
  long silentMs() {
    long sinceMs = endMs;
    for (int i = held.size() - 1; i >= 0 && !isGap(held.get(i).signal()); i--) {
      sinceMs = held.get(i).startMs();
    }
    return endMs - sinceMs;
  }

  int segmentCount() {
    return rules.timeline().segments().size();
  }

  TrackStats stats() {
    return rules.stats();
  }

  /** A timeline that includes the silence held back, for showing the current state. */
  Timeline latest() {
    if (held.isEmpty()) {
      return rules.timeline();
    }
    TrackRules preview = rules.previewCopy();
    held.forEach(span -> feed(preview, span));
    return preview.timeline();
  }

  /** A copy of the rules, closed as if the data ended at {@code runEndMs}. More data may follow. */
  TrackRules closedAt(long runEndMs) {
    TrackRules closed = rules.copy();
    held.forEach(span -> feed(closed, span));
    if (runEndMs > endMs) {
      closed.gap(endMs, runEndMs, holeCause);
    }
    closed.close(Math.max(runEndMs, endMs));
    return closed;
  }

  /**
   * A copy of the rules, left open, without the silence that may yet be taken back. That is at most
   * {@code revocableMs} of it, and none from before {@code soundMs}.
   */
  TrackRules irrevocable(long revocableMs, long soundMs) {
    long untilMs = endMs;
    long leftMs = revocableMs;
    for (int i = held.size() - 1; i >= 0 && leftMs > 0; i--) {
      Span span = held.get(i);
      boolean gap = isGap(span.signal());
      long takenMs = Math.min(gap ? Long.MAX_VALUE : leftMs, span.endMs() - span.startMs());
      untilMs = span.endMs() - takenMs;
      leftMs -= gap ? 0 : takenMs;
    }
    TrackRules copy = rules.copy();
    for (Span span : held) {
      Span kept = span.before(Math.max(untilMs, soundMs));
      if (kept.endMs() > kept.startMs()) {
        feed(copy, kept);
      }
    }
    return copy;
  }

  boolean answered() {
    return rules.answered();
  }

  private void hold(Span span) {
    int last = held.size() - 1;
    if (last >= 0 && held.get(last).signal() == span.signal()) {
      Span before = held.get(last);
      held.set(
          last,
          new Span(span.signal(), before.startMs(), span.endMs(), before.count() + span.count()));
      return;
    }
    if (held.size() == MAX_HELD) {
      feed(rules, held.remove(0));
    }
    held.add(span);
  }

  private void release() {
    if (!held.isEmpty()) {
      held.forEach(span -> feed(rules, span));
      held.clear();
    }
  }

  private void takeBackSilence(long sinceMs) {
    long oldEndMs = endMs;
    long silentMs = 0;
    while (!held.isEmpty() && endMs > sinceMs) {
      Span last = held.remove(held.size() - 1);
      Span kept = last.before(sinceMs);
      endMs = kept.endMs();
      silentMs += isGap(last.signal()) ? 0 : last.endMs() - endMs;
      if (kept.endMs() > kept.startMs()) {
        held.add(kept);
      }
    }
    if (silentMs >= RuleSettings.DEFAULT.minOutageMs()) {
      takenBackUntilMs = oldEndMs;
    }
    holdGap(Signal.DISCONNECTED, oldEndMs);
  }

  /** A gap does not show that the access works, so the silence before it stays held back. */
  private void holdGap(Signal signal, long toMs) {
    if (held.isEmpty()) {
      gapUntil(toMs, causeOfGap(signal));
    } else if (toMs > endMs) {
      hold(new Span(signal, endMs, toMs, 0));
      endMs = toMs;
    }
  }

  private void feed(TrackRules into, Span span) {
    if (isGap(span.signal())) {
      into.gap(span.startMs(), span.endMs(), causeOfGap(span.signal()));
    } else {
      into.add(span);
    }
  }

  private boolean isGap(Signal signal) {
    return !signal.measured() && !(signal == Signal.DISCONNECTED && disconnectIsOutage);
  }

  private static Cause causeOfGap(Signal signal) {
    return switch (signal) {
      case ATTACHING -> Cause.ATTACHING;
      case STALLED -> Cause.STALLED;
      case DISCONNECTED -> Cause.ACCESS_LOST;
      default -> Cause.NO_DATA;
    };
  }
}
