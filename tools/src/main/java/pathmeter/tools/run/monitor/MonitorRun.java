package pathmeter.tools.run.monitor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pathmeter.device.driver.Driver;
import pathmeter.device.loop.NettyLoop;
import pathmeter.sampler.rule.Judge;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.hook.OutageTracker;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.ReportPeriod;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.job.RunTerms.LinkTerms;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.StoredJob;
import pathmeter.tools.job.WatchOptions;
import pathmeter.tools.job.link.Link;
import pathmeter.tools.job.monitor.MonitorJob;
import pathmeter.tools.journal.JournalSummary;
import pathmeter.tools.pcap.RecordingDriver;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.Source;
import pathmeter.tools.run.ActiveRun;
import pathmeter.tools.run.RunFolder;
import pathmeter.tools.run.RunHost;
import pathmeter.tools.run.StoredRun;
import pathmeter.tools.run.Watchers;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.ExitCode;

/** Carries a continuous run from the command line to its printed verdict. */
public final class MonitorRun {
  private final RunHost host;
  private final Console console;

  public MonitorRun(RunHost host) {
    this.host = host;
    this.console = host.console();
  }

  /** Starts a new run, and returns the exit code. If it cannot start, it leaves nothing behind. */
  public int start(Job asked) {
    return start(MonitorJob.ofNew(asked, console));
  }

  /** The same for a job that has been checked. */
  public int start(MonitorJob job) {
    RunJudges judges = new RunJudges(job.terms(), Judge::live);
    Path out = job.out();
    StoredJob settings = new StoredJob(StoredJob.Kind.MONITOR, job.stored());
    try (Watchers watchers = watchers(job);
        RunFolder folder =
            out == null ? RunFolder.create(settings) : RunFolder.create(shortest(out), settings)) {
      return measure(folder, job, judges, watchers, JournalSummary.EMPTY, folder::discard);
    }
  }

  /** Goes on with a stored run. One that has lasted its length only has its verdict printed. */
  public int resume(StoredRun stored, Job settings, Settings given) {
    MonitorJob.requireKnown(settings);
    try (RunFolder folder = RunFolder.resume(stored)) {
      RunTerms terms = RunTerms.of(settings, Settings.NONE);
      Settings watching = settings.common().overlaidWith(given);
      ReportPeriod every = WatchOptions.reportEvery(watching);
      MonitorJob.requireFit(every, terms, watching);
      RunJudges judges = new RunJudges(terms, Judge::live);
      JournalSummary summary = judges.catchUp(stored);
      if (!judges.past().events().finished()) {
        MonitorJob job =
            MonitorJob.ofStored(
                settings, terms, given, judges.past().events()::hostsFound, console);
        try (Watchers watchers = watchers(job)) {
          return measure(folder, job, judges, watchers, summary, () -> {});
        }
      }
      console.tell("The run in " + stored.folder() + " is finished.");
      boolean written =
          writeLastReports(stored, judges, every, judges.past().events().wallOffsetMs());
      int exitCode = host.print(storedReport(stored, terms));
      return written ? exitCode : ExitCode.DEVICE_OR_STORAGE;
    }
  }

  private Watchers watchers(MonitorJob job) {

    return new Watchers(job.watch(), job.terms().basis(), job.secretVariables(), host);
  }

