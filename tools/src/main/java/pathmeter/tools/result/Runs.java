package pathmeter.tools.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.JoinedPlans;
import pathmeter.sampler.estimate.Sampling;
import pathmeter.sampler.objective.CombinedRuns;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Terms;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.tools.job.Basis;
import pathmeter.tools.job.Labels;

/**
 * Decides which runs are on one circuit and are judged as one. Continuous runs hold observations,
 * which any terms can judge, so they are joined across differing terms with a warning. Plans hold
 * the outcomes of tests that were drawn for their terms, so they are joined only on equal ones.
 */
public final class Runs {
  /** A sampling plan, and what it is judged on. */
  public interface Plan {
    Sampling sampling();

    Basis basis();
  }

  private Runs() {}

  /** Joins continuous runs. Each circuit keeps the place of its first result. */
  static List<CircuitResult> combine(List<CircuitResult> results, Consumer<String> warn) {
    List<List<CircuitResult>> groups =
        group(
            results,
            CircuitResult::name,
            (group, run) -> group.stream().allMatch(other -> belong(other, run)));
    Map<String, CircuitResult> firstByName = new HashMap<>();
    for (List<CircuitResult> group : groups) {
      CircuitResult earlier = firstByName.putIfAbsent(group.get(0).name(), group.get(0));
      if (earlier != null && !(isWhole(earlier) && isWhole(group.get(0)))) {
        warn.accept(
            "Runs that do not fit into memory are judged apart; PATHMETER_JAVA_OPTS=-Xmx1g gives more.");
      }
    }
    return groups.stream()
        .map(group -> group.size() == 1 ? group.get(0) : joined(group, warn))
        .toList();
  }

  /**
   * Groups the plans that make one sample, with any copies of them. So an AR plan and an MO plan
   * give MTTR, and a second plan adds to the proof of the first.
   */
  public static <T extends Plan> List<List<T>> groupPlans(List<T> plans) {
    return group(
        plans,
        plan -> plan.sampling().name(),
        (group, plan) ->
            group.stream().anyMatch(other -> isCopy(plan, other))
                || group.stream().allMatch(other -> belong(plan, other)));
  }

  public static boolean sameCircuit(Plan one, Plan other) {
    return one.sampling().name().equals(other.sampling().name())
        && one.sampling().link().equals(other.sampling().link());
  }

  /** Puts each run in the first group of its circuit's name that it joins, or in a new one. */
  private static <T> List<List<T>> group(
      List<T> runs, Function<T, String> name, BiPredicate<List<T>, T> joins) {
    List<List<T>> groups = new ArrayList<>();
    Map<String, List<List<T>>> byName = new HashMap<>();
    for (T run : runs) {
      List<List<T>> named = byName.computeIfAbsent(name.apply(run), unused -> new ArrayList<>());
      List<T> group = named.stream().filter(each -> joins.test(each, run)).findFirst().orElse(null);
      if (group == null) {
        group = new ArrayList<>();
        named.add(group);
        groups.add(group);
      }
      group.add(run);
    }
    return groups;
  }

  /** False if old outages and gaps have been let go of, to save memory. */
  public static boolean isWhole(CircuitResult result) {
    return !(result instanceof ContinuousResult continuous) || continuous.measurement().complete();
  }

  /** A port's name is the same at every site. An acceptance test stands or falls by itself. */
  private static boolean belong(CircuitResult one, CircuitResult other) {
    Labels labels = one.basis().labels();
    return one instanceof ContinuousResult first
        && other instanceof ContinuousResult second
        && CombinedRuns.fit(first.measurement(), second.measurement())
        && agree(labels.site(), other.basis().labels().site())
        && agree(labels.customer(), other.basis().labels().customer())
        && agree(labels.circuitId(), other.basis().labels().circuitId())
        && !isAcceptance(one)
        && !isAcceptance(other);
  }

  private static boolean belong(Plan one, Plan other) {
    return sameCircuit(one, other)
        && terms(one.basis()).equals(terms(other.basis()))
        && JoinedPlans.fit(one.sampling(), other.sampling());
  }

  private static boolean isCopy(Plan one, Plan other) {
    return one.sampling().equals(other.sampling())
        && terms(one.basis()).equals(terms(other.basis()));
  }

  /** What plans must share to be joined. */
  private static List<@Nullable Object> terms(Basis basis) {
    return Arrays.<@Nullable Object>asList(
        summary(basis.terms().objective()),
        basis.terms().requireConfidence(),
        basis.slowRepairs(),
        basis.rules().disconnectIsOutage(),
        basis.windows().stream().map(window -> window.describe(basis.zone())).toList(),
        basis.labels().site(),
        basis.labels().customer(),
        basis.labels().circuitId());
  }

  private static boolean isAcceptance(CircuitResult result) {
    return result.basis().terms().acceptance() != null;
  }

  private static boolean agree(@Nullable String one, @Nullable String other) {
    return one == null || other == null || one.equals(other);
  }

  private static CircuitResult joined(List<CircuitResult> group, Consumer<String> warn) {
    List<ContinuousResult> runs = group.stream().map(ContinuousResult.class::cast).toList();
    Basis latest =
        runs.stream()
            .max(
                Comparator.<ContinuousResult, Boolean>comparing(
                        run -> run.basis().terms().objective() != null)
                    .thenComparingLong(run -> run.measurement().endMs()))
            .orElseThrow()
            .basis();
    if (runs.stream().anyMatch(run -> !sameTerms(run.basis().terms(), latest.terms()))) {
      warn.accept(
          "Combined runs had different objectives; the latest that was given is used. --objective"
              + " chooses one.");
    }
    if (runs.stream().anyMatch(run -> !sameRules(run.basis().rules(), latest.rules()))) {
      warn.accept(
          "Combined runs differ in --min-outage, --period or --on-disconnect; each keeps its own.");
    }
    List<Measurement> measurements = runs.stream().map(ContinuousResult::measurement).toList();
    return ContinuousResult.of(
        CombinedRuns.of(measurements, latest.rules().exclusions()),
        new Basis(
            latest.rules(),
            latest.terms(),
            latest.slowRepairs(),
            runs.stream().flatMap(run -> run.basis().windows().stream()).distinct().toList(),
            latest.zone(),
            latest.labels(),
            runs.stream().flatMap(run -> run.basis().nonStandard().stream()).distinct().toList(),
            latest.warnings()));
  }

  private static boolean sameTerms(Terms one, Terms other) {
    return Objects.equals(summary(one.objective()), summary(other.objective()))
        && one.periodMs() == other.periodMs()
        && one.transientMs() == other.transientMs()
        && one.requireConfidence() == other.requireConfidence();
  }

  private static @Nullable String summary(@Nullable Objective objective) {
    return objective == null ? null : objective.summary();
  }

  private static boolean sameRules(RuleSettings one, RuleSettings other) {
    return one.minOutageMs() == other.minOutageMs()
        && one.periodMs() == other.periodMs()
        && one.disconnectIsOutage() == other.disconnectIsOutage();
  }
}
