package pathmeter.tools.input.table;

import static pathmeter.tools.input.table.Column.END;
import static pathmeter.tools.input.table.Column.ES;
import static pathmeter.tools.input.table.Column.EXTRA;
import static pathmeter.tools.input.table.Column.FAR_ES;
import static pathmeter.tools.input.table.Column.FAR_SES;
import static pathmeter.tools.input.table.Column.FAR_UAS;
import static pathmeter.tools.input.table.Column.INTERVAL;
import static pathmeter.tools.input.table.Column.REPLY;
import static pathmeter.tools.input.table.Column.RESULT;
import static pathmeter.tools.input.table.Column.RTT_MS;
import static pathmeter.tools.input.table.Column.SES;
import static pathmeter.tools.input.table.Column.START;
import static pathmeter.tools.input.table.Column.TIME;
import static pathmeter.tools.input.table.Column.UAS;
import static pathmeter.tools.input.table.Column.VALID;

import java.util.List;
import java.util.stream.Collectors;

/** The kinds of table. Where a header fits several, the first is meant. */
enum TableKind {
  BINS("counter bins"),
  SECONDS("seconds"),
  PROBES("probes"),
  TESTS("minimal tests"),
  OUTAGES("outages");

  private final String phrase;

  TableKind(String phrase) {
    this.phrase = phrase;
  }

  String phrase() {
    return phrase;
  }

  /** The first of them holds the row's time. */
  List<Column> required() {
    return switch (this) {
      case BINS -> List.of(START, Column.SECONDS, ES, SES, UAS);
      case SECONDS -> List.of(TIME, SES);
      case PROBES -> List.of(TIME, REPLY);
      case TESTS -> List.of(TIME, RESULT);
      case OUTAGES -> List.of(START, END);
    };
  }

  /** Besides {@code circuit} and {@code date}, which any kind but outages may have. */
  List<Column> optional() {
    return switch (this) {
      case BINS -> List.of(VALID, FAR_ES, FAR_SES, FAR_UAS, Column.START_DATE);
      case SECONDS -> List.of(ES, FAR_ES, FAR_SES, UAS, VALID, Column.DURATION);
      case PROBES -> List.of(RTT_MS);
      case TESTS -> List.of(INTERVAL, EXTRA);
      case OUTAGES -> List.of(Column.START_DATE, Column.END_DATE);
    };
  }

  String header() {
    return required().stream().map(Column::word).collect(Collectors.joining(","));
  }
}
