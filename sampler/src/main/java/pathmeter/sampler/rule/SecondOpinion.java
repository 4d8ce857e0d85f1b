package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pathmeter.sampler.observation.Trouble;

/**
 * Equipment may give both its own unavailable time and counts of the users' frames. One rule
 * judges, and whatever downtime only the other has seen is doubtful.
 */
final class SecondOpinion {
  private static final String LOSS_ALONE =
      "user frames were lost over C1 or C2 while the equipment counted no unavailable time";
  private static final String BINS_ALONE =
      "the equipment counted unavailable time that the loss of user frames does not show";

  private SecondOpinion() {}

  /** The measurement by counter bins, with the frames' totals and their unexplained outages. */
  static Measurement onBins(Measurement bins, Measurement frames, long periodMs) {
    // Whole blocks are unavailable, so an outage can look longer by one of them at each end.
    List<Trouble> doubts =
        unexplained(outages(frames), bins.caveats().inBins(), 2 * periodMs, LOSS_ALONE);
    return with(bins, frames.traffic(), frames, doubts);
  }

  /** The measurement by frames, with the unavailable time that only the bins show. */
  static Measurement onFrames(Measurement frames, Measurement bins) {
    return with(
        frames,
        frames.traffic(),
        bins,
        unexplained(bins.caveats().inBins(), outages(frames), 0, BINS_ALONE));
  }

  /** Any that a live judge has dropped stand as one amount over the whole period. */
  private static List<Trouble> outages(Measurement frames) {
    List<Trouble> outages = new ArrayList<>();
    long droppedMs = frames.totals().unavailableMs();
    for (Outage outage : frames.outages()) {
      outages.add(new Trouble(outage.startMs(), outage.endMs(), outage.durationMs(), ""));
      droppedMs -= outage.durationMs();
    }
    if (droppedMs > 0) {
      outages.add(0, new Trouble(frames.startMs(), frames.endMs(), droppedMs, ""));
    }
    return outages;
  }

  /** What is left of each trouble after the counted time that overlaps it, which is used once. */
  private static List<Trouble> unexplained(
      List<Trouble> seen, List<Trouble> counted, long slackMs, String reason) {
    long[] unusedMs = counted.stream().mapToLong(Trouble::amountMs).toArray();
    List<Trouble> doubts = new ArrayList<>();
    int first = 0;
    for (Trouble trouble : seen) {
      long leftMs = trouble.amountMs();
      while (first < counted.size() && counted.get(first).endMs() <= trouble.startMs()) {
        first++;
      }
      for (int i = first; i < counted.size() && counted.get(i).startMs() < trouble.endMs(); i++) {
        long usedMs =
            counted.get(i).endMs() > trouble.startMs() ? Math.min(leftMs, unusedMs[i]) : 0;
        unusedMs[i] -= usedMs;
        leftMs -= usedMs;
      }
      leftMs -= leftMs < trouble.amountMs() ? slackMs : 0;
      doubts.add(new Trouble(trouble.startMs(), trouble.endMs(), leftMs, reason));
    }
    return doubts;
  }

  private static Measurement with(
      Measurement judged, TrafficTotals traffic, Measurement other, List<Trouble> doubts) {
    return new Measurement(
        judged.circuit(),
        judged.rule(),
        judged.startMs(),
        judged.endMs(),
        judged.totals(),
        judged.withoutExclusions(),
        judged.outageCount(),
        judged.outages(),
        judged.timeline(),
        judged.complete(),
        judged.counters(),
        judged.delay(),
        judged.trend(),
        other.totals(),
        judged.bins(),
        judged.notes(),
        Caveats.of(
            Stream.concat(judged.caveats().doubtful().stream(), doubts.stream()).toList(),
            judged.caveats().inBins()),
        traffic,
        ProbeDetails.NONE);
  }
}
