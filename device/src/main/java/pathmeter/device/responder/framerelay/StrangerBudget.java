package pathmeter.device.responder.framerelay;

/**
 * A full status must be longer than its enquiry, and on UDP the sender's address may be forged. So
 * all senders that have not yet acknowledged a STATUS share an allowance for that excess.
 */
final class StrangerBudget {
  static final int OCTETS_PER_SECOND = 4000;
  static final int MOST_SAVED = 8 * OCTETS_PER_SECOND;

  private long octets = MOST_SAVED;
  private long lastMs;

  StrangerBudget(long nowMs) {
    lastMs = nowMs;
  }

  boolean spend(int excess, long nowMs) {
    octets = Math.min(MOST_SAVED, octets + (nowMs - lastMs) * OCTETS_PER_SECOND / 1000);
    lastMs = nowMs;
    if (excess > octets) {
      return false;
    }
    octets -= Math.max(0, excess);
    return true;
  }
}
