package pathmeter.tools.report.data;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Proof;
import pathmeter.sampler.objective.Terms;
import pathmeter.sampler.observation.TestSignal;
import pathmeter.sampler.rule.BitCount;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.DeclaredWindow;
import pathmeter.tools.job.Labels;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.InputSummary;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.result.SetupFacts;
import pathmeter.tools.result.Source;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.JsonObject;

/** A report for programs. Ratios run from 0 to 1, times are UTC, and the unknown is null. */
public final class JsonReport {
  private JsonReport() {}

  /** The object, to which a caller may add fields. Its long lists are made as they are written. */
  public static Map<String, @Nullable Object> of(Report report) {
    Labels labels = report.labels();
    JsonObject object =
        new JsonObject()
            .put("verdict", Words.of(report.verdict()))
            .put("verdict_so_far", Words.of(report.verdictSoFar()))
            .put("verdict_as_run", Words.of(report.verdictAsRun()))
            .put("changed_terms", report.changedTerms())
            .put(
                "circuits",
                JsonObject.lazily(report.circuits(), each -> circuit(each, report.title(each))))
            .put(
                "network",
                new JsonObject()
                    .put("availability", Formats.number(report.networkAvailability()))
                    .put("coverage", Formats.number(report.networkCoverage()))
                    .put("circuits", report.circuits().size())
                    .put("measured_circuits", report.measuredCircuits()))
            .put(
                "labels",
                new JsonObject()
                    .put("site", labels.site())
                    .put("operator", labels.operator())
                    .put("customer", labels.customer())
                    .put("notes", labels.notes())
                    .put("circuit_id", shared(report, Labels::circuitId))
                    .put("order", shared(report, Labels::order))
                    .put("far_site", shared(report, Labels::farSite))
                    .put("line_rate_bps", shared(report, JsonReport::lineRate)))
            .put("zone", report.zone().getId())
            .put("warnings", report.warnings())
            .put("notes", report.notes())
            .put("sources", JsonObject.lazily(report.sources(), JsonReport::source))
            .put("version", report.version());
    if (report.page() != null) {
      object.put("report", report.page());
    }
    if (!report.inputs().isEmpty()) {
      object.put("inputs", JsonObject.lazily(report.inputs(), JsonReport::input));
    }
    return object.toMap();
  }

  /** One circuit's object, to which a caller may add fields. */
  public static JsonObject circuit(CircuitResult circuit, String title) {
    JsonObject object =
        new JsonObject()
            .put("name", circuit.name())
            .put("link", circuit.link())
            .put("via", circuit.via())
            .put("rule", circuit.ruleName())
            .put("verdict", Words.of(circuit.verdict()))
            .put("verdict_so_far", Words.of(circuit.verdictSoFar()))
            .put("reasons", circuit.reasons())
            .put("caveats", circuit.caveatTexts());
    if (circuit instanceof SampledResult sampled) {
      new SampledJson(sampled).addTo(object);
    } else {
      new ContinuousJson((ContinuousResult) circuit).addTo(object);
    }
    return object
        .put("exclusions", JsonObject.lazily(circuit.basis().windows(), JsonReport::exclusion))
        .put("method", circuit.method())
        .put("non_standard", circuit.nonStandard())
        .put("notes", Stream.concat(circuit.notes().stream(), circuit.advice().stream()).toList())
        .put("title", title)
        .put("labels", labels(circuit.basis().labels()))
        .put(
            "test_signal",
            circuit instanceof ContinuousResult result
                ? signal(result.measurement().circuit().signal())
                : null)
        .put("bit_error_test", bits(SetupFacts.bits(circuit)));
  }

  private static @Nullable JsonObject signal(TestSignal signal) {
    return signal.equals(TestSignal.UNKNOWN)
        ? null
        : new JsonObject()
            .put("probe_octets", signal.probeOctets())
            .put("dscp", signal.dscp())
            .put("pattern", signal.pattern())
            .put("pattern_rate_bps", signal.patternRate());
  }

  private static @Nullable JsonObject bits(@Nullable BitCount count) {
    return count == null
        ? null
        : new JsonObject()
            .put("bits", count.bits())
            .put("errors", count.errors())
            .put("ratio", count.ratio())
            .put("ratio_upper_bound", count.upperBound())
            .put("out_of_sync_seconds", Formats.seconds(count.outOfSyncMs()));
  }

  private static JsonObject labels(Labels labels) {
    return new JsonObject()
        .put("site", labels.site())
        .put("operator", labels.operator())
        .put("customer", labels.customer())
        .put("notes", labels.notes())
        .put("circuit_id", labels.circuitId())
        .put("order", labels.order())
        .put("far_site", labels.farSite())
        .put("line_rate_bps", lineRate(labels));
  }

  /** A label of the whole report, which it has only if all of its circuits have the same. */
  private static <T> @Nullable T shared(Report report, Function<Labels, @Nullable T> label) {
    List<Optional<T>> all =
        report.distinct(circuit -> Optional.ofNullable(label.apply(circuit.basis().labels())));
    return all.size() == 1 ? all.get(0).orElse(null) : null;
  }

  private static @Nullable Long lineRate(Labels labels) {
    return labels.lineRate() == null ? null : labels.lineRate().bitsPerSecond();
  }

  static @Nullable JsonObject objective(Terms terms) {
    return terms.objective() == null
        ? null
        : Formats.objective(terms.objective())
            .put("period", terms.period().toString())
            .put("period_seconds", Formats.seconds(terms.periodMs()));
  }

  static @Nullable JsonObject proof(@Nullable Proof proof) {
    return proof == null
        ? null
        : new JsonObject()
            .put("level", Words.of(proof.level()))
            .put("more_seconds", proof.moreMs() == null ? null : Formats.seconds(proof.moreMs()))
            .put("text", proof.sentence());
  }

  private static JsonObject exclusion(DeclaredWindow window) {
    return new JsonObject()
        .put("kind", Words.of(window.kind()))
        .put("times", window.times(ZoneOffset.UTC))
        .put("declared", window.withRun() ? "with-run" : "afterwards");
  }

  private static JsonObject input(InputSummary input) {
    JsonObject object = new JsonObject().put("file", input.name()).put("kind", input.kind());
    input.fields().forEach(object::put);
    return object.put("notes", input.notes());
  }

  private static JsonObject source(Source source) {
    return new JsonObject()
        .put("path", source.path())
        .put("last_hash", source.lastHash())
        .put("finished", source.finished());
  }
}
