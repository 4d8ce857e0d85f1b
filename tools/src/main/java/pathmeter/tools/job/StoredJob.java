package pathmeter.tools.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.Words;
import pathmeter.tools.files.TomlFile;
import pathmeter.tools.files.TomlValue;
import pathmeter.tools.job.Settings.Setting;

/** The settings in force, as a run folder keeps them. The text is also a valid job file. */
public record StoredJob(Kind kind, Job job) {
  static final String FORMAT = "format";
  static final String KIND = "kind";
  static final String LINK = "link";

  private static final int FORMAT_VERSION = 1;

  /** What a run does. */
  public enum Kind {
    MONITOR,
    PLAN
  }

  public static StoredJob parse(String fileName, String text) {
    TomlFile toml = TomlFile.parse(fileName, text);
    checkFormat(toml);
    List<Settings> links = toml.tables(LINK).stream().map(StoredJob::settings).toList();
    return new StoredJob(toml.get(KIND).choice(Kind.class), new Job(settings(toml), links));
  }

  /** The logo's file as these settings name it, if they do. */
  public @Nullable String logo() {
    return job.common().value(Logo.KEY);
  }

  /** These settings with another file as the logo, or with none. */
  public StoredJob withLogo(@Nullable String file) {
    Settings common = job.common();
    return new StoredJob(
        kind,
        new Job(
            file == null ? common.without(Logo.KEY) : common.with(Logo.KEY, file), job.links()));
  }

  public String text() {
    StringBuilder text =
        new StringBuilder(
            "# The settings of this run. Its journal holds a copy, so do not edit them.\n");
    text.append(FORMAT + " = " + FORMAT_VERSION + "\n" + KIND + " = ")
        .append(quoted(Words.of(kind)))
        .append('\n');
    write(job.common(), text);
    job.links().forEach(link -> write(link, text.append("\n[[" + LINK + "]]\n")));
    return text.toString();
  }

  static void checkFormat(TomlFile toml) {
    TomlValue format = toml.find(FORMAT).orElse(null);
    if (format != null && !format.isNumber()) {
      throw format.error(
          "'format' is the version of this file's layout. Give a report's --format on the command line");
    }
    if (format != null && format.integer(1, Integer.MAX_VALUE) > FORMAT_VERSION) {
      throw format.error(
          "this file has format "
              + format.text()
              + ", and this pathmeter reads up to format "
              + FORMAT_VERSION
              + ". Use a later release");
    }
  }

  private static Settings settings(TomlFile table) {
    Map<String, Setting> settings = new LinkedHashMap<>();
    for (TomlValue entry : table.entries()) {
      if (!List.of(FORMAT, KIND, LINK).contains(entry.key())) {
        List<String> values = entry.list().stream().map(TomlValue::text).toList();
        settings.put(entry.key(), new Setting(values, table.fileName() + " line " + entry.line()));
      }
    }
    return new Settings(settings);
  }

  private static void write(Settings settings, StringBuilder text) {
    settings
        .byName()
        .forEach(
            (name, setting) -> {
              String values =
                  setting.values().stream()
                      .map(StoredJob::quoted)
                      .collect(Collectors.joining(", "));
              text.append(name)
                  .append(" = ")
                  .append(setting.values().size() == 1 ? values : "[" + values + "]")
                  .append('\n');
            });
  }

  /** Text as a TOML string. */
  public static String quoted(String value) {
    StringBuilder text = new StringBuilder("\"");
    value
        .codePoints()
        .forEach(
            c -> {
              if (c == '"' || c == '\\') {
                text.append('\\').append((char) c);
              } else if (Character.isISOControl(c)) {
                text.append(String.format("\\u%04x", c));
              } else {
                text.appendCodePoint(c);
              }
            });
    return text.append('"').toString();
  }
}
