package pathmeter.tools.run;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Figures;
import pathmeter.sampler.objective.Outlook;
import pathmeter.sampler.objective.Terms;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Headline;
import pathmeter.tools.terminal.Tone;
import pathmeter.tools.text.Formats;

/**
 * A circuit's verdict so far, as the terminal and the status page show it.
 *
 * @param reason a phrase
 * @param ended whether this is the verdict of a run that is over
 */
public record Standing(Level level, String reason, boolean ended) {
  /** Loss above this is never shown as good, unless a limit allows it. */
  private static final BigFraction MAX_UNREMARKED_LOSS = BigFraction.of(1, 100);

  private static final long MAX_UNREMARKED_SILENCE_MS = 3000;
  private static final long RECENT_MS = 5 * Durations.MINUTE_MS;

  /** The worst first. Only the first two are final while a run goes on. */
  public enum Level {
    REJECTED("REJECTED", Tone.BAD),
    FAILED("FAILED", Tone.BAD),
    FAILING("FAILING", Tone.BAD),
    DOWN("DOWN", Tone.BAD),
    DEGRADED("DEGRADED", Tone.WARNING),
    UNCERTAIN("UNCERTAIN", Tone.WARNING),
    INCONCLUSIVE("INCONCLUSIVE", Tone.WARNING),
    PROVISIONAL("PROVISIONAL", Tone.WARNING),
    NOT_JUDGED("NOT JUDGED", Tone.WARNING),
    PASSING("PASSING", Tone.GOOD),
    UP("UP", Tone.GOOD),
    PASSED("PASSED", Tone.GOOD),
    ACCEPTED("ACCEPTED", Tone.GOOD);

    private final String word;
    private final Tone tone;

    Level(String word, Tone tone) {
      this.word = word;
      this.tone = tone;
    }

    public String word() {
      return word;
    }

    public Tone tone() {
      return tone;
    }

    /** The word, with how long it holds. */
    public String headline() {
      return switch (this) {
        case REJECTED, FAILED, INCONCLUSIVE, PROVISIONAL, NOT_JUDGED, PASSED, ACCEPTED -> word;
        case DOWN, UP -> word + " now";
        case FAILING, DEGRADED, UNCERTAIN, PASSING -> word + " so far";
      };
    }
  }

  private Standing(Level level, String reason) {
    this(level, reason, false);
  }

  /** The verdict of a run that has lasted its length. */
  public static Standing ofFinished(ContinuousResult result) {
    Headline headline = Headline.of(result);
    Level level =
        switch (headline.word()) {
          case "pass" -> Level.PASSED;
          case "fail" -> Level.FAILED;
          default -> Level.valueOf(headline.word().replace(' ', '_').toUpperCase(Locale.ROOT));
        };
    return new Standing(level, headline.sentence().replaceFirst("\\.$", ""), true);
  }

  /** A failure that nothing can take back. */
  public static Standing certain(Terms terms, List<String> reasons) {
    return new Standing(
        terms.acceptance() == null ? Level.FAILED : Level.REJECTED, String.join("; ", reasons));
  }

  /** {@code declared} is the circuit's certain failure, if it has had one. */
  public static Standing of(
      ContinuousResult result, CircuitState now, @Nullable Standing declared) {
    if (declared != null && declared.ended) {
      return declared;
    }
    Measurement measurement = result.measurement();
    Terms terms = result.basis().terms();
    Verdict soFar = result.verdictSoFar();
    List<String> broken =
        soFar == Verdict.PASS ? List.of() : Outlook.brokenSoFar(measurement, terms);
    if (declared != null) {
      // The figures go on changing after the verdict has been declared.
      return broken.isEmpty()
          ? declared
          : new Standing(declared.level(), String.join("; ", broken));
    }
    if (!broken.isEmpty() || soFar == Verdict.FAIL) {
      return new Standing(
          Level.FAILING, broken.isEmpty() ? lastReason(result) : String.join("; ", broken));
    }
    if (now.state() != State.AVAILABLE) {
      boolean down = now.state() == State.UNAVAILABLE && !now.excluded();
      return new Standing(
          down ? Level.DOWN : Level.UNCERTAIN,
          now.cause().phrase() + (now.excluded() ? ", in excluded time" : ""));
    }
    String fault = fault(result, now);
    if (fault != null) {
      return new Standing(Level.DEGRADED, fault);
    }
    String doubt = doubt(result);
    if (doubt != null) {
      return new Standing(Level.UNCERTAIN, doubt);
    }
    return soFar == Verdict.PASS
        ? new Standing(Level.PASSING, "every limit is kept")
        : new Standing(Level.UP, "no limit was given, so there will be no verdict");
  }

