package pathmeter.device.responder;

/**
 * A token bucket against traffic amplification. On UDP a sender's address may be forged, so the
 * octets by which replies exceed their requests come out of an allowance.
 */
public final class AmplificationLimit {
  private final int octetsPerSecond;
  private final int maxBurstOctets;
  private long octets;
  private long lastMs;

  public AmplificationLimit(int octetsPerSecond, int maxBurstOctets, long nowMs) {
    this.octetsPerSecond = octetsPerSecond;
    this.maxBurstOctets = maxBurstOctets;
    octets = maxBurstOctets;
    lastMs = nowMs;
  }

  public boolean spend(int excess, long nowMs) {
    octets = Math.min(maxBurstOctets, octets + (nowMs - lastMs) * octetsPerSecond / 1000);
    lastMs = nowMs;
    if (excess > octets) {
      return false;
    }
    octets -= Math.max(0, excess);
    return true;
  }
}
