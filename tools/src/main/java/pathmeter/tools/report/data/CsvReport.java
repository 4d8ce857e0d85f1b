package pathmeter.tools.report.data;

import static pathmeter.tools.text.Formats.hours;
import static pathmeter.tools.text.Formats.millis;
import static pathmeter.tools.text.Formats.number;
import static pathmeter.tools.text.Formats.seconds;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.ArEstimate;
import pathmeter.sampler.estimate.MoEstimate;
import pathmeter.sampler.objective.Figures;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.rule.BitCount;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Outage;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.rule.TrafficTotals.Count;
import pathmeter.sampler.units.BitRate;
import pathmeter.sampler.units.Words;
import pathmeter.tools.result.CalendarRow;
import pathmeter.tools.result.CaveatSummary;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.Runs;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.result.SetupFacts;
import pathmeter.tools.text.Formats;

/** Tables for spreadsheets. Ratios run from 0 to 1, and what is unknown is an empty cell. */
public final class CsvReport {
  private static final DateTimeFormatter LOCAL_TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");

  /** One of a circuit's outages or days. */
  private record Row<T>(ContinuousResult circuit, T item) {}

  private CsvReport() {}

  /** One row for each circuit. */
  public static void writeCircuits(Report report, Writer out) throws IOException {
    CsvTable<CircuitResult> table = new CsvTable<>();
    table.add("circuit", CircuitResult::name);
    table.add("link", CircuitResult::link);
    table.add("via", CircuitResult::via);
    table.add("rule", CircuitResult::ruleName);
    table.add("verdict", circuit -> Words.of(circuit.verdict()));
    table.add("availability", CircuitResult::availability, Formats::number);
    table.add("coverage", CircuitResult::coverage, Formats::number);
    table.add("objective", CircuitResult::objective, Objective::spec);
    table.add("objective_availability", CircuitResult::objective, it -> number(it.availability()));
    table.add("proof", CircuitResult::proof, proof -> Words.of(proof.level()));
    table.add("acceptance", CircuitResult::acceptance, test -> Words.of(test.outcome()));
    table.add("start", CircuitResult::startMs, Formats::utc);
    table.add("end", CircuitResult::endMs, Formats::utc);
    addContinuous(table);
    addSampled(table);
    table.add("reasons", CircuitResult::reasons);
    table.add("non_standard", CircuitResult::nonStandard);
    table.add("remarks", CircuitResult::notes);
    table.add("site", circuit -> circuit.basis().labels().site());
    table.add("operator", circuit -> circuit.basis().labels().operator());
    table.add("customer", circuit -> circuit.basis().labels().customer());
    table.add("notes", circuit -> circuit.basis().labels().notes());
    table.add("warnings", circuit -> report.warnings());
    table.add("doubtful_seconds", CsvReport::measurement, it -> seconds(it.caveats().doubtfulMs()));
    table.add(
        "heavy_loss_seconds", CsvReport::measurement, it -> seconds(it.caveats().heavyLossMs()));
    table.add("verdict_so_far", circuit -> Words.of(circuit.verdictSoFar()));
    addRatesAndTraffic(table);
    addCaveats(table, report, circuit -> circuit);
    // New columns go last, since scripts may count them.
    table.add(
        "delay_variation_ms",
        CsvReport::measurement,
        it -> it.delayVariation() == null ? null : millis(it.delayVariation().mostMicros()));
    table.add("circuit_id", circuit -> circuit.basis().labels().circuitId());
    table.add("order", circuit -> circuit.basis().labels().order());
    table.add("far_site", circuit -> circuit.basis().labels().farSite());
    table.add(
        "line_rate_bps", circuit -> circuit.basis().labels().lineRate(), BitRate::bitsPerSecond);
    table.add("probe_octets", CsvReport::measurement, it -> it.circuit().signal().probeOctets());
    table.add("bits", SetupFacts::bits, BitCount::bits);
    table.add("bit_error_ratio", SetupFacts::bits, it -> BigDecimal.valueOf(it.ratio()));
    table.write(report.circuits()::stream, out);
  }

