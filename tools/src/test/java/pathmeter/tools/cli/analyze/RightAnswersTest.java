package pathmeter.tools.cli.analyze;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static pathmeter.tools.cli.analyze.Analyses.assertMentions;
import static pathmeter.tools.cli.analyze.Analyses.lines;
import static pathmeter.tools.cli.analyze.Analyses.piped;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.testing.Outcome;

/** Worked examples of the rules in docs/verdicts.md, as ticket lists and tables in UTC. */
class RightAnswersTest {
  private static final long DAY_START = Instant.parse("2026-03-02T00:00:00Z").getEpochSecond();

  /** The outages start a step apart from the first. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2026-01-01 | 2026-04-01 | 2026-02-10T10:00 | 1  | 0   | 1h  | 99.95%                  | fail         | refuted          | allows 20 min 9 s
      2026-01-01 | 2026-12-01 | 2026-07-10T10:00 | 2  | 21d | 20m | 99.95%                  | fail         | refuted          | July 2026
      2026-03-01 | 2026-04-01 | 2026-03-10T10:00 | 1  | 0   | 22m | 99.95%                  | pass         | demonstrated     | 1339.2
      2026-02-01 | 2026-03-01 | 2026-01-10T10:00 | 1  | 0   | 1m  | 99.95%                  | pass         | demonstrated     | calendar month
      2026-03-02 | 2026-03-03 | 2026-03-02T10:00 | 1  | 0   | 5m  | g827:npe:standard:450km | inconclusive | not-demonstrated | holds over a year
      2026-03-02 | 2026-03-03 | 2026-03-02T10:00 | 7  | 1h  | 15s | i355:psct:mpt-mpi:a     | inconclusive | not-demonstrated | within the 7.2
      2024-01-01 | 2026-01-01 | 2024-01-10T10:00 | 20 | 14d | 1m  | 99.9%:outages=12        | fail         | refuted          | exceeds the 12
      """)
  void ticketList(
      String from,
      String to,
      String first,
      int count,
      String step,
      String length,
      String objective,
      String verdict,
      String proof,
      String phrase) {
    Outcome result =
        piped(
            tickets(first, count, step, length),
            "--from",
            from,
            "--to",
            to,
            "--objective",
            objective);

    assertVerdict(verdict, result);
    assertEquals(proof, result.at("circuits.0.proof.level"));
    assertMentions(result, phrase);
  }

  @Test
  void excludedTimeEarnsNoMo() {
    Outcome result =
        piped(
            tickets("2025-01-10T10:00", 10, "30d", "1m"),
            "--from=2025-01-01",
            "--to=2026-01-01",
            "--service-hours=08:00-16:00",
            "--objective=99.9%:mo=400h");

    assertVerdict("fail", result);
    assertEquals(292, result.number("circuits.0.mo_hours"), 0.02);
    assertMentions(result, "gives a mean time between outages of 291.9 h");
  }

  @ParameterizedTest
  @CsvSource({"quarter, pass", "month, fail", "year, pass", "7d, fail"})
  void thePeriodCanBeChosen(String period, String verdict) {
    assertVerdict(
        verdict,
        piped(
            tickets("2026-02-10T10:00", 1, "0", "1h"),
            "--from=2026-01-01",
            "--to=2026-04-01",
            "--objective=99.95%",
            "--objective-period",
            period));
  }

  @ParameterizedTest
  @CsvSource({"1m, inconclusive", "30d, fail"})
  void aListCannotPassOnTimeThatIsStillToCome(String outage, String verdict) {
    Instant now = Instant.now();
    assertVerdict(
        verdict,
        piped(
            tickets("2025-02-10T10:00", 1, "0", outage),
            "--from=2025-01-01T00:00Z",
            "--to",
            now.plusSeconds(3600).truncatedTo(ChronoUnit.SECONDS),
            "--objective=99.95%"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--objective=99.95%", "--accept"})
  void aDayWhoseFirstHourWasUnanswered(String terms) {
    Outcome result = piped(dayOfProbes(second -> second >= 3600), terms);

    assertVerdict("inconclusive", result);
    assertEquals(3600, result.at("circuits.0.doubtful_seconds"));
    assertFalse(result.out().contains("\"value\":\"0 %"), result::toString);
  }

  @Test
  void twoHoursOfNineLostAndOneAnswered() {
    Outcome result =
        piped(dayOfProbes(second -> second / 7200 != 3 || second % 10 == 9), "--objective=99.99%");

    assertVerdict("fail", result);
    assertEquals(7200, result.at("circuits.0.heavy_loss_seconds"));
    assertEquals(0, result.at("circuits.0.seconds.unavailable"));
    assertEquals(22 / 24.0, result.number("circuits.0.availability"), 1e-9);
  }

  @Test
  void fourHundredSesOfWhichEveryEighthRowIsMissing() {
    String rows =
        lines(
            0,
            3600,
            second ->
                second >= 1000 && second < 1400
                    ? second % 8 == 7 ? "" : DAY_START + second + ",1"
                    : DAY_START + second + ",0");
    Outcome result = piped("time,ses\n" + rows, "--objective=99.9%");

    assertVerdict("inconclusive", result);
    assertEquals(400, result.at("circuits.0.doubtful_seconds"));
  }

  @Test
  void anOutageWhollyInsideAWindowUnderTheLossRule() {
    assertVerdict(
        "pass",
        piped(
            dayOfProbes(second -> second < 7230 || second >= 7830),
            "--objective=99.95%",
            "--rule=loss",
            "--exclude=2026-03-02T02:00:30Z/10m"));
  }

  @Test
  void anMoPlanOf150IntervalsWith30FirstTestsFailed() {
    String rows =
        lines(
            0,
            150,
            interval ->
                lines(
                        0,
                        interval % 5 == 0 ? 1 : 37,
                        test ->
                            "%d,%s,%d,%d"
                                .formatted(
                                    DAY_START + 86_400L * interval + 300L * test,
                                    interval % 5 == 0 ? "unavailable" : "available",
                                    interval,
                                    test / 36))
                    .strip());
    Outcome result = piped("time,result,interval,extra\n" + rows, "--objective=99.5%:mo=100h");

    assertVerdict("fail", result);
    assertEquals(0.8, result.number("circuits.0.availability"));
  }

  private static String tickets(String first, int count, String step, String length) {
    Instant start = Instant.parse(first + ":00Z");
    return "start,end\n"
        + lines(
            0,
            count,
            i -> {
              Instant at = start.plus(Durations.parse(step).multipliedBy(i));
              return at + "," + at.plus(Durations.parse(length));
            });
  }

  private static String dayOfProbes(IntPredicate answered) {
    return "time,reply\n"
        + lines(0, 86_400, second -> DAY_START + second + (answered.test(second) ? ",1" : ",0"));
  }

  private static void assertVerdict(String verdict, Outcome result) {
    assertEquals(verdict, result.at("verdict"), result::toString);
    assertEquals(Map.of("pass", 0, "fail", 1, "inconclusive", 3).get(verdict), result.exitCode());
  }
}
