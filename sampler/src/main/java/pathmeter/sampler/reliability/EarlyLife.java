package pathmeter.sampler.reliability;

import pathmeter.sampler.units.BadInputException;

/**
 * A Weibull curve of infant mortality (G.911 5.5). At age t the failure rate is the steady rate
 * times (t / T)^(shape − 1), until it reaches the steady rate at the age T, {@code settledHours}.
 *
 * <p>G.911 leaves the curve's form open, so this one is our own.
 *
 * @param burnInHours the age at which service starts
 */
public record EarlyLife(double shape, double settledHours, double burnInHours) {
  public EarlyLife {
    if (!(shape >= 0.001 && shape <= 1)) {
      throw new BadInputException(
          "the shape of a curve of infant mortality is from 0.001 to 1, not " + shape);
    }
    if (!(settledHours > 0)) {
      throw new BadInputException("the time that a failure rate takes to settle cannot be zero");
    }
  }

  /** Failures expected in the first year of service over those of a steady year. */
  public double infantMortalityFactor() {
    double year = FailureRate.HOURS_PER_YEAR;
    return (area(burnInHours + year) - area(burnInHours)) / year;
  }

  /** The failure rate after some time in service, as a multiple of the steady rate. */
  public double factorAfter(double serviceHours) {
    double factor = Math.pow(Math.min(1, (burnInHours + serviceHours) / settledHours), shape - 1);
    if (!Double.isFinite(factor)) {
      throw new BadInputException(
          "a curve of infant mortality has no rate at age 0: give a later age, or a burn-in");
    }
    return factor;
  }

  /** The area under the curve up to an age, in hours at the steady rate. */
  private double area(double ageHours) {
    double early = Math.min(ageHours, settledHours);
    return settledHours / shape * Math.pow(early / settledHours, shape) + (ageHours - early);
  }
}
