package pathmeter.tools.input.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.input.InputFile;

/** A line that heads a table: its separator, the table's kind, and where each column is. */
final class Header {
  private static final int LONGEST_LINE = 1 << 16;

  private final Cells cells;
  private final List<String> headings;
  private final ColumnMap map;
  private final Map<Column, Integer> places = new EnumMap<>(Column.class);
  private final Set<Column> repeated = EnumSet.noneOf(Column.class);
  private TableKind kind = TableKind.SECONDS;

  private Header(Cells cells, List<String> headings, ColumnMap map) {
    this.cells = cells;
    this.headings = headings;
    this.map = map;
    for (int i = 0; i < headings.size(); i++) {
      for (Column column : map.meanings(headings.get(i))) {
        if (places.putIfAbsent(column, i) != null) {
          repeated.add(column);
        }
      }
    }
  }

  /** The header that the line is, or null. */
  static @Nullable Header of(String line, ColumnMap map) {
    for (Header candidate : readings(line, map)) {
      if (candidate.findKind()) {
        return candidate;
      }
    }
    return null;
  }

  /** What keeps the likeliest of these lines from being a header, as a sentence; or empty. */
  static String nearMiss(List<String> lines, ColumnMap map) {
    for (int i = 0; i < lines.size(); i++) {
      for (Header candidate : readings(lines.get(i), map)) {
        if (candidate.headings.size() > 1 && !candidate.places.isEmpty()) {
          return "Line %d has the columns %s. "
              .formatted(i + 1, InputFile.quote(String.join(", ", candidate.headings)));
        }
      }
    }
    return "";
  }

  static String choices() {
    return Stream.of(TableKind.values()).map(TableKind::header).collect(Collectors.joining(" or "));
  }

  /** Refuses a header whose meaning is in doubt. */
  void check() {
    for (Column column : repeated) {
      if (has(column)) {
        throw new BadInputException(
            "two columns could be %s. Rename one, or give --column %s=HEADING"
                .formatted(column.word(), column.word()));
      }
    }
  }

  TableKind kind() {
    return kind;
  }

  Cells cells() {
    return cells;
  }

  ColumnMap map() {
    return map;
  }

  int width() {
    return headings.size();
  }

  boolean has(Column column) {
    return places.containsKey(column);
  }

  /** The column that holds the date of a time, if the table has it. */
  Column dateOf(Column time) {
    if (kind == TableKind.OUTAGES) {
      // One date for both ends would shorten an outage that lasts for days.
      return time == Column.END ? Column.END_DATE : Column.START_DATE;
    }
    return has(Column.START_DATE) ? Column.START_DATE : Column.DATE;
  }

  /** The column's position, or -1. */
  int place(Column column) {
    return places.getOrDefault(column, -1);
  }

  List<String> unused() {
    List<String> unused = new ArrayList<>();
    for (int i = 0; i < headings.size(); i++) {
      if (!places.containsValue(i) && !headings.get(i).isEmpty()) {
        unused.add(InputFile.quote(headings.get(i)));
      }
    }
    return unused;
  }

  private static List<Header> readings(String line, ColumnMap map) {
    List<Header> readings = new ArrayList<>();
    for (char separator : Cells.SEPARATORS.toCharArray()) {
      if (line.indexOf(separator) >= 0 && line.length() <= LONGEST_LINE) {
        Cells cells = new Cells(separator);
        List<String> headings = cells.split(line.replaceFirst("^#\\s*", ""));
        Header reading = headings == null ? null : new Header(cells, headings, map);
        // A title is words between spaces too, so there every word has to be a heading.
        if (reading != null && (separator != ' ' || reading.unused().isEmpty())) {
          readings.add(reading);
        }
      }
    }
    return readings;
  }

  private boolean findKind() {
    if (!places.keySet().containsAll(map.headings().keySet())) {
      return false;
    }
    // Without a column for the time of day, the date's column holds the whole time.
    if (has(Column.START_DATE) && !has(Column.START) && !has(Column.TIME)) {
      places.put(Column.START, places.remove(Column.START_DATE));
    }
    if (has(Column.END_DATE) && !has(Column.END)) {
      places.put(Column.END, places.remove(Column.END_DATE));
    }
    if (has(Column.DATE) && !has(Column.TIME) && !has(Column.START)) {
      places.put(Column.TIME, places.remove(Column.DATE));
    }
    // Unavailable seconds mark counter bins, and those must not pass for seconds or outages.
    boolean counters = has(Column.UAS) && (has(Column.SECONDS) || has(Column.START));
    if (counters && has(Column.TIME) && !has(Column.START)) {
      places.put(Column.START, place(Column.TIME));
    }
    boolean errorCounts = has(Column.ES) || has(Column.SES);
    for (TableKind candidate : TableKind.values()) {
      if (places.keySet().containsAll(candidate.required())
          && !(errorCounts && candidate == TableKind.OUTAGES)
          && counters == (candidate == TableKind.BINS)) {
        kind = candidate;
        places.keySet().removeIf(column -> !uses(column));
        return true;
      }
    }
    return false;
  }

  private boolean uses(Column column) {
    return column == Column.CIRCUIT
        || (column == Column.DATE && kind != TableKind.OUTAGES)
        || kind.required().contains(column)
        || kind.optional().contains(column);
  }
}
