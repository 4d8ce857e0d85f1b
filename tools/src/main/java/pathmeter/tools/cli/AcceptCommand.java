package pathmeter.tools.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.Settings;
import pathmeter.tools.run.RunHost;
import pathmeter.tools.run.accept.AcceptanceRun;
import pathmeter.tools.terminal.Prompt;
import pathmeter.tools.terminal.ShellWords;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** Takes a technician from plugging in to the report to sign. It has the options of monitor. */
@Command(
    description = {
      "Test a new link, and write the report to sign.",
      "It starts once the far end answers, lasts --for (15m by default), and leaves report.html in the run folder. On a terminal it asks for what is missing. Times are local unless --zone is given."
    })
final class AcceptCommand extends MonitorCommand {
  @Option(
      names = "--wait",
      paramLabel = "DURATION",
      description =
          "How long to wait for the far end to answer. Default: until Ctrl-C on a terminal, else 30s.")
  private @Nullable Duration wait;

  @Option(
      names = "--no-prompt",
      description = "Ask nothing and remember nothing, as with no terminal.")
  private boolean noPrompt;

  @Override
  int start(Job job, Settings given, RunHost host) {
    AcceptanceRun test = new AcceptanceRun(host, wait);
    Prompt prompt = noPrompt ? null : Prompt.of(host.console());
    return prompt == null ? test.unattended(job) : test.attended(job, given, typed(), prompt);
  }

  /** The command's words, less the run folder, which can serve only once. */
  private List<String> typed() {
    List<String> words = new ArrayList<>();
    spec().positionalParameters().forEach(each -> words.addAll(each.originalStringValues()));
    for (OptionSpec option : spec().options()) {
      String name = option.longestName();
      for (String value :
          name.equals("--out") ? List.<String>of() : option.originalStringValues()) {
        boolean flag = option.typeInfo().isBoolean();
        words.addAll(
            flag
                ? List.of(value.equalsIgnoreCase("false") ? name + "=false" : name)
                : ShellWords.option(name, value));
      }
    }
    return words;
  }
}
