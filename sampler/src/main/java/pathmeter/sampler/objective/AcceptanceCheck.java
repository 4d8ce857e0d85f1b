package pathmeter.sampler.objective;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Acceptance.Check;
import pathmeter.sampler.objective.Acceptance.Outcome;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.DelayVariation;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.TrafficTotals.Count;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Rounded;

/** Holds a measurement against the limits of a bringing-into-service test. */
final class AcceptanceCheck {
  private static final BigFraction DEFAULT_MAX_LOSS = BigFraction.of(1, 1000);

  private final Measurement measurement;
  private final AcceptanceLimits limits;
  private final long lengthMs;
  private final boolean covered;
  private final WholeTest wholeTest;
  private final List<Check> checks = new ArrayList<>();

  AcceptanceCheck(Measurement measurement, AcceptanceLimits limits) {
    this(
        measurement,
        limits,
        Math.max(limits.lengthMs(), Figures.includedMs(measurement.totals())),
        false);
  }

  /** While the test is {@code ongoing}, it rejects only what the rest of it cannot mend. */
  AcceptanceCheck(
      Measurement measurement, AcceptanceLimits limits, long lengthMs, boolean ongoing) {
    this.measurement = measurement;
    this.limits = limits;
    this.lengthMs = lengthMs;
    covered = !ongoing && Figures.covers(measurement.totals().measuredMs(), lengthMs);
    wholeTest = new WholeTest(measurement, lengthMs, ongoing);
  }

  Acceptance result() {
    checkTime();
    boolean fromProbes = measurement.secondsFromProbes();
    boolean hasSeconds = !fromProbes && (has(Counter.ES) || has(Counter.SES));
    ErrorLimits es = hasSeconds ? inForce(limits::esLimits) : fromProbes ? limits.es() : null;
    ErrorLimits ses = hasSeconds ? inForce(limits::sesLimits) : fromProbes ? limits.ses() : null;
    BigFraction loss = Figures.share(measurement, Counter.LOST, Counter.SENT);
    if (hasSeconds) {
      // Without a limit of their own, errored seconds are left to the limit on the bit error ratio.
      if (es != null || limits.maxBer() == null || measurement.bits() == null) {
        checkSeconds("ES", Counter.ES, Counter.FAR_ES, es);
      }
      checkSeconds("SES", Counter.SES, Counter.FAR_SES, ses);
    } else if (loss != null) {
      checkFrames(loss);
    } else if (measurement.rule() == Rule.LOSS && count(Count.FRAMES_SENT) > 0) {
      checkUserFrames();
    } else if (measurement.traffic().has(Count.CALL_ATTEMPTS)) {
      checks.add(
          new Check("frame loss", "not known", "calls alone cannot accept", Outcome.PROVISIONAL));
    } else {
      checks.add(
          new Check(
              "errors and loss", "not known", "status alone cannot accept", Outcome.PROVISIONAL));
    }
    if (fromProbes) {
      checkSecondsOfProbes();
    }
    checkJitter();
    if (limits.maxBer() != null) {
      Outcome ifOver =
          wholeTest.hasMoreBitErrorsThan(limits.maxBer()) ? Outcome.REJECTED : byShare(true);
      checks.add(BitErrorCheck.of(measurement, limits.maxBer(), ifOver));
    }
    checkLimitsWithoutData(hasSeconds);
    Outcome outcome =
        checks.stream().map(Check::outcome).max(Comparator.naturalOrder()).orElseThrow();
    return new Acceptance(outcome, lengthMs, List.copyOf(checks), es, ses);
  }

  /** A derived S1 is scaled to the measured time, so that gaps do not allow more errors. */
  private @Nullable ErrorLimits inForce(LongFunction<@Nullable ErrorLimits> forLength) {
    ErrorLimits whole = forLength.apply(lengthMs);
    ErrorLimits measured = forLength.apply(measurement.totals().measuredMs());
    return whole == null || measured == null || !covered
        ? whole
        : new ErrorLimits(measured.s1(), whole.s2());
  }

  /** A limit that the user set on a figure that was not measured must not count as kept. */
  private void checkLimitsWithoutData(boolean hasSeconds) {
    if (hasSeconds && limits.maxDelayMs() != null) {
      checks.add(new Check("delay", "not known", "a limit was given", Outcome.PROVISIONAL));
    }
    if (hasSeconds && limits.maxLoss() != null) {
      checks.add(new Check("frame loss", "not known", "a limit was given", Outcome.PROVISIONAL));
    }
    if (!hasSeconds
        && !measurement.secondsFromProbes()
        && (limits.esLimits(lengthMs) != null || limits.sesLimits(lengthMs) != null)) {
      checks.add(new Check("ES and SES", "not known", "limits were given", Outcome.PROVISIONAL));
    }
  }

