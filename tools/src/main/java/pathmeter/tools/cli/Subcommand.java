package pathmeter.tools.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.run.RunHost;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.ExitCode;
import pathmeter.tools.web.StatusServer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * A command of the program. It reports trouble by throwing {@code BadInputException}, {@code
 * DeviceException} or {@code StorageException}.
 */
abstract class Subcommand {
  @Option(names = "--json", description = "Print the result as one JSON object.", order = 1000)
  boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show examples and the usual options.",
      order = 1001)
  boolean help;

  @Option(names = "--help-all", help = true, description = "Show every option.", order = 1002)
  boolean helpAll;

  @Spec private @Nullable CommandSpec spec;

  /** The command as it was parsed, with the words that the user typed. */
  final CommandSpec spec() {
    return Objects.requireNonNull(spec);
  }

  /** What a run needs from this command. It refuses output that could not be written. */
  final RunHost host(OutputOptions output, Console console) {
    return new RunHost(console, output.resolve(json), StatusServer::new);
  }

  /** Does the work and returns an {@link ExitCode}. */
  abstract int run(Console console);
}
