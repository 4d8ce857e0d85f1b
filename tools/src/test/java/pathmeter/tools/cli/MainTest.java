package pathmeter.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

class MainTest {
  @Test
  void mistypedCommandGetsTheNearestOne() {
    Outcome outcome = Pathmeter.run("moniter");
    assertEquals(2, outcome.exitCode());
    assertTrue(outcome.err().contains("Did you mean 'monitor'?"), outcome.err());
    assertEquals("", outcome.out());
  }

  @Test
  void terminalEscapesInAnErrorStayText() {
    String err = Pathmeter.run("\033[2Jx").err();
    assertFalse(err.contains("\033"));
    assertTrue(err.contains("[2Jx"), err);
  }

  @Test
  void errorIsOneObjectWithJson() {
    Outcome badInput = Pathmeter.run("objective", "101%", "--json");
    assertEquals(2, badInput.number("exit_code"));
    assertEquals("pathmeter: " + badInput.at("error"), badInput.err().strip());
    assertEquals(1, badInput.out().lines().count());
    assertEquals(2, Pathmeter.run("sprt", "--no-such", "--json").number("exit_code"));
    assertEquals(2, Pathmeter.run("--json").number("exit_code"));
    assertEquals("", Pathmeter.run("objective", "--", "--json").out());
  }

  @Test
  void jsonMayStandBeforeTheCommand() {
    assertEquals(0.9995, Pathmeter.run("--json", "objective", "99.95%").number("availability"));
  }

  @Test
  void versionComesFromTheBuild() {
    assertTrue(Pathmeter.run("--version").out().matches("pathmeter \\d+\\.\\d+\\.\\d+\\R"));
  }
}
