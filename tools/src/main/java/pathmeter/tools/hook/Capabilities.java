package pathmeter.tools.hook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Keeps the capability that the service has for ping from the programs that it starts. */
final class Capabilities {
  private static final Path STATUS = Path.of("/proc/self/status");
  private static final Path SETPRIV = Path.of("/usr/bin/setpriv");

  private Capabilities() {}

  /** The command, behind util-linux's setpriv if it would inherit a capability. */
  static List<String> without(List<String> command) {
    if (!Files.isExecutable(SETPRIV) || !hasAmbient()) {
      return command;
    }
    // The kernel drops an ambient capability that is no longer inheritable.
    return Stream.concat(Stream.of(SETPRIV.toString(), "--inh-caps=-all", "--"), command.stream())
        .toList();
  }

  private static boolean hasAmbient() {
    try {
      return Files.readAllLines(STATUS, ISO_8859_1).stream()
          .anyMatch(line -> line.matches("CapAmb:\\s*0*[1-9a-f].*"));
    } catch (IOException e) {
      return false;
    }
  }
}
