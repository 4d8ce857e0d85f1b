package pathmeter.sampler.objective;

import static pathmeter.sampler.units.Durations.DAY_MS;
import static pathmeter.sampler.units.Durations.YEAR_MS;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Segment;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.units.Ratios;

/**
 * A measurement as one objective sees it. The data may leave a range open: two directions' counter
 * bins may or may not overlap, and a path's outages may belong to either direction.
 *
 * @param best the run at its most favourable
 * @param worst the run at its least favourable
 * @param directionsApart whether the two hold the worse direction alone
 */
record Evidence(Measurement measurement, Period best, Period worst, boolean directionsApart) {

  static Evidence of(Measurement measurement, Objective objective) {
    Period path = Period.whole(measurement);
    Long nearSeconds = measurement.counters().get(Counter.NEAR_UAS);
    Long farSeconds = measurement.counters().get(Counter.FAR_UAS);
    if (objective.perDirection() && nearSeconds != null && farSeconds != null) {
      long worseMs =
          Math.max(1000 * nearSeconds, 1000 * farSeconds + connectionLostMs(measurement));
      Totals worse =
          Figures.withUnavailable(path.totals(), Math.min(path.totals().unavailableMs(), worseMs));
      long leastOutages =
          nearSeconds > 0 && farSeconds > 0 ? (path.outages() + 1) / 2 : path.outages();
      return new Evidence(
          measurement,
          new Period(path.startMs(), worse, leastOutages),
          // Without the whole timeline, any of the near end's time may have hit both directions.
          measurement.complete() ? new Period(path.startMs(), worse, path.outages()) : path,
          true);
    }
    Period worst = new Period(path.startMs(), Figures.leastFavourable(measurement), path.outages());
    return new Evidence(measurement, path, worst, false);
  }

  /** A lost connection that counts as an outage is only in the near end's count, yet hits both. */
  private static long connectionLostMs(Measurement measurement) {
    return measurement.timeline().stream()
        .filter(part -> !part.excluded() && part.cause() == Cause.CONNECTION_LOST)
        .mapToLong(Segment::durationMs)
        .sum();
  }

  /** Whether the run is longer than the period, and its timeline shows the time being judged. */
  boolean divisibleBy(long periodMs) {
    return measurement.totals().totalMs() > periodMs
        && measurement.complete()
        && !measurement.timeline().isEmpty()
        && best.totals().equals(measurement.totals());
  }

  /** Whether the run cannot be cut into its periods, and its totals leave room for a bad one. */
  boolean mayHideBadPeriod(Objective objective, long periodMs) {
    Totals totals = worst.totals();
    if (totals.totalMs() <= periodMs || divisibleBy(periodMs)) {
      return false;
    }
    long leastIncludedMs = Math.max(0, periodMs - totals.excludedMs());
    long leastMeasuredMs = Math.max(0, leastIncludedMs - totals.unmeasuredMs());
    BigFraction perYear = objective.outagesPerYear();
    return Ratios.exceeds(
            BigFraction.of(totals.unavailableMs()), objective.budgetMs(leastMeasuredMs))
        || (totals.unmeasuredMs() > 0 && !Figures.covers(leastMeasuredMs, leastIncludedMs))
        || (perYear != null && Ratios.exceeds(BigFraction.of(worst.outages()), perYear));
  }

  /** Why the data leave something open, as a clause. */
  String whyOpen() {
    if (!measurement.complete()) {
      return "only the latest outages are in memory ('pathmeter report' reads all, if need be with PATHMETER_JAVA_OPTS=-Xmx1g)";
    }
    return directionsApart
        ? "each direction's unavailable time is known only as a total"
        : "counter bins do not say when their unavailable seconds were";
  }

  /** The run's periods: sliding by a day under G.827, else one after the other. */
  List<Period> periods(Objective objective, long periodMs) {
    if (!divisibleBy(periodMs)) {
      return List.of(best);
    }
    return objective.slides() && periodMs == YEAR_MS
        ? Period.sliding(measurement, periodMs, DAY_MS)
        : Period.consecutive(measurement, periodMs);
  }

  /** The period with all the unavailable time that the data leave open put into it. */
  Period atWorst(Period period) {
    long openMs = worst.totals().unavailableMs() - best.totals().unavailableMs();
    return new Period(
        period.startMs(),
        Figures.withUnavailable(period.totals(), period.totals().unavailableMs() + openMs),
        period.outages() + worst.outages() - best.outages());
  }

  /** Counter bins give only the least number of outages. */
  boolean outagesUncounted() {
    return measurement.bins() != null && best.totals().unavailableMs() > 0;
  }

  List<String> remarks(Objective objective) {
    List<String> remarks = new ArrayList<>();
    if (directionsApart) {
      remarks.add("The objective is for each direction, so the worse direction is judged alone.");
    } else if (objective.perDirection()) {
      remarks.add(
          "The objective is for each direction, but the two were not measured apart. Where the"
              + " data cover both, as on a loop, the result is stricter than asked.");
    }
    if (objective.outagesPerYear() != null && outagesUncounted()) {
      remarks.add("Counter bins give only the least number of outages; there may have been more.");
    }
    return remarks;
  }
}
