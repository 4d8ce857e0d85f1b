package pathmeter.tools.cli.analyze;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Map;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.input.TextInput;
import pathmeter.tools.input.table.ColumnMap;
import pathmeter.tools.input.table.TableReader;

/** Says what a file that cannot be analysed seems to be, and what to do. */
final class Unrecognised {
  private static final Map<String, String> BY_START =
      Map.of(
          "PK\3\4", "is a workbook or a zip archive. Save the sheet as CSV, or unpack the archive",
          "\u00d0\u00cf\21\u00e0", "is a workbook or another office file. Save it as CSV or text",
          "%PDF", "is a PDF. Use the text or CSV that it was made from",
          "BZh", "is packed with bzip2. Use: bzcat FILE | pathmeter analyze -",
          "\u00fd7zXZ", "is packed with xz. Use: xzcat FILE | pathmeter analyze -",
          "(\u00b5/\u00fd", "is packed with zstd. Use: zstdcat FILE | pathmeter analyze -");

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
    // This refuses a first line that is too long.
    input.readLine();
    if (lines.get(0).startsWith("{")) {
      return new BadInputException(
          input.name() + " looks like JSON. For a journal, give its folder to 'pathmeter report'");
    }
    return new BadInputException(
        input.name()
            + " is not a table, a capture, a ping or fping log, or TL1 or Cisco output. "
            + TableReader.advice(lines, columns));
  }
}
