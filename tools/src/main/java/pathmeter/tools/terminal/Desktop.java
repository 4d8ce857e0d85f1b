package pathmeter.tools.terminal;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens a file in the program that the user's desktop has for it. */
public final class Desktop {
  private final String opener;

  private Desktop(String opener) {
    this.opener = opener;
  }

  /** Null where the user has no desktop, or is not sitting at it. */
  public static @Nullable Desktop of(Map<String, String> environment) {
    if (environment.containsKey("SSH_CONNECTION")) {
      return null;
    }
    String system = System.getProperty("os.name");
    if (system.startsWith("Windows") || system.startsWith("Mac")) {
      return new Desktop(system.startsWith("Mac") ? "open" : "explorer.exe");
    }
    if (Stream.of("DISPLAY", "WAYLAND_DISPLAY")
        .allMatch(name -> environment.getOrDefault(name, "").isEmpty())) {
      return null;
    }
    return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> new File(folder, "xdg-open"))
        .filter(File::canExecute)
        .findFirst()
        .map(program -> new Desktop(program.getPath()))
        .orElse(null);
  }

  /** Starts the program, and does not wait for it. */
  public void open(String absolutePath, Console console) {
    try {
      new ProcessBuilder(opener, absolutePath)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .getOutputStream()
          .close();
    } catch (IOException e) {
      console.tell("Cannot start " + opener + ". Open the file in a browser.");
    }
  }
}
