package pathmeter.tools.input.table;

import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.CounterBin.Counts;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.input.series.Series;
import pathmeter.tools.input.series.SeriesKind;

/** Rows of {@code start,seconds,es,ses,uas}: one counter bin each. */
final class BinRows implements RowSink {
  /** Equipment can count a little past a bin's end, and corrects by ten seconds at a time. */
  private static final long MOST_EXCESS_SECONDS = 10;

  private final Table table;

  BinRows(Table table, Header header) {
    this.table = table;
    if (!header.has(Column.CIRCUIT)) {
      table.series(SeriesKind.BINS, null);
    }
  }

  @Override
  public void add(Row row) {
    Series series = table.series(SeriesKind.BINS, Table.circuit(row));
    long startMs = table.time(row, Column.START);
    Long seconds = row.count(Column.SECONDS);
    if (seconds == null) {
      throw row.invalid(Column.SECONDS, "the length of a bin");
    }
    if (seconds == 0) {
      table.remark("Left out, since the bin has no length", row.line());
      return;
    }
    boolean valid = valid(row);
    Counts unknown = new Counts(null, null, null);
    Counts near = valid ? counts(row, seconds, Column.ES, Column.SES, Column.UAS) : unknown;
    Counts far =
        valid ? counts(row, seconds, Column.FAR_ES, Column.FAR_SES, Column.FAR_UAS) : unknown;
    series.bin(
        new CounterBin(startMs, seconds, valid, near, far.equals(unknown) ? null : far),
        table.file().place(row.line()));
  }

  private boolean valid(Row row) {
    Boolean valid = row.header().has(Column.VALID) ? row.flag(Column.VALID) : Boolean.TRUE;
    if (valid == null || (valid && row.blank(Column.UAS))) {
      table.remark(
          "Unmeasured, since " + (valid == null ? "valid" : "uas") + " is blank", row.line());
      return false;
    }
    return valid;
  }

  private Counts counts(Row row, long seconds, Column es, Column ses, Column uas) {
    return new Counts(count(row, es, seconds), count(row, ses, seconds), count(row, uas, seconds));
  }

  private @Nullable Long count(Row row, Column column, long seconds) {
    Long count = row.count(column);
    if (count == null || count <= seconds) {
      return count;
    }
    if (count > seconds + MOST_EXCESS_SECONDS) {
      throw new BadInputException(
          "%s is %d, in a bin of only %d seconds".formatted(column.word(), count, seconds));
    }
    table.remark("A count is cut to the length of its bin", row.line());
    return seconds;
  }
}
