package pathmeter.tools.run.monitor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** The live view on a real pseudo-terminal, which {@code script} provides. */
@Tag("real-time")
class LiveTerminalTest {
  @TempDir Path folder;

  @Test
  void viewFollowsTheWindowAndGivesWayToTheResult() throws Exception {
    Prerequisites.program("script");
    try (Pathmeter far = Pathmeter.start("respond", "stamp://127.0.0.1:0", "--fault=loss 30%")) {
      String monitor =
          Pathmeter.commandLine(
                  List.of("-Dpathmeter.terminal=true"),
                  "monitor",
                  far.awaitListening(),
                  "--accept=1m",
                  "--interval=100ms",
                  "--timeout=500ms",
                  "--out",
                  folder.resolve("run"))
              .stream()
              .map(word -> "'" + word + "'")
              .collect(Collectors.joining(" "));
      ProcessBuilder script =
          new ProcessBuilder(
              "sh",
              "-c",
              "exec script -qfec \"$0\" /dev/null >&2",
              // A build that runs in the background has SIGINT ignored, and would pass that on.
              "stty rows 24 cols 120; tty; exec env --default-signal=INT " + monitor);
      script.environment().putAll(Map.of("NO_COLOR", "1", "SHELL", "/bin/sh"));
      try (Pathmeter terminal = Pathmeter.spawn(script)) {
        String device = terminal.awaitErr("/dev/pts/\\d+\\s").group().strip();
        terminal.awaitErr("\\[KREJECTED\r");
        terminal.awaitErr("left of 1m  Ctrl-C");
        assertEquals(0, new ProcessBuilder("stty", "-F", device, "cols", "40").start().waitFor());
        terminal.awaitErr("left of 1m\r");
        terminal.input().write(3);
        terminal.input().flush();
        Outcome result = terminal.finish();
        assertEquals(1, result.exitCode(), result::toString);
        String afterView = result.err().substring(result.err().lastIndexOf("\033[J"));
        assertTrue(afterView.contains("127.0.0.1") && !afterView.contains("left of"), afterView);
      }
    }
  }
}