  /** The reason as a sentence, and for a limit that is broken, whether that is final. */
  public String sentences() {
    return Formats.capitalised(reason)
        + "."
        + switch (level) {
          case REJECTED, FAILED -> ended ? "" : " The rest of the run cannot change the verdict.";
          case FAILING -> " This is not final yet.";
          default -> "";
        };
  }

  /** What is wrong with a circuit that is up and breaks no limit; null if nothing is. */
  private static @Nullable String fault(ContinuousResult result, CircuitState now) {
    Measurement measurement = result.measurement();
    Terms terms = result.basis().terms();
    if (now.silentMs() >= MAX_UNREMARKED_SILENCE_MS) {
      return "failing for " + Formats.elapsed(now.silentMs());
    }
    if (terms.acceptance() != null) {
      return heavyLoss(measurement, true);
    }
    BigFraction loss =
        Figures.share(measurement, Counter.LOST_WHILE_AVAILABLE, Counter.SENT_WHILE_AVAILABLE);
    loss = loss == null ? Figures.share(measurement, Counter.LOST, Counter.SENT) : loss;
    loss = loss == null ? result.traffic().loss() : loss;
    if (loss != null && Ratios.exceeds(loss, MAX_UNREMARKED_LOSS)) {
      return Readings.loss(loss) + " loss";
    }
    boolean noLimit = terms.objective() == null;
    String heavyLoss = heavyLoss(measurement, noLimit);
    if (heavyLoss != null) {
      return heavyLoss;
    }
    if (noLimit && measurement.totals().unavailableMs() > 0) {
      return Formats.elapsed(measurement.totals().unavailableMs()) + " down";
    }
    long errored =
        Stream.of(Counter.ES, Counter.SES, Counter.FAR_ES, Counter.FAR_SES)
            .mapToLong(counter -> measurement.counters().getOrDefault(counter, 0L))
            .max()
            .orElse(0);
    BigFraction share =
        BigFraction.of(
            errored * Durations.SECOND_MS, Math.max(1, measurement.totals().measuredMs()));
    return errored > 0 && (noLimit || Ratios.exceeds(share, MAX_UNREMARKED_LOSS))
        ? Formats.count(errored, "errored second")
        : null;
  }

  private static @Nullable String heavyLoss(Measurement measurement, boolean howeverOld) {
    return measurement.caveats().heavyLoss().stream()
            .anyMatch(block -> howeverOld || block.endMs() > measurement.endMs() - RECENT_MS)
        ? Formats.elapsed(measurement.caveats().heavyLossMs()) + " of heavy loss"
        : null;
  }

  /** Why the data do not show that all is well; null if they do. */
  private static @Nullable String doubt(ContinuousResult result) {
    Measurement measurement = result.measurement();
    if (measurement.caveats().unansweredProbes() != null) {
      return "no probe has been answered";
    }
    long doubtfulMs = measurement.caveats().doubtfulMs();
    if (doubtfulMs > 0) {
      return "the circuit may have been down for "
          + Durations.format(doubtfulMs)
          + " that could not be judged";
    }
    if (result.verdictSoFar() != Verdict.INCONCLUSIVE) {
      return null;
    }
    List<String> open = Outlook.openSoFar(measurement, result.basis().terms());
    return open.isEmpty() || measurement.totals().measuredMs() == 0
        ? lastReason(result)
        : String.join("; ", open);
  }

  /** In a run that is not finished, the first reason says only that. */
  private static String lastReason(ContinuousResult result) {
    List<String> reasons = result.assessment().reasons();
    String sentence = reasons.get(reasons.size() - 1);
    return sentence.endsWith(".") ? sentence.substring(0, sentence.length() - 1) : sentence;
  }
}
