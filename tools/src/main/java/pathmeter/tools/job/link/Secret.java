package pathmeter.tools.job.link;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.TextInput;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.terminal.Console;

/**
 * Where a password or a community is to be found. Only this place is ever stored, so a resumed run
 * looks there again.
 *
 * @param option the start of its options' names, such as {@code --password}
 * @param variables those of the environment that are tried when no place is named
 */
record Secret(
    String what,
    String option,
    @Nullable Path file,
    @Nullable String variable,
    List<String> variables) {

  /** The secret from its file or the environment; null if it is in neither. */
  @Nullable String find(Console console) {
    if (file != null && variable != null) {
      throw BadOption.among(
          "give " + option + "-file or " + option + "-env, not both", option + "-file");
    }
    if (file != null) {
      return BadOption.blaming(() -> fromFile(file, console), option + "-file");
    }
    Map<String, String> environment = console.environment();
    if (variable != null && environment.getOrDefault(variable, "").isEmpty()) {
      // The name is not repeated: it may be the secret itself, typed in the wrong place.
      throw BadOption.of(option + "-env", "must name a variable that is set, and does not");
    }
    return (variable == null ? variables.stream() : Stream.of(variable))
        .map(environment::get)
        .filter(value -> value != null && !value.isEmpty())
        .findFirst()
        .orElse(null);
  }

  /** As {@link #find}, and failing that asked for on the terminal. */
  String require(Console console, String whose) {
    String found = find(console);
    java.io.Console terminal = found == null && console.terminal() ? System.console() : null;
    if (terminal != null) {
      char[] typed = terminal.readPassword("The %s for %s: ", what, whose);
      found = typed == null || typed.length == 0 ? null : new String(typed);
    }
    if (found == null) {
      throw new BadInputException(
          "the "
              + what
              + " for "
              + whose
              + " is missing. Set "
              + variables.get(0)
              + ", give "
              + option
              + "-file, or run on a terminal to be asked");
    }
    return found;
  }

  private String fromFile(Path path, Console console) {
    List<String> lines =
        TextInput.readSmall(path)
            .lines()
            .map(line -> line.replaceAll("^\\h++|(?<!\\h)\\h++$", ""))
            .filter(line -> !line.isEmpty())
            .toList();
    if (lines.size() != 1) {
      throw new BadInputException(
          option + "-file: " + path + " must hold the " + what + " alone, on one line");
    }
    warnIfOpen(path, console);
    return lines.get(0);
  }

  static void warnIfOpen(Path path, Console console) {
    if (readableByAll(path)) {
      console.tell("warning: every user can read " + path + ". Use chmod 600 on it");
    }
  }

  private static boolean readableByAll(Path path) {
    try {
      return Files.getPosixFilePermissions(path).contains(PosixFilePermission.OTHERS_READ);
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
