package pathmeter.device.driver.framerelay;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.BitRate;
import pathmeter.sampler.units.Durations;

/**
 * The traffic of a minimal test on a PVC.
 *
 * @param rate of the information fields, which is what CIR and EIR count; null for a probe a second
 * @param frameOctets from the address on, without the FCS
 */
public record PvcTraffic(@Nullable BitRate rate, int frameOctets, long timeoutMs) {
  private static final int MAX_FIELD = 4096;

  /** Every network carries information fields of 260 octets, and nearly all carry 1500. */
  private static final int SAFE_FIELD = 256;

  private static final int USUAL_MAX_FIELD = 1500;
  private static final int SHORT_FIELD = 64;
  private static final int MIN_FRAMES_PER_SECOND = 50;
  private static final int MAX_FRAMES_PER_SECOND = 1000;

  /** A sequence number of 16 bits tells 32768 apart. */
  private static final int MAX_IN_FLIGHT = 30_000;

  /** The rest of the line is for LMI. */
  private static final double USABLE = 0.99;

  /**
   * Chooses the traffic by X.147 I.1, and refuses what the line cannot carry: the loss would be the
   * test's own.
   *
   * @param fieldOctets the length of the information field; null to suit the rate
   */
  public static PvcTraffic of(
      LinkSettings link, int baud, @Nullable Integer fieldOctets, long timeoutMs) {
    BitRate rate = link.discardEligible() ? link.eir() : link.cir();
    if (link.cir() == null && link.eir() != null) {
      throw new BadInputException(
          "--eir needs --cir: a test runs at the CIR, and at the EIR only with --cir 0");
    }
    if (rate != null && rate.bitsPerSecond() == 0) {
      throw new BadInputException("with --cir 0, --eir must be above 0");
    }
    ProbeCodec codec = new ProbeCodec(link, 0);
    int minOctets =
        Math.max(codec.minFrameOctets(Method.OAM), codec.minFrameOctets(Method.ICMP))
            - Q922.SHORT_ADDRESS;
    if (fieldOctets != null && (fieldOctets < minOctets || fieldOctets > MAX_FIELD)) {
      throw new BadInputException(
          "--frame-size must be from " + minOctets + " to " + MAX_FIELD + " octets");
    }
    int field = fieldOctets != null ? fieldOctets : Math.max(minOctets, fieldFor(rate));
    PvcTraffic traffic = new PvcTraffic(rate, field + Q922.SHORT_ADDRESS, timeoutMs);
    traffic.checkFits(new LineBudget(baud, link.firstAccm()));
    return traffic;
  }

  private static int fieldFor(@Nullable BitRate rate) {
    if (rate == null) {
      return 0;
    }
    long octetsPerSecond = rate.bitsPerSecond() / Byte.SIZE;
    long field =
        Math.min(SAFE_FIELD, Math.max(SHORT_FIELD, octetsPerSecond / MIN_FRAMES_PER_SECOND));
    return (int)
        Math.min(USUAL_MAX_FIELD, Math.max(field, octetsPerSecond / MAX_FRAMES_PER_SECOND));
  }

  private void checkFits(LineBudget line) {
    double perSecond = Durations.SECOND_MS / intervalMs();
    double needed = line.bits(frameOctets) * perSecond;
    double room = USABLE * (double) line.bitsPerSecond();
    if (room > 0 && needed > room) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the test's traffic does not fit the line: with framing it needs %.0f bit/s, and the"
                  + " line has %d. Lower the rate, raise --frame-size from %d, or give the line's"
                  + " true --baud",
              Math.ceil(needed / USABLE),
              line.bitsPerSecond(),
              fieldOctets()));
    }
    if ((double) timeoutMs / intervalMs() > MAX_IN_FLIGHT) {
      throw new BadInputException(
          "over "
              + MAX_IN_FLIGHT
              + " frames would be in flight: lower the rate or --timeout, or raise --frame-size");
    }
  }

  int fieldOctets() {
    return frameOctets - Q922.SHORT_ADDRESS;
  }

  double intervalMs() {
    return rate == null
        ? (double) ProbeSettings.STANDARD_INTERVAL_MS
        : (double) fieldBitMs() / (double) rate.bitsPerSecond();
  }

  /** How many frames start within so long a test. */
  long frames(long lengthMs) {
    return rate == null
        ? -Math.floorDiv(-lengthMs, ProbeSettings.STANDARD_INTERVAL_MS)
        : -Math.floorDiv(-lengthMs * rate.bitsPerSecond(), fieldBitMs());
  }

  private long fieldBitMs() {
    return (long) fieldOctets() * Byte.SIZE * Durations.SECOND_MS;
  }
}
