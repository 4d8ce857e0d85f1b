package pathmeter.tools.web;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.Estimate;
import pathmeter.sampler.estimate.MoEstimate;
import pathmeter.sampler.estimate.Sampling.Progress;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.Labels;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Printable;

/**
 * A status in Prometheus's text format 0.0.4. What is unknown is left out, and never given as zero.
 */
final class Metrics {
  private static final String CIRCUIT = "circuit";
  private static final String STATE = "state";

  /** Samples are added circuit by circuit, but the format wants them grouped by metric. */
  private final Map<Metric, StringBuilder> samples = new LinkedHashMap<>();

  private Metrics() {}

  static void write(Status status, Counters counters, Writer out) throws IOException {
    counters.advance(status);
    Metrics all = new Metrics();
    all.addRun(status);
    for (CircuitStatus circuit : status.circuits()) {
      all.addCircuit(circuit);
      if (circuit.result() instanceof ContinuousResult result) {
        all.addContinuous(result, counters.of(result.name()));
      } else if (circuit.result() instanceof SampledResult result) {
        all.addSampled(result);
      }
    }
    all.writeTo(out);
  }

  private void addRun(Status status) {
    Labels labels = status.report().labels();
    add(Metric.BUILD_INFO, 1, "version", status.report().version());
    add(
        Metric.RUN_INFO,
        1,
        "site",
        Objects.requireNonNullElse(labels.site(), ""),
        "customer",
        Objects.requireNonNullElse(labels.customer(), ""));
    add(Metric.RUN_ELAPSED_SECONDS, Formats.secondsOrNull(status.snapshot().elapsedMs()));
    add(Metric.RUN_LENGTH_SECONDS, Formats.secondsOrNull(status.snapshot().lengthMs()));
    add(Metric.HEALTHY, status.problems().isEmpty() ? 1 : 0);
    add(Metric.JOURNAL_HEALTHY, status.journalHealthy() ? 1 : 0);
    add(Metric.JOURNAL_UNSTORED_RECORDS_TOTAL, status.unstoredRecords());
    add(Metric.ON_CHANGE_FAILURES_TOTAL, status.commandFailures());
  }

  private void addCircuit(CircuitStatus now) {
    CircuitResult result = now.result();
    String name = result.name();
    for (State state : State.values()) {
      int holds = state == now.countedState() ? 1 : 0;
      add(Metric.CIRCUIT_STATE, holds, CIRCUIT, name, STATE, Words.of(state));
    }
    for (Verdict verdict : Verdict.values()) {
      int holds = verdict == result.verdictSoFar() ? 1 : 0;
      add(Metric.CIRCUIT_VERDICT, holds, CIRCUIT, name, "verdict", Words.of(verdict));
    }
    add(Metric.CIRCUIT_OBSERVATION_AGE_SECONDS, Formats.secondsOrNull(now.ageMs()), result);
    add(Metric.CIRCUIT_AVAILABILITY_RATIO, Formats.number(result.availability()), result);
    add(Metric.CIRCUIT_COVERAGE_RATIO, Formats.number(result.coverage()), result);
    Objective objective = result.objective();
    if (objective != null) {
      add(Metric.CIRCUIT_OBJECTIVE_RATIO, Formats.number(objective.availability()), result);
    }
    String[] labels = {
      CIRCUIT, name, "link", result.link(), "via", result.via(), "rule", result.ruleName()
    };
    add(Metric.CIRCUIT_INFO, 1, labels);
  }

