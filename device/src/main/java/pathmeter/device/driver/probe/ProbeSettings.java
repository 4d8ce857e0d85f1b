package pathmeter.device.driver.probe;

import pathmeter.sampler.units.Durations;

/**
 * How a link's circuits are watched.
 *
 * @param statusRule whether circuits with probes are to be judged by their status as well
 */
public record ProbeSettings(long intervalMs, long timeoutMs, boolean statusRule) {
  /** One loopback a second (X.147 C.2 a). */
  public static final long STANDARD_INTERVAL_MS = 1000;

  public static final long DEFAULT_TIMEOUT_MS = 2000;

  /** Far below the 32768 that the narrowest sequence number can tell apart. */
  public static final int MAX_IN_FLIGHT = 4096;

  /** How a result marks another interval than the standard's. */
  public static String nonStandardPace(long intervalMs) {
    return "a probe every " + Durations.format(intervalMs) + " (X.147 recommends 1s)";
  }
}
