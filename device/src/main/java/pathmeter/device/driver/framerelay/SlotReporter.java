package pathmeter.device.driver.framerelay;

import java.util.EnumMap;
import java.util.Map;
import pathmeter.protocol.oam.OamProfile;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** Reports one circuit's settled slots in order, with the marks that belong between them. */
final class SlotReporter {
  private final CircuitObserver observer;
  private final OamProfile profile;
  private final Map<Mark, Long> marks = new EnumMap<>(Mark.class);

  private Signal last = Signal.NO_DATA;
  private long farCount = FarCount.NONE;

  /** The run of lost probes at the end of what is reported. */
  private long lost;

  private boolean mixedRun;
  private boolean trafficWentOn;
  private boolean trafficResumed;
  private long resumedMs;

  SlotReporter(CircuitObserver observer, OamProfile profile) {
    this.observer = observer;
    this.profile = profile;
  }

  CircuitObserver observer() {
    return observer;
  }

  /** The signal of the time last reported. */
  Signal last() {
    return last;
  }

  /** Counts a reply that answers nothing. The count is reported with the next slot. */
  void count(Mark mark) {
    marks.merge(mark, 1L, Long::sum);
  }

  /** Reports the part of a slot that is still due, up to {@code untilMs}. */
  void report(Slot slot, long untilMs) {
    if (!slot.begun) {
      begin(slot);
    }
    observer.span(Track.PROBES, slot.signal, slot.startMs, untilMs, slot.begun ? 0 : slot.count);
    if (slot.signal.silent() && untilMs == slot.endMs) {
      noteTraffic(slot);
    }
    slot.begun = true;
    slot.startMs = untilMs;
    last = slot.signal;
    flush();
  }

  void disconnected(long sinceMs, long untilMs, long missed) {
    if (untilMs > sinceMs) {
      observer.span(Track.PROBES, Signal.DISCONNECTED, sinceMs, untilMs, missed);
    }
    last = Signal.DISCONNECTED;
    farCount = FarCount.NONE;
    lost = 0;
  }

  void flush() {
    if (!marks.isEmpty()) {
      marks.forEach(observer::mark);
      marks.clear();
    }
  }

  private void begin(Slot slot) {
    if (slot.signal.silent()) {
      mixedRun = lost > 0 && (mixedRun || slot.signal != last);
      lost++;
      return;
    }
    if (slot.signal == Signal.ANSWERED && lost > 0) {
      endRun(slot.farCount);
    }
    farCount = slot.farCount;
    lost = 0;
  }

  /**
   * Frames count as starting again only in the last slot of a run that was quiet. The first slot of
   * a longer run may still see those that were on their way.
   */
  private void noteTraffic(Slot slot) {
    trafficWentOn = lost > 2 && (trafficWentOn || resumedMs > 0);
    boolean quietBefore = lost > 1 && !trafficWentOn && resumedMs == 0;
    resumedMs = slot.userFrameMs == 0 ? 0 : slot.endMs - slot.userFrameMs;
    trafficResumed = quietBefore && resumedMs > 0;
  }

  private void endRun(long newFarCount) {
    long reached = FarCount.reached(profile, farCount, newFarCount, lost);
    if (reached != FarCount.NONE && !mixedRun) {
      observer.mark(Mark.REACHED_FAR_END, reached);
    }
    if (trafficResumed) {
      observer.mark(Mark.TRAFFIC_RESUMED, resumedMs);
    }
  }
}
