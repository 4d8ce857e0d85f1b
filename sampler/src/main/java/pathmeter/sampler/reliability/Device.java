package pathmeter.sampler.reliability;

import java.util.List;

/** One line of a parts count (G.911 4.4.2): devices of one type, and their three factors. */
public record Device(
    String name,
    double count,
    double genericFit,
    double quality,
    double stress,
    double temperature) {

  /** The rate of all the devices of this line. */
  public double fit() {
    return count * genericFit * quality * stress * temperature;
  }

  /** A unit's rate before the factor for its environment (4.4.3). */
  public static FailureRate sum(List<Device> devices) {
    return FailureRate.ofFit(devices.stream().mapToDouble(Device::fit).sum());
  }
}
