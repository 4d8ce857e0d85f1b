package pathmeter.tools.result;

import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.Hours;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Proof;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Words;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Lines;

/**
 * What people are told about one circuit, as labelled phrases. The text report, the HTML report,
 * JUnit and the status page each lay them out in their own way.
 */
public abstract sealed class CircuitFacts permits ContinuousFacts, SampledFacts {
  /** The label of settings outside a standard's range, which a format may highlight. */
  public static final String NON_STANDARD = "Non-standard";

  /** The label of a report's warnings, which a format may highlight. */
  public static final String WARNING = "Warning";

  private static final int MAX_LISTED = 10;
  private static final int MAX_LISTED_BRIEFLY = 5;

  final Lines lines = new Lines();
  final ZoneId zone;

  /** The most entries in one list. */
  final int maxListed;

  CircuitFacts(ZoneId zone, int maxListed) {
    this.zone = zone;
    this.maxListed = maxListed;
  }

  /** All facts. Long lists are cut short unless {@code everything} is set. */
  public static List<Line> of(CircuitResult circuit, ZoneId zone, boolean everything) {
    return gather(circuit, zone, everything, true);
  }

  /** The facts without the lists of outages and of tests, for a format that has tables of those. */
  public static List<Line> withoutEvents(CircuitResult circuit, ZoneId zone, boolean everything) {
    return gather(circuit, zone, everything, false);
  }

  /** All facts but the reasons, for a format that gives the {@link Headline} itself. */
  public static List<Line> details(CircuitResult circuit, ZoneId zone) {
    CircuitFacts facts = create(circuit, zone, Integer.MAX_VALUE);
    facts.addAll(circuit, true);
    return facts.lines.toList();
  }

  /** What a customer needs below the {@link Headline}: what was seen, and what qualifies it. */
  public static List<Line> brief(CircuitResult circuit, ZoneId zone) {
    CircuitFacts facts = create(circuit, zone, MAX_LISTED_BRIEFLY);
    if (circuit.basis().terms().requireConfidence()) {
      facts.addProof(circuit);
    }
    facts.addBriefFigures();
    facts.lines.addAll(NON_STANDARD, circuit.nonStandard());
    facts.lines.addAll("Note", circuit.briefNotes());
    facts.lines.addAll("Advice", circuit.advice());
    return facts.lines.toList();
  }

  /** An objective's figures, and its source unless it is the user's own. */
  public static String describe(Objective objective) {
    String source = " (" + objective.source() + ": " + objective.spec() + ")";
    BigFraction moMs = objective.byMo() ? objective.moMs() : null;
    String figures =
        moMs == null
            ? objective.summary()
            : "%s and a mean time between outages of at least %s"
                .formatted(objective.percent(), Hours.up(moMs.doubleValue()));
    return figures + (isContract(objective) ? "" : source);
  }

  /** Whether an objective is the user's own figure, which needs no source and no working. */
  public static boolean isContract(Objective objective) {
    return objective.sources().equals(Set.of(Objective.Source.CONTRACT));
  }

  private static List<Line> gather(
      CircuitResult circuit, ZoneId zone, boolean everything, boolean withEvents) {
    CircuitFacts facts = create(circuit, zone, everything ? Integer.MAX_VALUE : MAX_LISTED);
    facts.lines.addAll("Why", circuit.reasons());
    facts.addAll(circuit, withEvents);
    List<Line> lines = facts.lines.toList();
    return Stream.concat(lines.stream(), Abbreviations.key(lines.stream().map(Line::text)).stream())
        .toList();
  }

  private static CircuitFacts create(CircuitResult circuit, ZoneId zone, int maxListed) {
    return circuit instanceof SampledResult sampled
        ? new SampledFacts(sampled, zone, maxListed)
        : new ContinuousFacts((ContinuousResult) circuit, zone, maxListed);
  }

  private void addAll(CircuitResult circuit, boolean withEvents) {
    addProof(circuit);
    addFigures(withEvents);
    lines.add("Link", circuit.link() + ", via " + circuit.via());
    lines.add("Rule", circuit.method());
    lines.addAll(NON_STANDARD, circuit.nonStandard());
    lines.addAll("Note", circuit.notes());
    // The facts without events are those of the customer's copy.
    lines.addAll("Advice", withEvents ? circuit.advice() : List.of());
  }

  private void addProof(CircuitResult circuit) {
    Proof proof = circuit.proof();
    if (proof != null) {
      lines.add("Proof", proof.sentence());
    }
  }

  /** Adds those of the figures that a customer needs. */
  abstract void addBriefFigures();

  /** Adds the facts that depend on how the circuit was measured. */
  abstract void addFigures(boolean withEvents);

  void addObjective(@Nullable Objective objective) {
    if (objective != null) {
      lines.add("Objective", describe(objective));
    }
  }

  /** The amount of each state. The two that are measured are named even if they are zero. */
  static String byState(ToLongFunction<State> amount, LongFunction<String> format) {
    return Stream.of(State.values())
        .filter(
            state ->
                amount.applyAsLong(state) > 0
                    || state == State.AVAILABLE
                    || state == State.UNAVAILABLE)
        .map(state -> format.apply(amount.applyAsLong(state)) + " " + Words.of(state))
        .collect(Collectors.joining(", "));
  }
}