  /** One row for each outage. */
  public static void writeOutages(Report report, Writer out) throws IOException {
    CsvTable<Row<Outage>> table = new CsvTable<>();
    table.add("circuit", row -> report.title(row.circuit));
    table.add("start", row -> Formats.utc(row.item.startMs()));
    table.add("end", row -> Formats.utc(row.item.endMs()));
    table.add(
        "start_local",
        row -> LOCAL_TIME.format(Instant.ofEpochMilli(row.item.startMs()).atZone(report.zone())));
    table.add("seconds", row -> seconds(row.item.durationMs()));
    table.add("cause", row -> row.circuit.traffic().causeWord(row.item));
    table.add("ongoing", row -> row.item.ongoing() ? 1 : 0);
    addCaveats(table, report, Row::circuit);
    table.write(() -> rows(report, Measurement::outages), out);
  }

  /** One row for each circuit and day. */
  public static void writeDays(Report report, Writer out) throws IOException {
    CsvTable<Row<CalendarRow>> table = new CsvTable<>();
    table.add("circuit", row -> report.title(row.circuit));
    table.add("day", row -> row.item.start());
    table.add("day_hours", row -> hours(BigFraction.of(row.item.lengthMs(report.zone()))));
    table.add("availability", row -> number(row.item.availability()));
    table.add("coverage", row -> number(Figures.coverage(row.item.totals())));
    for (State state : State.values()) {
      table.add(Words.of(state) + "_seconds", row -> seconds(row.item.totals().ms(state)));
    }
    table.add(
        "outages", row -> row.circuit.measurement().bins() == null ? row.item.outages() : null);
    table.add("heavy_loss_seconds", row -> seconds(row.item.heavyLossMs()));
    addCaveats(table, report, Row::circuit);
    table.write(() -> rows(report, it -> CalendarRow.of(it, report.zone(), ChronoUnit.DAYS)), out);
  }

  /**
   * What a reader must be told beside the table of days or of outages, which has no place for it.
   */
  public static List<String> omissions(Report report, boolean byDay) {
    List<String> omissions = new ArrayList<>(report.warnings());
    new CaveatSummary(report)
        .caveats()
        .forEach(caveat -> omissions.add("the result has a caveat, " + caveat + "."));
    long absent =
        report.circuits().stream()
            .map(CsvReport::measurement)
            .filter(it -> it == null || (!byDay && it.bins() != null))
            .count();
    if (absent > 0) {
      omissions.add(
          "This table leaves out %s: sampling plans have no days or outage times, and counter bins no outage times. --format csv has every circuit."
              .formatted(Formats.count(absent, "circuit")));
    }
    if (!report.circuits().stream().allMatch(Runs::isWhole)) {
      omissions.add("Only the latest part of the run is in memory, and so in this table.");
    }
    return omissions;
  }

  private static void addContinuous(CsvTable<CircuitResult> table) {
    Function<CircuitResult, @Nullable Measurement> run = CsvReport::measurement;
    for (State state : State.values()) {
      table.add(Words.of(state) + "_seconds", run, it -> seconds(it.totals().ms(state)));
    }
    table.add(
        "most_unavailable_seconds",
        run,
        it -> it.bins() == null ? null : seconds(Figures.leastFavourable(it).unavailableMs()));
    table.add("outages", run, Measurement::outageCount);
    table.add("outages_per_year", run, it -> number(Figures.outagesPerYear(it)));
    table.add("mo_hours", run, it -> hours(Figures.moMs(it)));
    table.add("mttr_seconds", CsvReport::continuous, it -> number(it.mttrSeconds()));
    table.add("probes_sent", run, it -> hasProbes(it) ? Figures.probesSent(it) : null);
    table.add("probes_lost", run, it -> hasProbes(it) ? Figures.probesLost(it) : null);
    table.add(
        "delay_mean_ms", CsvReport::delay, delay -> millis(delay.sumMicros() / delay.count()));
    table.add("delay_p95_ms", CsvReport::delay, delay -> millis(delay.percentileMicros(95)));
    table.add("delay_max_ms", CsvReport::delay, delay -> millis(delay.maxMicros()));
    table.add("es", run, it -> it.counters().get(Counter.ES));
    table.add("ses", run, it -> it.counters().get(Counter.SES));
    table.add("far_es", run, it -> it.counters().get(Counter.FAR_ES));
    table.add("far_ses", run, it -> it.counters().get(Counter.FAR_SES));
  }

