package pathmeter.tools.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.report.Format;
import pathmeter.tools.report.ReportOutput;
import picocli.CommandLine.Option;

/** The options that say where a report goes, and in which format. */
public final class OutputOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "text, json, html, csv (a row for each circuit), csv-outages, csv-days or junit."
              + " Default: by the name of the --output file, else text.")
  private @Nullable Format format;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the report to this file, whole or not at all.")
  private @Nullable Path output;

  @Option(
      names = "--details",
      description = "Give every figure, circuit and outage, and the proof.")
  private boolean details;

  /** Refuses, before any long work, what could not be written. {@code json} is {@code --json}. */
  public ReportOutput resolve(boolean json) {
    validate(json);
    Format byName = output == null ? Format.TEXT : Format.forFile(output.toString());
    Format usual = json && byName == Format.TEXT ? Format.JSON : byName;
    return new ReportOutput(format == null ? usual : format, output, details, json);
  }

  private void validate(boolean json) {
    if (output == null) {
      if (json && format != null && format != Format.JSON) {
        throw new BadInputException(
            "--json and --format "
                + Words.of(format)
                + " would both go to standard output: drop one, or add --output");
      }
      return;
    }
    if (output.toString().matches("(?is).*\\.(pdf|docx?|xlsx?|od[st])")) {
      throw new BadInputException(
          "--output "
              + output
              + " names a format that pathmeter does not write. For a PDF, write FILE.html and"
              + " print it from a browser; for a spreadsheet, write FILE.csv");
    }
    Path folder = output.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(output)) {
      throw new BadInputException("--output " + output + " is a folder: give a file's name");
    }
    if (!Files.isDirectory(folder)) {
      throw new StorageException("cannot write " + output + ": there is no folder " + folder);
    }
    boolean device = Files.exists(output) && !Files.isRegularFile(output);
    if (!Files.isWritable(device ? output : folder)) {
      throw new StorageException(
          "cannot write " + output + ": " + (device ? "it" : "its folder") + " is read-only");
    }
  }
}
