package pathmeter.sampler.rule;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.DelaySummary;

/**
 * What one rule makes of one circuit. Times are by the wall clock, in Unix milliseconds.
 *
 * @param withoutExclusions the same time as {@code totals}, had nothing been excluded
 * @param timeline the whole period in the order it passed; see {@code complete}
 * @param complete false if a live judge has dropped old segments and outages to stay small. The
 *     totals and counts still include them.
 * @param counters only those that the source gives; a missing one is unknown, not zero
 * @param otherRule the totals under {@code loss} when the rule is {@code connectivity}, and the
 *     other way round; under {@code connectivity} for {@code ses} on probes; likewise between
 *     {@code loss} and {@code ses} for equipment that counts frames
 * @param bins set when the figures come from the equipment's counter bins
 * @param bits null unless the bits of a bit error test were counted throughout
 * @param notes what a reader must know to trust the figures, as sentences
 */
public record Measurement(
    Circuit circuit,
    Rule rule,
    long startMs,
    long endMs,
    Totals totals,
    Totals withoutExclusions,
    long outageCount,
    List<Outage> outages,
    List<Segment> timeline,
    boolean complete,
    Map<Counter, Long> counters,
    DelaySummary delay,
    List<TrendPoint> trend,
    @Nullable Totals otherRule,
    @Nullable Bins bins,
    List<String> notes,
    Caveats caveats,
    TrafficTotals traffic,
    ProbeDetails probes,
    @Nullable BitCount bits) {

  /** A measurement that is not of a bit error test. */
  public Measurement(
      Circuit circuit,
      Rule rule,
      long startMs,
      long endMs,
      Totals totals,
      Totals withoutExclusions,
      long outageCount,
      List<Outage> outages,
      List<Segment> timeline,
      boolean complete,
      Map<Counter, Long> counters,
      DelaySummary delay,
      List<TrendPoint> trend,
      @Nullable Totals otherRule,
      @Nullable Bins bins,
      List<String> notes,
      Caveats caveats,
      TrafficTotals traffic,
      ProbeDetails probes) {
    this(
        circuit,
        rule,
        startMs,
        endMs,
        totals,
        withoutExclusions,
        outageCount,
        outages,
        timeline,
        complete,
        counters,
        delay,
        trend,
        otherRule,
        bins,
        notes,
        caveats,
        traffic,
        probes,
        null);
  }

  /** A measurement without details of its probes. */
  public Measurement(
      Circuit circuit,
      Rule rule,
      long startMs,
      long endMs,
      Totals totals,
      Totals withoutExclusions,
      long outageCount,
      List<Outage> outages,
      List<Segment> timeline,
      boolean complete,
      Map<Counter, Long> counters,
      DelaySummary delay,
      List<TrendPoint> trend,
      @Nullable Totals otherRule,
      @Nullable Bins bins,
      List<String> notes,
      Caveats caveats,
      TrafficTotals traffic) {
    this(
        circuit,
        rule,
        startMs,
        endMs,
        totals,
        withoutExclusions,
        outageCount,
        outages,
        timeline,
        complete,
        counters,
        delay,
        trend,
        otherRule,
        bins,
        notes,
        caveats,
        traffic,
        ProbeDetails.NONE);
  }

  /** A measurement without caveats, and without counts of the users' traffic. */
  public Measurement(
      Circuit circuit,
      Rule rule,
      long startMs,
      long endMs,
      Totals totals,
      Totals withoutExclusions,
      long outageCount,
      List<Outage> outages,
      List<Segment> timeline,
      boolean complete,
      Map<Counter, Long> counters,
      DelaySummary delay,
      List<TrendPoint> trend,
      @Nullable Totals otherRule,
      @Nullable Bins bins,
      List<String> notes) {
    this(
        circuit,
        rule,
        startMs,
        endMs,
        totals,
        withoutExclusions,
        outageCount,
        outages,
        timeline,
        complete,
        counters,
        delay,
        trend,
        otherRule,
        bins,
        notes,
        Caveats.of(List.of(), List.of()),
        TrafficTotals.NONE);
  }

  Measurement with(Caveats other) {
    return new Measurement(
        circuit,
        rule,
        startMs,
        endMs,
        totals,
        withoutExclusions,
        outageCount,
        outages,
        timeline,
        complete,
        counters,
        delay,
        trend,
        otherRule,
        bins,
        notes,
        other,
        traffic,
        probes,
        bits);
  }

  /** Null with fewer than two round trips. */
  public @Nullable DelayVariation delayVariation() {
    return probes.extremes().variation(delay);
  }

  /** Whether the ses rule judged seconds that were made from probes. */
  public boolean secondsFromProbes() {
    return rule == Rule.SES && counters.containsKey(Counter.SENT);
  }

  /**
   * The uncertainty of figures from counter bins. They give no outage times, so {@code outages} is
   * empty, {@code outageCount} is a lower bound, and the timeline places a bin's unavailable time
   * only somewhere inside that bin.
   *
   * @param mostUnavailableMs the most that the bins allow: both directions' unavailable time added,
   *     and all that may lie in the judged part of a bin. The totals hold the least.
   */
  public record Bins(long count, long mostUnavailableMs) {}
}
