package pathmeter.sampler.objective;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.units.BadInputException;

class SpecFuzzTest {
  @ValueSource(
      strings = {
        "g827:npe:high:air=1 200 km:x=0,5 + shared(3, f1493:access:30km, 99,9 %:mo=1y)",
        "percentile(i355:dcct:mpi-mpi:mean=99.9%, (99%:mean=100%))",
        "a=b",
        "(:"
      })
  @FuzzTest
  void aSpecIsRefusedOrItsStoredFormGivesTheSameObjective(String spec) {
    Objective objective;
    try {
      objective = Objective.parse(String.valueOf(spec));
    } catch (BadInputException e) {
      assertFalse(e.getMessage().isBlank());
      return;
    }
    assertTrue(objective.availability().signum() >= 0 && objective.unavailability().signum() >= 0);
    Objective again = Objective.parse(objective.spec());
    assertEquals(objective.unavailability(), again.unavailability());
    assertEquals(objective.outagesPerYear(), again.outagesPerYear());
  }
}
