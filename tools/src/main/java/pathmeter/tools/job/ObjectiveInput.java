package pathmeter.tools.job;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.SpecReader;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.TomlFile;
import pathmeter.tools.files.TomlValue;

/** Reads an objective as a user gives it: a spec, or the name of a path file. */
public final class ObjectiveInput {
  /** A lower number may be a ratio, a count of nines or the share of downtime. */
  private static final Pattern BARE_PERCENTAGE =
      Pattern.compile("(?i)^\\h*((?:[5-9]\\d|100)(?:[.,]\\d+)?)\\h*(?:per ?cent)?(?=:|$)");

  private ObjectiveInput() {}

  public static Objective read(String specOrFile) {
    return isFile(specOrFile)
        ? read(TomlFile.read(path(specOrFile)))
        : Objective.parse(withSign(specOrFile));
  }

  /** Whether the text names a path file rather than being a spec. */
  public static boolean isFile(String text) {
    return text.toLowerCase(Locale.ROOT).endsWith(".toml")
        || (text.matches("[^:%(]+") && Files.isRegularFile(path(text)));
  }

  private static String withSign(String spec) {
    return BARE_PERCENTAGE.matcher(spec).replaceFirst("$1%");
  }

  private static Objective read(TomlFile file) {
    file.allowOnly("path", "elements");
    SpecReader reader = new SpecReader();
    if (file.has("elements")) {
      for (TomlValue element : file.get("elements").table().entries()) {
        if (element.key().equals("path") && !file.has("path")) {
          throw element.error("'path' must come before [elements]");
        }
        String spec = element.isTable() ? specOf(element.table()) : element.text();
        try {
          reader.define(element.key(), withSign(spec));
        } catch (BadInputException e) {
          throw element.error(String.valueOf(e.getMessage()));
        }
      }
    }
    return file.get("path").as(reader::read);
  }

  /** A table gives the spec's settings as keys of their own. */
  private static String specOf(TomlFile element) {
    StringBuilder spec = new StringBuilder(element.get("spec").text());
    for (TomlValue setting : element.entries()) {
      if (setting.key().equals("submarine")) {
        spec.append(setting.bool() ? ":submarine" : "");
      } else if (!setting.key().equals("spec")) {
        spec.append(':').append(setting.key()).append('=').append(setting.text());
      }
    }
    return spec.toString();
  }

  private static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + text + "' is neither an objective nor a file's name", e);
    }
  }
}
