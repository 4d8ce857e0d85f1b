package pathmeter.device.driver.framerelay;

import pathmeter.sampler.observation.Signal;

/** A stretch of a circuit's time that waits to be reported: one probe's, or a gap. It is reused. */
final class Slot {
  long startMs;
  long endMs;
  long count;
  Signal signal = Signal.LOST;

  /** Whether the probe still awaits its reply or its deadline; {@code signal} is void till then. */
  boolean pending;

  long sentMs;

  /** When to look at it next, and how often that has been done. */
  long lookMs;

  int looks;

  /** If it goes unanswered, the instrument may be the cause. */
  boolean excused;

  /** If it goes unanswered after one that did not, the test access may be the cause. */
  boolean doubtful;

  long farCount;

  /** When the first user frame came in this stretch; 0 if none did. */
  long userFrameMs;

  /** Whether its start has been reported ahead of the rest. */
  boolean begun;

  void reset(long fromMs, long toMs, long slots, Signal as) {
    startMs = fromMs;
    endMs = toMs;
    count = slots;
    signal = as;
    pending = false;
    looks = 0;
    excused = false;
    doubtful = false;
    farCount = FarCount.NONE;
    userFrameMs = 0;
    begun = false;
  }

  /**
   * Takes a look if one is due, and tells whether the probe is lost. It is looked at halfway and at
   * its deadline. If we come late to either look, its reply may be waiting unread, so it is not
   * called lost until we have had the time to read it.
   */
  boolean overdue(long nowMs, long timeoutMs) {
    long lateMs = nowMs - lookMs;
    if (!pending || lateMs < 0) {
      return false;
    }
    long graceMs = lateMs > Ticker.PUNCTUAL_MS ? Ticker.CATCH_UP_MS : 0;
    looks++;
    if (looks == 1) {
      long deadlineMs = sentMs + timeoutMs + 1;
      lookMs = Math.max(deadlineMs + (graceMs > 0 ? lateMs : 0), nowMs + graceMs);
    } else if (looks == 2 && graceMs > 0) {
      lookMs = nowMs + graceMs;
    } else {
      return true;
    }
    return false;
  }

  void settle(Signal as) {
    signal = as;
    pending = false;
  }
}
