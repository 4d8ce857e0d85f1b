package pathmeter.tools.terminal;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a command so that it can be pasted into the user's shell. */
public final class ShellWords {
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:./-]+");

  private ShellWords() {}

  public static String join(List<String> words) {
    return words.stream().map(ShellWords::quoted).collect(Collectors.joining(" "));
  }

  /** An option with its value, which must not be taken for another option. */
  public static List<String> option(String name, String value) {
    return value.startsWith("-") ? List.of(name + "=" + value) : List.of(name, value);
  }

  public static String quoted(String word) {
    if (PLAIN.matcher(word).matches()) {
      return word;
    }
    return File.separatorChar == '\\'
        ? '"' + word.replace("\"", "\"\"") + '"'
        : "'" + word.replace("'", "'\\''") + "'";
  }
}
