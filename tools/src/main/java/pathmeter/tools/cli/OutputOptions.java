package pathmeter.tools.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.report.Format;
import pathmeter.tools.report.ReportOutput;
import pathmeter.tools.report.ReportOutput.Target;
import pathmeter.tools.terminal.Console;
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
      description = "Write the report to this file, whole or not at all. May be repeated.")
  private List<Path> outputs = new ArrayList<>();

  @Option(
      names = "--details",
      description = "Give every figure, circuit and outage, and the proof.")
  private boolean details;

  private @Nullable ReportOutput resolved;

  /** Refuses, before any long work, what could not be written. {@code json} is {@code --json}. */
  public ReportOutput resolve(boolean json) {
    if (outputs.isEmpty() && json && format != null && format != Format.JSON) {
      throw new BadInputException(
          "--json and --format "
              + Words.of(format)
              + " would both go to standard output: drop one, or add --output");
    }
    Set<Path> files = new HashSet<>();
    for (Path output : outputs) {
      validate(output);
      if (!files.add(output.toAbsolutePath().normalize())) {
        throw new BadInputException("--output " + output + " is given twice");
      }
    }
    if (format != null && targets(json).stream().noneMatch(target -> target.format() == format)) {
      throw new BadInputException(
          "--format "
              + Words.of(format)
              + " fits none of the --output files: leave it out, and their names decide");
    }
    resolved = new ReportOutput(targets(json), details, json);
    return resolved;
  }

  /** Writes why the command gave no result, also if it failed before {@link #resolve}. */
  void printError(String cause, boolean json, Console console) {
    (resolved == null ? new ReportOutput(targets(json), details, json) : resolved)
        .printError(cause, console);
  }

  private List<Target> targets(boolean json) {
    if (outputs.size() > 1) {
      return outputs.stream().map(output -> new Target(amongSeveral(output), output)).toList();
    }
    Path only = outputs.isEmpty() ? null : outputs.get(0);
    Format byName = only == null ? Format.TEXT : Format.forFile(only.toString());
    Format usual = json && byName == Format.TEXT ? Format.JSON : byName;
    return List.of(new Target(format == null ? usual : format, only));
  }

  /** Here {@code --format} only chooses among the formats that the file's name leaves open. */
  private Format amongSeveral(Path output) {
    String name = output.toString();
    return format != null && format.fits(name) ? format : Format.forFile(name);
  }

  private static void validate(Path output) {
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
