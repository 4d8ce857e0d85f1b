package pathmeter.tools.input.series;

import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.input.scratch.Entry;

/** Learns from a circuit's sorted probes how far apart they are meant to be. */
final class ProbePace {
  /** A script that waits for each reply slows down by its timeout while none comes. */
  private static final long LONGEST_WAIT_MS = 10 * Durations.SECOND_MS;

  private final @Nullable Long givenMs;
  private final StepCounts afterAnswers = new StepCounts();
  private final StepCounts betweenLosses = new StepCounts();
  private long lastMs = -1;
  private long ownUntilMs;
  private boolean lastAnswered;

  ProbePace(@Nullable Long givenMs) {
    this.givenMs = givenMs;
  }

  void add(Entry probe) {
    if (probe.startMs() == lastMs || probe.startMs() < ownUntilMs) {
      return;
    }
    boolean answered = ProbeSettler.answered(probe);
    if (lastMs >= 0 && (lastAnswered || !answered)) {
      (lastAnswered ? afterAnswers : betweenLosses).add(probe.startMs() - lastMs);
    }
    lastMs = probe.startMs();
    ownUntilMs = probe.endMs();
    lastAnswered = answered;
  }

  long intervalMs() {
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

  /** How long the next probe usually takes to follow one that is lost. */
  long afterLossMs() {
    long intervalMs = intervalMs();
    long usualMs = betweenLosses.count() < 2 ? intervalMs : betweenLosses.usualMs(intervalMs);
    return usualMs <= intervalMs + LONGEST_WAIT_MS ? Math.max(usualMs, intervalMs) : intervalMs;
  }
}
