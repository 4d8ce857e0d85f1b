package pathmeter.tools.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.files.WholeFile;
import pathmeter.tools.report.Format;
import pathmeter.tools.report.ReportOutput;
import pathmeter.tools.result.Report;
import pathmeter.tools.terminal.Console;

/** The report to sign, which an acceptance test leaves in its run folder whatever the verdict. */
public final class ReportPage {
  private static final String FILE = "report.html";

  private @Nullable Report written;

  /** The result that the page shows, with the page's path; null until it is written. */
  public @Nullable Report written() {
    return written;
  }

  /** Writes the page and gives the usual output. If one of them fails, the other is still made. */
  int print(Report report, ReportOutput output, Console console) {
    Path file = Path.of(report.sources().get(0).path(), FILE).toAbsolutePath();
    try {
      WholeFile.write(file, out -> Format.HTML.write(report, output.details(), out));
    } catch (StorageException e) {
      output.print(report, console);
      console.out().flush();
      throw e;
    }
    written = report.withPage(file.toString());
    try {
      return output.print(written, console);
    } finally {
      console.out().flush();
      console.tell("");
      console.tell("The report is " + file);
    }
  }
}
