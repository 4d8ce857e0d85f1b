package pathmeter.tools.cli;

import java.nio.file.Path;
import java.util.List;
import pathmeter.tools.input.Analysis;
import pathmeter.tools.input.InputSettings;
import pathmeter.tools.input.NamedFile;
import pathmeter.tools.input.series.SeriesSettings;
import pathmeter.tools.job.Basis;
import pathmeter.tools.job.JudgingOptions;
import pathmeter.tools.report.ReportOutput;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code pathmeter analyze}. */
@Command(
    description = {
      "Give the verdict from logs, tables, captures and pasted output.",
      "A file is known by its content: a pcap or pcapng capture, a ping or fping log with time stamps, a Cisco"
          + " router's log, TL1 or Cisco output, or a table with one of these headers:",
      "  time,ses[,es,far_ses]              one second",
      "  time,reply[,rtt_ms]                one probe",
      "  start,seconds,es,ses,uas[,valid]   one counter bin",
      "  start,end                          one outage; needs --from and --to",
      "  time,state                         one change to up or down",
      "  time,result[,interval,extra]       one minimal test",
      "  start,seconds,sent,received[,de,errored,extra]",
      "                                     user frames in one block, judged by C1 to C4",
      "  start,seconds,attempts,failed[,misdirected,call_seconds,disconnects]",
      "                                     switched calls in one block, judged by C5 and C6",
      "A circuit column holds several circuits in one table.",
      "A capture is of Frame Relay, or of ping, STAMP, TWAMP or Ethernet loopbacks on Ethernet or on Linux's 'any'"
          + " interface. Make it at the end that sends the probes."
    })
final class AnalyzeCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Files in any order, gzipped or not; - is standard input.")
  private List<Path> paths = List.of();

  @Mixin private final JudgingOptions judging = new JudgingOptions();
  @Mixin private final ReadingOptions reading = new ReadingOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  int run(Console console) {
    Basis basis = judging.basis();
    ReportOutput chosen = output.resolve(json);
    SeriesSettings series =
        reading.series(basis.rules(), judging.minListedOutageMs(), console.environment());
    List<NamedFile> files = NamedFile.of(paths);
    InputSettings settings = reading.settings(series, judging);
    return chosen.print(Analysis.run(files, settings, basis, console), console);
  }
}