  private void checkTime() {
    long unavailableMs = measurement.totals().unavailableMs();
    checks.add(
        new Check(
            "coverage",
            Rounded.percentDown(
                BigFraction.of(measurement.totals().measuredMs(), Math.max(1, lengthMs)), null),
            "at least 95 % of " + Rounded.time(lengthMs),
            covered ? Outcome.ACCEPTED : Outcome.INCONCLUSIVE));
    long maxMs = Figures.leastFavourable(measurement).unavailableMs();
    // A counter bin that the test cuts through may have had its unavailable seconds inside it.
    boolean possible = unavailableMs == 0 && maxMs > 0;
    boolean unseen =
        maxMs == 0
            && (measurement.totals().measuredMs() == 0
                || measurement.caveats().unansweredProbes() != null);
    checks.add(
        new Check(
            "unavailable time",
            possible
                ? "up to " + Rounded.time(maxMs, RoundingMode.CEILING)
                : unseen ? "not known" : Rounded.time(unavailableMs),
            "none allowed",
            unavailableMs > 0
                ? Outcome.REJECTED
                : possible || unseen ? Outcome.PROVISIONAL : Outcome.ACCEPTED));
    long doubtfulMs = measurement.caveats().doubtfulMs();
    if (doubtfulMs > 0) {
      checks.add(
          new Check(
              "doubtful time", Rounded.time(doubtfulMs), "none allowed", Outcome.INCONCLUSIVE));
    }
  }

  /** Without a limit of their own, errored seconds are left to the limit on loss. */
  private void checkSecondsOfProbes() {
    if (limits.es() != null) {
      checkCount("ES", measurement.counters().get(Counter.ES), limits.es());
    }
    checkCount("SES", measurement.counters().get(Counter.SES), limits.ses());
    if (limits.allocation() != null && (limits.es() == null || limits.ses() == null)) {
      checks.add(
          new Check(
              "ES and SES of the path",
              "not known",
              "probes cannot show bit errors",
              Outcome.PROVISIONAL));
    }
  }

  private void checkJitter() {
    Long limitMicros = limits.maxJitterMicros();
    if (limitMicros == null) {
      return;
    }
    DelayVariation variation = measurement.delayVariation();
    Outcome outcome = Outcome.PROVISIONAL;
    String value = variation == null ? "not known" : variation.text(limitMicros);
    if (variation != null) {
      if (variation.wholeMillis() && limitMicros < 1000 && variation.leastMicros() <= 1000) {
        value += ", from round trips in whole milliseconds";
      } else if (variation.leastMicros() > limitMicros) {
        outcome = wholeTest.keepsEveryDelay() ? Outcome.REJECTED : byShare(true);
      } else if (variation.mostMicros() > limitMicros) {
        value += ", too close to tell";
      } else if (measurement.caveats().delayAtEdges().count() == measurement.delay().count()) {
        value += ", with round trips that may lie outside the test";
      } else {
        outcome = Outcome.ACCEPTED;
      }
    }
    checks.add(new Check("delay variation", value, "at most " + millis(limitMicros), outcome));
  }

  private static String millis(long micros) {
    return BigDecimal.valueOf(micros, 3).stripTrailingZeros().toPlainString() + " ms";
  }

  private void checkSeconds(String name, Counter near, Counter far, @Nullable ErrorLimits bounds) {
    checkCount(name, measurement.counters().get(near), bounds);
    if (has(far)) {
      checkCount("far-end " + name, measurement.counters().get(far), bounds);
    }
  }

  /** A count at or below S1 never rejects, though in a short test S2 may be 0 too. */
  private void checkCount(String name, @Nullable Long count, @Nullable ErrorLimits bounds) {
    Outcome outcome;
    if (count != null && count <= (bounds == null ? 0 : bounds.s1())) {
      outcome = Outcome.ACCEPTED;
    } else if (count != null && bounds != null && count >= bounds.s2()) {
      outcome = Outcome.REJECTED;
    } else {
      outcome = Outcome.PROVISIONAL;
    }
    checks.add(
        new Check(
            name,
            count == null ? "not known" : count.toString(),
            bounds == null
                ? "0, as no limit was given"
                : "at most "
                    + bounds.s1()
                    + (bounds.s2() > bounds.s1() + 1
                        ? " to accept, " + bounds.s2() + " to reject"
                        : ""),
            outcome));
  }

  private void checkFrames(BigFraction loss) {
    BigFraction maxLoss = Objects.requireNonNullElse(limits.maxLoss(), DEFAULT_MAX_LOSS);
    BigFraction withUnanswered = Objects.requireNonNullElse(Figures.probeLoss(measurement), loss);
    Outcome outcome =
        Ratios.exceeds(loss, maxLoss) && wholeTest.losesMoreThan(maxLoss)
            ? Outcome.REJECTED
            : byShare(Ratios.exceeds(loss, maxLoss));
    boolean onlyAtStart = outcome == Outcome.ACCEPTED && Ratios.exceeds(withUnanswered, maxLoss);
    checks.add(
        new Check(
            "frame loss",
            Rounded.percentUp(withUnanswered, maxLoss)
                + (onlyAtStart ? " with the probes before the first answer" : ""),
            "at most " + Objective.inFull(maxLoss),
            onlyAtStart ? Outcome.INCONCLUSIVE : outcome));
    checkDelay();
  }

