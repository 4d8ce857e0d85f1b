package pathmeter.tools.cli.watch;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.hook.Program;
import pathmeter.tools.job.Settings;
import picocli.CommandLine.Option;

/** How a run shows itself to people and programs. None of it bears on what is measured. */
public final class WatchOptions {
  static final String ON_CHANGE = "on-change";
  static final String OFF = "off";

  @Option(
      names = "--http",
      paramLabel = "[ADDRESS:]PORT",
      description =
          "Serve a live page, the report and metrics, on loopback unless an address is given."
              + " 'off' overrides a stored one.")
  String http = OFF;

  @Option(
      names = "--http-token-file",
      paramLabel = "FILE",
      description =
          "Holds the token that clients must give, which is needed off loopback."
              + " Default: the variable PATHMETER_HTTP_TOKEN.")
  @Nullable Path tokenFile;

  @Option(
      names = "--" + ON_CHANGE,
      paramLabel = "COMMAND",
      description =
          "Run this, without a shell, when an outage starts or ends. PATHMETER_EVENT and other"
              + " variables hold the facts. 'off' overrides a stored one.")
  String command = OFF;

  @Option(
      names = "--on-change-timeout",
      paramLabel = "DURATION",
      description = "Kill the command and its children after this long. Default: 30s.")
  Duration commandLimit = Duration.ofSeconds(30);

  /** The settings with a command that means the same from any folder as it did in {@code base}. */
  public static Settings anchored(Settings settings, Path base) {
    String command = settings.value(ON_CHANGE);
    if (command == null || command.equals(OFF)) {
      return settings;
    }
    Program asked = settings.checked(() -> Program.parse(command));
    Program anchored = settings.checked(() -> asked.anchoredAt(base));
    return anchored.equals(asked) ? settings : settings.with(ON_CHANGE, anchored.text());
  }
}
