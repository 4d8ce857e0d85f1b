package pathmeter.tools.result;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Acceptance;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.units.Rounded;
import pathmeter.sampler.units.Words;
import pathmeter.tools.text.Formats;

/**
 * What a customer reads first: one word, one availability and a plain sentence or two. It names no
 * option or command; those are in {@link CircuitResult#advice}.
 *
 * @param word the verdict in lower case, such as {@code pass} or, for an acceptance test, {@code
 *     rejected}
 * @param availability such as {@code 99.93 %}, with the digits that the objective calls for
 * @param sentences why, such as {@code 1 min down; 43 s allowed in the 24 h tested.}
 */
public record Headline(String word, String availability, List<String> sentences) {
  public static Headline of(CircuitResult circuit) {
    List<String> reasons = circuit.reasons();
    return new Headline(
        word(circuit),
        availability(circuit.shownAvailability(), circuit),
        reasons.isEmpty() ? List.of(unjudged(circuit)) : reasons);
  }

  /** The word of the worst circuit. */
  public static String word(Report report) {
    return report.circuits().isEmpty()
        ? Words.of(report.verdict())
        : word(report.worstCircuits(1).get(0));
  }

  /**
   * An acceptance test has words of its own, unless an objective beside it gives a worse verdict.
   */
  public static String word(CircuitResult circuit) {
    Acceptance test = circuit.acceptance();
    if (test != null && test.outcome().verdict() == circuit.verdict()) {
      return Words.of(test.outcome());
    }
    return circuit.verdict() == Verdict.NONE ? "not judged" : Words.of(circuit.verdict());
  }

  /** Any availability of this circuit, rounded so that it stays on its side of the objective. */
  public static String availability(@Nullable BigFraction share, CircuitResult circuit) {
    Objective objective = circuit.objective();
    return Formats.percent(share, objective == null ? null : objective.availability());
  }

  /** The sentences as one text. */
  public String sentence() {
    return String.join(" ", sentences);
  }

  private static String unjudged(CircuitResult circuit) {
    String seen = Formats.capitalised(circuit.brief());
    if (circuit instanceof ContinuousResult result) {
      Totals totals = result.measurement().totals();
      long heavyLossMs = result.measurement().caveats().heavyLossMs();
      long downMs = Math.min(totals.measuredMs(), totals.unavailableMs() + heavyLossMs);
      seen =
          (downMs == 0 ? "No downtime" : Rounded.time(downMs) + " down")
              + " in the "
              + Rounded.time(totals.measuredMs() + totals.unmeasuredMs())
              + " tested"
              + (heavyLossMs == 0 ? "" : ", with heavy loss counted as down");
    }
    return seen + ". No objective was given.";
  }
}
