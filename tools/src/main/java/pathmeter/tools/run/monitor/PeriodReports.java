package pathmeter.tools.run.monitor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Assessment;
import pathmeter.sampler.objective.Proof;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.files.WholeFile;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.ReportPeriod;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.job.RunTerms.LinkTerms;
import pathmeter.tools.job.Settings;
import pathmeter.tools.journal.JournalSummary;
import pathmeter.tools.report.Format;
import pathmeter.tools.report.text.TextReport;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.Source;
import pathmeter.tools.run.StoredRun;
import pathmeter.tools.text.Formats;

/**
 * Writes the report of each calendar period into the run folder, from the journal. The files that
 * are there tell what has been done, so a resumed run makes up for all that is missing. It blocks.
 */
final class PeriodReports {
  /** The block in which heavy loss is counted. */
  private static final long LOSS_BLOCK_MS = 5 * Durations.MINUTE_MS;

  /** Longer than it takes, after the silence limit, to find that no new connection can be made. */
  private static final long REDIAL_MS = 30_000;

  /** How long a circuit that is not being measured can hold up a report. */
  private static final long MAX_WAIT_MS = 15 * Durations.MINUTE_MS;

  /** A report may take a quarter of the heap. The rest belongs to the run. */
  private static final int HEAP_SHARES = 4;

  private static final String PROVISIONAL = "-provisional";

  /**
   * A report to write.
   *
   * @param first the period's first day
   * @param partial whether the run began or finished inside the period
   * @param open the circuits that have not been measured since some time inside the period
   */
  record Due(LocalDate first, boolean partial, Set<String> open) {}

  /**
   * How a run stands. The times are on the run's clock.
   *
   * @param startedMs when this process took the run up
   */
  record Progress(
      long beganMs, long startedMs, long nowMs, long wallOffsetMs, List<CircuitState> states) {}

  private final StoredRun run;
  private final RunTerms terms;
  private final ReportPeriod every;
  private final ZoneId zone;
  private final long settlingMs;

  /** The first period that may still lack its report; null until that has been looked for. */
  private @Nullable LocalDate cursor;

  /** {@code silenceLimitMs} is the longest that a link keeps a silent connection. */
  PeriodReports(StoredRun run, RunTerms terms, ReportPeriod every, long silenceLimitMs) {
    this.run = run;
    this.terms = terms;
    this.every = every;
    zone = terms.basis().zone();
    settlingMs = ruleMs(terms) + silenceLimitMs + REDIAL_MS;
  }

  /** The periods that have ended and have no final report. Both times are by the wall clock. */
  List<LocalDate> missing(long beganMs, long untilMs) {
    List<LocalDate> missing = new ArrayList<>();
    LocalDate first = cursor != null ? cursor : firstDay(beganMs);
    for (; endMs(first) <= untilMs; first = every.next(first)) {
      if (!written(first, "")) {
        missing.add(first);
      } else if (missing.isEmpty()) {
        cursor = every.next(first);
      }
    }
    return missing;
  }

  /**
   * What can be written of a run that goes on. A period's end has settled once every circuit has
   * been measured for so long after it that no rule can change the time before it.
   */
  List<Due> due(Progress now) {
    long beganMs = now.beganMs() + now.wallOffsetMs();
    long wallMs = now.nowMs() + now.wallOffsetMs();
    List<Due> due = new ArrayList<>();
    for (LocalDate first : missing(beganMs, wallMs - settlingMs)) {
      long settledMs = endMs(first) + settlingMs;
      boolean settled = !now.states().isEmpty();
      Set<String> open = new HashSet<>();
      for (CircuitState state : now.states()) {
        long measuredUntilMs =
            state.state() == State.UNMEASURED
                ? state.sinceMs()
                : state.observedUntilMs() + now.wallOffsetMs();
        settled &= measuredUntilMs >= settledMs;
        if (measuredUntilMs < settledMs
            && measuredUntilMs > Math.max(beganMs, startMs(first))
            && state.settled().measuredMs() > 0) {
          open.add(state.circuit().name());
        }
      }
      boolean waited = Math.min(now.nowMs() - now.startedMs(), wallMs - settledMs) >= MAX_WAIT_MS;
      if (settled || (waited && (open.isEmpty() || !written(first, PROVISIONAL)))) {
        due.add(new Due(first, beganMs > startMs(first), open));
      }
    }
    return due;
  }

