package pathmeter.tools.input.capture;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.framerelay.PvcState;
import pathmeter.device.driver.probe.LossDirection;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.tools.input.series.ProbePace;
import pathmeter.tools.text.Formats;

/** Lets each settled probe of a PVC stand for the time until the next, unless one is missing. */
final class ProbeSpans implements ProbeMatcher.Sink {
  private final CircuitObserver observer;
  private final ProbePace.Estimate pace;
  private final LossDirection direction;
  private @Nullable PvcState status;
  private @Nullable Probe held;
  private Signal heldSignal = Signal.NO_DATA;
  private Signal lostSignal = Signal.NO_DATA;

  private long endMs = Long.MAX_VALUE;
  private long stalledUntilMs;
  private boolean measuring;
  private boolean everAnswered;
  private long crowded;

  ProbeSpans(
      CircuitObserver observer,
      ProbePace.Estimate pace,
      LossDirection direction,
      boolean measuring) {
    this.observer = observer;
    this.pace = pace;
    this.direction = direction;
    this.measuring = measuring;
  }

  void statusIs(PvcState state) {
    status = state;
  }

  @Override
  public void settled(Probe probe) {
    if (!takes(probe)) {
      return;
    }
    if (held != null && held.sentMs() == probe.sentMs()) {
      crowded++;
      return;
    }
    if (held != null) {
      long stepMs = probe.sentMs() - held.sentMs();
      boolean follows = pace.follows(held.answered, stepMs);
      long untilMs = held.sentMs() + (follows ? stepMs : pace.intervalMs());
      passOn(untilMs);
      if (untilMs < Math.min(stalledUntilMs, probe.sentMs())) {
        observer.span(Track.PROBES, Signal.STALLED, untilMs, probe.sentMs(), 0);
      }
      if (!follows) {
        direction.endRun(LossDirection.UNKNOWN);
      }
    }
    held = probe;
    if (probe.answered) {
      answered(probe);
    } else {
      heldSignal = lostSignal(probe);
      if (heldSignal.silent() && (direction.lostInARow() == 0 || heldSignal == lostSignal)) {
        direction.lost(1);
      } else {
        direction.endRun(LossDirection.UNKNOWN);
      }
      lostSignal = heldSignal;
    }
  }

  @Override
  public void stray(Mark kind, @Nullable Probe probe) {
    // Until our first answer, unknown replies are to probes sent before the capture began.
    if (measuring
        && (probe == null || probe.sentMs() < endMs)
        && (everAnswered || kind != Mark.FOREIGN)) {
      observer.mark(kind, 1);
      if (kind == Mark.LATE && probe != null && probe.timed) {
        observer.roundTrip(probe.sentMs(), probe.roundTripMicros);
      }
    }
  }

  /** What it means that this probe was not answered. */
  Signal lostSignal(Probe probe) {
    if (probe.excused) {
      return Signal.STALLED;
    }
    return status == null ? Signal.LOST : status.lostSignal(probe.sentMs());
  }

  /** False for a probe from outside the run that is judged. */
  boolean takes(Probe probe) {
    return measuring && probe.sentMs() < endMs;
  }

  /** Has the next gap between probes reported as a stall of the instrument. */
  void stalledUntil(long untilMs) {
    stalledUntilMs = untilMs;
  }

  void begin() {
    measuring = true;
    endMs = Long.MAX_VALUE;
  }

  /** Has nothing after this time reported until the next {@link #begin}. */
  void endAt(long lastMs) {
    endMs = lastMs;
  }

  /** Reports the last probe, for no longer than its interval and the limit allow. */
  void flush(long limitMs) {
    if (held != null) {
      passOn(Math.max(held.sentMs() + 1, Math.min(held.sentMs() + pace.intervalMs(), limitMs)));
    }
    direction.endRun(LossDirection.UNKNOWN);
  }

  /**
   * Ends the last probe when access is lost. A lost or finished one is passed on whole, since the
   * DISCONNECTED span that follows overrides it.
   */
  void accessLost(long sinceMs, long nowMs) {
    boolean running = held != null && held.sentMs() + pace.intervalMs() > nowMs;
    flush(running && !heldSignal.silent() ? sinceMs : nowMs);
  }

  void disconnected(long sinceMs, long untilMs) {
    if (measuring) {
      observer.span(
          Track.PROBES,
          Signal.DISCONNECTED,
          sinceMs,
          untilMs,
          (untilMs - sinceMs) / pace.intervalMs());
    }
  }

  /** Adds a clause on the probes that share a millisecond with the one before, if there are any. */
  void describeCrowded(List<String> clauses) {
    if (crowded > 0) {
      clauses.add(
          Formats.count(crowded, "probe") + " left out that came within a millisecond of another");
    }
  }

  private void answered(Probe probe) {
    boolean afterLoss = direction.lostInARow() > 0;
    long reached = direction.endRun(probe.farCount);
    if (afterLoss && reached != LossDirection.UNKNOWN) {
      observer.mark(Mark.REACHED_FAR_END, reached);
    }
    if (status != null) {
      status.answered(probe.sentMs());
    }
    if (!probe.excused && probe.timed) {
      observer.roundTrip(probe.sentMs(), probe.roundTripMicros);
    }
    heldSignal = Signal.ANSWERED;

    everAnswered = true;
  }

  private void passOn(long untilMs) {
    observer.span(
        Track.PROBES,
        heldSignal,
        Objects.requireNonNull(held).sentMs(),
        Math.min(untilMs, endMs),
        1);
    held = null;
  }
}
