package pathmeter.device.driver.framerelay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.device.driver.framerelay.Bench.T0;
import static pathmeter.device.driver.framerelay.Bench.assertNear;
import static pathmeter.device.driver.framerelay.Bench.assertOutage;
import static pathmeter.device.driver.framerelay.Bench.count;
import static pathmeter.device.driver.framerelay.Bench.ms;

import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.device.testing.MemoryLine;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Exclusions;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.Totals;

/** Faults of the instrument and of the test access, which are never the line's. */
class GapTest {
  private final Bench bench = new Bench();

  @ParameterizedTest
  @EnumSource(names = {"OAM", "LMI"})
  void hoursOfSleepAreUnmeasuredAndNoProbeIsMadeUp(Method method) {
    bench.method = method;
    List<Long> sentMs = new ArrayList<>();
    bench.tap =
        (outbound, frame) -> {
          if (outbound && Q922.dlci(frame) == 100) {
            sentMs.add(bench.loop.nowMs());
          }
        };
    bench.far().start().until(29_985);
    bench.loop.stall(18_000_000);
    Measurement result = bench.stopAt(18_100_000);

    assertEquals(0, result.outageCount());
    assertEquals(0, count(result, Counter.LOST));
    assertNear(18_000_000, result.totals().unmeasuredMs(), 2000);
    assertTrue(sentMs.size() <= 103, "sent " + sentMs.size());
  }

  @Test
  void aLossBeforeSleepDoesNotJoinOneAfterIt() {
    bench.far("at 24500ms for 3611s cut dlci 100").start().until(30_500);
    bench.loop.stall(3_600_000);

    assertEquals(0, bench.stopAt(3_700_000).outageCount());
  }

  @ParameterizedTest
  @ValueSource(longs = {150, 199, 201, 230, 400, 499, 501, 900, 2500})
  void aReplyThatWeReadLateIsNeverLost(long stallMs) {
    bench.timeoutMs = 200;
    bench.far().start().until(5005);
    bench.loop.stall(stallMs);
    Measurement result = bench.stopAt(20_000);

    assertEquals(0, count(result, Counter.LOST));
    assertEquals(0, count(result, Counter.LATE));
  }

  @Test
  void jitterDoesNotBreakAnOutage() {
    bench.far("at 10500ms for 12s cut dlci 100").start();
    for (long atMs = 990; atMs < 30_000; atMs += 1000) {
      bench.until(atMs);
      bench.loop.stall(200);
    }
    Measurement result = bench.stopAt(40_000);

    assertOutage(result, 10_500, 22_500, 1000);
    assertEquals(0, result.totals().unmeasuredMs());
  }

  @Test
  void stallsAcrossEveryPollDoNotFailLmi() {
    bench.method = Method.LMI;
    bench.lmiIntervalMs = 1000;
    bench.far().start();
    for (int i = 0; i < 20; i++) {
      bench.loop.advance(1);
      bench.loop.stall(1000 + 50 * i);
    }

    assertEquals(0, bench.stopAt(100_000).outageCount());
  }

  @ParameterizedTest
  @EnumSource(names = {"OAM", "LMI"})
  void aHalfOpenConnectionTakesItsSilenceBack(Method method) {
    bench.method = method;
    bench.far().start().until(20_400);
    bench.line.cut(true);
    bench.until(65_000);
    bench.line.disconnect(T0 + 20_040);
    bench.until(100_300);
    bench.line.cut(false);
    bench.line.reconnect();
    Measurement result = bench.stopAt(200_000);

    assertEquals(0, result.totals().unavailableMs());
    assertEquals(0, count(result, Counter.LOST));
    // An answer stands for the time until the next probe or poll.
    long lostMs = 100_300L - (method == Method.LMI ? 29_980 : 21_000);
    assertNear(lostMs, ms(result, Cause.ACCESS_LOST), 50);
    assertNear(lostMs, result.totals().unmeasuredMs(), 50);
    assertEquals(1, bench.failures.size());
    bench.assertTold("is back");
  }

  @ParameterizedTest
  @EnumSource(names = {"OAM", "LMI"})
  void aLostConnectionCanBeTheThingUnderTest(Method method) {
    bench.method = method;
    bench.rules = new RuleSettings(null, 10_000, 60_000, true, Exclusions.NONE, null, null);
    bench.far().start().until(20_400);
    bench.line.disconnect();

    assertOutage(bench.stopAt(50_700), 20_400, 50_700, 50);
  }

  @Test
  void aProbeWhoseDeadlineFellAfterTheAccessWasLostCompletesNoOutage() {
    bench.intervalMs = 3000;
    bench.timeoutMs = 500;
    bench.far("at 20s cut dlci 100").start().until(31_000);
    bench.line.disconnect(bench.openedMs + 30_390);
    Measurement result = bench.stopAt(60_000);
    assertEquals(3, count(result, Counter.LOST));
    assertEquals(0, result.outageCount());
  }

  @Test
  void aRenewedConnectionLeavesAnOutageWhole() {
    bench.far("at 20500ms for 100s cut dlci 100").start();
    for (long atMs = 50_500; atMs < 120_000; atMs += 30_000) {
      bench.until(atMs);
      bench.line.near().renew();
    }

    assertEquals(new Totals(100_000, 100_000, 0, 0), bench.stopAt(200_000).totals());
  }

  @Test
  void afterAReconnectionAnInactivePvcIsAttachingButASilentLineIsDown() {
    bench.far("at 30s for 25s inactive dlci 100", "at 100s for 50s cut").start();
    for (long atMs : new long[] {29_000, 99_000}) {
      bench.until(atMs);
      bench.line.disconnect();
      bench.until(atMs + 2000);
      bench.line.reconnect();
    }
    Measurement result = bench.stopAt(250_000);

    assertTrue(ms(result, Cause.ATTACHING) >= 24_000, result.timeline()::toString);
    assertOutage(result, 101_000, 150_000, 1000);
  }

  @Test
  void aLinkThatWillNotOpenFailsWithoutARun() {
    bench.line.disconnect();
    bench.start();
    boolean[] done = {false};
    bench.driver.stop(bench.loop.nowMs(), () -> done[0] = true);
    bench.loop.advance(10_000);

    assertTrue(done[0]);
    assertNull(bench.openedMs);
    assertEquals(1, bench.failures.size());
  }

  @Test
  void userFramesThatStartAgainEndAnOutageEarlier() {
    Measurement result = withUserFrames("at 20500ms for 15s cut dlci 100", 20_500, 35_500);

    assertEquals(1, bench.marks(Mark.TRAFFIC_RESUMED).size());
    assertNear(35_500, result.outages().get(0).endMs() - T0, 120);
  }

  @Test
  void userFramesThatNeverStoppedEndNothing() {
    Measurement result = withUserFrames("at 20500ms for 15s cut in dlci 100", 0, 0);

    assertEquals(List.of(), bench.marks(Mark.TRAFFIC_RESUMED));
    assertEquals(15_000, result.totals().unavailableMs());
  }

  private Measurement withUserFrames(String fault, long quietFromMs, long quietToMs) {
    bench.line = MemoryLine.datagrams(bench.loop).delay(10);
    bench.far(fault).start();
    for (long atMs = 0; atMs < 60_000; atMs += 100) {
      bench.until(atMs);
      if (atMs < quietFromMs || atMs >= quietToMs) {
        bench
            .line
            .far()
            .send(Unpooled.wrappedBuffer(new byte[] {0x18, 0x41, 3, (byte) 0x8E, 0x60}));
      }
    }
    return bench.stopAt(60_000);
  }
}
