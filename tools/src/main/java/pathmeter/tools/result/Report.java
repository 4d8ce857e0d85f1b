package pathmeter.tools.result;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Figures;
import pathmeter.sampler.objective.Proof;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.Basis;
import pathmeter.tools.job.Labels;
import pathmeter.tools.terminal.ExitCode;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Lines;
import pathmeter.tools.text.Resources;

/**
 * A whole result, which every format renders. Its texts are raw: formats escape them.
 *
 * @param titles each circuit's title; see {@link #title}
 * @param warnings what may make the result less trustworthy, such as damage to a journal
 * @param notes what else the program has to say about the whole result
 * @param changedTerms each term that differs from a run's own, as a phrase
 * @param verdictAsRun the verdict under the runs' own terms
 * @param page the HTML file that this result was written to, in its run folder
 */
public record Report(
    List<CircuitResult> circuits,
    Map<CircuitResult, String> titles,
    ZoneId zone,
    Labels labels,
    List<String> warnings,
    List<String> notes,
    List<Source> sources,
    List<InputSummary> inputs,
    List<String> changedTerms,
    Verdict verdictAsRun,
    @Nullable String page) {
  private static final String VERSION = Resources.version();

  /** Starts a report with the zone and the labels of this basis. */
  public static Builder builder(Basis basis) {
    return new Builder(basis);
  }

  /** The worst of the circuits' verdicts. With no circuit at all, it is inconclusive. */
  public Verdict verdict() {
    return worst(circuits, CircuitResult::verdict);
  }

  /** The verdict if the runs had been planned to end now. */
  public Verdict verdictSoFar() {
    return worst(circuits, CircuitResult::verdictSoFar);
  }

  /** The sentence that names changed terms, and gives the verdict without the changes. */
  public String changeOfTerms(String changes) {
    return "The terms were changed after the run: %s. Under the run's own terms %s."
        .formatted(changes, asRun());
  }

  /** {@link #verdictAsRun} as a clause. */
  public String asRun() {
    return verdictAsRun == Verdict.NONE ? "there is no verdict" : "the verdict is " + verdictAsRun;
  }

  private static Verdict worst(
      List<CircuitResult> circuits, Function<CircuitResult, Verdict> verdict) {
    return circuits.stream().map(verdict).reduce(Verdict::and).orElse(Verdict.INCONCLUSIVE);
  }

  public int exitCode() {
    return switch (verdict()) {
      case NONE, PASS -> ExitCode.PASS;
      case FAIL -> ExitCode.FAIL;
      case INCONCLUSIVE -> ExitCode.INCONCLUSIVE;
    };
  }

  /** The worst circuits, the worst first. */
  public List<CircuitResult> worstCircuits(int limit) {
    return circuits.stream().sorted(CircuitResult.WORST_FIRST).limit(limit).toList();
  }

  /** All circuits in their own order, or only the worst if there are more than {@code limit}. */
  public List<CircuitResult> allOrWorst(int limit) {
    return circuits.size() <= limit ? circuits : worstCircuits(limit);
  }

  /** The different values that the circuits have of one property, without null. */
  public <T> List<T> distinct(Function<CircuitResult, @Nullable T> property) {
    return values(property).distinct().toList();
  }

  private <T> Stream<T> values(Function<CircuitResult, @Nullable T> property) {
    return circuits.stream().flatMap(circuit -> Stream.ofNullable(property.apply(circuit)));
  }

  /** The non-standard settings of all circuits. */
  public List<String> nonStandard() {
    return circuits.stream().flatMap(circuit -> circuit.nonStandard().stream()).distinct().toList();
  }

  /** The circuit's name, with its link and its site where others here have the same name. */
  public String title(CircuitResult circuit) {
    return titles.getOrDefault(circuit, circuit.name());
  }

  /** The mean of the circuits' availability (X.147 Annex E), over those that have one. */
  public @Nullable BigFraction networkAvailability() {
    return Figures.mean(values(CircuitResult::availability).toList());
  }

  /** The same mean of what people are shown, over {@link #shownCircuits}. */
  public @Nullable BigFraction shownAvailability() {
    return Figures.mean(values(CircuitResult::shownAvailability).toList());
  }

  public long shownCircuits() {
    return values(CircuitResult::shownAvailability).count();
  }

  /** The mean coverage of all circuits, those that were never measured too. */
  public @Nullable BigFraction networkCoverage() {
    return Figures.mean(values(CircuitResult::coverage).toList());
  }

  /** How many circuits have an availability, and so count toward the mean. */
  public long measuredCircuits() {
    return circuits.stream().filter(circuit -> circuit.availability() != null).count();
  }

  public long count(Verdict verdict) {
    return circuits.stream().filter(circuit -> circuit.verdict() == verdict).count();
  }

  /** How many circuits have each verdict, the worst first: {@code 1 fail, 3 pass}. */
  public String verdictCounts() {
    return counts(circuits.stream().map(CircuitResult::verdict));
  }

  /** How many circuits have each level of proof; empty if none has an objective. */
  public String proofCounts() {
    return counts(values(CircuitResult::proof).map(Proof::level));
  }

  private static <E extends Enum<E>> String counts(Stream<E> kinds) {
    Map<E, Integer> counts = new TreeMap<>(Comparator.<E>reverseOrder());
    kinds.forEach(kind -> counts.merge(kind, 1, Integer::sum));
    return counts.entrySet().stream()
        .map(count -> count.getValue() + " " + word(count.getKey()))
        .collect(Collectors.joining(", "));
  }

  private static String word(Enum<?> kind) {
    return kind == Verdict.NONE ? "without an objective" : Words.of(kind).replace('-', ' ');
  }

  /** What was read from each input file, for people. */
  public List<Line> inputFacts() {
    Lines lines = new Lines();
    inputs.forEach(input -> lines.addAll("Read", input.texts()));
    return lines.toList();
  }

  /** What was read, assumed and changed, for a format that has no other place for that. */
  public List<Line> provenance() {
    Lines lines = new Lines();
    inputFacts().forEach(line -> lines.add(line.label(), line.text()));
    lines.addAll("Note", notes);
    if (!changedTerms.isEmpty()) {
      lines.add("Changed", changeOfTerms(String.join("; ", changedTerms)));
    }
    return lines.toList();
  }

  public Report withPage(String file) {
    return new Report(
        circuits,
        titles,
        zone,
        labels,
        warnings,
        notes,
        sources,
        inputs,
        changedTerms,
        verdictAsRun,
        file);
  }

  public String version() {
    return VERSION;
  }

  /** Gathers the parts of a report. A warning or note that is given twice shows once. */
  public static final class Builder {
    private final Basis shownAs;
    private final List<CircuitResult> circuits = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Source> sources = new ArrayList<>();
    private final List<InputSummary> inputs = new ArrayList<>();

    private List<String> changedTerms = List.of();
    private @Nullable Verdict verdictAsRun;

    private Builder(Basis basis) {
      shownAs = basis;
    }

    /** Judges each measurement on this basis. */
    public Builder add(List<Measurement> measurements, Basis basis) {
      measurements.forEach(measurement -> add(ContinuousResult.of(measurement, basis)));
      return this;
    }

    public Builder add(CircuitResult circuit) {
      circuits.add(circuit);
      warnings.addAll(circuit.basis().warnings());
      return this;
    }

    /** Says which terms differ from the runs' own, and what the verdict is under those. */
    public Builder changed(List<String> terms, Verdict asRun) {
      changedTerms = List.copyOf(terms);
      verdictAsRun = asRun;
      return this;
    }

    public Builder source(Source source) {
      sources.add(source);
      return this;
    }

    public Builder warning(String sentence) {
      warnings.add(sentence);
      return this;
    }

    public Builder note(String sentence) {
      notes.add(sentence);
      return this;
    }

    public Builder input(InputSummary input) {
      inputs.add(input);
      return this;
    }

    /**
     * Joins the runs on each circuit that have been added so far. They are those with the same
     * name, link and rule, unless their sites or customers differ.
     */
    public Builder combineRuns() {
      List<CircuitResult> combined = Runs.combine(circuits, warnings::add);
      circuits.clear();
      circuits.addAll(combined);
      return this;
    }

    public Report build() {
      return new Report(
          List.copyOf(circuits),
          Titles.of(circuits),
          shownAs.zone(),
          shownAs.labels(),
          List.copyOf(warnings),
          List.copyOf(notes),
          List.copyOf(sources),
          List.copyOf(inputs),
          changedTerms,
          verdictAsRun == null ? worst(circuits, CircuitResult::verdict) : verdictAsRun,
          null);
    }
  }
}
