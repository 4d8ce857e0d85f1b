package pathmeter.tools.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.files.WholeFile;
import pathmeter.tools.report.data.JunitReport;
import pathmeter.tools.report.text.TextReport;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.Source;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Lines;

/** Where a command's result goes, and in which formats. */
public final class ReportOutput {
  private static final int MAX_REASONS = 10;

  /** Enough of a file's start to hold its root element. */
  private static final int HEAD_BYTES = 200;

  /**
   * One copy of the result.
   *
   * @param file null for standard output
   */
  public record Target(Format format, @Nullable Path file) {}

  private final List<Target> targets;
  private final boolean details;
  private final boolean json;
  private boolean printed;

  /**
   * Writes nothing yet.
   *
   * @param details whether lists are given in full
   * @param json whether standard output gets the JSON, also when the report goes to files
   */
  public ReportOutput(List<Target> targets, boolean details, boolean json) {
    this.targets = List.copyOf(targets);
    this.details = details;
    this.json = json;
  }

  /** Whether standard output gets the JSON. */
  public boolean json() {
    return json;
  }

  public boolean details() {
    return details;
  }

  /** Whether any format draws the course of loss and delay. */
  public boolean plots() {
    return targets.stream().anyMatch(target -> target.format() == Format.HTML);
  }

  /** Prints or stores the report and returns its exit code. One file's failure costs no other. */
  public int print(Report report, Console console) {
    printed = true;
    List<String> written = new ArrayList<>();
    List<RuntimeException> failures = new ArrayList<>();
    try {
      Lines.write(apart(format -> format.accountApart(report)), "", console.err());
      console.err().flush();
      apart(format -> format.omissions(report))
          .forEach(omission -> console.tell("Warning: " + omission));
      for (Target target : targets) {
        Path file = target.file();
        try {
          if (file == null) {
            target.format().write(report, details, console.out());
          } else {
            refuseToReplaceData(report, file);
            WholeFile.write(file, out -> target.format().write(report, details, out));
            written.add(file.toString());
          }
        } catch (StorageException | BadInputException e) {
          failures.add(e);
        }
      }
      if (targets.stream().allMatch(target -> target.file() != null)) {
        tellVerdict(report, written, console);
        if (json && failures.isEmpty()) {
          Format.JSON.write(report, details, console.out());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!failures.isEmpty()) {
      failures.stream().skip(1).forEach(other -> console.tell("pathmeter: " + other.getMessage()));
      throw failures.get(0);
    }
    return report.exitCode();
  }

  /** Gives a CI system the reason why there is no result, in place of an earlier run's file. */
  public void printError(String cause, Console console) {
    for (Target target : targets) {
      Path file = target.file();
      if (printed || target.format() != Format.JUNIT) {
        continue;
      }
      try {
        if (file == null && !json) {
          JunitReport.writeError(cause, console.out());
        } else if (file != null && holdsNothingElse(file)) {
          WholeFile.write(file, out -> JunitReport.writeError(cause, out));
        }
      } catch (IOException | StorageException e) {
        console.tell("pathmeter: the error below could not be written to " + file);
      }
    }
  }

  private <T> List<T> apart(Function<Format, List<T>> ofFormat) {
    return targets.stream()
        .map(target -> ofFormat.apply(target.format()))
        .distinct()
        .flatMap(List::stream)
        .toList();
  }

  private static void tellVerdict(Report report, List<String> written, Console console) {
    console.tell(
        (written.isEmpty() ? "" : "Wrote " + String.join(", ", written) + ". ")
            + "Verdict: "
            + TextReport.verdict(report));
    long wanting = report.count(Verdict.FAIL) + report.count(Verdict.INCONCLUSIVE);
    for (CircuitResult circuit : report.worstCircuits((int) Math.min(wanting, MAX_REASONS))) {
      console.tell("  " + report.title(circuit) + ": " + String.join(" ", circuit.reasons()));
    }
    if (wanting > MAX_REASONS) {
      console.tell(
          "  The report has "
              + Formats.count(wanting - MAX_REASONS, "more circuit")
              + " that did not pass.");
    }
  }

  /** After an error the inputs are not known, so only an earlier JUnit file is replaced. */
  private static boolean holdsNothingElse(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) == 0) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8).contains("<testsuite");
    }
  }

  private static void refuseToReplaceData(Report report, Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    // Journals and settings: no report has such a name on purpose.
    String name = file.toRealPath().toString();
    boolean data = name.endsWith(".jsonl") || name.endsWith(".toml");
    for (Source source : report.sources()) {
      Path path = Path.of(source.path());
      data |= Files.exists(path) && Files.isSameFile(path, file);
    }
    if (data) {
      throw new BadInputException(
          "--output " + file + " would replace data or settings: give another name");
    }
  }
}
