package pathmeter.tools.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.TextInput;
import pathmeter.tools.input.table.ColumnMap;
import pathmeter.tools.input.table.TableReader;

/** Says what a file that cannot be analysed seems to be, and what to do. */
final class Unrecognised {
  private static final Map<String, String> BY_START =
      Map.of(
          "PK\3\4",
          "is a workbook or a zip archive. Save the sheet as CSV, or unpack the archive",
          "\u00d0\u00cf\21\u00e0",
          "is a workbook or another office file. Save it as CSV or text",
          "%PDF",
          "is a PDF. Use the text or CSV that it was made from",
          "BZh",
          "is packed with bzip2. Use: bzcat FILE | pathmeter analyze -",
          "\u00fd7zXZ",
          "is packed with xz. Use: xzcat FILE | pathmeter analyze -",
          "(\u00b5/\u00fd",
          "is packed with zstd. Use: zstdcat FILE | pathmeter analyze -",
          "7z\u00bc\u00af",
          "is a 7-Zip archive. Unpack it",
          "SQLite f",
          "is an SQLite database. Export its table of results as CSV",
          "RRD\0",
          "is an RRD file, whose averages hide outages. Use a log of single probes",
          "ElfFile\0",
          "is a Windows event log. Save its events as CSV, with the columns time,state");

  private static final int MAX_LINE = 500;
  private static final String USE_PING =
      ", which has no time for each probe. Record with ping -D -O, or use 'pathmeter monitor'";

  /** Text that is not read, by a regular expression for one of its lines. */
  private static final List<Map.Entry<String, String>> BY_LINE =
      List.of(
          Map.entry(
              "(?i)^<(\\?xml|!doctype html|html)", "is XML or a web page. Save its table as CSV"),
          Map.entry("^\\{\\\\rtf", "is rich text. Save it as plain text"),
          Map.entry("Loss% +Snt|^Mtr_Version,|WinMTR statistics", "is a report of mtr" + USE_PING),
          Map.entry(
              "^traceroute6? to |^Tracing route to ", "is the output of traceroute" + USE_PING),
          Map.entry(
              "^\\S+ is (alive|unreachable)$",
              "is the output of fping without -l. Record with fping -l -D"),
          Map.entry(
              "^Source +Destination +IPV4Address|^Ping +Source +Address",
              "is the output of Test-Connection" + USE_PING),
          Map.entry(
              "ICMP6?,? echo (request|reply), id |Echo \\(ping\\) (request|reply) +id=",
              "is the text that tcpdump or tshark prints. Save the capture itself, with -w FILE"),
          Map.entry(
              "^\\[ *ID] Interval",
              "is the output of iperf, which measures throughput and is not read"));

  private Unrecognised() {}

  /** Refuses a file that is not text. */
  static void refuseBinary(TextInput input) {
    String start = new String(input.firstBytes(8), ISO_8859_1);
    BY_START.forEach(
        (mark, what) -> {
          if (start.startsWith(mark)) {
            throw new BadInputException(input.name() + " " + what);
          }
        });
  }

  static BadInputException error(TextInput input, List<String> lines, ColumnMap columns) {
    if (lines.stream().allMatch(String::isBlank)) {
      return new BadInputException(input.name() + " is empty");
    }
    if (lines.stream().anyMatch(line -> line.indexOf(0) >= 0)) {
      return new BadInputException(input.name() + " is neither text nor a pcap or pcapng capture");
    }
    // Reading the first line throws a better error if it is too long to be text.
    input.readLine();
    if (lines.get(0).matches("\\{(?!\\\\).*|\\[ *(\\{.*)?")) {
      return new BadInputException(
          input.name()
              + " looks like JSON. For a journal, give its folder to 'pathmeter report'; save other data as CSV");
    }
    for (Map.Entry<String, String> kind : BY_LINE) {
      Pattern mark = Pattern.compile(kind.getKey());
      if (lines.stream().anyMatch(line -> line.length() <= MAX_LINE && mark.matcher(line).find())) {
        return new BadInputException(input.name() + " " + kind.getValue());
      }
    }
    String nearMiss = TableReader.nearMiss(lines, columns);
    return new BadInputException(
        nearMiss.isEmpty()
            ? input.name()
                + " is not a table, a capture, a ping or fping log, a router's log, or TL1 or Cisco output. "
                + TableReader.advice()
            : input.name() + " cannot be read as a table: " + nearMiss);
  }
}
