package pathmeter.tools.run;

import org.jspecify.annotations.Nullable;
import pathmeter.tools.report.ReportOutput;
import pathmeter.tools.result.Report;
import pathmeter.tools.terminal.Console;

/**
 * What a command gives to the run that it starts: its terminal, and where results go.
 *
 * @param page null if the run leaves no report in its folder
 */
public record RunHost(
    Console console, ReportOutput output, RunServer.Factory servers, @Nullable ReportPage page) {
  public RunHost(Console console, ReportOutput output, RunServer.Factory servers) {
    this(console, output, servers, null);
  }

  public RunHost leaving(ReportPage wanted) {
    return new RunHost(console, output, servers, wanted);
  }

  /** Whether the result is drawn with the course of loss and delay. */
  public boolean plots() {
    return page != null || output.plots();
  }

  /** Prints or stores the report and returns its exit code. */
  public int print(Report report) {
    return page == null ? output.print(report, console) : page.print(report, output, console);
  }
}
