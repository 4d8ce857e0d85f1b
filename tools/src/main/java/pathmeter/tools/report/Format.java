package pathmeter.tools.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import pathmeter.tools.report.data.CsvReport;
import pathmeter.tools.report.data.JsonReport;
import pathmeter.tools.report.data.JunitReport;
import pathmeter.tools.report.html.HtmlReport;
import pathmeter.tools.report.text.TextReport;
import pathmeter.tools.result.Report;
import pathmeter.tools.text.Json;
import pathmeter.tools.text.Line;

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
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.htm$", ".html");
    for (Format format : values()) {
      if (plain.endsWith(format.extension)) {
        return format;
      }
    }
    return TEXT;
  }

  /** Whether a file's name has this format's extension, or that of no format. */
  public boolean fits(String name) {
    Format byName = forFile(name);
    return byName.extension.equals(extension)
        || (byName == TEXT && !name.toLowerCase(Locale.ROOT).endsWith(TEXT.extension));
  }

  /** What the reader must be told apart from the report, since this format has no place for it. */
  public List<String> omissions(Report report) {
    return this == CSV_OUTAGES || this == CSV_DAYS
        ? CsvReport.omissions(report, this == CSV_DAYS)
        : List.of();
  }

  /** What was read, assumed and changed, if this format has no place for it. */
  public List<Line> accountApart(Report report) {
    return this == CSV || this == CSV_OUTAGES || this == CSV_DAYS ? report.provenance() : List.of();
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
