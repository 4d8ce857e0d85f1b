package pathmeter.sampler.minimaltest;

import static org.junit.jupiter.api.Assertions.*;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.sampler.minimaltest.Sprt.Decision;
import pathmeter.sampler.units.BadInputException;

class SprtTest {
  private static final double[] ERRORS = {0.10, 0.05, 0.01};

  /** Exact ties, which the table counts as decisions and the strict rule of A.5.2 does not. */
  private static final Map<String, String> TIES = Map.of("0.7 0.1", "9/3", "0.3 0.1", "3/2");

  /** The cells of Table A.3 that are off, from a separate sum with exact likelihood ratios. */
  private static final Map<String, String> EXACT =
      Map.ofEntries(
          Map.entry("0.85 0.1", "167.9989/155.0020"),
          Map.entry("0.85 0.05", "248.7216/228.6137"),
          Map.entry("0.85 0.01", "416.8582/380.2950"),
          Map.entry("0.8 0.01", "124.7378/107.4313"),
          Map.entry("0.8 0.1", "51.5785/45.3495"),
          Map.entry("0.8 0.05", "74.9509/65.4664"),
          Map.entry("0.75 0.01", "64.0277/52.2468"),
          Map.entry("0.3 0.1", "3.6225/3.0348"),
          Map.entry("0.1 0.1", "2.4390/2.4390"),
          Map.entry("0.1 0.05", "2.4390/2.4390"));

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          0.85 39/6 52/8 81/12
          0.80 19/4 25/5 40/7
          0.75 13/3 17/4 26/6
          0.70 9/2 12/3 19/5
          0.65 7/2 10/3 15/4
          0.60 6/2 8/3 12/4
          0.55 5/2 6/2 10/4
          0.50 4/2 6/2 8/3
          0.45 4/2 5/2 7/3
          0.40 3/2 4/2 6/3
          0.35 3/2 4/2 5/3
          0.30 2/2 3/2 5/3
          0.25 2/2 3/2 4/3
          0.20 2/2 2/2 4/3
          0.15 2/2 2/2 3/3
          0.10 2/2 2/2 3/3
          """)
  void tableA2(double z, String ten, String five, String one) {
    String[] printed = {ten, five, one};
    for (int i = 0; i < ERRORS.length; i++) {
      Sprt sprt = new Sprt(z, ERRORS[i]);
      long failures = sprt.minFailures();
      long successes = sprt.minSuccesses();
      assertEquals(TIES.getOrDefault(z + " " + ERRORS[i], printed[i]), failures + "/" + successes);
      assertEquals(Decision.OUTAGE, sprt.decide(failures, failures));
      assertEquals(Decision.CONTINUE, sprt.decide(failures - 1, failures - 1));
      assertEquals(Decision.AVAILABLE, sprt.decide(successes, 0));
      assertEquals(Decision.CONTINUE, sprt.decide(successes - 1, 0));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          0.85 161.3/143.7 243.2/216.6 413.3/368.1
          0.80 51.5/45.3 74.5/65.1 122.7/101.4
          0.75 27.4/22.3 39.3/32.5 63.9/52.2
          0.70 17.1/14.4 24.5/20.1 40.1/32.3
          0.65 12.1/10.2 17.3/13.9 27.9/22.2
          0.60 9.2/7.4 13.3/10.8 21.0/16.3
          0.55 7.4/6.1 10.0/7.7 16.5/13.0
          0.50 5.8/4.9 8.6/6.5 13.0/10.1
          0.45 5.4/4.3 7.0/5.4 10.9/8.4
          0.40 4.0/3.7 5.6/4.8 8.8/7.2
          0.35 3.9/3.4 5.5/4.3 7.0/5.7
          0.30 2.6/2.8 4.1/3.7 6.5/5.2
          0.25 2.6/2.6 3.7/3.3 5.4/4.6
          0.20 2.4/2.5 2.7/2.8 5.0/4.1
          0.15 2.4/2.3 2.5/2.7 3.7/3.7
          0.10 1.0/1.0 2.4/4.4 3.7/3.7
          """)
  void tableA3(double z, String ten, String five, String one) {
    String[] printed = {ten, five, one};
    for (int i = 0; i < ERRORS.length; i++) {
      Sprt sprt = new Sprt(z, ERRORS[i]);
      String cell = z + " " + ERRORS[i];
      String[] expected = EXACT.getOrDefault(cell, printed[i]).split("/", 2);
      double tolerance = EXACT.containsKey(cell) ? 0.001 : 0.06;
      SprtCost outage = SprtCost.inOutage(sprt);
      SprtCost available = SprtCost.whileAvailable(sprt);
      assertEquals(Double.parseDouble(expected[0]), outage.expectedAttempts(), tolerance, cell);
      assertEquals(Double.parseDouble(expected[1]), available.expectedAttempts(), tolerance, cell);
      assertTrue(outage.exact() && available.exact(), cell);
      assertTrue(1 - outage.outageChance() < sprt.errorBound(), cell);
      assertTrue(available.outageChance() < sprt.errorBound(), cell);
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0.1", "0.9,0.1", "-1,0.1", "NaN,0.1", "0.7,0", "0.7,0.5", "0.7,5", "0.7,NaN"})
  void refusesSettingsOutOfRange(double z, double error) {
    assertThrows(BadInputException.class, () -> new Sprt(z, error));
  }

  @ParameterizedTest
  @CsvSource({"1e-320,0.1", "0.7,1e-300", "0.7,0.499999", "0.8999999999999999,0.01", "0.01,0.49"})
  void givesFiniteFiguresAtTheEdgesOfTheRange(double z, double error) {
    Sprt sprt = new Sprt(z, error);
    assertTrue(sprt.minFailures() >= 1 && sprt.minSuccesses() >= 1);
    double attempts = SprtCost.inOutage(sprt).expectedAttempts();
    assertTrue(attempts >= 1 && Double.isFinite(attempts), "attempts: " + attempts);
  }

  @Test
  void saysWhenItApproximates() {
    assertTrue(SprtCost.inOutage(new Sprt(0.89, 0.01)).exact());
    SprtCost near = SprtCost.inOutage(new Sprt(0.899, 0.01));
    assertFalse(near.exact());
    double information = 0.9 * Math.log(0.9 / 0.899) + 0.1 * Math.log(0.1 / 0.101);
    assertEquals(0.98 * Math.log(99) / information, near.expectedAttempts(), 1);
  }
}
