package pathmeter.device.driver.prbs;

import static pathmeter.sampler.units.Durations.SECOND_MS;

import io.netty.buffer.ByteBuf;
import pathmeter.protocol.prbs.PatternChecker;
import pathmeter.protocol.prbs.PatternSecond;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** Turns a received pattern into seconds, which are counted from the moment of the first lock. */
final class PatternSeconds {

  /**
   * After a gap of ours the pattern comes back with a hole, or with a slip where a buffer overran.
   * This many severely errored seconds right after it still belong to the gap.
   */
  private static final int RECOVERY_SECONDS = 3;

  private final PatternChecker checker;
  private final CircuitObserver observer;
  private long reportedMs;
  private boolean disconnected;
  private Signal gap = Signal.ATTACHING;
  private int recoveryLeft;

  long bits;
  long errors;
  long slips;
  long syncLosses;

  PatternSeconds(PatternChecker checker, CircuitObserver observer, long startMs) {
    this.checker = checker;
    this.observer = observer;
    reportedMs = startMs;
  }

  void received(ByteBuf octets, long nowMs) {
    boolean counting = checker.everLocked();
    checker.accept(octets);
    if (!counting && checker.everLocked()) {
      unmeasured(Signal.ATTACHING, nowMs);
      recoveryLeft = 0;
    }
  }

  /** Reports each second that has ended. */
  void advance(long nowMs) {
    while (nowMs - reportedMs >= SECOND_MS) {
      report(reportedMs + SECOND_MS);
    }
  }

  /** This process did not run until now, so the second in progress says nothing. */
  void stalled(long nowMs) {
    endGap(disconnected ? Signal.DISCONNECTED : Signal.STALLED, nowMs);
    gap = Signal.STALLED;
  }

  void disconnected(long sinceMs, long nowMs) {
    disconnected = true;
    long fromMs = Math.min(sinceMs, reportedMs);
    reportedMs = Math.max(reportedMs, nowMs);
    if (fromMs < reportedMs) {
      span(Signal.DISCONNECTED, fromMs, reportedMs, (reportedMs - fromMs) / SECOND_MS);
    }
  }

  void reconnected(long nowMs) {
    endGap(Signal.DISCONNECTED, nowMs);
    disconnected = false;
    gap = Signal.ATTACHING;
  }

  /** Reports the last second, which is short. */
  void finish(long endMs) {
    advance(endMs);
    if (endMs > reportedMs) {
      report(endMs);
    }
  }

  private void endGap(Signal signal, long nowMs) {
    unmeasured(signal, nowMs);
    checker.endSecond();
    recoveryLeft = RECOVERY_SECONDS;
  }

  private void report(long endMs) {
    if (disconnected || !checker.everLocked()) {
      unmeasured(disconnected ? Signal.DISCONNECTED : Signal.ATTACHING, endMs);
      return;
    }
    PatternSecond second = checker.endSecond();
    if (second.severelyErrored() && recoveryLeft > 0) {
      recoveryLeft--;
      unmeasured(gap, endMs);
    } else if (second.severelyErrored() && endMs - reportedMs < SECOND_MS / 2) {
      // So short a stretch may be empty by chance.
      unmeasured(Signal.NO_DATA, endMs);
    } else {
      recoveryLeft = 0;
      measured(second, endMs);
    }
  }

  private void measured(PatternSecond second, long endMs) {
    Signal signal = Signal.second(second.errored(), second.severelyErrored(), false, false);
    span(signal, reportedMs, endMs, 1);
    reportedMs = endMs;
    bits += second.bits();
    errors += mark(Mark.BIT_ERRORS, second.errors());
    slips += mark(Mark.SLIPS, second.slips());
    syncLosses += mark(Mark.SYNC_LOSSES, second.syncLosses());
  }

  private void unmeasured(Signal signal, long endMs) {
    if (endMs > reportedMs) {
      span(signal, reportedMs, endMs, (endMs - reportedMs) / SECOND_MS);
      reportedMs = endMs;
    }
  }

  private void span(Signal signal, long startMs, long endMs, long seconds) {
    observer.span(Track.SECONDS, signal, startMs, endMs, seconds);
  }

  private long mark(Mark mark, long amount) {
    if (amount > 0) {
      observer.mark(mark, amount);
    }
    return amount;
  }
}