  private int measure(
      RunFolder folder,
      MonitorJob job,
      RunJudges judges,
      Watchers watchers,
      JournalSummary before,
      Runnable neverStarted) {
    List<Link> links = job.links();
    ReportPeriod every = job.watch().reportEvery();
    ActiveRun active = new ActiveRun(folder, before, judges.past().events(), console);
    Report.Builder report;
    Monitoring monitoring = null;
    try (active) {
      OutageTracker outages =
          watchers.followOutages(
              active, folder.path(), told -> judges.judges().forEach(told::recall));
      LiveView view =
          new LiveView(active, folder.path(), links, judges, outages, watchers.serves());
      monitoring =
          new Monitoring(
              active.loop(),
              active.journal(),
              withDrivers(links, judges, active.loop()),
              judges.lengthMs(),
              judges.past(),
              view);
      if (ExitCode.inService(console)) {
        monitoring.endWhenLockedOut();
      }
      if (job.watch().keepGoing()) {
        monitoring.keepGoing();
      }
      Monitoring watched = monitoring;
      watchers.serve(
          active,
          folder.path(),
          () -> view.snapshot(watched),
          () -> storedReport(folder.stored(), judges.terms()));
      long silenceLimitMs =
          links.stream().mapToLong(link -> link.access().settings().silenceMs()).max().orElse(0);
      PeriodReports reports =
          new PeriodReports(folder.stored(), judges.terms(), every, silenceLimitMs);
      try (PeriodReporter reporter = new PeriodReporter(reports, active, monitoring, judges)) {
        if (every != ReportPeriod.OFF) {
          reporter.start();
        }
        runToEnd(active, monitoring, view);
      }
      report = result(active, folder.stored(), judges);
      active.recordVerdict(report.build(), monitoring.nowMs());
    } catch (RuntimeException e) {
      if (monitoring == null || monitoring.failedToStart()) {
        neverStarted.run();
      }
      throw e;
    }
    MonitorReport.noteShortfall(report, folder.stored(), judges, monitoring.nowMs());
    folder.stored().warnings(before.withoutTornTail()).forEach(report::warning);
    report.source(
        new Source(folder.path().toString(), active.journal().lastHash(), monitoring.finished()));
    boolean written =
        !monitoring.finished()
            || writeLastReports(folder.stored(), judges, every, active.clock().wallOffsetMs());
    int verdictCode = host.print(report.build());
    int exitCode = active.exitCode(written ? verdictCode : ExitCode.DEVICE_OR_STORAGE);
    return monitoring.lockedOut() && ExitCode.inService(console)
        ? ExitCode.LOGIN_REFUSED
        : exitCode;
  }

  /** Writes the periodic reports that a finished run lacks, and tells whether it could. */
  private boolean writeLastReports(
      StoredRun stored, RunJudges judges, ReportPeriod every, long wallOffsetMs) {
    Long beganMs = judges.beganMs();
    Long lengthMs = judges.lengthMs();
    if (every == ReportPeriod.OFF || beganMs == null || lengthMs == null) {
      return true;
    }
    PeriodReports reports = new PeriodReports(stored, judges.terms(), every, 0);
    try {
      reports
          .dueAtFinish(beganMs + wallOffsetMs, beganMs + wallOffsetMs + lengthMs)
          .forEach(due -> console.tell(reports.write(due)));
      return true;
    } catch (StorageException e) {
      console.tell("pathmeter: " + e.getMessage() + ". 'pathmeter run' tries it again.");
      return false;
    }
  }

  private void runToEnd(ActiveRun active, Monitoring monitoring, LiveView view) {
    active
        .loop()
        .execute(
            () -> {
              active.onClockChange(
                  change -> monitoring.clockStepped(change.atMs(), change.wallOffsetMs()));
              monitoring.start(active.clock().wallOffsetMs());
            });
    console.onInterrupt(() -> active.loop().execute(monitoring::stop));
    active.await(
        monitoring.done().thenRunAsync(view::flush, active.loop()::execute),
        () -> view.block(monitoring));
  }

  private static Report storedReport(StoredRun stored, RunTerms terms) {
    Report.Builder report = Report.builder(terms.basis());
    MonitorReport.addTo(report, stored, terms, false);
    return report.build();
  }

  private static List<Monitoring.Link> withDrivers(
      List<Link> links, RunJudges judges, NettyLoop loop) {
    List<Monitoring.Link> driven = new ArrayList<>();
    for (Link link : links) {
      LinkTerms terms = judges.terms().links().get(driven.size());
      Driver driver = terms.written().checked(() -> RecordingDriver.of(link, loop));
      String prefix = link.oneCircuit() ? null : terms.name();
      driven.add(new Monitoring.Link(prefix, driver, judges.judges().get(driven.size())));
    }
    return driven;
  }

  /** The live result, or the journal's where that has detail which the live judges do not keep. */
  private Report.Builder result(ActiveRun active, StoredRun stored, RunJudges live) {
    Report.Builder report = active.loop().await(active.onLoop(live::newReport));
    boolean complete =
        report.build().circuits().stream()
            .allMatch(
                circuit ->
                    circuit instanceof ContinuousResult result && result.measurement().complete());
    if ((complete && !host.plots())
        || !active.journal().flush()
        || active.journal().unstored() > 0) {
      return report;
    }
    RunJudges replayed = RunJudges.inDetail(live.terms());
    replayed.catchUp(stored);
    return replayed.newReport();
  }

  private static Path shortest(Path absolute) {
    Path here = Path.of("").toAbsolutePath();
    return absolute.startsWith(here) && !absolute.equals(here)
        ? absolute.subpath(here.getNameCount(), absolute.getNameCount())
        : absolute;
  }
}
