package pathmeter.tools.cli.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pathmeter.tools.cli.Console;
import pathmeter.tools.cli.Subcommand;
import pathmeter.tools.cli.judging.JudgingOptions;
import pathmeter.tools.cli.judging.OutputOptions;
import pathmeter.tools.cli.judging.StoredBasis;
import pathmeter.tools.cli.monitor.MonitorReport;
import pathmeter.tools.cli.plan.PlanReport;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.StoredJob;
import pathmeter.tools.report.Report;
import pathmeter.tools.run.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Derives verdicts from run folders, and changes nothing in them. */
@Command(
    description = {
      "Give the verdicts of stored runs, also while one goes on.",
      "The run's own judging options apply unless they are given here; --exclude adds to them. Several runs of one circuit are joined."
    })
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", arity = "1..*", description = "Run folders.")
  private List<Path> folders = new ArrayList<>();

  @Mixin private OutputOptions output = new OutputOptions();

  /** Declares the options. They are read by name, to be laid over each run's own. */
  @Mixin JudgingOptions judging = new JudgingOptions();

  @Override
  protected int run(Console console) {
    output.validate(json);
    Settings later = Settings.given(spec()).without(Settings.ENDPOINT);
    List<StoredRun> runs = folders.stream().map(StoredRun::open).toList();
    List<StoredJob> settings = runs.stream().map(StoredRun::settings).toList();
    Settings first = settings.get(0).job().eachLink().get(0);
    Report.Builder report = Report.builder(StoredBasis.of(first, later, null));
    PlanReport plans = new PlanReport(runs, later);
    for (int i = 0; i < runs.size(); i++) {
      switch (settings.get(i).kind()) {
        case MONITOR -> MonitorReport.addTo(report, runs.get(i), settings.get(i).job(), later);
        case PLAN -> plans.addTo(report, runs.get(i));
      }
    }
    return output.print(report.combineRuns().build(), json, console);
  }
}
