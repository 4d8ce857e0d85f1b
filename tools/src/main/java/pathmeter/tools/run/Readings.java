package pathmeter.tools.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.AcceptanceLimits;
import pathmeter.sampler.objective.Figures;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.rule.BitCount;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.LiveCircuit.Recent;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.TrendPoint;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.text.Formats;

/**
 * The figures and the recent history of a circuit, as the terminal and the status page word them.
 */
public final class Readings {
  public static final char GOOD = '.';
  public static final char SLOW = '^';
  public static final char PARTLY_BAD = 'x';
  public static final char BAD = 'X';
  public static final char UNMEASURED = '?';

  private static final String UNKNOWN = "-";

  /** Without a limit, a reply is slow if it takes twice the mean and this much more. */
  private static final long SLOW_MARGIN_MICROS = 10_000;

  /** One figure under its heading. */
  public record Reading(String name, String value) {}

  private Readings() {}

  /** The figures that suit what the circuit is measured by, the most telling first. */
  public static List<Reading> of(ContinuousResult result, Recent recent, @Nullable BitTest test) {
    Measurement measurement = result.measurement();
    Map<Counter, Long> counters = measurement.counters();
    if (test != null) {
      long errors = counters.getOrDefault(Counter.BIT_ERRORS, 0L);
      BitCount bits = measurement.bits();
      return List.of(
          new Reading("Sync", test.inSync() ? "yes" : "NO"),
          new Reading("Bit errors", Long.toString(errors)),
          new Reading("Ratio", bits == null ? UNKNOWN : errors == 0 ? "0" : bits.text()),
          count("Errored s", counters, Counter.ES),
          count("Severe s", counters, Counter.SES));
    }
    if (probed(measurement)) {
      DelaySummary delay = measurement.delay();
      boolean timed = delay.count() > 0;
      return List.of(
          new Reading("Loss", loss(Figures.probeLoss(measurement))),
          new Reading("Last ms", latestLost(recent) ? UNKNOWN : millis(recent.lastDelayMicros())),
          new Reading("Mean ms", timed ? millis(delay.sumMicros() / delay.count()) : UNKNOWN),
          new Reading("Worst ms", timed ? millis(delay.maxMicros()) : UNKNOWN));
    }
    List<Reading> readings = new ArrayList<>();
    BigFraction loss = result.traffic().loss();
    if (loss != null) {
      readings.add(new Reading("Loss", loss(loss)));
    }
    if (measurement.rule() == Rule.SES) {
      readings.add(count("Errored s", counters, Counter.ES));
      readings.add(count("Severe s", counters, Counter.SES));
    }
    readings.add(new Reading("Down", Formats.elapsed(measurement.totals().unavailableMs())));
    return readings;
  }

  /** Whether the circuit's steps count probes, and not seconds or a status. */
  public static boolean probed(Measurement measurement) {
    return measurement.rule() != Rule.STATUS && measurement.counters().containsKey(Counter.SENT);
  }

  /** One sign for each of the latest steps, the newest last. */
  public static String strip(ContinuousResult result, Recent recent, int maxLength) {
    DelaySummary delay = result.measurement().delay();
    AcceptanceLimits limits = result.basis().terms().acceptance();
    Long limitMs = limits == null ? null : limits.maxDelayMs();
    long slowMicros =
        limitMs == null
            ? 2 * delay.sumMicros() / Math.max(1, delay.count()) + SLOW_MARGIN_MICROS
            : 1000 * limitMs;
    boolean probed = probed(result.measurement());
    List<TrendPoint> steps = recent.steps();
    StringBuilder strip = new StringBuilder();
    for (TrendPoint step : steps.subList(Math.max(0, steps.size() - maxLength), steps.size())) {
      if (step.count() == 0) {
        strip.append(UNMEASURED);
      } else if (step.bad() > 0) {
        strip.append(probed && step.bad() < step.count() ? PARTLY_BAD : BAD);
      } else {
        strip.append(step.maxDelayMicros() > slowMicros ? SLOW : GOOD);
      }
    }
    return strip.toString();
  }

  /** What the signs of a circuit's strip mean. */
  public static String legend(Measurement measurement) {
    String signs =
        probed(measurement)
            ? ". answered  ^ slow  x some lost  X lost"
            : measurement.rule() == Rule.STATUS ? ". up  X down" : ". clean  X errored";
    return signs + "  ? not measured";
  }

  /** Such as {@code 14m 20s left of 15m}. */
  public static String timeLeft(long elapsedMs, long lengthMs) {
    return Formats.elapsed(lengthMs - elapsedMs + Durations.SECOND_MS - 1)
        + " left of "
        + Durations.format(lengthMs);
  }

  /** Rounded up to two digits, so that only a perfect result shows 0 %. */
  static String loss(@Nullable BigFraction share) {
    if (share == null) {
      return UNKNOWN;
    }
    BigDecimal percent = Ratios.decimal(share.multiply(100), 12, RoundingMode.CEILING);
    return percent
            .round(new MathContext(2, RoundingMode.CEILING))
            .stripTrailingZeros()
            .toPlainString()
        + " %";
  }

  private static boolean latestLost(Recent recent) {
    TrendPoint latest =
        recent.steps().isEmpty() ? null : recent.steps().get(recent.steps().size() - 1);
    return latest != null && latest.bad() == latest.count();
  }

  private static Reading count(String name, Map<Counter, Long> counters, Counter counter) {
    return new Reading(name, Objects.toString(counters.get(counter), UNKNOWN));
  }

  private static String millis(@Nullable Long micros) {
    return micros == null
        ? UNKNOWN
        : BigDecimal.valueOf(micros, 3)
            .setScale(micros < 100_000 ? 1 : 0, RoundingMode.CEILING)
            .toPlainString();
  }
}
