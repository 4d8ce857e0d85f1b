package pathmeter.tools.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import pathmeter.tools.text.Json;

/** The forms in which a report is written. */
public enum Format {
  TEXT(".txt"),
  JSON(".json"),
  HTML(".html"),
  CSV(".csv"),
  CSV_OUTAGES(".csv"),
  CSV_DAYS(".csv"),
  JUNIT(".xml");

  private final String extension;

  Format(String extension) {
    this.extension = extension;
  }

  /** The first format that a file's name suggests; text if it suggests none. */
  public static Format forFile(String name) {
    for (Format format : values()) {
      if (name.toLowerCase(Locale.ROOT).endsWith(format.extension)) {
        return format;
      }
    }
    return TEXT;
  }

  /** Writes the report. With {@code everything}, a format that cuts lists short does not. */
  public void write(Report report, boolean everything, Writer out) throws IOException {
    switch (this) {
      case TEXT -> TextReport.write(report, everything, out);
      case JSON -> Json.write(JsonReport.of(report), out);
      case HTML -> HtmlReport.write(report, everything, out);
      case CSV -> CsvReport.writeCircuits(report, out);
      case CSV_OUTAGES -> CsvReport.writeOutages(report, out);
      case CSV_DAYS -> CsvReport.writeDays(report, out);
      case JUNIT -> JunitReport.write(report, everything, out);
    }
    out.flush();
  }
}
