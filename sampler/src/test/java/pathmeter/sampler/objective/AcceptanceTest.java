package pathmeter.sampler.objective;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static pathmeter.sampler.objective.Run.ms;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.objective.Acceptance.Outcome;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.time.Schedule;
import pathmeter.sampler.time.SingleWindow;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.BitRate;
import pathmeter.sampler.units.Ratios;

class AcceptanceTest {

  private static Outcome outcome(Measurement run, AcceptanceLimits limits) {
    Assessment assessment =
        Assessment.of(run, new Terms(null, ms("1y"), false, limits, Schedule.always()));
    assertEquals(assessment.acceptance().outcome().verdict(), assessment.verdict());
    return assessment.acceptance().outcome();
  }

  private static PathAllocation allocation(String rate, String share) {
    return PathAllocation.of(BitRate.parse(rate), Ratios.parsePercent(share));
  }

  @Test
  void derivedLimitsMatchAPublishedTableFor34Mbits() {
    assertEquals(new ErrorLimits(137, 187), allocation("34M", "10%").esLimits(ms("24h")));
    assertEquals(new ErrorLimits(63, 99), allocation("34M", "5%").esLimits(ms("24h")));
    assertEquals(new ErrorLimits(1, 10), allocation("34M", "12%").sesLimits(ms("24h")));
    assertThrows(BadInputException.class, () -> allocation("512k", "10%"));
    assertThrows(BadInputException.class, () -> allocation("622M", "10%"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          15m clean                              | ACCEPTED
          4s es, 1s ses, 15m clean               | ACCEPTED
          6s es, 15m clean                       | PROVISIONAL
          9s es, 15m clean                       | PROVISIONAL
          10s es, 15m clean                      | REJECTED
          2s ses, 15m clean                      | PROVISIONAL
          3s ses, 15m clean                      | REJECTED
          10s far-es, 15m clean                  | REJECTED
          5s es, 5s far-es, 15m clean            | ACCEPTED
          1m clean, 10s ses, 15m clean           | REJECTED
          14m15s clean                           | ACCEPTED
          14m14s clean                           | INCONCLUSIVE
          10s es, 1m clean                       | REJECTED
          1m clean, 10s ses                      | REJECTED
          """)
  void erroredSecondsAgainstS1AndS2(String script, Outcome expected) {
    AcceptanceLimits limits =
        new AcceptanceLimits(
            ms("15m"), ErrorLimits.parse("5,10"), ErrorLimits.parse("1,3"), null, null, null);
    assertEquals(expected, outcome(Run.seconds(script), limits));
  }

  @Test
  void noSeverelyErroredSecondNeverRejectsThoughS2IsZero() {
    PathAllocation path = allocation("2.048M", "10%");
    assertEquals(new ErrorLimits(0, 0), path.sesLimits(ms("15m")));
    AcceptanceLimits limits = new AcceptanceLimits(ms("15m"), null, null, path, null, null);
    assertEquals(Outcome.PROVISIONAL, outcome(Run.seconds("1s es, 899s clean"), limits));
    assertEquals(Outcome.REJECTED, outcome(Run.seconds("1s ses, 899s clean"), limits));
  }

  @Test
  void whatCannotBeCheckedIsNeverAccepted() {
    AcceptanceLimits bare = new AcceptanceLimits(0, null, null, null, null, null);
    assertEquals(Outcome.ACCEPTED, outcome(Run.seconds("15m clean"), bare));
    assertEquals(Outcome.PROVISIONAL, outcome(Run.seconds("1s es, 15m clean"), bare));
    assertEquals(
        Outcome.PROVISIONAL, outcome(new Run(Track.STATUS).play("15m active").result(), bare));
    assertEquals(Outcome.INCONCLUSIVE, outcome(Run.probes("15m down"), bare));
    SingleWindow half = new SingleWindow(Run.START_MS, Run.START_MS + ms("450s"));
    Measurement cut = Run.bins(new Schedule(List.of(), List.of(half)), 0, 20, 0).result();
    assertEquals(Outcome.PROVISIONAL, outcome(cut, bare));
    AcceptanceLimits es = new AcceptanceLimits(0, ErrorLimits.parse("3"), null, null, null, null);
    assertEquals(Outcome.PROVISIONAL, outcome(Run.probes("15m up"), es));
    AcceptanceLimits delay = new AcceptanceLimits(0, null, null, null, null, 45L);
    assertEquals(Outcome.PROVISIONAL, outcome(Run.seconds("15m clean"), delay));
    AcceptanceLimits loss = new AcceptanceLimits(0, null, null, null, BigFraction.ZERO, null);
    assertEquals(Outcome.PROVISIONAL, outcome(Run.seconds("15m clean"), loss));
  }

  /** S1 is 137 for the whole day, and 130 for the 23 hours that were measured. */
  @ParameterizedTest
  @CsvSource({"130, ACCEPTED", "131, PROVISIONAL", "186, PROVISIONAL", "187, REJECTED"})
  void unmeasuredTimeEarnsNoErroredSeconds(int es, Outcome expected) {
    Measurement run = Run.seconds(es + "s es, " + (23 * 3600 - es) + "s clean, 1h gap");
    assertEquals(
        expected,
        outcome(run, new AcceptanceLimits(0, null, null, allocation("34M", "10%"), null, null)));
  }

  @ParameterizedTest
  @CsvSource({
    "150, 155, ACCEPTED",
    "152, 155, PROVISIONAL",
    "158, 155, PROVISIONAL",
    "161, 155, REJECTED",
    "151, 150, REJECTED"
  })
  void theRoundingOfDelaysNeverDecides(long delayMs, long limitMs, Outcome expected) {
    Run run = new Run(Track.PROBES).play("100s up");
    for (int i = 0; i < 100; i++) {
      run.circuit.roundTrip(Run.START_MS, 1000 * (i == 0 ? 100 : i == 1 ? 900 : delayMs));
    }
    assertEquals(
        expected, outcome(run.result(), new AcceptanceLimits(0, null, null, null, null, limitMs)));
  }

  @ParameterizedTest
  @CsvSource({"1, 5, ACCEPTED", "2, 5, REJECTED", "0, 6, REJECTED"})
  void framesAgainstLossAndDelay(int lost, int slowPercent, Outcome expected) {
    Run run =
        new Run(Track.PROBES).play("500s up, " + "1s down, ".repeat(lost) + (500 - lost) + "s up");
    for (int i = 0; i < 100; i++) {
      run.circuit.roundTrip(Run.START_MS, i < slowPercent ? 45_001 : 45_000);
    }
    assertEquals(
        expected, outcome(run.result(), new AcceptanceLimits(0, null, null, null, null, 45L)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "5,3", "-1,3", "1,2,3", "1.5", "many"})
  void badLimitsAreRefused(String text) {
    assertThrows(BadInputException.class, () -> ErrorLimits.parse(text));
  }
}
