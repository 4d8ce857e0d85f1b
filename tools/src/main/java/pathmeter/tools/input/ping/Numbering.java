package pathmeter.tools.input.ping;

import org.jspecify.annotations.Nullable;
import pathmeter.tools.input.ping.PingLine.Outcome;
import pathmeter.tools.input.ping.PingLine.Probe;
import pathmeter.tools.input.series.StepCounts;

/**
 * Follows one run's sequence numbers past their wrap. A gap in them counts as lost probes only if
 * the stamps bear it out; otherwise the run has ended and another has begun.
 */
final class Numbering {
  static final long OTHER_RUN = Long.MIN_VALUE;
  static final long NO_STAMP = Long.MIN_VALUE;
  static final long WRAP = 1 << 16;

  private static final long DEFAULT_PERIOD_MS = 1000;

  /** How long after its probe a line about a loss can come. */
  private static final long LAG_MS = 10_000;

  /** ping's period is up to 4 % longer while nothing answers. */
  private static final double PERIOD_TOLERANCE = 0.1;

  private static final int FEW = 3;

  private final boolean wraps;
  private final @Nullable Long givenPeriodMs;
  private final StepCounts periods = new StepCounts();
  private long highest;
  private long highestStampMs;
  private Outcome highestOutcome;
  private final long firstNumber;
  private final long firstStampMs;
  private long shiftMs;

  Numbering(Probe first, long stampMs, @Nullable Long givenPeriodMs) {
    this.wraps = !first.fping();
    this.givenPeriodMs = givenPeriodMs;
    this.highest = first.number();
    this.highestStampMs = stampMs;
    this.highestOutcome = first.outcome();
    this.firstNumber = first.number();
    this.firstStampMs = stampMs;
  }

  long highest() {
    return highest;
  }

  boolean stamped() {
    return firstStampMs != NO_STAMP;
  }

  /** What is added to stamps, since the clock was set back during the run. */
  long shiftMs() {
    return shiftMs;
  }

  long periodMs() {
    if (givenPeriodMs != null) {
      return givenPeriodMs;
    }
    long steps = highest - firstNumber;
    boolean longEnough = stamped() && steps >= 10;
    return Math.max(
        1,
        periods.usualMs(longEnough ? (highestStampMs - firstStampMs) / steps : DEFAULT_PERIOD_MS));
  }

  /** The line's number without wraps, or {@link #OTHER_RUN}. */
  long place(Probe line, long stampMs) {
    long ahead = wraps ? (short) (line.number() - highest) : line.number() - highest;
    if (line.outcome() == Outcome.DUPLICATE) {
      return highest + Math.min(0, ahead);
    }
    if (stamped() == (stampMs == NO_STAMP)) {
      return OTHER_RUN;
    }
    if (!stamped()) {
      boolean restarted = ahead < -FEW && line.number() <= 1;
      return restarted || ahead > WRAP ? OTHER_RUN : advance(ahead, line, stampMs);
    }
    long elapsedMs = stampMs + shiftMs - highestStampMs;
    if (ahead <= 0 && isEarlierProbe(line, -ahead, elapsedMs)) {
      return highest + ahead;
    }
    if (ahead > 0 && ahead <= FEW) {
      if (elapsedMs < -periodMs()) {
        shiftMs += ahead * periodMs() - elapsedMs;
      }
      return advance(ahead, line, stampMs + shiftMs);
    }
    long gap = gap(line, ahead, elapsedMs);
    return gap > 0 ? advance(gap, line, stampMs + shiftMs) : OTHER_RUN;
  }

  private boolean isEarlierProbe(Probe line, long back, long elapsedMs) {
    if (elapsedMs < -periodMs()) {
      return false;
    }
    // A late reply's probe left before the line that was printed last, give or take a coarse stamp.
    return line.outcome() == Outcome.REPLY
        ? elapsedMs - line.micros() / 1000 + back * periodMs()
            <= periodMs() / 2 + back * periodMs() / 4 + 1000
        : elapsedMs + back * periodMs() <= LAG_MS + 2 * periodMs();
  }

  /** How far the numbers have moved on, if the time that has passed agrees; or 0. */
  private long gap(Probe line, long ahead, long elapsedMs) {
    if (periods.count() == 0 && givenPeriodMs == null) {
      return elapsedMs > ahead ? Math.max(0, ahead) : 0;
    }
    double expected = (double) elapsedMs / periodMs();
    long gap = wraps ? ahead + WRAP * Math.round((expected - ahead) / WRAP) : ahead;
    boolean restarted = gap != line.number() - highest && line.number() <= 1 && gap > WRAP / 2;
    double tolerance = PERIOD_TOLERANCE * expected + FEW + (double) LAG_MS / periodMs();
    return !restarted && Math.abs(gap - expected) <= tolerance ? Math.max(0, gap) : 0;
  }

  private long advance(long ahead, Probe line, long stampMs) {
    if (ahead <= 0) {
      return highest + ahead;
    }
    long ms =
        stamped() && line.outcome() == Outcome.REPLY ? stampMs - line.micros() / 1000 : stampMs;
    if (stamped() && line.outcome() == highestOutcome && line.outcome() != Outcome.ERROR) {
      periods.add(Math.max(0, ms - highestStampMs) / ahead);
    }
    highest += ahead;
    highestStampMs = ms;
    highestOutcome = line.outcome();
    return highest;
  }
}
