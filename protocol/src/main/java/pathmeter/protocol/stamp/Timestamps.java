package pathmeter.protocol.stamp;

/** The 64-bit timestamps of STAMP and TWAMP (RFC 4656 4.1.2, RFC 8186). */
public final class Timestamps {
  private static final long SECOND_NANOS = 1_000_000_000;
  private static final long SECONDS_FROM_1900_TO_1970 = 2_208_988_800L;
  private static final long LOW_32 = 0xFFFF_FFFFL;

  private Timestamps() {}

  /** The NTP form of a Unix time. Its seconds wrap on 2036-02-07. */
  public static long ntp(long unixNanos) {
    long seconds = Math.floorDiv(unixNanos, SECOND_NANOS) + SECONDS_FROM_1900_TO_1970;
    return seconds << 32 | (Math.floorMod(unixNanos, SECOND_NANOS) << 32) / SECOND_NANOS;
  }

  /**
   * The time from one timestamp to another, right across a wrap.
   *
   * @param ptp whether their low halves are nanoseconds, and not binary fractions
   */
  public static long nanosBetween(long from, long to, boolean ptp) {
    long seconds = (int) ((to >>> 32) - (from >>> 32));
    long fraction = (to & LOW_32) - (from & LOW_32);
    return seconds * SECOND_NANOS + (ptp ? fraction : (fraction * SECOND_NANOS + (1L << 31)) >> 32);
  }
}
