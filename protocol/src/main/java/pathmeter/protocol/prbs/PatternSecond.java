package pathmeter.protocol.prbs;

/**
 * What a checker saw in one second, and its class by G.821.
 *
 * @param bits those compared with the pattern
 * @param slips jumps to another phase of the pattern
 * @param outOfSync whether it was not locked at some time after the first lock, or has never locked
 */
public record PatternSecond(long bits, long errors, int slips, int syncLosses, boolean outOfSync) {
  private static final int BITS_PER_SEVERE_ERROR = 1000;

  /** An error ratio of 10^-3 or more, no signal, a slip or no synchronisation. */
  public boolean severelyErrored() {
    return bits == 0 || outOfSync || slips > 0 || errors * BITS_PER_SEVERE_ERROR >= bits;
  }

  public boolean errored() {
    return errors > 0 || severelyErrored();
  }
}
