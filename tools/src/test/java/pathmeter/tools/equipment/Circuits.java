package pathmeter.tools.equipment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pathmeter.tools.testing.Outcome;

/** What tests look for in a command's results. */
final class Circuits {
  private static final List<String> SHOWN =
      List.of("state", "seconds", "es", "ses", "uas", "far_es", "far_ses", "far_uas", "alarms");

  private Circuits() {}

  /** Each circuit of a check on one line: its name, and then those fields that it has. */
  static List<String> of(Outcome check) {
    return check.list("circuits").stream()
        .map(circuit -> (Map<?, ?>) circuit)
        .map(
            circuit ->
                SHOWN.stream()
                    .map(circuit::get)
                    .filter(Objects::nonNull)
                    .map(String::valueOf)
                    .collect(Collectors.joining(" ", circuit.get("name") + ": ", "")))
        .toList();
  }

  /** All that a run's folder holds so far. */
  static String stored(Path run) {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.exists(run) ? Files.walk(run) : Stream.empty()) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        text.append(new String(Files.readAllBytes(file), ISO_8859_1));
      }
    } catch (IOException | UncheckedIOException e) {
      return "unreadable: " + e;
    }
    return text.toString();
  }
}
