package pathmeter.sampler.rule;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Signal;

/**
 * G.827 and I.355 clause 4: ten severely errored seconds in a row begin unavailable time, and ten
 * others end it. Each direction is judged alone, and the path is unavailable when either is.
 */
final class TenSecondRule implements SpanRule {
  private static final int TEN = 10;

  private final Timeline timeline;
  private final TrackStats stats;
  private final boolean plotted;
  private final Direction near = new Direction();
  private final Direction far = new Direction();

  /** The latest seconds, whose state changes if a direction completes a run of ten. */
  private final ArrayDeque<Span> undecided = new ArrayDeque<>();

  /** The gap beside the undecided seconds, if any. Their run may have reached ten inside it. */
  private @Nullable Cause interruptedBy;

  /** {@code plotted} is false where the plot shows the probes from which the seconds are made. */
  TenSecondRule(Timeline timeline, TrackStats stats, boolean plotted) {
    this.plotted = plotted;

    this.timeline = timeline;
    this.stats = stats;
  }

  @Override
  public void measured(Span span) {
    Signal signal = span.signal();
    boolean nearSes = isSevere(signal);
    long seconds =
        span.count() > 0 ? span.count() : Math.max(1, (span.endMs() - span.startMs()) / 1000);
    Span whole = new Span(signal, span.startMs(), span.endMs(), seconds);
    for (long second = 0; second < seconds; second++) {
      long startMs = whole.slotStartMs(second);
      if (undecided.isEmpty() && near.down == nearSes && far.down == signal.farSes()) {
        interruptedBy = null;
        settle(new Span(signal, startMs, span.endMs(), seconds - second), near.down, far.down);
        return;
      }
      undecided.add(new Span(signal, startMs, whole.slotStartMs(second + 1), 1));
      near.add(nearSes);
      far.add(signal.farSes());
      settleAllBut(Math.max(near.contrary, far.contrary));
      interruptedBy = undecided.isEmpty() ? null : interruptedBy;
    }
  }

  @Override
  public void gap(long startMs, long endMs, Cause cause) {
    interruptedBy = cause;
    finish();
    timeline.add(startMs, endMs, cause);
  }

  @Override
  public void finish() {
    settleAllBut(0);
    near.contrary = 0;
    far.contrary = 0;
  }

  @Override
  public SpanRule copy(Timeline otherTimeline, TrackStats otherStats) {
    TenSecondRule copy = new TenSecondRule(otherTimeline, otherStats, plotted);
    copy.near.copyFrom(near);
    copy.far.copyFrom(far);
    copy.undecided.addAll(undecided);
    copy.interruptedBy = interruptedBy;
    return copy;
  }

  private void settleAllBut(int kept) {
    while (undecided.size() > kept) {
      int age = undecided.size() - 1;
      settle(undecided.remove(), near.wasDown(age), far.wasDown(age));
    }
  }

  private void settle(Span span, boolean nearDown, boolean farDown) {
    Signal signal = span.signal();
    boolean down = nearDown || farDown;
    if (plotted) {
      stats.plot(span, signal != Signal.CLEAN);
    }
    boolean nearSes = isSevere(signal);
    boolean agreesWithState =
        down ? (nearDown && nearSes) || (farDown && signal.farSes()) : !nearSes && !signal.farSes();
    if (interruptedBy != null && !agreesWithState) {
      timeline.addShortRun(span, interruptedBy, down ? DoubtfulGaps.OUTAGE : span.count());
    } else {
      timeline.add(span.startMs(), span.endMs(), down ? SpanRule.causeOf(span) : Cause.NONE);
      countIf(nearDown, Counter.NEAR_UAS, span);
      countIf(farDown, Counter.FAR_UAS, span);
    }
    if (!down) {
      countIf(signal.nearEs() || nearSes, Counter.ES, span);
      countIf(nearSes, Counter.SES, span);
      countIf(signal.farEs(), Counter.FAR_ES, span);
      countIf(signal.farSes(), Counter.FAR_SES, span);
    }
  }

  /** A second of probes that were all lost keeps their signal. */
  private static boolean isSevere(Signal signal) {
    return signal.nearSes() || signal.silent() || signal == Signal.DISCONNECTED;
  }

  private void countIf(boolean applies, Counter counter, Span span) {
    if (applies) {
      stats.count(counter, span, span.count());
    }
  }

  private static final class Direction {
    private boolean down;

    /** The latest run of SES while available, or of other seconds while unavailable. */
    private int contrary;

    /** One bit for the state of each recent second, the newest lowest. */
    private int history;

    void add(boolean ses) {
      history = history << 1 | (down ? 1 : 0);
      contrary = ses == down ? 0 : contrary + 1;
      if (contrary == TEN) {
        history ^= (1 << TEN) - 1;
        down = !down;
        contrary = 0;
      }
    }

    boolean wasDown(int age) {
      return (history >> age & 1) == 1;
    }

    void copyFrom(Direction other) {
      down = other.down;
      contrary = other.contrary;
      history = other.history;
    }
  }
}
