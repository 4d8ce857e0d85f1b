package pathmeter.tools.report.text;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.units.Ratios;
import pathmeter.tools.result.CaveatSummary;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Headline;
import pathmeter.tools.result.Report;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Lines;
import pathmeter.tools.text.Printable;

/** The table of a report's circuits, within a terminal's width. */
final class CircuitRows {
  /** Up to so many circuits always get a row, and up to the larger number if any is not clean. */
  private static final int MAX_CLEAN_ROWS = 3;

  private static final int MAX_MIXED_ROWS = 20;
  private static final int MAX_NAME_WIDTH = 40;
  private static final BigFraction MIN_MEASURED = BigFraction.of(95, 100);

  private final Report report;
  private final CaveatSummary caveats;
  private final List<CircuitResult> listed;

  CircuitRows(Report report, boolean everything) {
    this.report = report;
    caveats = new CaveatSummary(report);
    List<CircuitResult> all = report.circuits();
    List<CircuitResult> notable = all.stream().filter(circuit -> !isClean(circuit)).toList();
    listed =
        everything || all.size() <= (notable.isEmpty() ? MAX_CLEAN_ROWS : MAX_MIXED_ROWS)
            ? all
            : notable;
  }

  void write(Writer out) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    if (!listed.isEmpty()) {
      rows.add(List.of("Circuit", "Verdict", "Available", "Measured", "Seen"));
    }
    for (CircuitResult circuit : listed) {
      rows.add(
          List.of(
              Printable.line(report.title(circuit)),
              Headline.word(circuit),
              Headline.availability(circuit.shownAvailability(), circuit),
              Formats.percent(circuit.coverage(), null),
              Printable.line(caveats.row(circuit))));
    }
    int[] widths = new int[4];
    for (List<String> row : rows) {
      Arrays.setAll(
          widths, i -> Math.min(MAX_NAME_WIDTH, Math.max(widths[i], row.get(i).length())));
    }
    for (List<String> row : rows) {
      writeRow(row, widths, out);
    }
    if (listed.size() < report.circuits().size()) {
      Lines.writeText(theRest(), "", out);
    }
    Lines notes = new Lines();
    notes.addAll("Note", caveats.numberedNotes());
    Lines.write(notes.toList(), "", out);
  }

  private static void writeRow(List<String> row, int[] widths, Writer out) throws IOException {
    StringBuilder start = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      start.append(Lines.pad(row.get(i), widths[i])).append("  ");
    }
    String seen = row.get(widths.length);
    if (start.length() + seen.length() <= Lines.WIDTH) {
      out.write(start + seen + "\n");
    } else {
      out.write(start.toString().stripTrailing() + "\n");
      Lines.writeText(seen, "    ", out);
    }
  }

  private String theRest() {
    List<CircuitResult> clean = report.circuits().stream().filter(this::isClean).toList();
    BigFraction least =
        clean.stream()
            .flatMap(circuit -> Stream.ofNullable(circuit.coverage()))
            .min(Comparator.naturalOrder())
            .orElseThrow();
    return "%s had no downtime, loss or errors, and %s measured %s of the time. --details lists all."
        .formatted(
            listed.isEmpty()
                ? "All " + clean.size() + " circuits"
                : Formats.count(clean.size(), "other circuit"),
            clean.size() == 1 ? "was" : "each was",
            least.equals(BigFraction.ONE) ? "all" : "at least " + Formats.percent(least, null));
  }

  /** Whether its row would tell nothing that one sentence about all such circuits does not. */
  private boolean isClean(CircuitResult circuit) {
    BigFraction measured = circuit.coverage();
    return circuit.verdict().compareTo(Verdict.PASS) <= 0
        && measured != null
        && !Ratios.exceeds(MIN_MEASURED, measured)
        && circuit instanceof ContinuousResult result
        && result.faultless()
        && caveats.row(circuit).equals(circuit.brief());
  }
}
