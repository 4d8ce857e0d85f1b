package pathmeter.tools.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.JudgingOptions;
import pathmeter.tools.job.RunOptions;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.WatchOptions;
import pathmeter.tools.job.link.LinkOptions;
import pathmeter.tools.job.monitor.MonitorJob;
import pathmeter.tools.run.RunHost;
import pathmeter.tools.run.monitor.MonitorRun;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Starts a continuous run. Its options are read by name, as those of a job file are. */
@Command(
    description = {
      "Measure continuously, and give the verdict.",
      "It ends after --for, or on Ctrl-C. All that it sees goes to a run folder, which 'run' resumes and 'report' judges again."
    })
class MonitorCommand extends Subcommand {
  @Mixin private RunOptions run = new RunOptions();
  @Mixin private WatchOptions watch = new WatchOptions();

  @Option(
      names = "--job",
      paramLabel = "FILE",
      description =
          "A TOML file of these same options, for one link or many. The command line overrides it.")
  private @Nullable Path jobFile;

  @Mixin private LinkOptions link = new LinkOptions();
  @Mixin private JudgingOptions judging = new JudgingOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  int run(Console console) {
    RunHost host = host(output, console);
    Settings given =
        WatchOptions.anchored(Settings.given(spec(), run, watch, link, judging), Path.of(""));
    Job job = jobFile == null ? Job.of(given) : MonitorJob.read(jobFile).overlaidWith(given);
    return start(job, given, host);
  }

  /** Carries out the job, of which {@code given} is the part from the command line. */
  int start(Job job, Settings given, RunHost host) {
    return new MonitorRun(host).start(job);
  }
}
