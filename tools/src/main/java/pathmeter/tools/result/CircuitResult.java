package pathmeter.tools.result;

import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Acceptance;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Proof;
import pathmeter.sampler.objective.Verdict;
import pathmeter.tools.job.Basis;

/** The result for one circuit, however it was measured. */
public sealed interface CircuitResult permits ContinuousResult, SampledResult {
  /** By verdict, then availability. Among equals, doubtful and lossy circuits come first. */
  Comparator<CircuitResult> WORST_FIRST =
      Comparator.comparing(CircuitResult::verdict)
          .reversed()
          .thenComparing(
              circuit -> Objects.requireNonNullElse(circuit.availability(), BigFraction.ZERO))
          .thenComparing(CircuitResult::doubtfulMs, Comparator.reverseOrder())
          .thenComparing(CircuitResult::loss, Comparator.reverseOrder())
          .thenComparingInt(circuit -> -circuit.caveats().size() - circuit.notes().size());

  String name();

  /** The endpoint or file through which it was seen. */
  String link();

  /** How it was observed: the value of {@code --via}, or the kind of data in a file. */
  String via();

  /** The availability for people to read. */
  default @Nullable BigFraction shownAvailability() {
    return availability();
  }

  /** The rule by which it was judged, as one word. */
  String ruleName();

  /** Where its data begin, in wall-clock time; null, like the end, before a plan's first test. */
  @Nullable Long startMs();

  @Nullable Long endMs();

  Basis basis();

  Verdict verdict();

  /** The verdict if the run had been planned to end now. */
  Verdict verdictSoFar();

  List<Caveat> caveats();

  /** The sentences that decide the verdict. They name no option or command. */
  List<String> reasons();

  /** What a user of pathmeter can do about the result. A customer's copy leaves it out. */
  List<String> advice();

  @Nullable BigFraction availability();

  @Nullable BigFraction coverage();

  /** The settings, of measuring and of judging, that lie outside a standard's range. */
  List<String> nonStandard();

  /** What a reader must know to trust the figures and the verdict. */
  List<String> notes();

  /** The notes without those on figures that only the details give. */
  default List<String> briefNotes() {
    return notes();
  }

  /** The rule or procedure with its source and thresholds, as a phrase. */
  String method();

  /** A few words for its row in a table, such as {@code 2 outages, 45s}. */
  String brief();

  /** What the data prove about the objective's whole period; null without an objective. */
  @Nullable Proof proof();

  /** The result of its bringing-into-service test; null if it had none. */
  @Nullable Acceptance acceptance();

  default @Nullable Objective objective() {
    return basis().terms().objective();
  }

  default List<String> caveatTexts() {
    return caveats().stream().map(Caveat::text).toList();
  }

  /** Its maintenance windows and service hours, as phrases. */
  default List<String> exclusions(ZoneId zone) {
    return basis().windows().stream().map(window -> window.describe(zone)).toList();
  }

  private static long doubtfulMs(CircuitResult circuit) {
    return circuit instanceof ContinuousResult result
        ? result.measurement().caveats().doubtfulMs()
        : 0;
  }

  private static BigFraction loss(CircuitResult circuit) {
    BigFraction loss = circuit instanceof ContinuousResult result ? result.loss() : null;
    return Objects.requireNonNullElse(loss, BigFraction.ZERO);
  }
}
