package pathmeter.device.driver.probe;

/**
 * Tells probes that were lost on the way out from replies that were lost on the way back, by the
 * far end's count of the requests that reached it. It is given the probes in the order of sending.
 */
public final class LossDirection {
  /** The reply has no count, or two counts do not tell the direction. */
  public static final long UNKNOWN = -1;

  private static final long LOW_32 = 0xFFFF_FFFFL;

  private final long mask;
  private final boolean hasEpoch;
  private long lastCount = UNKNOWN;
  private long lostInARow;
  private boolean counting = true;

  /**
   * Follows one circuit's counter.
   *
   * @param mask the bits of the count that a reply carries
   * @param hasEpoch whether replies show by an epoch that the count has started again
   */
  public LossDirection(long mask, boolean hasEpoch) {
    this.mask = mask & LOW_32;
    this.hasEpoch = hasEpoch;
  }

  /** Packs the count of requests received, the answered one included, with its epoch or 0. */
  public static long farCount(long received, long epoch) {
    return (long) (Long.hashCode(epoch) & Integer.MAX_VALUE) << 32 | (received & LOW_32);
  }

  /** While this is false no direction is given, since the far end may only copy our own numbers. */
  public void farEndCounts(boolean shown) {
    counting = shown;
  }

  public void lost(long probes) {
    lostInARow += probes;
  }

  public long lostInARow() {
    return lostInARow;
  }

  /**
   * Ends a run of lost probes, and returns how many of them reached the far end. That is {@link
   * #UNKNOWN} if its count is missing, has restarted, could have wrapped, or does not add up.
   */
  public long endRun(long farCount) {
    long before = lastCount;
    long lost = lostInARow;
    lastCount = farCount;
    lostInARow = 0;
    if (!counting
        || before == UNKNOWN
        || farCount == UNKNOWN
        || before >> 32 != farCount >> 32
        || lost >= mask) {
      return UNKNOWN;
    }
    boolean mayHaveRestarted = !hasEpoch && (farCount & mask) <= lost + 1;
    long reached = (farCount - before - 1) & mask;
    return mayHaveRestarted || reached > lost ? UNKNOWN : reached;
  }
}
