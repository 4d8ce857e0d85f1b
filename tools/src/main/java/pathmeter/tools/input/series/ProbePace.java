package pathmeter.tools.input.series;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.sampler.units.Durations;

/** Learns from a circuit's sorted probes how far apart they are meant to be. */
public final class ProbePace {
  /** A script that waits for each reply slows down by its timeout while none comes. */
  static final long MAX_WAIT_MS = 10 * Durations.SECOND_MS;

  /** Probes further apart than this are spot checks, and say nothing of the time between. */
  static final long MAX_LEARNT_INTERVAL_MS = 15 * Durations.MINUTE_MS;

  private final @Nullable Long givenMs;
  private final IntervalHistogram afterAnswers = new IntervalHistogram();
  private final IntervalHistogram betweenLosses = new IntervalHistogram();
  private boolean numbered;
  private long lastMs = -1;
  private long ownUntilMs;
  private boolean lastAnswered;

  /**
   * The pace that has been learnt.
   *
   * @param afterLossMs how long the next probe usually takes to follow one that is lost
   * @param sparse whether the probes were too far apart to learn from, so that the standard's
   *     interval is used
   */
  public record Estimate(long intervalMs, long afterLossMs, boolean sparse) {
    /** Whether no probe is missing in a step of this length. */
    public boolean follows(boolean afterAnswer, long stepMs) {
      return 2 * stepMs <= 3 * (afterAnswer ? intervalMs : afterLossMs);
    }

    /** How much a lost probe counts towards {@code --min-outage}. */
    public long countedMs() {
      return lossesAreSlower() ? afterLossMs : intervalMs;
    }

    /** Names a pace that is over 10 % off the standard's. A learnt pace is never exact. */
    public List<String> nonStandard() {
      long standardMs = ProbeSettings.STANDARD_INTERVAL_MS;
      return Math.abs(intervalMs - standardMs) * 10 <= standardMs
          ? List.of()
          : List.of(ProbeSettings.nonStandardPace(intervalMs));
    }

    boolean lossesAreSlower() {
      return 2 * afterLossMs > 3 * intervalMs;
    }
  }

  public ProbePace(@Nullable Long givenMs) {
    this.givenMs = givenMs;
  }

  /**
   * {@code untilMs} ends the time that the probe's log shows it to cover; else it is {@code
   * sentMs}.
   */
  public void add(long sentMs, long untilMs, boolean answered) {
    if (sentMs == lastMs || sentMs < ownUntilMs) {
      return;
    }
    if (lastMs >= 0 && (lastAnswered || !answered)) {
      (lastAnswered ? afterAnswers : betweenLosses).add(sentMs - lastMs);
    }
    lastMs = sentMs;
    ownUntilMs = untilMs;
    // A log whose numbers follow on shows that no probe is missing, however slow its pace.
    numbered |= untilMs > sentMs;
    lastAnswered = answered;
  }

  public Estimate estimate() {
    long standardMs = ProbeSettings.STANDARD_INTERVAL_MS;
    return givenMs == null && !numbered && intervalMs() > MAX_LEARNT_INTERVAL_MS + MAX_WAIT_MS
        ? new Estimate(standardMs, standardMs, true)
        : new Estimate(intervalMs(), afterLossMs(), false);
  }

  private long intervalMs() {
    if (givenMs != null) {
      return givenMs;
    }
    long lostMs = betweenLosses.usualMs(Durations.SECOND_MS);
    long answeredMs = afterAnswers.usualMs(lostMs);
    // One or two steps may themselves be gaps.
    return afterAnswers.count() < 3 && betweenLosses.count() > 0
        ? Math.min(lostMs, answeredMs)
        : answeredMs;
  }

  private long afterLossMs() {
    long intervalMs = intervalMs();
    long usualMs = betweenLosses.count() < 2 ? intervalMs : betweenLosses.usualMs(intervalMs);
    return usualMs <= intervalMs + MAX_WAIT_MS ? Math.max(usualMs, intervalMs) : intervalMs;
  }
}
