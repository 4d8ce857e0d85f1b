package pathmeter.tools.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.TextInput;
import pathmeter.tools.files.TomlFile;
import pathmeter.tools.files.TomlValue;
import pathmeter.tools.job.Settings.Setting;
import picocli.CommandLine.Model.ArgSpec;

/** Reads a user's job file: options by name, at the top for all and under each {@code [[link]]}. */
public final class JobFile {
  /** A key, and an amount that TOML wants in quotes: one with a unit or a decimal comma. */
  private static final Pattern UNQUOTED_AMOUNT =
      Pattern.compile(
          "(?m)^(\\h*[\\w-]+\\h*=\\h*)(?!0[xob]|[\\d.]+[eE][\\d+-])(\\d[\\d.]*+\\h*+[,%a-zA-Z][\\w%/.,\\h]*?)(?=\\h*(?:#|$))");

  private final String fileName;
  private final Path base;
  private final Map<String, ArgSpec> linkOptions;
  private final Map<String, ArgSpec> allOptions;

  private JobFile(Path file, Object[] linkOptions) {
    this.fileName = file.toString();
    this.base = Objects.requireNonNull(file.toAbsolutePath().getParent());
    this.linkOptions = Settings.optionsOf(linkOptions);
    this.allOptions = Settings.optionsOf(new RunOptions(), new WatchOptions());
    allOptions.putAll(this.linkOptions);
    this.linkOptions.remove(Logo.KEY);
  }

  /** The annotated objects tell which options each link can have for itself. */
  public static Job read(Path file, Object... linkOptions) {
    TomlFile toml = parse(file.toString(), TextInput.readSmall(file));
    StoredJob.checkFormat(toml);
    return new JobFile(file, linkOptions).job(toml);
  }

  /** Takes {@code for = 24 hours} as if it had its quotes. Valid TOML is read as it stands. */
  private static TomlFile parse(String fileName, String text) {
    try {
      return TomlFile.parse(fileName, text);
    } catch (BadInputException e) {
      if (text.contains("\"\"\"") || text.contains("'''")) {
        // A line that looks like a setting may be part of a long text.
        throw e;
      }
      return TomlFile.parse(fileName, UNQUOTED_AMOUNT.matcher(text).replaceAll("$1'$2'"));
    }
  }

  private Job job(TomlFile toml) {
    Settings common =
        settings(toml, allOptions, List.of(StoredJob.LINK, StoredJob.FORMAT, StoredJob.KIND));
    List<Settings> links = new ArrayList<>();
    Set<String> names = new HashSet<>();
    List<TomlFile> tables = toml.tables(StoredJob.LINK);
    for (TomlFile table : tables) {
      Settings link = settings(table, linkOptions, List.of());
      if (link.has(Job.NAME) && String.valueOf(link.value(Job.NAME)).isBlank()) {
        throw table.error("this link's name is empty. Give one, or leave the key out");
      }
      if (!link.has(Job.NAME) && tables.size() > 1) {
        link = link.with(Job.NAME, Job.defaultName(link, links));
      }
      if (!link.has(Settings.ENDPOINT) && (tables.size() > 1 || !common.has(Settings.ENDPOINT))) {
        throw table.error("this link has no endpoint");
      }
      if (!names.add(String.valueOf(link.value(Job.NAME)))) {
        throw table.error("there is already a link named '" + link.value(Job.NAME) + "'");
      }
      links.add(link);
    }
    return new Job(WatchOptions.anchored(common, base), links);
  }

  private Settings settings(TomlFile table, Map<String, ArgSpec> options, List<String> structural) {
    Map<String, Setting> settings = new LinkedHashMap<>();
    for (TomlValue entry : table.entries()) {
      if (structural.contains(entry.key())) {
        continue;
      }
      String name = OptionNames.stored(entry.key().toLowerCase(Locale.ROOT).replace('_', '-'));
      ArgSpec option = options.get(name);
      if (option == null && !name.equals(Job.NAME)) {
        throw unknown(entry, name, structural);
      }
      List<String> values = option == null ? List.of(entry.text()) : values(entry, option);
      if (settings.put(name, new Setting(values, fileName + " line " + entry.line())) != null) {
        throw entry.error("'" + name + "' is set twice");
      }
    }
    return new Settings(settings);
  }

  private List<String> values(TomlValue entry, ArgSpec option) {
    if (Settings.nameOf(option).equals("out")) {
      entry.as(text -> RunOptions.requireFolderName(text, base));
    }
    List<String> values =
        entry.list().stream()
            .map(item -> item.as(text -> Settings.normalised(option, text, base)))
            .toList();
    if (option.isMultiValue() || values.size() == 1) {
      return values;
    }
    if (!Settings.nameOf(option).equals("dlci")) {
      throw entry.error("'" + entry.key() + "' takes one value, not a list");
    }
    return List.of(String.join(",", values));
  }

  private RuntimeException unknown(TomlValue entry, String name, List<String> structural) {
    if (allOptions.containsKey(name)) {
      return entry.error(
          "'" + name + "' applies to the whole run: move it above the first [[link]]");
    }
    List<String> valid = new ArrayList<>(allOptions.keySet());
    valid.add(Job.NAME);
    valid.addAll(structural);
    return entry.error(
        "unknown key '"
            + entry.key()
            + "'."
            + OptionNames.meant(name, valid).map(key -> " Did you mean '" + key + "'?").orElse("")
            + " The keys are the options of 'pathmeter monitor', without their dashes");
  }
}
