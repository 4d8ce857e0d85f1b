package pathmeter.sampler.minimaltest;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.State;

/**
 * The outcome of one minimal test.
 *
 * @param state available, unavailable or unmeasured
 * @param notes why it is unmeasured or was cut short, and the like, as sentences
 * @param nonStandard each setting in force that lies outside the standard's range, as a phrase
 * @param dlci the PVC that was tested; null for a call, or if none was found
 * @param via the method that answered on the PVC, such as {@code oam}; null for a call, or if none
 *     did
 */
public record TestResult(
    State state,
    long startMs,
    long endMs,
    List<Criterion> criteria,
    List<String> notes,
    List<String> nonStandard,
    @Nullable Integer dlci,
    @Nullable String via) {

  /** One outage criterion. Its value and outcome are null if the test never got to it. */
  public record Criterion(
      String name, @Nullable Double value, double threshold, @Nullable Boolean passed) {}
}
