package pathmeter.sampler.reliability;

/**
 * The steady state of something that is either up or down. Both shares of time are kept, since
 * working one out as 1 minus the other would lose the digits of a small one.
 */
public record Performance(double availability, double unavailability, double outagesPerHour) {
  static final Performance NEVER_DOWN = new Performance(1, 0, 0);

  public double minutesPerYear() {
    return minutesPerYear(unavailability);
  }

  public static double minutesPerYear(double unavailability) {
    return unavailability * FailureRate.HOURS_PER_YEAR * 60;
  }

  public double outagesPerYear() {
    return outagesPerHour * FailureRate.HOURS_PER_YEAR;
  }

  /** The mean available time between outages; infinite without any. */
  public double moHours() {
    return availability / outagesPerHour;
  }

  /** The mean length of an outage; not a number without any. */
  public double outageHours() {
    return unavailability / outagesPerHour;
  }

  /** Two independent things that are both needed. It is exact for the product of their chains. */
  Performance and(Performance other) {
    return new Performance(
        availability * other.availability,
        unavailability + availability * other.unavailability,
        outagesPerHour * other.availability + other.outagesPerHour * availability);
  }

  /** Two independent things of which one is enough. */
  Performance or(Performance other) {
    return inverse().and(other.inverse()).inverse();
  }

  /** The rate at which it fails while up. */
  double failureRate() {
    return outagesPerHour / Math.max(availability, Double.MIN_NORMAL);
  }

  /** The rate at which it recovers while down. For what is never down, any rate will do. */
  double repairRate() {
    return outagesPerHour == 0 || unavailability == 0 ? 1 : outagesPerHour / unavailability;
  }

  private Performance inverse() {
    return new Performance(unavailability, availability, outagesPerHour);
  }
}
