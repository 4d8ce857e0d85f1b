package pathmeter.sampler.rule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Track;

class LossRuleTest {
  private static Script blocksOf(long seconds) {
    return new Script(Track.PROBES, Script.settings(Rule.LOSS, 10_000, 1000 * seconds));
  }

  @ParameterizedTest
  @CsvSource({
    "10. 6L 104., 0",
    "10. 7L 103., 60",
    "54. 12L 54., 0",
    "53. 14L 53., 120",
    "60. 600L 60., 600",
    "10. 7L 13. 20_ 70., 40",
    "61. 1L, 0",
    "10. 51L 1., 62"
  })
  void judgesEachBlockAgainstC1(String runs, long down) {
    assertEquals(1000 * down, blocksOf(60).play(runs).result().totals().unavailableMs());
  }

  @ParameterizedTest
  @CsvSource({"10. 15L 35., 0", "10. 16L 34., 60"})
  void discardEligibleProbesAreHeldToC2(String runs, long down) {
    Circuit circuit = new Circuit("c", "test", "oam", Track.PROBES, 1000, 0, true, List.of());
    Script script = new Script(circuit, new Judge(Script.settings(Rule.LOSS, 10_000, 60_000)));
    assertEquals(1000 * down, script.play(runs).result().totals().unavailableMs());
  }

  @Test
  void showsTheOtherRuleAndSaysWhenTheRoundTripIsStricter() {
    Measurement result = blocksOf(100).play("10. 8L 10. 8L 64.").result();
    assertEquals(new Totals(0, 100_000, 0, 0), result.totals());
    assertEquals(new Totals(100_000, 0, 0, 0), result.otherRule());
    assertTrue(result.notes().get(0).contains("stricter"));
    assertEquals(List.of(), blocksOf(100).play("10. 20L 70.").result().notes());
  }

  @ParameterizedTest
  @CsvSource({"10, 9, 0", "11, 0, 100", "10, 10, 100"})
  void judgesEachDirectionWhereTheFarEndCounts(long outbound, long inbound, long down) {
    Script script = blocksOf(100).play("10. " + (outbound + inbound) + "L");
    script.circuit.mark(Mark.REACHED_FAR_END, inbound);
    Measurement result = script.play((90 - outbound - inbound) + ".").result();
    assertEquals(1000 * down, result.totals().unavailableMs());
    assertEquals(outbound, result.counters().get(Counter.LOST_OUTBOUND));
  }

  @ParameterizedTest
  @CsvSource({
    "300, DUPLICATE, 1, NONE",
    "300, DUPLICATE, 2, EXTRA_FRAMES",
    "300, FOREIGN, 2, EXTRA_FRAMES",
    "60, DUPLICATE, 9, NONE"
  })
  void extraFramesCountOnlyInFiveMinuteBlocks(long period, Mark mark, long frames, Cause cause) {
    Script script = blocksOf(period).play(period + ".");
    script.circuit.mark(mark, frames);
    assertEquals(cause, script.play("900.").result().timeline().get(0).cause());
  }

  @ParameterizedTest
  @CsvSource({"3, NONE", "4, RESIDUAL_ERRORS"})
  void residualErrorsAreHeldToC3(long frames, Cause cause) {
    Script script = blocksOf(300).play("10. " + frames + "L");
    script.circuit.mark(Mark.CORRUPT, frames);
    assertEquals(cause, script.play("900.").result().timeline().get(0).cause());
  }
}
