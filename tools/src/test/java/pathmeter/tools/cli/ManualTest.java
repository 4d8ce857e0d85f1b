package pathmeter.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

class ManualTest {
  private static final String REFERENCE = Pathmeter.run("help", "--markdown").out();

  static Stream<String> commands() {
    return Stream.concat(Commands.NAMES.stream(), Stream.of("plan ar", "plan mo"));
  }

  @Test
  void storedReferenceIsCurrent() throws IOException {
    assertEquals(
        REFERENCE,
        Files.readString(Prerequisites.projectRoot().resolve("docs/commands.md")),
        "run: tools/pathmeter help --markdown > docs/commands.md");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void referenceHoldsTheHelpOf(String command) {
    Outcome help = run(command + " --help");
    String text = help.out().lines().map(String::stripTrailing).collect(Collectors.joining("\n"));
    assertEquals(0, help.exitCode());
    assertTrue(text.startsWith("Usage: pathmeter " + command), text);
    assertTrue(text.contains("--json"), text);
    assertTrue(REFERENCE.contains("## " + command + "\n\n```text\n" + text + "\n```\n"), text);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void usageErrorIsJsonFor(String command) {
    assertEquals(2, run(command + " --json --no-such-option").number("exit_code"));
  }

  @Test
  void helpShowsHowToWriteADurationWhereOneIsAsked() {
    assertTrue(run("plan ar --help").out().contains("1h30m"));
    assertFalse(run("verify --help").out().contains("1h30m"));
  }

  @Test
  void manPageKeepsDashesAndPercentSignsAsTyped() {
    String page = run("help --man").out();
    assertTrue(page.contains(".B \\&\\-\\-min\\-outage DURATION\n"), page);
    assertTrue(page.contains("99.95%"), page);
    assertFalse(page.contains("%%") || page.contains("${"), page);
  }

  private static Outcome run(String line) {
    return Pathmeter.run((Object[]) line.split(" ", -1));
  }
}
