package pathmeter.tools.cli;

import java.nio.file.Path;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.job.ReportPeriod;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.StoredJob;
import pathmeter.tools.job.WatchOptions;
import pathmeter.tools.run.RunHost;
import pathmeter.tools.run.StoredRun;
import pathmeter.tools.run.accept.AcceptanceRun;
import pathmeter.tools.run.monitor.MonitorRun;
import pathmeter.tools.run.plan.PlanRun;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Carries out whatever a run folder holds. */
@Command(
    description = {
      "Start or resume a stored run.",
      "The time since it stopped is unmeasured. A run that is finished only gives its verdict.",
      "A stored --http is served and a stored --on-change is run, unless they are given here."
    })
final class RunCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      description = "A run folder, made by 'accept', 'monitor' or 'plan'.")
  private Path folder = Path.of("");

  @Mixin private WatchOptions watch = new WatchOptions();

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  int run(Console console) {
    RunHost host = host(output, console);
    StoredRun stored = StoredRun.open(folder);
    StoredJob settings = stored.settings();
    Settings given = Settings.given(spec(), watch);
    if (settings.kind() == StoredJob.Kind.PLAN
        && WatchOptions.reportEvery(given) != ReportPeriod.OFF) {
      throw BadOption.of(
          "--report-every", "is for continuous runs. A sampling plan is judged as a whole");
    }
    return switch (settings.kind()) {
      case MONITOR ->
          new MonitorRun(AcceptanceRun.hostFor(settings.job(), host))
              .resume(stored, settings.job(), given);
      case PLAN -> new PlanRun(host).carryOut(stored, settings.job(), given);
    };
  }
}
