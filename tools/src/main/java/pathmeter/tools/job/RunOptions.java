package pathmeter.tools.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;
import picocli.CommandLine.Option;

/** The options that apply to a whole continuous run, and not to each of its links. */
public final class RunOptions {
  @Option(
      names = "--for",
      paramLabel = "DURATION",
      description =
          "How long to measure, from the start, gaps included; --duration is the same. Default: until stopped, or 15m for an acceptance test.")
  private @Nullable Duration length;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder to make. Default: pathmeter-DATE-TIME in the current folder.")
  private @Nullable Path out;

  public @Nullable Duration length() {
    return length;
  }

  public @Nullable Path out() {
    return out;
  }

  /**
   * Refuses a value of {@code --out} that names a report, and returns any other. A folder that is
   * there already, or ends in a slash, may have any name.
   */
  static String requireFolderName(String out, Path base) {
    if (!out.matches("(?i).*[^/\\\\]\\.(html?|pdf|csv|json|xml|txt|docx?|xlsx?)")
        || Files.isDirectory(base.resolve(out))) {
      return out;
    }
    String report =
        out.replaceFirst("(?i)\\.(pdf|docx?)$", ".html").replaceFirst("(?i)\\.xlsx?$", ".csv");
    throw new BadInputException(
        "--out names the run's folder, and '%s' looks like a report. For a report, give --output %s to 'monitor' or 'report'. For a folder of that name, write %s/"
            .formatted(out, report, out));
  }
}
