package pathmeter.tools.run;

import java.util.List;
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
import pathmeter.tools.terminal.Tone;
import pathmeter.tools.text.Formats;

/**
 * A circuit's verdict so far, as the terminal and the status page show it.
 *
 * @param reason a phrase
 */
public record Standing(Level level, String reason) {
  /** Loss above this is never shown as good, unless a limit allows it. */
  private static final BigFraction MAX_UNREMARKED_LOSS = BigFraction.of(1, 100);

  private static final long MAX_UNREMARKED_SILENCE_MS = 3000;
  private static final long RECENT_MS = 5 * Durations.MINUTE_MS;

  /** The worst first. Only the first two are final. */
  public enum Level {
    REJECTED("REJECTED", Tone.BAD),
    FAILED("FAILED", Tone.BAD),
    FAILING("FAILING", Tone.BAD),
    DOWN("DOWN", Tone.BAD),
    DEGRADED("DEGRADED", Tone.WARNING),
    UNCERTAIN("UNCERTAIN", Tone.WARNING),
    PASSING("PASSING", Tone.GOOD),
    UP("UP", Tone.GOOD);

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
        case REJECTED, FAILED -> word;
        case DOWN, UP -> word + " now";
        case FAILING, DEGRADED, UNCERTAIN, PASSING -> word + " so far";
      };
    }
  }

  /** A failure that nothing can take back. */
  public static Standing certain(Terms terms, List<String> reasons) {
    return new Standing(
        terms.acceptance() == null ? Level.FAILED : Level.REJECTED, String.join("; ", reasons));
  }

  /** {@code declared} is the circuit's certain failure, if it has had one. */
  public static Standing of(
      ContinuousResult result, CircuitState now, @Nullable Standing declared) {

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
          case REJECTED, FAILED -> " The rest of the run cannot change the verdict.";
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
      return null;
    }
    BigFraction loss =
        Figures.share(measurement, Counter.LOST_WHILE_AVAILABLE, Counter.SENT_WHILE_AVAILABLE);
    loss = loss == null ? Figures.share(measurement, Counter.LOST, Counter.SENT) : loss;
    loss = loss == null ? result.traffic().loss() : loss;
    if (loss != null && Ratios.exceeds(loss, MAX_UNREMARKED_LOSS)) {
      return Readings.loss(loss) + " loss";
    }
    boolean noLimit = terms.objective() == null;
    if (measurement.caveats().heavyLoss().stream()
        .anyMatch(block -> noLimit || block.endMs() > measurement.endMs() - RECENT_MS)) {
      return Formats.elapsed(measurement.caveats().heavyLossMs()) + " of heavy loss";
    }
    if (noLimit && measurement.totals().unavailableMs() > 0) {
      return Formats.elapsed(measurement.totals().unavailableMs()) + " down";
    }
    long errored =
        Stream.of(Counter.ES, Counter.SES, Counter.FAR_ES, Counter.FAR_SES)
            .mapToLong(counter -> measurement.counters().getOrDefault(counter, 0L))
            .max()
            .orElse(0);
    return noLimit && errored > 0 ? Formats.count(errored, "errored second") : null;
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
