package pathmeter.device.responder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.sampler.units.BadInputException;

class FaultScriptTest {
  private final SimulatedLoop loop = new SimulatedLoop(0);

  /** Each change of the faults in force during the first 100 s. */
  private List<String> changes(String script) {
    ResponderContext context =
        new ResponderContext(loop, FaultScript.parse("lab.txt", script), 1, notice -> {});
    Timeline<String> faults =
        context.faults(Map.of("cut", words -> "cut", "loss", words -> "loss " + words.share()));
    List<String> changes = new ArrayList<>();
    faults.onChange(() -> changes.add(loop.nowMs() + " " + faults.active()));
    context.startScript();
    loop.advance(100_000);
    return changes;
  }

  @Test
  void faultsOverlapAndRepeat() {
    assertEquals(
        List.of(
            "10000 [cut]",
            "12000 [cut, loss 0.05]",
            "15000 [loss 0.05]",
            "70000 [cut, loss 0.05]",
            "75000 [loss 0.05]"),
        changes("at 10s for 5s every 1m cut\nat 12s loss 5%"));
  }

  @Test
  void isReadAsPeopleTypeIt() {
    assertEquals(
        List.of("0 [loss 0.025]", "1500 []", "2000 [cut]"),
        changes("# Lab\r\n\r\n\tLOSS\u00a02,5 %  For 1.5 s; cut at 2s # for good\r"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "at 10s cutt|Did you mean 'cut'?",
        "at 10 cut|not a duration",
        "10s cut|needs 'at'",
        "at 10s|the fault is missing",
        "cut fro 5s|Did you mean 'for'?",
        "cut for|needs a value",
        "cut at 1s at 2s|given twice",
        "cut for 0|above zero",
        "cut every 1m|shorter 'for'",
        "loss 0.2|not a percentage",
        "loss 101%|not a percentage",
        "loss|needs a percentage"
      })
  void errorNamesTheLineAndTheCause(String line, String hint) {
    String message =
        assertThrows(BadInputException.class, () -> changes("cut\n\n" + line)).getMessage();
    assertTrue(message.startsWith("lab.txt, line 3: ") && message.contains(hint), message);
  }
}