  /** What is left to write of a run that has finished. Both times are by the wall clock. */
  List<Due> dueAtFinish(long beganMs, long finishedMs) {
    return missing(beganMs, endMs(firstDay(finishedMs - 1))).stream()
        .map(
            first ->
                new Due(first, beganMs > startMs(first) || finishedMs < endMs(first), Set.of()))
        .toList();
  }

  /** Writes one period's files, and returns a sentence that says so. */
  String write(Due due) {
    Report report = report(due);
    String mark = due.open().isEmpty() ? "" : PROVISIONAL;
    for (Format format : List.of(Format.JSON, Format.HTML)) {
      WholeFile.write(file(due.first(), mark, format), out -> format.write(report, false, out));
      if (mark.isEmpty()) {
        remove(file(due.first(), PROVISIONAL, format));
      }
    }
    return "Wrote "
        + file(due.first(), mark, Format.HTML)
        + ". Verdict: "
        + TextReport.verdict(report);
  }

  private Report report(Due due) {
    List<Settings> links =
        terms.links().stream()
            .map(
                link ->
                    link.written()
                        .with("from", Formats.utc(startMs(due.first())))
                        .with("to", Formats.utc(endMs(due.first()))))
            .toList();
    RunJudges judges =
        RunJudges.within(
            RunTerms.of(new Job(Settings.NONE, links), Settings.NONE),
            Runtime.getRuntime().maxMemory() / HEAP_SHARES);
    JournalSummary summary = judges.catchUp(run);
    Report.Builder report = Report.builder(terms.basis());
    String part = "The run covers only part of this " + Words.of(every);
    for (CircuitResult circuit :
        judges.addTo(Report.builder(terms.basis()), true).build().circuits()) {
      ContinuousResult result = (ContinuousResult) circuit;
      if (due.partial()) {
        result = withoutPass(result, part + ", so it cannot pass for the whole.");
      } else if (due.open().contains(result.name())) {
        result =
            withoutPass(
                result,
                "The period ends in or near a gap, which may yet turn out to hide an outage.");
      }
      report.add(result);
    }
    if (due.partial()) {
      report.note(part + ". The rest is unmeasured.");
    }
    if (!due.open().isEmpty()) {
      report.warning(
          "This report is provisional. It is replaced once every circuit is measured again.");
    }
    run.warnings(summary).forEach(report::warning);
    return report
        .source(new Source(run.folder().toString(), summary.lastHash(), due.open().isEmpty()))
        .build();
  }

  /** A failure stands whatever else happened in the period, but a pass does not. */
  private static ContinuousResult withoutPass(ContinuousResult result, String reason) {
    Assessment own = result.assessment();
    if (own.verdict() != Verdict.PASS) {
      return result;
    }
    Proof proof =
        new Proof(
            Proof.Level.NOT_DEMONSTRATED,
            null,
            "Not demonstrated: the period was not measured to its ends.");
    return new ContinuousResult(
        result.measurement(),
        result.basis(),
        new Assessment(
            Verdict.INCONCLUSIVE,
            List.of(reason),
            proof,
            own.budget(),
            own.worstYear(),
            null,
            own.remarks()));
  }

  /** The longest that any rule looks ahead. */
  private static long ruleMs(RunTerms terms) {
    long ruleMs = LOSS_BLOCK_MS;
    for (LinkTerms link : terms.links()) {
      RuleSettings rules = link.basis().rules();
      ruleMs = Math.max(ruleMs, Math.max(rules.periodMs(), rules.minOutageMs()));
      ruleMs = Math.max(ruleMs, link.basis().terms().transientMs());
    }
    return ruleMs;
  }

  /** The HTML file is written last, so it stands for both. */
  private boolean written(LocalDate first, String mark) {
    return Files.isRegularFile(file(first, mark, Format.HTML));
  }

  private Path file(LocalDate first, String mark, Format format) {
    return run.folder().resolve("report-" + every.label(first) + mark + "." + Words.of(format));
  }

  private static void remove(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new StorageException("cannot remove " + file, e);
    }
  }

  private LocalDate firstDay(long wallMs) {
    return every.first(LocalDate.ofInstant(Instant.ofEpochMilli(wallMs), zone));
  }

  private long startMs(LocalDate first) {
    return first.atStartOfDay(zone).toInstant().toEpochMilli();
  }

  private long endMs(LocalDate first) {
    return startMs(every.next(first));
  }
}
