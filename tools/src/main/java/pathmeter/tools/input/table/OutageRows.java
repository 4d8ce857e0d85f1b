package pathmeter.tools.input.table;

import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.input.InputFile;
import pathmeter.tools.input.series.Series;
import pathmeter.tools.input.series.SeriesKind;

/** Rows of {@code start,end}: one outage each, as in a list of tickets. */
final class OutageRows implements RowSink {
  private final Table table;

  OutageRows(Table table, Header header) {
    this.table = table;
    if (table.settings().fromMs() == null || table.settings().toMs() == null) {
      throw new BadInputException(
          "a list of outages does not tell what period it covers. Give --from and --to");
    }
    if (!header.has(Column.CIRCUIT)) {
      table.series(SeriesKind.OUTAGES, null);
    }
  }

  @Override
  public void add(Row row) {
    Series series = table.series(SeriesKind.OUTAGES, Table.circuit(row));
    long startMs = table.time(row, Column.START);
    long endMs = Long.MAX_VALUE;
    if (row.blank(Column.END)) {
      table.remark("Taken to last until --to, since end is blank", row.line());
    } else {
      endMs = table.time(row, Column.END);
    }
    if (endMs < startMs) {
      throw new BadInputException(
          "the outage ends at %s, before it starts at %s"
              .formatted(
                  InputFile.quote(row.text(Column.END)), InputFile.quote(row.text(Column.START))));
    }
    series.outage(startMs, endMs, table.file().place(row.line()));
  }
}
