package pathmeter.tools.job;

import java.nio.file.Path;
import java.time.Duration;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a run shows itself and carries on. None of it bears on how a circuit is judged. */
public final class WatchOptions {
  private static final String ON_CHANGE = "on-change";
  static final String OFF = "off";

  @Mixin private HttpOptions http = new HttpOptions();

  @Option(
      names = "--" + ON_CHANGE,
      paramLabel = "COMMAND",
      description =
          "Run this, without a shell, when an outage starts or ends. PATHMETER_EVENT and other"
              + " variables hold the facts. 'off' overrides a stored one.")
  private String command = OFF;

  @Option(
      names = "--on-change-timeout",
      paramLabel = "DURATION",
      description = "Kill the command and its children after this long. Default: 30s.")
  private Duration commandTimeout = Duration.ofSeconds(30);

  @Option(
      names = "--report-every",
      paramLabel = "PERIOD",
      description =
          "Write the report of each calendar month, week or day in --zone into the run folder, as"
              + " HTML and JSON. 'off' overrides a stored one.")
  private ReportPeriod reportEvery = ReportPeriod.OFF;

  @Option(
      names = "--keep-going",
      description =
          "Wait for links that will not open, and measure the others meanwhile. A refused login is"
              + " never tried again. It has no effect on a plan.")
  private boolean keepGoing;

  /** Resolves a run's options. Those that are {@code given} now replace the stored ones. */
  public static Watch resolve(Settings stored, Settings given, Console console) {
    Settings settings = stored.overlaidWith(given);
    WatchOptions options = settings.applyTo(new WatchOptions());

    return settings.checked(
        () ->
            new Watch(
                options.http.place(),
                BadOption.blaming(() -> options.http.token(console), "--http-token-file"),
                options.command.equals(OFF)
                    ? null
                    : BadOption.blaming(
                        () -> options.program(!given.has(ON_CHANGE), console), "--on-change"),
                options.commandTimeout,
                options.reportEvery,
                options.keepGoing,
                settings));
  }

  /** The periods to report on, for a run that has no use for the other options. */
  public static ReportPeriod reportEvery(Settings settings) {
    return settings.applyTo(new WatchOptions()).reportEvery;
  }

  /** The settings with a command that means the same from any folder as it did in {@code base}. */
  public static Settings anchored(Settings settings, Path base) {
    String command = settings.value(ON_CHANGE);
    if (command == null || command.equals(OFF)) {
      return settings;
    }
    Program asked =
        settings.checked(() -> BadOption.blaming(() -> Program.parse(command), "--on-change"));
    Program anchored =
        settings.checked(() -> BadOption.blaming(() -> asked.anchoredAt(base), "--on-change"));
    return anchored.equals(asked) ? settings : settings.with(ON_CHANGE, anchored.text());
  }

  private Program program(boolean stored, Console console) {
    if (commandTimeout.isZero()) {
      throw BadOption.of("--on-change-timeout", "must be longer than zero");
    }
    Program asked = Program.parse(command);
    try {
      return asked.located(console.environment());
    } catch (BadInputException missing) {
      if (!stored) {
        throw missing;
      }
      // A script that has gone must not keep a probe from measuring after a boot.
      console.tell(missing.getMessage() + ". Measuring goes on, and each event tries it again.");
      return asked;
    }
  }
}
