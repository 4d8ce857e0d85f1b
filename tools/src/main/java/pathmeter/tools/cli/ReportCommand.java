package pathmeter.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.job.HttpOptions;
import pathmeter.tools.job.JudgingOptions;
import pathmeter.tools.job.Settings;
import pathmeter.tools.run.RunHost;
import pathmeter.tools.run.stored.ServedRun;
import pathmeter.tools.run.stored.StoredReport;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Derives verdicts from run folders, and changes nothing in them. */
@Command(
    description = {
      "Give the verdicts of stored runs, also while one goes on.",
      "The run's own judging options apply unless they are given here; --exclude adds to them. Changed terms are named beside the verdict. Several runs of one circuit are joined.",
      "With --http it serves one run until Ctrl-C."
    })
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", arity = "1..*", description = "Run folders.")
  private List<Path> folders = new ArrayList<>();

  @Mixin private OutputOptions output = new OutputOptions();

  @Mixin private HttpOptions http = new HttpOptions();

  @Mixin private JudgingOptions judging = new JudgingOptions();

  @Override
  int run(Console console) {
    RunHost host = host(output, console);
    Settings later = Settings.given(spec(), judging);
    String place = http.place();
    if (place == null) {
      return host.print(StoredReport.of(folders, later));
    }
    if (folders.size() > 1) {
      throw BadOption.of("--http", "serves one run folder, and " + folders.size() + " were given");
    }
    return new ServedRun(folders.get(0), later, host).serve(place, http.token(console));
  }
}