  private void addContinuous(ContinuousResult result, Map<Counters.Kind, Long> counts) {
    String name = result.name();
    Measurement measurement = result.measurement();
    for (State state : State.values()) {
      Number seconds = Formats.secondsOrNull(counts.get(Counters.Kind.timeIn(state)));
      add(Metric.CIRCUIT_SECONDS_TOTAL, seconds, CIRCUIT, name, STATE, Words.of(state));
    }
    add(
        Metric.CIRCUIT_DOUBTFUL_SECONDS,
        Formats.seconds(measurement.caveats().doubtfulMs()),
        result);
    add(
        Metric.CIRCUIT_HEAVY_LOSS_SECONDS,
        Formats.seconds(measurement.caveats().heavyLossMs()),
        result);
    add(Metric.CIRCUIT_OUTAGES_TOTAL, counts.get(Counters.Kind.OUTAGES), result);
    add(Metric.CIRCUIT_PROBES_SENT_TOTAL, counts.get(Counters.Kind.PROBES_SENT), result);
    add(Metric.CIRCUIT_PROBES_LOST_TOTAL, counts.get(Counters.Kind.PROBES_LOST), result);
    for (Counters.Kind event : Counters.Kind.PROBE_EVENTS) {
      if (counts.getOrDefault(event, 0L) > 0) {
        add(
            Metric.CIRCUIT_PROBE_EVENTS_TOTAL,
            counts.get(event),
            CIRCUIT,
            name,
            "event",
            Words.of(event));
      }
    }
    Long micros = counts.get(Counters.Kind.ROUND_TRIP_MICROS);
    if (micros != null) {
      Metric summary = Metric.CIRCUIT_ROUND_TRIP_SECONDS;
      addPart(summary, "_sum", BigDecimal.valueOf(micros, 6), CIRCUIT, name);
      addPart(summary, "_count", counts.get(Counters.Kind.ROUND_TRIPS), CIRCUIT, name);
    }
  }

  private void addSampled(SampledResult result) {
    Estimate estimate = result.estimate();
    Progress progress = estimate.sampling().progress();
    if (progress != null) {
      add(Metric.SAMPLING_PLANNED, progress.planned(), result);
      add(Metric.SAMPLING_DONE, progress.done(), result);
      add(
          Metric.SAMPLING_NEXT_TEST_TIMESTAMP_SECONDS,
          Formats.secondsOrNull(progress.nextMs()),
          result);
    }
    for (State state : State.values()) {
      int tests = estimate.count(state);
      add(Metric.SAMPLING_TESTS, tests, CIRCUIT, result.name(), STATE, Words.of(state));
    }
    if (estimate.ar().samples() > 0) {
      add(Metric.SAMPLING_AVAILABILITY_LOWER_BOUND_RATIO, estimate.ar().lowerBound(), result);
    }
    MoEstimate mo = estimate.mo();
    if (mo != null && mo.availableMs() > 0) {
      add(
          Metric.SAMPLING_MO_LOWER_BOUND_SECONDS,
          Formats.secondsOrNull((long) mo.lowerBoundMs()),
          result);
    }
  }

  private void add(Metric metric, @Nullable Number value, CircuitResult circuit) {
    add(metric, value, CIRCUIT, circuit.name());
  }

  /** Adds a sample, unless its value is unknown. Labels are given as name, value, name, value. */
  private void add(Metric metric, @Nullable Number value, String... labels) {
    addPart(metric, "", value, labels);
  }

  /** Adds a part of a summary, such as {@code _sum}. */
  private void addPart(Metric metric, String suffix, @Nullable Number value, String... labels) {
    if (value == null) {
      return;
    }
    StringBuilder text = samples.computeIfAbsent(metric, unused -> new StringBuilder());
    text.append(metric.fullName()).append(suffix);
    for (int i = 0; i < labels.length; i += 2) {
      text.append(i == 0 ? '{' : ',').append(labels[i]).append("=\"");
      text.append(Printable.line(labels[i + 1]).replace("\\", "\\\\").replace("\"", "\\\""));
      text.append(i + 2 == labels.length ? "\"}" : "\"");
    }
    text.append(' ').append(value instanceof BigDecimal exact ? exact.toPlainString() : value);
    text.append('\n');
  }

  private void writeTo(Writer out) throws IOException {
    for (Map.Entry<Metric, StringBuilder> family : samples.entrySet()) {
      Metric metric = family.getKey();
      out.write("# HELP " + metric.fullName() + " " + metric.help() + "\n");
      out.write("# TYPE " + metric.fullName() + " " + metric.type() + "\n");
      out.append(family.getValue());
    }
  }
}
