package pathmeter.tools.predict;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.reliability.Device;
import pathmeter.sampler.reliability.FailureRate;
import pathmeter.sampler.reliability.Part;

/**
 * A part at its age. Its rate is the random rate, raised in early life, plus that of wear-out.
 *
 * <p>The factors for quality, stress and environment scale only the random rate, and burn-in does
 * not count as wear.
 *
 * @param steady with the random rate alone
 * @param randomFactor the part's own factors for environment and temperature
 * @param age null if none is given, or if the part's rate does not depend on it
 * @param devices in the order of the parts count
 */
record AgedPart(
    Part steady,
    double randomFactor,
    @Nullable Age age,
    double earlyLifeFactor,
    RateSource own,
    List<RateSource> devices) {

  /** The part as a structure uses it. */
  Part atAge() {
    FailureRate random =
        earlyLifeFactor == 1 ? steady.rate() : steady.rate().times(earlyLifeFactor);
    return new Part(
        steady.name(),
        random.plusFit(wearOutFit()),
        steady.mttrHours(),
        steady.devices(),
        steady.infantMortalityFactor(),
        steady.scheduledPerYear());
  }

  List<RateSource> sources() {
    return Stream.concat(Stream.of(own), devices.stream()).toList();
  }

  boolean wearsOut() {
    return sources().stream().anyMatch(source -> source.wear() != null);
  }

  double wearOutFit() {
    return sources().stream().mapToDouble(source -> source.wearOutFit(age)).sum();
  }

  /** All that multiplies the quoted random rate of one line of the parts count. */
  double randomFactor(int line) {
    Device device = steady.devices().get(line);
    return randomFactor
        * device.count()
        * device.quality()
        * device.stress()
        * device.temperature();
  }

  /** What one line of the parts count adds to the rate at this age. */
  double deviceFit(int line) {
    return steady.devices().get(line).fit() * randomFactor * earlyLifeFactor
        + devices.get(line).wearOutFit(age);
  }
}
