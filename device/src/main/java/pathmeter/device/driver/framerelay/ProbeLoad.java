package pathmeter.device.driver.framerelay;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import pathmeter.sampler.units.BitRate;
import pathmeter.sampler.units.Durations;

/** Whether the probes are too much for the line, or for a circuit's share of it. */
final class ProbeLoad {
  private static final int MOST_PERCENT_OF_CIR = 5;

  /** What is left of the line for probes, after LMI and with some margin. */
  private static final double USABLE = 0.95;

  private ProbeLoad() {}

  static Map<Diagnosis.Topic, String> warnings(
      FrameLink link, LinkSettings settings, ProbeSettings probing) {
    Map<Diagnosis.Topic, String> warnings = new EnumMap<>(Diagnosis.Topic.class);
    List<Pvc> probed = link.pvcs().stream().filter(pvc -> pvc.method() != Method.LMI).toList();
    if (probed.isEmpty()) {
      return warnings;
    }
    long intervalMs = probing.intervalMs();
    long lineRate = link.budget().bitsPerSecond();
    double bits = probed.stream().mapToDouble(pvc -> link.budget().bits(pvc.shortestFrame())).sum();
    if (lineRate > 0 && bits * 1000 / (double) intervalMs > USABLE * (double) lineRate) {
      warnings.put(
          Diagnosis.Topic.LINE_LOAD,
          ("The probes need %d bit/s, which does not fit the line's rate of %d bit/s. Those that"
                  + " find no room are left out, and their time is unmeasured. Use --interval %s"
                  + " or fewer DLCIs.")
              .formatted(
                  Math.round(bits * 1000 / (double) intervalMs),
                  lineRate,
                  intervalFor(bits, USABLE * (double) lineRate)));
    }
    BitRate rate = settings.discardEligible() ? settings.eir() : settings.cir();
    double share = rate == null ? 0 : (double) rate.bitsPerSecond() * MOST_PERCENT_OF_CIR / 100;
    double probeBits = 8.0 * probed.stream().mapToInt(Pvc::shortestFrame).max().orElseThrow();
    if (share > 0 && probeBits * 1000 / (double) intervalMs > share) {
      warnings.put(
          Diagnosis.Topic.CIR_LOAD,
          "The probes take %d bit/s on each circuit, over %d %% of its %s. Use --interval %s."
              .formatted(
                  Math.round(probeBits * 1000 / (double) intervalMs),
                  MOST_PERCENT_OF_CIR,
                  settings.discardEligible() ? "EIR" : "CIR",
                  intervalFor(probeBits, share)));
    }
    return warnings;
  }

  /** A round interval at which so many bits stay within a rate. */
  private static String intervalFor(double bits, double bitsPerSecond) {
    long ms = (long) Math.ceil(bits * 1000 / bitsPerSecond);
    long step = ms > 1000 ? 1000 : ms > 100 ? 100 : 10;
    return Durations.format((ms + step - 1) / step * step).replace(" ", "");
  }
}
