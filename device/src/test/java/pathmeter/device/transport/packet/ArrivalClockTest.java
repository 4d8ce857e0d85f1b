package pathmeter.device.transport.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrivalClockTest {
  private static final long SECOND = 1_000_000_000;

  private long monotonic = 5 * SECOND;
  private long wallAhead = 1_800_000_000 * SECOND;
  private final ArrivalClock clock = new ArrivalClock(() -> monotonic, () -> monotonic + wallAhead);

  @Test
  void aPacketKeepsItsTimeHoweverLateItIsRead() {
    monotonic += 3 * SECOND;
    clock.beginReading();
    long arrived = clock.arrivedNanos(1_800_000_006, 250);
    assertEquals(6 * SECOND + 250, arrived);
    assertFalse(clock.stampedOnReading(arrived));
  }

  @ParameterizedTest
  @ValueSource(longs = {-1_000_000, 1_000_000, 3600 * SECOND})
  void aStepOfTheWallClockCostsTheTimesOfOneReading(long stepNanos) {
    monotonic += 3 * SECOND;
    wallAhead += stepNanos;
    clock.beginReading();
    assertEquals(Packet.UNKNOWN_TIME, clock.arrivedNanos(1_800_000_006, 0));
    long stamp = monotonic + wallAhead + 100;
    monotonic += SECOND;
    clock.beginReading();
    assertEquals(8 * SECOND + 100, clock.arrivedNanos(stamp / SECOND, stamp % SECOND));
  }

  @Test
  void theSecondsOfA32BitKernelMayWrap() {
    wallAhead = (1L << 31) * SECOND;
    clock.beginReading();
    monotonic += 2 * SECOND;
    clock.beginReading();
    assertEquals(6 * SECOND, clock.arrivedNanos(Integer.MIN_VALUE + 6L, 0));
  }
}
