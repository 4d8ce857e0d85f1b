package pathmeter.tools.input.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.input.InputFile;
import pathmeter.tools.input.LineCount;
import pathmeter.tools.input.series.Series;
import pathmeter.tools.input.series.SeriesBook;
import pathmeter.tools.input.series.SeriesKind;
import pathmeter.tools.input.series.SeriesSettings;
import pathmeter.tools.input.time.TimeReader;

/** What the readers of one file's rows share. */
final class Table {
  private final InputFile file;
  private final SeriesBook book;
  private final TimeReader times;
  private final Map<String, LineCount> remarks = new LinkedHashMap<>();
  private final Map<Series, Long> coarseTimes = new HashMap<>();

  Table(InputFile file, SeriesBook book, TimeReader times) {
    this.file = file;
    this.book = book;
    this.times = times;
  }

  InputFile file() {
    return file;
  }

  SeriesSettings settings() {
    return book.settings();
  }

  TimeReader times() {
    return times;
  }

  Series series(SeriesKind kind, @Nullable String circuit) {
    return book.series(kind, circuit, file);
  }

  /** The row's circuit, or null if the table has no such column. */
  static @Nullable String circuit(Row row) {
    if (!row.header().has(Column.CIRCUIT)) {
      return null;
    }
    if (row.text(Column.CIRCUIT).isEmpty()) {
      throw new BadInputException("the row names no circuit");
    }
    return row.text(Column.CIRCUIT);
  }

  long time(Row row, Column column) {
    return times.read(row.time(column));
  }

  /** The time of a second or a probe. A spreadsheet may have saved it without its seconds. */
  long exactTime(Row row, Series series) {
    long ms = time(row, Column.TIME);
    if (times.lackedSeconds() && Long.valueOf(ms).equals(coarseTimes.put(series, ms))) {
      throw new BadInputException(
          InputFile.quote(row.time(Column.TIME))
              + " has no seconds, and the row before has the same time. A spreadsheet drops them"
              + " unless the column's format shows them: use the original file");
    }
    return ms;
  }

  /** Has the line mentioned after a phrase such as "Skipped as comments". */
  void remark(String phrase, long line) {
    remarks.computeIfAbsent(phrase, unused -> new LineCount()).add(line);
  }

  void mention() {
    times.mention();
    remarks.forEach((phrase, lines) -> lines.mention(file, phrase));
  }
}
