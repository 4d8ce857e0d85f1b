package pathmeter.device.driver.prbs;

import static pathmeter.sampler.units.Durations.SECOND_MS;

import io.netty.buffer.ByteBuf;
import pathmeter.protocol.prbs.PatternChecker;
import pathmeter.protocol.prbs.PatternSecond;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.observation.Trouble;

/** Turns a received pattern into seconds, which are counted from the moment of the first lock. */
final class PatternSeconds {

  /**
   * After a stall or a reconnection the pattern has a hole, or a slip where a buffer overran. Up to
   * this many severely errored seconds right after it are therefore unmeasured.
   */
  private static final int RECOVERY_SECONDS = 3;

  /** A wait for the first lock that is this long may have been an outage. */
  private static final long MIN_OUTAGE_MS = 10 * SECOND_MS;

  /** How often a long wait is reported, so that it survives a crash. */
  private static final long REPORT_WAIT_MS = 60 * SECOND_MS;

  private final PatternChecker checker;
  private final CircuitObserver observer;
  private long reportedMs;
  private boolean disconnected;
  private Signal gap = Signal.ATTACHING;
  private int recoveryLeft;
  private int excusedSeconds;
  private long measuredUntilMs;
  private long gapEndMs;
  private long waitReportedMs;

  long bits;
  long errors;
  long slips;
  long syncLosses;

  PatternSeconds(PatternChecker checker, CircuitObserver observer, long startMs) {
    this.checker = checker;
    this.observer = observer;
    reportedMs = startMs;
    gapEndMs = startMs;
  }

  void received(ByteBuf octets, long nowMs) {
    boolean counting = checker.everLocked();
    checker.accept(octets);
    if (!counting && checker.everLocked()) {
      unmeasured(Signal.ATTACHING, nowMs);
      doubtWait();
      measuredUntilMs = nowMs;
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
    doubtUnlessLocked();
    endGap(disconnected ? Signal.DISCONNECTED : Signal.STALLED, nowMs);
    gap = Signal.STALLED;
  }

  void disconnected(long sinceMs, long nowMs) {
    if (sinceMs > gapEndMs) {
      doubtUnlessLocked();
    }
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
    doubtUnlessLocked();
  }

  private void endGap(Signal signal, long nowMs) {
    unmeasured(signal, nowMs);
    checker.endSecond();
    recoveryLeft = RECOVERY_SECONDS;
    gapEndMs = nowMs;
    excusedSeconds = 0;
  }

  private void report(long endMs) {
    if (disconnected || !checker.everLocked()) {
      unmeasured(disconnected ? Signal.DISCONNECTED : Signal.ATTACHING, endMs);
      if (endMs - Math.max(gapEndMs, waitReportedMs) >= REPORT_WAIT_MS) {
        doubtUnlessLocked();
      }
      return;
    }
    PatternSecond second = checker.endSecond();
    if (second.severelyErrored() && recoveryLeft > 0) {
      recoveryLeft--;
      excusedSeconds++;
      unmeasured(gap, endMs);
    } else if (second.severelyErrored() && endMs - reportedMs < SECOND_MS / 2) {
      // Less than half a second may hold no data by chance, which is no error.
      unmeasured(Signal.NO_DATA, endMs);
    } else {
      if (second.severelyErrored() && excusedSeconds == RECOVERY_SECONDS) {
        observer.doubt(
            Trouble.throughout(
                measuredUntilMs,
                reportedMs,
                "severely errored seconds went on for longer than a gap explains"));
      }
      recoveryLeft = 0;
      excusedSeconds = 0;
      measured(second, endMs);
    }
  }

  private void doubtUnlessLocked() {
    if (!checker.everLocked() && !disconnected) {
      doubtWait();
    }
  }

  private void doubtWait() {
    waitReportedMs = reportedMs;
    if (reportedMs - gapEndMs >= MIN_OUTAGE_MS) {
      observer.doubt(
          Trouble.throughout(gapEndMs, reportedMs, "the pattern did not come back at first"));
    }
  }

  private void measured(PatternSecond second, long endMs) {
    Signal signal = Signal.second(second.errored(), second.severelyErrored(), false, false);
    span(signal, reportedMs, endMs, 1);
    observer.bits(
        reportedMs,
        endMs,
        second.bits(),
        second.bits() > 0 && !second.outOfSync() && second.slips() == 0);
    measuredUntilMs = endMs;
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
