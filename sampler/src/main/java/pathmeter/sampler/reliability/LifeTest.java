package pathmeter.sampler.reliability;

import java.math.BigDecimal;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import pathmeter.sampler.units.BadInputException;

/**
 * Failures counted over a fixed time, in a laboratory or in the field, and the upper bound that
 * they put on a constant failure rate (G.911 3.16).
 *
 * <p>G.911 gives no formula. This is the chi-squared bound for a test that ends at a fixed time.
 *
 * @param deviceHours the hours that each device ran, added up
 * @param confidencePercent one-sided. Under 50 the bound would more likely than not be too low.
 */
public record LifeTest(double deviceHours, int failures, BigDecimal confidencePercent) {
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  public LifeTest {
    if (!(deviceHours >= 1 && deviceHours <= 1e18)) {
      throw new BadInputException("the device-hours are from 1 to 1e18, not " + deviceHours);
    }
    if (failures < 0) {
      throw new BadInputException("the number of failures cannot be negative");
    }
    if (confidencePercent.compareTo(BigDecimal.valueOf(50)) < 0
        || confidencePercent.compareTo(HUNDRED) >= 0) {
      throw new BadInputException(
          "the confidence is at least 50 % and below 100 %, not "
              + confidencePercent.toPlainString()
              + " %");
    }
  }

  public long degreesOfFreedom() {
    return 2L * failures + 2;
  }

  /** The quantile at the confidence level. It is found from the upper tail to keep its digits. */
  public double chiSquared() {
    double risk = HUNDRED.subtract(confidencePercent).movePointLeft(2).doubleValue();
    return ChiSquaredDistribution.of((double) degreesOfFreedom()).inverseSurvivalProbability(risk);
  }

  /** The upper bound, which is above zero even if nothing failed. */
  public double fit() {
    return chiSquared() / 2 * FailureRate.HOURS_PER_FIT / deviceHours;
  }
}
