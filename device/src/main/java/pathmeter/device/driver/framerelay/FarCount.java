package pathmeter.device.driver.framerelay;

import pathmeter.protocol.oam.OamField;
import pathmeter.protocol.oam.OamProfile;

/** A far end's count of requests (X.147 Annex D) with its epoch, in one {@code long}. */
public final class FarCount {
  /** The reply has no counter, or two counters do not tell. */
  public static final long NONE = -1;

  private static final long LOW_32 = 0xFFFF_FFFFL;

  private FarCount() {}

  public static long pack(long received, long epoch) {
    return (long) (Long.hashCode(epoch) & Integer.MAX_VALUE) << 32 | (received & LOW_32);
  }

  /**
   * How many of the {@code lost} probes between two answered ones reached the far end, or {@link
   * #NONE} if its counter has restarted, could have wrapped, or does not add up.
   */
  public static long reached(OamProfile profile, long before, long after, long lost) {
    long mask = profile.mask(OamField.RECEIVED) & LOW_32;
    if (before == NONE || after == NONE || before >> 32 != after >> 32 || lost >= mask) {
      return NONE;
    }
    boolean mayHaveRestarted = profile.width(OamField.EPOCH) == 0 && (after & mask) <= lost + 1;
    long reached = (after - before - 1) & mask;
    return mayHaveRestarted || reached > lost ? NONE : reached;
  }
}
