package pathmeter.sampler.objective;

import static pathmeter.sampler.units.Durations.HOUR_MS;
import static pathmeter.sampler.units.Durations.YEAR_MS;

import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Rounded;

/** Holds the number of outages in each period against an objective's limit on it, or on MO. */
final class OutageCheck {
  private final Objective objective;
  private final BigFraction perYear;
  private final Terms terms;
  private final ObjectivePeriod period;
  private final List<Downtime> periods;

  OutageCheck(PeriodCutter cutter, Objective objective, BigFraction perYear, Terms terms) {
    this.objective = objective;
    this.perYear = perYear;
    this.terms = terms;
    boolean sliding = objective.slides(terms.outagePeriod());
    period = sliding ? ObjectivePeriod.YEAR : terms.outagePeriod();
    periods = cutter.periods(period, sliding);
  }

  List<Downtime> periods() {
    return periods;
  }

  /** The finding on the worst period. */
  Finding finding() {
    return finding(
        periods.stream()
            .max(Comparator.comparing(this::verdict).thenComparingLong(Downtime::minOutages))
            .orElseThrow());
  }

  private Verdict verdict(Downtime each) {
    if (each.minOutages() > Ratios.floor(allowance(each))) {
      return Verdict.FAIL;
    }
    return each.maxOutages() > passing(each) ? Verdict.INCONCLUSIVE : Verdict.PASS;
  }

  private Finding finding(Downtime each) {
    String count =
        "The number of outages%s in %s, %d,"
            .formatted(
                terms.transientMs() == 0
                    ? ""
                    : " longer than " + Rounded.exactTime(terms.transientMs()),
                period.name(each.startMs(), terms.zone()),
                each.minOutages());
    String allowed = Ratios.decimal(allowance(each), 1, RoundingMode.FLOOR).toPlainString();
    Verdict verdict = verdict(each);
    if (verdict == Verdict.FAIL) {
      BigFraction minMoMs = objective.moMs();
      return objective.byMo() && minMoMs != null && each.whole() && each.covered()
          ? Finding.fail(
              "%s gives a mean time between outages of %s, under the objective of %s."
                  .formatted(
                      count,
                      hours(BigFraction.of(each.totals().availableMs(), each.minOutages())),
                      hours(minMoMs)))
          : Finding.fail("%s exceeds the %s allowed.".formatted(count, allowed));
    }
    if (verdict == Verdict.PASS) {
      String open =
          terms.transientMs() > 0 && each.maxOutages() > each.minOutages()
              ? " So is the " + each.maxOutages() + " with those of unknown length."
              : "";
      return new Finding(Verdict.PASS, count + " is within the " + allowed + " allowed." + open);
    }
    return each.minOutages() > passing(each)
        ? Finding.open(
            "%s is within the %s allowed, but above the %d that the time measured earns; measuring all of that period would settle it."
                .formatted(count, allowed, passing(each)))
        : Finding.open(
            "%s may really be %d, for the data leave %s open, and only %d would pass."
                .formatted(
                    count,
                    each.maxOutages(),
                    terms.transientMs() == 0 ? "that" : "the length or number of some",
                    passing(each)));
  }

  /**
   * What the whole period allows at best. MO is available service time over outages (X.147 7.5.2).
   */
  private BigFraction allowance(Downtime each) {
    return objective.byMo()
        ? earnedIn(each.serviceMs() - each.totals().unavailableMs())
        : perYear.multiply(period.years());
  }

  /** The most outages that pass. Part of a period has its own share, rounded up. */
  private long passing(Downtime each) {
    BigFraction share =
        objective.byMo()
            ? earnedIn(each.totals().availableMs())
            : each.whole()
                ? allowance(each)
                : allowance(each)
                    .multiply(each.totals().measuredMs())
                    .divide(Math.max(1, each.serviceMs()));
    return Math.min(
        Ratios.floor(allowance(each)),
        each.whole()
            ? Ratios.floor(share)
            : Ratios.decimal(share, 0, RoundingMode.CEILING).longValue());
  }

  private BigFraction earnedIn(long timeMs) {
    return perYear.multiply(timeMs).divide(YEAR_MS);
  }

  private static String hours(BigFraction ms) {
    return Ratios.decimal(ms.divide(HOUR_MS), 1, RoundingMode.FLOOR).toPlainString() + " h";
  }
}
