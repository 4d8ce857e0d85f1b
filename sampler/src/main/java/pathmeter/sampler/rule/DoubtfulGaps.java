package pathmeter.sampler.rule;

import pathmeter.sampler.observation.Circuit;

/**
 * Finds the gaps in which the circuit may have been down, from the failures on either side. It is
 * given all time in order. A run of failures that the gap cut too short to judge is doubtful too.
 */
final class DoubtfulGaps {
  /** Stands for an outage in the counts of bad probes or seconds beside a gap. */
  static final long OUTAGE = Integer.MAX_VALUE;

  private static final long NONE = Long.MIN_VALUE;

  private static final String OWN_LINK =
      "the test set's own link was down, which a failed circuit can cause";

  private final TrackStats stats;
  private boolean ownLinkCounts;
  private boolean ownLinkFailed;
  private long badBefore;
  private long badAfter;
  private boolean inGap;
  private boolean forced;

  /** The start of the gap, or of the short run before it. */
  private long startMs = NONE;

  private long runAfterStartMs;
  private long endMs;
  private long unansweredSinceMs = NONE;
  private long reportedUntilMs = NONE;

  DoubtfulGaps(TrackStats stats) {
    this.stats = stats;
  }

  /**
   * Many access devices drop their port when the circuit fails, so on a packet link all lost access
   * is doubtful. Such a link is known by a scheme that is also its method, as in {@code ping://}.
   */
  static DoubtfulGaps of(Circuit circuit, TrackStats stats) {
    DoubtfulGaps gaps = new DoubtfulGaps(stats);
    gaps.ownLinkCounts = circuit.link().startsWith(circuit.via() + "://");
    return gaps;
  }

  DoubtfulGaps copy(TrackStats otherStats) {
    DoubtfulGaps copy = new DoubtfulGaps(otherStats);
    copy.ownLinkCounts = ownLinkCounts;
    copy.ownLinkFailed = ownLinkFailed;
    copy.badBefore = badBefore;
    copy.badAfter = badAfter;
    copy.inGap = inGap;
    copy.forced = forced;
    copy.startMs = startMs;
    copy.runAfterStartMs = runAfterStartMs;
    copy.endMs = endMs;
    copy.unansweredSinceMs = unansweredSinceMs;
    copy.reportedUntilMs = reportedUntilMs;
    return copy;
  }

  void measured(boolean down) {
    if (down && unansweredSinceMs != NONE) {
      report(unansweredSinceMs, Caveats.UNANSWERED);
    }
    badAfter = down ? OUTAGE : badAfter;
    finish();
    badBefore = down ? OUTAGE : 0;
    startMs = NONE;
    unansweredSinceMs = NONE;
  }

  /** Takes a run of {@code bad} probes or seconds that a gap has left too short to judge. */
  void shortRun(long fromMs, long toMs, long bad) {
    if (inGap) {
      runAfterStartMs = badAfter == 0 ? fromMs : runAfterStartMs;
      badAfter += Math.max(1, bad);
    } else {
      badBefore += Math.max(badBefore == 0 ? 1 : 0, bad);
    }
    extend(fromMs, toMs);
  }

  /** Takes probes before the first answer, and whether there have been enough for an outage. */
  void unanswered(long fromMs, long toMs, long probes, boolean longEnough) {
    unansweredSinceMs = unansweredSinceMs == NONE ? fromMs : unansweredSinceMs;
    shortRun(fromMs, toMs, longEnough ? OUTAGE : probes);
    if (longEnough) {
      report(inGap ? Math.min(startMs, unansweredSinceMs) : unansweredSinceMs, Caveats.UNANSWERED);
    }
  }

  void gap(long fromMs, long toMs, Cause cause) {
    if (inGap && badAfter > 0) {
      long between = badAfter;
      finish();
      badBefore = between;
      startMs = runAfterStartMs;
    }
    if (!inGap && cause == Cause.ATTACHING && badBefore < OUTAGE) {
      // The PVC was still attaching, which explains the few probes that were lost just before.
      badBefore = 0;
    }
    // Losses due to the lost access were withdrawn already, so those that remain came before it.
    forced |= !inGap && cause == Cause.ACCESS_LOST && badBefore > 0;
    ownLinkFailed |= ownLinkCounts && cause == Cause.ACCESS_LOST;
    inGap = true;
    extend(fromMs, toMs);
  }

  /** Makes the present gap doubtful, whatever lies beside it. */
  void doubt() {
    forced |= inGap;
  }

  /** Decides on the present gap, as at the end of the data. */
  void finish() {
    if (inGap && (forced || ownLinkFailed || Caveats.doubtfulBetween(badBefore, badAfter))) {
      report(startMs, ownLinkFailed ? OWN_LINK : Caveats.GAP);
    }
    ownLinkFailed = false;
    inGap = false;
    forced = false;
    badAfter = 0;
  }

  private void extend(long fromMs, long toMs) {
    startMs = startMs == NONE ? fromMs : startMs;
    endMs = toMs;
  }

  private void report(long fromMs, String reason) {
    stats.doubt(Math.max(fromMs, reportedUntilMs), endMs, reason);
    reportedUntilMs = endMs;
  }
}