  private static void addRatesAndTraffic(CsvTable<CircuitResult> table) {
    Function<CircuitResult, @Nullable Measurement> run = CsvReport::measurement;
    table.add("lambda_per_hour", run, it -> Formats.perHour(Figures.failureRate(it)));
    table.add("mu_per_hour", run, it -> Formats.perHour(Figures.restorationRate(it)));
    Function<CircuitResult, ContinuousResult.@Nullable Transients> transients =
        circuit -> circuit instanceof ContinuousResult result ? result.transients() : null;
    table.add("transient_outages", transients, ContinuousResult.Transients::count);
    for (Count count :
        List.of(Count.FRAMES_SENT, Count.FRAMES_LOST, Count.CALL_ATTEMPTS, Count.CALLS_FAILED)) {
      table.add(Words.of(count).replace('-', '_'), run, it -> it.traffic().counts().get(count));
    }
  }

  private static void addSampled(CsvTable<CircuitResult> table) {
    Function<CircuitResult, @Nullable ArEstimate> ar =
        circuit -> circuit instanceof SampledResult sampled ? sampled.estimate().ar() : null;
    Function<CircuitResult, @Nullable MoEstimate> mo =
        circuit -> circuit instanceof SampledResult sampled ? sampled.estimate().mo() : null;
    table.add("samples", ar, ArEstimate::samples);
    table.add("samples_available", ar, ArEstimate::available);
    table.add("lower_bound", ar, SampledResult::lowerBound);
    table.add("sampled_a_hours", mo, it -> hours(BigFraction.of(it.availableMs())));
    table.add("sampled_f", mo, MoEstimate::outages);
    table.add("sampled_mo_hours", mo, it -> hours(it.moMs()));
  }

  /** Every table ends with these columns, so that no row can be quoted without its caveats. */
  private static <T> void addCaveats(
      CsvTable<T> table, Report report, Function<T, CircuitResult> circuit) {
    // A spreadsheet would take the dashes of an option for the start of a formula.
    List<String> changed = report.changedTerms().stream().map(term -> term.substring(2)).toList();
    String verdictAsRun = Words.of(report.verdictAsRun());
    table.add("caveats", row -> circuit.apply(row).caveatTexts());
    table.add("changed_terms", row -> changed);
    table.add("verdict_as_run", row -> verdictAsRun);
  }

  private static <T> Stream<Row<T>> rows(Report report, Function<Measurement, List<T>> items) {
    return report.circuits().stream()
        .map(CsvReport::continuous)
        .filter(Objects::nonNull)
        .flatMap(it -> items.apply(it.measurement()).stream().map(item -> new Row<>(it, item)));
  }

  private static @Nullable ContinuousResult continuous(CircuitResult circuit) {
    return circuit instanceof ContinuousResult continuous ? continuous : null;
  }

  private static @Nullable Measurement measurement(CircuitResult circuit) {
    return circuit instanceof ContinuousResult continuous ? continuous.measurement() : null;
  }

  private static @Nullable DelaySummary delay(CircuitResult circuit) {
    Measurement run = measurement(circuit);
    return run == null || run.delay().count() == 0 ? null : run.delay();
  }

  private static boolean hasProbes(Measurement run) {
    return run.counters().containsKey(Counter.SENT);
  }
}
