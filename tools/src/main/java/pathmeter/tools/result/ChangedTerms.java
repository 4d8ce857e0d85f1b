package pathmeter.tools.result;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.AcceptanceLimits;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Terms;
import pathmeter.sampler.rule.BitCount;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.Basis;
import pathmeter.tools.job.DeclaredWindow;
import pathmeter.tools.text.Formats;

/** Finds the terms that differ between a run and a report on it, and can change the verdict. */
public final class ChangedTerms {
  private static final String NONE = "none";

  private ChangedTerms() {}

  /**
   * Each difference as a phrase.
   *
   * @param defaultRule the rule that the run's circuits have by default, if they all have the same
   */
  public static List<String> between(Basis run, Basis report, @Nullable Rule defaultRule) {
    Map<String, String> before = terms(run, report, defaultRule);
    List<String> changes = new ArrayList<>();
    terms(report, report, defaultRule)
        .forEach(
            (name, value) -> {
              if (!value.equals(before.get(name))) {
                changes.add("--" + name + " " + value + " (the run had " + before.get(name) + ")");
              }
            });
    return changes;
  }

  private static Map<String, String> terms(Basis basis, Basis shownAs, @Nullable Rule defaultRule) {
    ZoneId zone = shownAs.zone();
    RuleSettings rules = basis.rules();
    Terms terms = basis.terms();
    Objective objective = terms.objective();
    Map<String, String> all = new LinkedHashMap<>();
    all.put("from", orNone(rules.fromMs(), ms -> Formats.time(ms, zone)));
    all.put("to", orNone(rules.toMs(), ms -> Formats.time(ms, zone)));
    Rule rule = rules.rule() == null ? defaultRule : rules.rule();
    all.put("rule", rule == null ? "each circuit's own" : Words.of(rule));
    all.put("min-outage", Durations.format(rules.minOutageMs()));
    all.put("period", Durations.format(rules.periodMs()));
    all.put(
        "loss-threshold",
        rules.lossThreshold() == null ? "C1 or C2" : Ratios.percentUp(rules.lossThreshold()));
    all.put("ses-loss", Ratios.percentUp(rules.sesLoss()));
    all.put("on-disconnect", rules.disconnectIsOutage() ? "unavailable" : "unmeasured");
    all.put("objective", orNone(objective, ChangedTerms::describe));
    all.put(
        "objective-period",
        hasDefaultPeriod(terms) ? "the objective's own" : terms.period().toString());
    all.put("transient", terms.transientMs() == 0 ? NONE : Durations.format(terms.transientMs()));
    all.put("require-confidence", Boolean.toString(terms.requireConfidence()));
    all.put("slow-repairs", Boolean.toString(basis.slowRepairs()));
    all.put(
        "zone",
        hasCalendar(shownAs.terms())
            ? basis.zone().normalized().getId().replaceFirst("^Z$", "UTC")
            : NONE);
    all.put("service-hours", windows(basis, DeclaredWindow.Kind.SERVICE_HOURS, zone));
    all.put("exclude", windows(basis, DeclaredWindow.Kind.MAINTENANCE, zone));
    addLimits(all, terms.acceptance());
    return all;
  }

  private static void addLimits(Map<String, String> all, @Nullable AcceptanceLimits limits) {
    all.put(
        "accept",
        orNone(
            limits,
            test -> test.lengthMs() == 0 ? "over all data" : Durations.format(test.lengthMs())));
    AcceptanceLimits test =
        Objects.requireNonNullElse(limits, new AcceptanceLimits(0, null, null, null, null, null));
    all.put("es-limits", orNone(test.es(), pair -> pair.s1() + "," + pair.s2()));
    all.put("ses-limits", orNone(test.ses(), pair -> pair.s1() + "," + pair.s2()));
    all.put("allocation", orNone(test.allocation(), path -> Ratios.percentUp(path.share())));
    all.put(
        "path-rate",
        orNone(
            test.allocation(),
            path -> "with an ES ratio of " + Ratios.percentUp(path.referenceEsRatio())));
    all.put("max-loss", test.maxLoss() == null ? "0.1 %" : Ratios.percentUp(test.maxLoss()));
    all.put("max-delay", orNone(test.maxDelayMs(), Durations::format));
    all.put("max-ber", orNone(test.maxBer(), BitCount::text));
    all.put("max-jitter", orNone(test.maxJitterMicros(), micros -> Formats.millis(micros) + "ms"));
  }

  /**
   * Whether the objective keeps its default periods. Choosing the default one is still a change if
   * outages are limited, since those are otherwise counted by the year.
   */
  private static boolean hasDefaultPeriod(Terms terms) {
    Objective objective = terms.objective();
    return objective == null
        || terms.chosenPeriod() == null
        || (objective.outagesPerYear() == null
            && terms.period().equals(Terms.of(objective).period()));
  }

  /** The zone can change a verdict only by moving the ends of calendar periods. */
  private static boolean hasCalendar(Terms terms) {
    Objective objective = terms.objective();
    return objective != null && (terms.period().months() > 0 || objective.outagePeriod() != null);
  }

  private static String describe(Objective objective) {
    return CircuitFacts.isContract(objective) && objective.outagesPerYear() == null
        ? objective.percent()
        : objective.spec();
  }

  private static String windows(Basis basis, DeclaredWindow.Kind kind, ZoneId zone) {
    List<String> times =
        basis.windows().stream()
            .filter(window -> window.kind() == kind)
            .map(window -> window.times(zone))
            .distinct()
            .toList();
    return times.isEmpty() ? NONE : String.join(" and ", times);
  }

  private static <T> String orNone(@Nullable T value, Function<T, String> text) {
    return value == null ? NONE : text.apply(value);
  }
}