  /** A frame with wrong content counts as lost, as a corrupt reply to a probe does. */
  private void checkUserFrames() {
    BigFraction maxLoss = Objects.requireNonNullElse(limits.maxLoss(), DEFAULT_MAX_LOSS);
    long sent = count(Count.FRAMES_SENT);
    long bad = Math.min(sent, count(Count.FRAMES_LOST) + count(Count.FRAMES_ERRORED));
    BigFraction loss = BigFraction.of(bad, sent);
    BigFraction atWorst = BigFraction.of(Math.min(sent, bad + count(Count.FRAMES_IN_DOUBT)), sent);
    boolean open = !Ratios.exceeds(loss, maxLoss) && Ratios.exceeds(atWorst, maxLoss);
    checks.add(
        new Check(
            "frame loss",
            (open
                    ? "up to " + Rounded.percentUp(atWorst, maxLoss)
                    : Rounded.percentUp(loss, maxLoss))
                + (count(Count.FRAMES_ERRORED) > 0 ? " with errored frames" : ""),
            "at most " + Objective.inFull(maxLoss),
            open ? Outcome.INCONCLUSIVE : byShare(Ratios.exceeds(loss, maxLoss))));
    // Calls can make a test's time measured although it has next to no frames.
    if (measurement.traffic().has(Count.CALL_ATTEMPTS)
        && maxLoss.signum() > 0
        && Ratios.exceeds(BigFraction.ONE, maxLoss.multiply(sent))) {
      checks.add(
          new Check(
              "frames sent", Long.toString(sent), "enough to show that loss", Outcome.PROVISIONAL));
    }
    checkDelay();
  }

  private void checkDelay() {
    Long maxDelayMs = limits.maxDelayMs();
    if (maxDelayMs != null) {
      checks.add(delay(measurement.delay(), maxDelayMs));
    }
  }

  private Check delay(DelaySummary delay, long limitMs) {
    String name = "95th percentile of delay";
    String limit = "at most " + limitMs + " ms";
    if (delay.count() == 0) {
      return new Check(name, "not known", limit, Outcome.PROVISIONAL);
    }
    long limitMicros = limitMs * 1000;
    long micros = delay.percentileMicros(95);
    String value = Rounded.millis(micros, limitMicros);
    if (wholeTest.cannotAbsorbSlowerThan(limitMicros)) {
      return new Check(name, value, limit, Outcome.REJECTED);
    }
    if (edgesCouldDecide(delay, measurement.caveats().delayAtEdges(), limitMicros)) {
      return new Check(
          name,
          value + ", with round trips that may lie outside the test",
          limit,
          Outcome.PROVISIONAL);
    }
    boolean overOnlyByRounding =
        micros > limitMicros
            && micros <= roundedUpInSummary(limitMicros)
            && delay.minMicros() <= limitMicros;
    return overOnlyByRounding
        ? new Check(name, "up to " + value + ", too close to tell", limit, Outcome.PROVISIONAL)
        : new Check(name, value, limit, byShare(micros > limitMicros));
  }

  /**
   * Whether the round trips that may lie outside the test could turn the result: the limit is kept
   * without the slow ones among them, and broken without the quick ones.
   */
  private static boolean edgesCouldDecide(DelaySummary all, DelaySummary edges, long limitMicros) {
    long slow = slowerThan(all, limitMicros);
    long slowAtEdges = slowerThan(edges, limitMicros);
    long quickAtEdges = edges.count() - slowAtEdges;
    boolean mayBeKept =
        all.count() > slowAtEdges && 20 * (slow - slowAtEdges) <= all.count() - slowAtEdges;
    boolean mayBeBroken = 20 * slow > all.count() - quickAtEdges;
    return edges.count() > 0 && mayBeKept && mayBeBroken;
  }

  private static long slowerThan(DelaySummary delay, long limitMicros) {
    if (delay.count() == 0 || delay.maxMicros() <= limitMicros) {
      return 0;
    }
    long[] buckets = delay.buckets();
    int first = DelaySummary.bucketOf(delay.minMicros());
    return IntStream.range(0, buckets.length)
        .filter(i -> DelaySummary.endOf(first + i) > limitMicros)
        .mapToLong(i -> buckets[i])
        .sum();
  }

  /** What a summary rounds a delay up to, when it also holds a much longer one. */
  private static long roundedUpInSummary(long micros) {
    DelaySummary pair = new DelaySummary();
    pair.add(micros);
    pair.add(2 * micros);
    return pair.percentileMicros(50);
  }

  /** A share over its limit rejects only with enough coverage, since more data could lower it. */
  private Outcome byShare(boolean overLimit) {
    if (!overLimit) {
      return Outcome.ACCEPTED;
    }
    return covered ? Outcome.REJECTED : Outcome.INCONCLUSIVE;
  }

  private long count(Count count) {
    return measurement.traffic().get(count);
  }

  private boolean has(Counter counter) {
    return measurement.counters().containsKey(counter);
  }
}
