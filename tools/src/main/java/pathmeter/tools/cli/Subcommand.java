package pathmeter.tools.cli;

import picocli.CommandLine.Option;

/**
 * A command of the program. It reports trouble by throwing {@code BadInputException}, {@code
 * DeviceException} or {@code StorageException}.
 */
public abstract class Subcommand {
  @Option(names = "--json", description = "Print the result as one JSON object.", order = 1000)
  protected boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.",
      order = 1001)
  boolean help;

  /** Does the work and returns an {@link ExitCode}. */
  protected abstract int run(Console console);
}
