package pathmeter.sampler.rule;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.Trouble;

/**
 * What a measurement saw that its totals do not show. Times are by the wall clock.
 *
 * @param doubtful time with a sign that the circuit was down, though that was not measured
 * @param heavyLoss the available time of each block that lost more probes than C1 or C2 allows
 * @param inBins the unavailable time of counter bins, each amount with the bin that it lies in
 * @param firstAnswerMs when a probe was first answered, judged or not; {@code MAX_VALUE} if none
 *     was
 * @param unansweredProbes where the status was judged and no probe was ever answered, the same run
 *     under the connectivity rule
 * @param badAtStart the bad probes or seconds in a row with which the data begin; likewise {@code
 *     badAtEnd}
 * @param toComeMs how much of the run's planned length has not been run
 * @param pastPresent whether the period was said to last until after the present
 * @param delayAtEdges those of the measurement's round trips that may lie outside the judged time,
 *     since their stored summary reaches outside it
 * @param delayStepMs the longest stretch that one stored summary of round trips in the trend
 *     covers; 0 if each has its own time
 */
public record Caveats(
    List<Trouble> doubtful,
    List<Trouble> heavyLoss,
    List<Trouble> inBins,
    long firstAnswerMs,
    @Nullable Measurement unansweredProbes,
    long badAtStart,
    long badAtEnd,
    long toComeMs,
    boolean pastPresent,
    DelaySummary delayAtEdges,
    long delayStepMs) {

  /** The reason of the doubt about time before a run's first answer. */
  public static final String UNANSWERED = "probes went unanswered before the first answer";

  /** The reason of the doubt about a gap. */
  public static final String GAP = "the measurement has a gap next to a failure";

  /** Where they overlap, the doubtful stretches count once, and so do those of heavy loss. */
  public Caveats {
    doubtful = TroubleList.union(doubtful);
    heavyLoss = TroubleList.union(heavyLoss);
    inBins = List.copyOf(inBins);
  }

  static Caveats of(List<Trouble> doubtful, List<Trouble> inBins) {
    return new Caveats(
        doubtful, List.of(), inBins, Long.MAX_VALUE, null, 0, 0, 0, false, new DelaySummary(), 0);
  }

  static Caveats settled(List<Trouble> heavyLoss, long toComeMs) {
    return new Caveats(
        List.of(),
        heavyLoss,
        List.of(),
        Long.MAX_VALUE,
        null,
        0,
        0,
        toComeMs,
        false,
        new DelaySummary(),
        0);
  }

  /** Whether a gap is doubtful, given the bad probes or seconds in a row before and after it. */
  public static boolean doubtfulBetween(long badBefore, long badAfter) {
    return Math.max(badBefore, badAfter) >= 3 || Math.min(badBefore, badAfter) > 0;
  }

  public long doubtfulMs() {
    return doubtful.stream().mapToLong(Trouble::amountMs).sum();
  }

  public long heavyLossMs() {
    return heavyLoss.stream().mapToLong(Trouble::amountMs).sum();
  }
}
