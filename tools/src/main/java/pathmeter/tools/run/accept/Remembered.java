package pathmeter.tools.run.accept;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pathmeter.device.transport.Endpoint;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.files.TomlFile;
import pathmeter.tools.files.TomlValue;
import pathmeter.tools.files.WholeFile;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.StoredJob;
import pathmeter.tools.terminal.Console;

/**
 * The technician's own details, kept from one test to the next. Nothing of a customer is kept but
 * the endpoints, which are only offered. Trouble with the file never stops a test.
 */
final class Remembered {
  private static final List<String> DETAILS = List.of("operator", "logo");
  private static final String RECENT = "recent";
  private static final int MAX_RECENT = 5;

  private final Path file;
  private final Console console;
  private Settings details = Settings.NONE;
  private List<String> recent = List.of();
  private boolean damaged;

  Remembered(Console console) {
    this.console = console;
    file = folder(console.environment()).resolve("pathmeter").resolve("accept.toml");
    try {
      if (Files.isRegularFile(file)) {
        read(TomlFile.read(file));
      }
    } catch (BadInputException | StorageException | InvalidPathException e) {
      damaged = true;
      console.tell(
          "Your saved details are not used until you mend or delete their file: " + e.getMessage());
    }
  }

  Path file() {
    return file;
  }

  /** The name and the logo, each as its option. */
  List<Settings> details() {
    return DETAILS.stream()
        .filter(details::has)
        .map(name -> Settings.NONE.with(name, String.valueOf(details.value(name))))
        .toList();
  }

  /** The latest first. */
  List<String> recent() {
    return recent;
  }

  /** Keeps the details and endpoints among these options. An empty detail is forgotten. */
  void keep(Settings used) {
    StringBuilder text =
        new StringBuilder("# What 'pathmeter accept' remembers. Edit or delete it freely.\n");
    for (String name : DETAILS) {
      String value = details.overlaidWith(used).value(name);
      if (value != null && !value.isBlank()) {
        text.append(name).append(" = ").append(StoredJob.quoted(value)).append('\n');
      }
    }
    text.append(
        Stream.concat(used.values(Settings.ENDPOINT).stream(), recent.stream())
            .distinct()
            .limit(MAX_RECENT)
            .map(StoredJob::quoted)
            .collect(Collectors.joining(", ", RECENT + " = [", "]\n")));
    // A file that the user has mistyped or protected is theirs to deal with.
    if (damaged || (Files.exists(file) && !(Files.isRegularFile(file) && Files.isWritable(file)))) {
      return;
    }
    try {
      Files.createDirectories(file.getParent());
      WholeFile.write(file, out -> out.append(text));
    } catch (IOException | StorageException e) {
      console.tell("Your details cannot be saved in " + file + ". The test is not affected.");
    }
  }

  private void read(TomlFile toml) {
    toml.allowOnly(Stream.concat(DETAILS.stream(), Stream.of(RECENT)).toList());
    Settings found = Settings.NONE;
    for (TomlValue entry : toml.entries()) {
      if (DETAILS.contains(entry.key()) && !entry.text().isBlank()) {
        String text = entry.text();
        found =
            found.with(
                entry.key(),
                entry.key().equals("logo") ? file.resolveSibling(text).toString() : text);
      }
    }
    recent =
        toml.find(RECENT).map(TomlValue::list).orElse(List.of()).stream()
            .limit(MAX_RECENT)
            .map(item -> item.as(text -> Endpoint.parse(text).toString()))
            .toList();
    details = found;
  }

  private static Path folder(Map<String, String> environment) {
    String named =
        environment.getOrDefault(File.separatorChar == '\\' ? "APPDATA" : "XDG_CONFIG_HOME", "");
    return new File(named).isAbsolute()
        ? Path.of(named)
        : Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")), ".config")
            .toAbsolutePath();
  }
}
