package pathmeter.device.responder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.units.BadInputException;

class FaultScriptFuzzTest {
  @ValueSource(strings = {"at 1s for 2s every 3s cut", "x at 999999y;#\ny for 1ms", "at"})
  @FuzzTest
  void eachFaultHoldsItsStateUntilItsNextChange(String text) {
    FaultScript script;
    try {
      script = FaultScript.parse("script", String.valueOf(text));
    } catch (BadInputException e) {
      assertTrue(e.getMessage().contains("script"));
      return;
    }
    for (FaultScript.Step step : script.steps()) {
      long changeMs = step.changeAfter(0);
      if (changeMs != FaultScript.FOREVER) {
        assertEquals(step.activeAt(0), step.activeAt(changeMs - 1));
        assertEquals(!step.activeAt(0), step.activeAt(changeMs));
      }
    }
  }
}
