package pathmeter.sampler.minimaltest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.sampler.minimaltest.PacketCriteria.Transfer;
import pathmeter.sampler.minimaltest.PhaseOne.Attempt;
import pathmeter.sampler.minimaltest.PvcCriteria.Counts;
import pathmeter.sampler.minimaltest.PvcCriteria.Leg;
import pathmeter.sampler.minimaltest.TestResult.Criterion;

class CriteriaTest {
  private static final Transfer CLEAN = new Transfer(300_000, 300_000, 0, 0, 0);

  @ParameterizedTest
  @CsvSource({
    "false, 3000, 300, 27, 1, 300000, ''",
    "false, 3000, 301, 0, 0, 300000, frame_loss_ratio",
    "false, 1000000010, 100000001, 0, 0, 300000, ''",
    "false, 1000000009, 100000001, 0, 0, 300000, frame_loss_ratio",
    "true, 3000, 750, 0, 0, 300000, ''",
    "true, 3000, 751, 0, 0, 300000, frame_loss_ratio",
    "false, 3000, 300, 28, 0, 300000, residual_frame_error_ratio",
    "false, 3000, 0, 0, 2, 300000, extra_frames",
    "false, 3000, 0, 0, 2, 600000, ''",
    "false, 3000, 0, 0, 2, 599999, extra_frames",
    "false, 30, 0, 0, 1, 3000, ''",
    "false, 30, 30, 0, 0, 3000, frame_loss_ratio"
  })
  void pvc(boolean de, long sent, long lost, long errored, long extra, long ms, String failed) {
    Counts counts = new Counts(new Leg(sent, lost), sent - lost, errored, extra, ms);
    assertEquals(failed, failed(PvcCriteria.judge(counts, de)));
  }

  @ParameterizedTest
  @CsvSource({
    "3, 4, 24000, 24, 0, 0, 1, 0, ''",
    "4, 0, 24000, 0, 0, 0, 0, 0, call_setup_failures",
    "0, 5, 24000, 0, 0, 0, 0, 0, resets",
    "0, 0, 23999, 0, 0, 0, 0, 0, throughput",
    "0, 0, 24000, 25, 0, 0, 0, 0, residual_error_ratio",
    "0, 0, 99920, 20, 40, 40, 0, 0, ''",
    "0, 0, 99919, 20, 40, 40, 0, 0, residual_error_ratio",
    "0, 0, 24000, 0, 0, 0, 2, 0, premature_disconnects",
    "0, 0, 24000, 0, 0, 0, 0, 1, data_link_down"
  })
  void packetSwitched(
      int failures,
      int resets,
      long bits,
      long wrong,
      long lost,
      long extra,
      int drops,
      int down,
      String failed) {
    Transfer transfer = new Transfer(300_000, bits, wrong, lost, extra);
    assertEquals(
        failed,
        failed(PacketCriteria.judge(calls(failures, drops, down), times(resets), transfer)));
  }

  @ParameterizedTest
  @CsvSource({
    "3, 1, 1, 0, ''",
    "4, 0, 0, 0, call_setup_failures",
    "0, 2, 0, 0, ses_stimuli",
    "0, 0, 2, 0, premature_disconnects",
    "0, 0, 0, 1, data_link_down"
  })
  void circuitSwitched(int failures, int stimuli, int drops, int down, String failed) {
    assertEquals(failed, failed(CircuitCriteria.judge(calls(failures, drops, down), stimuli)));
  }

  @Test
  void aLongerTestIsHeldToTheCountsOfItsWorstFiveMinutes() {
    List<Long> spread = List.of(0L, 1L, 2L, 3L, 300_001L);
    assertEquals("", failed(PacketCriteria.judge(calls(0, 0, 0), spread, CLEAN)));
    List<Long> close = List.of(0L, 400_000L, 400_001L, 400_002L, 400_003L, 700_000L);
    assertEquals("resets", failed(PacketCriteria.judge(calls(0, 0, 0), close, CLEAN)));
  }

  @Test
  void whatWasNeverReachedNeitherPassesNorFails() {
    CallRecord none = new CallRecord(PhaseOne.fourAttempts(), false, List.of(), 0);
    for (Criterion criterion :
        PacketCriteria.judge(none, List.of(), new Transfer(0, 0, 0, 0, 0)).subList(0, 5)) {
      assertNull(criterion.value());
      assertNull(criterion.passed());
    }
  }

  private static CallRecord calls(int failures, int drops, int down) {
    PhaseOne phase = PhaseOne.fourAttempts();
    for (int i = 0; phase.decision() == PhaseOne.Decision.CONTINUE; i++) {
      phase.record(i < failures ? Attempt.FAILED : Attempt.SUCCEEDED, 0);
    }
    return new CallRecord(phase, true, times(drops), down);
  }

  private static List<Long> times(int count) {
    return LongStream.range(0, count).map(i -> i * 1000).boxed().toList();
  }

  private static String failed(List<Criterion> criteria) {
    return String.join(
        " ",
        criteria.stream()
            .filter(c -> Boolean.FALSE.equals(c.passed()))
            .map(Criterion::name)
            .toList());
  }
}
