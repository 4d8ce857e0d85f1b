package pathmeter.tools.cli.monitor;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.cli.watch.WatchOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that apply to a whole continuous run, and not to each of its links. */
final class RunSettings {
  @Option(
      names = "--for",
      paramLabel = "DURATION",
      description = "How long to measure, from the start, gaps included. Default: until stopped.")
  @Nullable Duration length;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder to make. Default: pathmeter-DATE-TIME in the current folder.")
  @Nullable Path out;

  @Mixin WatchOptions watch = new WatchOptions();
}
