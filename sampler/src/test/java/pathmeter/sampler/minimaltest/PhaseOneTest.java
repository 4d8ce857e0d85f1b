package pathmeter.sampler.minimaltest;

import static org.junit.jupiter.api.Assertions.*;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.sampler.minimaltest.PhaseOne.Attempt;
import pathmeter.sampler.minimaltest.PhaseOne.Decision;

class PhaseOneTest {
  private static final Map<Character, Attempt> LETTERS =
      Map.of('S', Attempt.SUCCEEDED, 'F', Attempt.FAILED, 'U', Attempt.UNUSABLE);
  private static final Sprt SPRT = new Sprt(0.7, 0.05);

  private static Decision play(PhaseOne phase, String attempts, long eachMs) {
    for (int i = 0; i < attempts.length(); i++) {
      phase.record(LETTERS.get(attempts.charAt(i)), (i + 1) * eachMs);
    }
    return phase.decision();
  }

  @ParameterizedTest
  @CsvSource({
    "S,PASSED",
    "FFFS,PASSED",
    "FFF,CONTINUE",
    "FFFF,OUTAGE",
    "FUFUFU,CONTINUE",
    "FUFUFUF,OUTAGE",
    "UUU,CONTINUE",
    "UUUS,PASSED",
    "UUUU,UNMEASURED",
    "FFFUUUU,UNMEASURED"
  })
  void fourAttemptsLeaveOutTheUnusable(String attempts, Decision expected) {
    assertEquals(expected, play(PhaseOne.fourAttempts(), attempts, 1000));
  }

  @ParameterizedTest
  @CsvSource({"SS,CONTINUE", "SUSS,PASSED", "FFFFFFFFFFF,CONTINUE", "FFFFFUFFFFFFF,OUTAGE"})
  void theSequentialTestLeavesOutTheUnusable(String attempts, Decision expected) {
    assertEquals(expected, play(PhaseOne.sequential(SPRT), attempts, 1000));
  }

  /** With z = 0.7, s/D is 0.8138: 11.4 of 14 attempts. */
  @ParameterizedTest
  @CsvSource({"FFFSFFFSFFFFFF,OUTAGE", "FFFSFFFSFFFSFF,PASSED"})
  void afterFourteenMinutesTheLikelierHypothesisDecides(String attempts, Decision expected) {
    PhaseOne phase = PhaseOne.sequential(SPRT);
    assertEquals(expected, play(phase, attempts, 60_000));
    assertTrue(phase.cutShort());
    assertEquals(11, phase.failuresAllowed());
    assertEquals(Decision.CONTINUE, play(PhaseOne.sequential(SPRT), attempts, 59_999));
  }

  @Test
  void aCutNeverMakesAnOutageOfTooFewAttempts() {
    PhaseOne four = PhaseOne.fourAttempts();
    play(four, "FFF", 1000);
    assertEquals(Decision.UNMEASURED, four.cut());
    PhaseOne mostlyBusy = PhaseOne.sequential(SPRT);
    play(mostlyBusy, "UUFU", 1000);
    assertEquals(Decision.UNMEASURED, mostlyBusy.cut());
  }

  /** I.355 Table A.1, to its printed digits. Its first row misprints 0.9999 as 0.999. */
  @ParameterizedTest
  @CsvSource({
    "0.1,0.9999,0.0001", "0.2,0.998,0.002", "0.3,0.992,0.008", "0.4,0.974,0.026",
    "0.5,0.937,0.063", "0.6,0.87,0.13", "0.7,0.76,0.24", "0.8,0.59,0.41",
    "0.95,0.19,0.81", "0.99,0.04,0.96", "0.999,0.004,0.996"
  })
  void tableA1(double failureRate, String passes, String outage) {
    double played = outageChance(failureRate, "");
    assertEquals(played, PhaseOne.outageChanceOfFourAttempts(failureRate), 1e-12);
    double halfDigit = 0.5001 * Math.pow(10, 2 - outage.length());
    assertEquals(Double.parseDouble(outage), played, halfDigit);
    assertEquals(Double.parseDouble(passes), 1 - played, halfDigit);
  }

  @Test
  void tableA1AtTheOutageThreshold() {
    assertTrue(outageChance(0.9, "") > 0.65);
    assertTrue(1 - outageChance(0.9, "") < 0.35);
  }

  /** Weighs every sequence that the real decision procedure can meet. */
  private static double outageChance(double failureRate, String soFar) {
    Decision decision = play(PhaseOne.fourAttempts(), soFar, 1);
    if (decision != Decision.CONTINUE) {
      return decision == Decision.OUTAGE ? 1 : 0;
    }
    return failureRate * outageChance(failureRate, soFar + "F")
        + (1 - failureRate) * outageChance(failureRate, soFar + "S");
  }
}
