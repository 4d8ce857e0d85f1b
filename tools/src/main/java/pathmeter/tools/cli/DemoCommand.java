package pathmeter.tools.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.run.RunFolder;
import pathmeter.tools.run.RunHost;
import pathmeter.tools.run.demo.Demo;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows the main job with no hardware. */
@Command(
    description = {
      "See an acceptance test with no hardware, in under a minute.",
      "It tests a clean and a faulty circuit on this machine and leaves the report, as 'pathmeter accept' does on a real link. It exits 0 if the faulty one alone is rejected."
    })
final class DemoCommand extends Subcommand {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The run folder to make. Default: pathmeter-demo-DATE-TIME in the current folder.")
  private @Nullable Path out;

  @Option(
      names = "--plan",
      description = "Show a sampling plan instead, shortened from six months to a minute.")
  private boolean plan;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  int run(Console console) {
    RunHost host = host(output, console);
    return Demo.run(plan, out == null ? RunFolder.fresh("pathmeter-demo") : out, host);
  }
}
