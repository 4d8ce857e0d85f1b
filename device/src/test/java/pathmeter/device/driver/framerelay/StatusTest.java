package pathmeter.device.driver.framerelay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.device.driver.framerelay.Bench.assertNear;
import static pathmeter.device.driver.framerelay.Bench.assertOutage;
import static pathmeter.device.driver.framerelay.Bench.ms;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pathmeter.protocol.lmi.LmiCodec;
import pathmeter.protocol.lmi.LmiDialect;
import pathmeter.protocol.lmi.LmiMessage;
import pathmeter.protocol.lmi.ReportType;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.units.Words;

class StatusTest {
  private final Bench bench = new Bench();

  @BeforeEach
  void judgeByStatus() {
    bench.method = Method.LMI;
  }

  @ParameterizedTest
  @EnumSource(LmiDialect.class)
  void eachDialectIsFoundAndFollowedPastTheWrapOfItsSequence(LmiDialect dialect) {
    bench.farDialect = dialect;
    Measurement result = bench.far("at 3005s for 100s deleted dlci 100").run(6_000_000);

    assertEquals(Words.of(dialect), bench.driver.findings().facts().get("lmi"));
    assertOutage(result, 3_005_000, 3_105_000, 10_000);
    assertEquals(Cause.DELETED, result.outages().get(0).cause());
    assertEquals(0, result.totals().unmeasuredMs());
  }

  @Test
  void aFailureOfLmiRunsFromItsFirstErrorToItsFirstAnswer() {
    Measurement result = bench.far("at 95s for 100s cut out").run(400_000);

    assertEquals(100_000, result.outages().get(0).startMs() - Bench.T0);
    assertEquals(100_020, ms(result, Cause.LMI_DOWN));
    assertEquals(1, result.outageCount());
    bench.assertTold("LMI is down");
    bench.assertTold("LMI is up again");
  }

  @Test
  void twoErrorsInFourFailNothing() {
    assertEquals(
        new Totals(200_000, 0, 0, 0), bench.far("at 95s for 20s cut out").run(200_000).totals());
  }

  @Test
  void threeErrorsInFourFailTheLinkFromTheFirst() {
    Measurement result =
        bench.far("at 95s for 10s cut out", "at 115s for 20s cut out").run(300_000);

    assertEquals(100_000, result.outages().get(0).startMs() - Bench.T0);
    assertEquals(40_020, ms(result, Cause.LMI_DOWN));
  }

  @Test
  void aChangeIsReportedPromptlyAndSteadyStatusAtEveryPoll() {
    bench.far("at 33s inactive dlci 100").start().until(31_000);
    assertEquals(30_020, bench.spans.get(bench.spans.size() - 1).endMs());

    bench.until(33_500);
    assertEquals(Signal.INACTIVE, bench.spans.get(bench.spans.size() - 1).signal());
  }

  @Test
  void attachingIsUnmeasuredUntilThePvcTurnsActive() {
    Measurement result = bench.far("at 0s for 25s inactive dlci 100").run(100_000);

    assertEquals(0, result.outageCount());
    assertNear(25_000, ms(result, Cause.ATTACHING), 50);
  }

  @Test
  void attachingEndsAfterSixPolls() {
    Measurement result = bench.far("inactive dlci 100").run(100_000);

    assertEquals(new Totals(0, 40_000, 60_000, 0), result.totals());
  }

  @Test
  void aSlowFirstStatusDoesNotAddASeventhPollToAttaching() {
    Measurement result = bench.far("inactive dlci 100", "at 0s for 1s delay 300ms").run(100_000);

    assertNear(60_000, ms(result, Cause.ATTACHING), 500);
  }

  @Test
  void everyEnquiryIsFullOnlyWhereStatusIsJudged() {
    assertEquals(60, fullEnquiries(Method.LMI, false));
    assertEquals(60, fullEnquiries(Method.OAM, true));
    assertEquals(10, fullEnquiries(Method.OAM, false));
  }

  @Test
  void settingsOutsideTheStandardsAreMarked() {
    bench.method = Method.OAM;
    bench.intervalMs = 100;
    bench.lmiIntervalMs = 1000;
    List<String> phrases = bench.far().run(1000).circuit().nonStandard();

    assertTrue(phrases.get(0).contains("100ms") && phrases.get(1).contains("LMI poll every 1s"));
    assertEquals(List.of(), new Bench().far().run(1000).circuit().nonStandard());
  }

  private static long fullEnquiries(Method method, boolean statusRule) {
    Bench bench = new Bench();
    List<ReportType> asked = new ArrayList<>();
    bench.method = method;
    bench.statusRule = statusRule;
    bench.lmi = LmiMode.ANSI;
    bench.tap =
        (outbound, frame) -> {
          if (LmiCodec.decode(frame) instanceof LmiMessage.Enquiry enquiry) {
            asked.add(enquiry.report());
          }
        };
    bench.far().run(595_000);
    assertEquals(60, asked.size());
    return asked.stream().filter(ReportType.FULL::equals).count();
  }
}
