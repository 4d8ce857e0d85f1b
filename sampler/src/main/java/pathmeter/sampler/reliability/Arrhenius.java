package pathmeter.sampler.reliability;

import pathmeter.sampler.units.BadInputException;

/** How temperature speeds failures up (G.911 3.15). */
public final class Arrhenius {
  /** As the clause rounds it. */
  private static final double BOLTZMANN_EV_PER_KELVIN = 8.6e-5;

  private static final double ZERO_CELSIUS_KELVIN = 273.15;

  private Arrhenius() {}

  /** The failure rate at {@code celsius} as a multiple of that at {@code referenceCelsius}. */
  public static double factor(double activationEv, double referenceCelsius, double celsius) {
    double factor =
        Math.exp(
            activationEv
                / BOLTZMANN_EV_PER_KELVIN
                * (1 / kelvin(referenceCelsius) - 1 / kelvin(celsius)));
    if (factor == 0 || !Double.isFinite(factor)) {
      throw new BadInputException(
          "the Arrhenius factor is out of range: is the activation energy in eV?");
    }
    return factor;
  }

  private static double kelvin(double celsius) {
    if (celsius <= -ZERO_CELSIUS_KELVIN) {
      throw new BadInputException(celsius + " degrees Celsius is not above absolute zero");
    }
    return celsius + ZERO_CELSIUS_KELVIN;
  }
}
