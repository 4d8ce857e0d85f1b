package pathmeter.device.transport.packet;

import java.util.function.LongSupplier;

/** Turns the kernel's time stamps, which are wall time, into times on the monotonic clock. */
final class ArrivalClock {
  private static final long SECOND_NANOS = 1_000_000_000;

  /** The two clocks were read together if no more than this lay between the readings. */
  private static final long MAX_READING_NANOS = 20_000;

  /** NTP slews both clocks alike, so a greater change between them is a step or a suspend. */
  private static final long MAX_DRIFT_NANOS = 200_000;

  private static final int TRIES = 5;

  private final LongSupplier monotonic;
  private final LongSupplier wall;
  private long wallAheadNanos;
  private long readNanos;
  private long earliestNanos;
  private boolean stepped;

  ArrivalClock(LongSupplier monotonic, LongSupplier wall) {
    this.monotonic = monotonic;
    this.wall = wall;
    beginReading();
    earliestNanos = readNanos;
  }

  /** Call it before the socket is read. */
  void beginReading() {
    long beforeNanos = wallAheadNanos;
    long tookNanos = Long.MAX_VALUE;
    for (int i = 0; i < TRIES && tookNanos > MAX_READING_NANOS; i++) {
      long startNanos = monotonic.getAsLong();
      long wallNanos = wall.getAsLong();
      readNanos = monotonic.getAsLong();
      tookNanos = readNanos - startNanos;
      wallAheadNanos = wallNanos - startNanos - tookNanos / 2;
    }
    stepped = Math.abs(wallAheadNanos - beforeNanos) > MAX_DRIFT_NANOS;
  }

  /** When a packet came in, or {@link Packet#UNKNOWN_TIME}. A 32-bit kernel's seconds may wrap. */
  long arrivedNanos(long stampSeconds, long stampNanos) {
    long wallNanos = readNanos + wallAheadNanos;
    long ageSeconds = (int) (wallNanos / SECOND_NANOS - stampSeconds);
    long arrivedNanos =
        readNanos - ageSeconds * SECOND_NANOS - wallNanos % SECOND_NANOS + stampNanos;
    boolean possible =
        arrivedNanos - earliestNanos >= 0 && monotonic.getAsLong() - arrivedNanos >= 0;
    return possible && !stepped ? arrivedNanos : Packet.UNKNOWN_TIME;
  }

  /** Whether a packet may have got its stamp only as it was read. */
  boolean stampedOnReading(long arrivedNanos) {
    return arrivedNanos - readNanos >= 0;
  }
}
