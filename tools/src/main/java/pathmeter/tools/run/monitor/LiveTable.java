package pathmeter.tools.run.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.LiveCircuit.Recent;
import pathmeter.sampler.rule.State;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Headline;
import pathmeter.tools.run.BitTest;
import pathmeter.tools.run.Readings;
import pathmeter.tools.run.Readings.Reading;
import pathmeter.tools.run.Standing;
import pathmeter.tools.terminal.Screen;
import pathmeter.tools.terminal.Styled;
import pathmeter.tools.terminal.Tone;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Printable;

/**
 * Circuits that have the same figures, one to a line. A figure is shown whole or not at all, since
 * a cut one would be another figure.
 */
final class LiveTable {
  private static final int SHORT_NAME_WIDTH = 9;
  private static final int MIN_STRIP_WIDTH = 10;
  private static final int GOOD_STRIP_WIDTH = 20;
  private static final int MAX_STRIP_WIDTH = 60;
  private static final String GAP = "  ";

  /** All that the terminal shows of one circuit. */
  record Row(
      ContinuousResult result,
      CircuitState now,
      Standing standing,
      Recent recent,
      @Nullable BitTest bitTest) {
    List<Reading> readings() {
      return Readings.of(result, recent, bitTest);
    }
  }

  /** The first cell is the heading. */
  private record Column(List<Styled> cells, boolean figure) {
    int width() {
      return cells.stream().mapToInt(Styled::width).max().orElse(0);
    }
  }

  private final List<Row> rows;
  private final long wallMs;
  private final List<Column> columns = new ArrayList<>();
  private int left;
  private boolean withStrip;

  /** {@code withVerdicts} is false where the headline gives the only circuit's verdict. */
  LiveTable(List<Row> rows, int width, long wallMs, boolean withVerdicts) {
    this.rows = rows;
    this.wallMs = wallMs;
    int longest = column("Circuit", false, row -> Styled.of(row.result().name())).width();
    int nameWidth = Math.min(longest, Math.max(SHORT_NAME_WIDTH, width / 5));
    left = width - nameWidth;
    if (withVerdicts) {
      addIfRoom(column("So far", false, LiveTable::verdict), 0);
    }
    addIfRoom(column("Now", false, LiveTable::state), 0);
    List<List<Reading>> readings = rows.stream().map(Row::readings).toList();
    for (int i = 0; i < readings.get(0).size(); i++) {
      List<Styled> cells = new ArrayList<>();
      cells.add(Styled.of(readings.get(0).get(i).name(), Tone.HEADING));
      for (List<Reading> each : readings) {
        cells.add(Styled.of(each.get(i).value()));
      }
      addIfRoom(new Column(cells, true), 0);
    }
    boolean history = rows.stream().anyMatch(row -> !row.recent().steps().isEmpty());
    int keptForStrip = history ? GAP.length() + GOOD_STRIP_WIDTH : 0;
    // Beside heavy loss, an availability of 100 % that nobody asked for would only mislead.
    if (rows.stream()
        .anyMatch(row -> row.result().objective() != null || row.now().outages() > 0)) {
      addIfRoom(column("Available", true, row -> Styled.of(availability(row))), keptForStrip);
      addIfRoom(
          column("Outages", true, row -> Styled.of(Long.toString(row.now().outages()))),
          keptForStrip);
    }
    addIfRoom(column("Lasted", true, row -> Styled.of(lasted(row.now()))), keptForStrip);
    int widened = Math.max(0, Math.min(longest - nameWidth, left - keptForStrip));
    columns.add(
        0,
        column(
            "Circuit",
            false,
            row -> Styled.of(shortened(Printable.line(row.result().name()), nameWidth + widened))));
    int stripWidth = Math.min(MAX_STRIP_WIDTH, left - widened - GAP.length());
    if (history && stripWidth >= MIN_STRIP_WIDTH) {
      withStrip = true;
      columns.add(column("Recent", false, row -> strip(row, stripWidth)));
    }
  }

  boolean withStrip() {
    return withStrip;
  }

  List<Styled> lines() {
    List<Styled> lines = Stream.generate(Styled::new).limit(rows.size() + 1L).toList();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      int width = column.width();
      for (int row = 0; row < lines.size(); row++) {
        Styled cell = column.cells().get(row);
        String padding = " ".repeat(width - cell.width());
        Styled line = lines.get(row).add(i == 0 ? "" : GAP);
        line.add(column.figure() ? padding : "").add(cell);
        line.add(column.figure() || i == columns.size() - 1 ? "" : padding);
      }
    }
    return lines;
  }

  private void addIfRoom(Column column, int keptFree) {
    if (GAP.length() + column.width() + keptFree <= left) {
      columns.add(column);
      left -= GAP.length() + column.width();
    }
  }

  private Column column(String heading, boolean figure, Function<Row, Styled> cell) {
    return new Column(
        Stream.concat(Stream.of(Styled.of(heading, Tone.HEADING)), rows.stream().map(cell))
            .toList(),
        figure);
  }

  private static Styled verdict(Row row) {
    Standing.Level level = row.standing().level();
    return Styled.of(level.word(), level.tone());
  }

  /** Being up is not green: the verdict has that colour, if it is earned. */
  private static Styled state(Row row) {
    CircuitState now = row.now();
    if (now.state() == State.UNMEASURED) {
      return Styled.of("unknown", Tone.WARNING);
    }
    if (now.excluded()) {
      return Styled.of("excluded");
    }
    return now.state() == State.UNAVAILABLE ? Styled.of("DOWN", Tone.BAD) : Styled.of("up  ");
  }

  private static String availability(Row row) {
    BigFraction share = row.result().shownAvailability();
    return share == null ? "-" : Headline.availability(share, row.result());
  }

  private String lasted(CircuitState now) {
    return Formats.elapsed(wallMs - now.sinceMs());
  }

  private static Styled strip(Row row, int width) {
    Styled strip = new Styled();
    String signs = Readings.strip(row.result(), row.recent(), width);
    for (int i = 0; i < signs.length(); i++) {
      Tone tone =
          switch (signs.charAt(i)) {
            case Readings.BAD, Readings.PARTLY_BAD -> Tone.BAD;
            case Readings.SLOW, Readings.UNMEASURED -> Tone.WARNING;
            default -> Tone.PLAIN;
          };
      strip.add(signs.substring(i, i + 1), tone);
    }
    return strip;
  }

  /** The middle goes, since a name begins with its link and ends with its DLCI. */
  private static String shortened(String name, int width) {
    if (Screen.width(name) <= width) {
      return name;
    }
    String end = reversed(Screen.cut(reversed(name), width / 2));
    return Screen.cut(name, width - 1 - Screen.width(end)) + "~" + end;
  }

  private static String reversed(String text) {
    return new StringBuilder(text).reverse().toString();
  }
}
