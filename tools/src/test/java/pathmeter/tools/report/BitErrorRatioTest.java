package pathmeter.tools.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.objective.Acceptance;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.TestSignal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.BitCount;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.result.Report;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** The bit error ratio and its limit, on a quarter of an hour at a million bits a second. */
class BitErrorRatioTest {
  private static final Circuit LINE =
      new Circuit(
          "prbs",
          Scenes.LINK,
          "prbs",
          Track.SECONDS,
          0,
          0,
          false,
          List.of(),
          new TestSignal(null, null, "prbs15", 1_000_000L));

  private Judge judge = new Judge(RuleSettings.DEFAULT);
  private long nowMs = Scenes.START_MS;

  private void seconds(int count, Signal signal, long bitsEach, long errors) {
    CircuitObserver line = judge.circuit(LINE);
    long endMs = nowMs + 1000L * count;
    line.span(Track.SECONDS, signal, nowMs, endMs, count);
    if (bitsEach >= 0) {
      line.bits(nowMs, endMs, count * bitsEach, bitsEach > 0);
    }
    if (errors > 0) {
      line.mark(Mark.BIT_ERRORS, errors);
    }
    nowMs = endMs;
  }

  private Report report(String... options) {
    return Scenes.of(judge, Scenes.basis(options)).build();
  }

  private String result(String... options) {
    Acceptance test = report(options).circuits().get(0).acceptance();
    return test.outcome()
        + " "
        + test.checks().stream()
            .filter(check -> check.name().equals("bit error ratio"))
            .findFirst()
            .orElseThrow()
            .value();
  }

  /** The one-sided 95 % Poisson limits as tables print them. */
  @ParameterizedTest
  @CsvSource({"0, 2.996", "1, 4.744", "3, 7.754", "10, 16.962"})
  void theBoundIsThePoissonLimit(long errors, double limit) {
    assertEquals(limit, new BitCount(1_000_000, errors, 0).upperBound() * 1e6, 0.001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0|1e-8|ACCEPTED below 3.4e-9",
        "0|3.33e-9|ACCEPTED below 3.33e-9",
        "0|3.32e-9|PROVISIONAL up to 3.4e-9, too few bits to tell",
        "0|10^-9|PROVISIONAL up to 3.4e-9, too few bits to tell",
        "3|1E-08|ACCEPTED 3.4e-9",
        "9|0,00000001|PROVISIONAL up to 1.8e-8, too few bits to tell",
        "10|1e-8|REJECTED 1.2e-8"
      })
  void onlyEnoughBitsKeepTheLimit(long errors, String limit, String expected) {
    seconds(
        1,
        errors == 0 ? Signal.CLEAN : Signal.second(true, false, false, false),
        1_000_000,
        errors);
    seconds(899, Signal.CLEAN, 1_000_000, 0);
    assertEquals(expected, result("--accept=15m", "--max-ber=" + limit));
  }

  @Test
  void timeOutOfSyncLeavesTheLimitOpenThoughSevereSecondsAreAllowed() {
    seconds(400, Signal.CLEAN, 1_000_000, 0);
    seconds(3, Signal.SES, 0, 0);
    seconds(497, Signal.CLEAN, 1_000_000, 0);
    assertEquals(
        "PROVISIONAL not known for 3 s out of sync",
        result("--accept=15m", "--max-ber=1e-6", "--ses-limits=9"));
  }

  @Test
  void errorsInUnavailableTimeCountAndThoseInExcludedTimeDoNot() {
    for (String window : List.of("2027-01-01T00:00Z/1m", "2027-03-26T23:05Z/1m")) {
      judge = new Judge(Scenes.basis("--exclude=" + window).rules());
      nowMs = Scenes.START_MS;
      seconds(300, Signal.CLEAN, 1_000_000, 0);
      seconds(20, Signal.SES, 1_000_000, 40_000);
      seconds(580, Signal.CLEAN, 1_000_000, 0);
      assertEquals(
          window.contains("23:05")
              ? new BitCount(840_000_000, 0, 0)
              : new BitCount(900_000_000, 40_000, 0),
          judge.measurements().get(0).bits());
    }
  }

  @Test
  void aRunThatBeganWithoutCountingBitsHasNoRatio() {
    seconds(10, Signal.CLEAN, -1, 0);
    seconds(890, Signal.CLEAN, 1_000_000, 0);
    assertEquals("PROVISIONAL not known", result("--accept=15m", "--max-ber=1e-6"));
  }

  @Test
  void aJournalOfTheFirstFormatIsGivenNoFigure() throws Exception {
    Path old = Path.of(getClass().getResource("/pathmeter/tools/cli/monitor/format-1").toURI());
    Outcome report = Pathmeter.run("report", old, "--accept", "--max-ber=1e-3", "--json");
    assertTrue(report.out().contains("\"via\":\"prbs\""), report::toString);
    for (Object each : report.list("circuits")) {
      Map<?, ?> circuit = (Map<?, ?>) each;
      assertNull(circuit.get("bit_error_test"));
      assertNull(circuit.get("test_signal"));
      assertNotEquals("pass", circuit.get("verdict"));
    }
  }

  @Test
  void thePageGivesPatternRateBitsAndRatio() throws IOException {
    seconds(900, Signal.CLEAN, 1_000_000, 0);
    String page =
        Scenes.render(Format.HTML, report("--accept=15m", "--path-rate=2.048M", "--allocation=10%"))
            .replaceAll("<[^>]*>", "")
            .replace('\u00a0', ' ');
    for (String phrase :
        List.of(
            "PRBS15",
            "sent at 1 Mbit/s",
            "Path rate2.048 Mbit/s",
            "none in 900 000 000 bits: a ratio below 3.4e-9")) {
      assertTrue(page.contains(phrase), phrase);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1", "1e9", "-1e-9", "10e-9", "1e-99", "1%", "low", ""})
  void aLimitThatIsNoRatioIsRefused(String limit) {
    BadInputException refusal =
        assertThrows(BadInputException.class, () -> Scenes.basis("--accept", "--max-ber=" + limit));
    assertTrue(
        refusal.getMessage().startsWith("--max-ber: '" + limit + "' is"), refusal::getMessage);
  }
}
