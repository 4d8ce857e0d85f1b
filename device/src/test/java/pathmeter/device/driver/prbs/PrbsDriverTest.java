package pathmeter.device.driver.prbs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBufUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.loop.Loop;
import pathmeter.device.responder.FaultScript;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.prbs.PatternResponder;
import pathmeter.device.testing.Damage;
import pathmeter.device.testing.Heard;
import pathmeter.device.testing.MemoryLine;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.protocol.prbs.BitOrder;
import pathmeter.protocol.prbs.TestPattern;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.rule.BitCount;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.units.BadInputException;

class PrbsDriverTest implements DriverContext {
  private final SimulatedLoop loop = new SimulatedLoop(0);
  private final Judge judge = new Judge(RuleSettings.DEFAULT);
  private final List<String> told = new ArrayList<>();
  private MemoryLine line = MemoryLine.stream(loop).baud(9600);
  private PrbsDriver driver;

  @Override
  public Loop loop() {
    return loop;
  }

  @Override
  public Observer observer() {
    return judge;
  }

  @Override
  public List<Circuit> knownCircuits() {
    return List.of();
  }

  @Override
  public void opened() {
    told.add("opened");
  }

  @Override
  public void failed(DeviceException cause) {
    told.add("failed");
  }

  @Override
  public void notice(String sentence) {}

  private void start(PatternSettings settings) {
    driver = new PrbsDriver(line.near(), settings);
    driver.start(this);
  }

  private void startThroughALoop() {
    line.far().loopBack();
    start(PatternSettings.DEFAULT);
  }

  private PatternResponder startAgainst(PatternSettings far, boolean loops, String script) {
    ResponderContext context =
        new ResponderContext(loop, FaultScript.parse("script", script), 1, notice -> {});
    PatternResponder responder = new PatternResponder(far, loops, context);
    start(PatternSettings.DEFAULT);
    responder.serve(line.far());
    context.startScript();
    return responder;
  }

  private Measurement stopAt(long endMs) {
    loop.advance(endMs - loop.nowMs());
    driver.stop(endMs, () -> {});
    loop.advance(5000);
    assertTrue(line.near().closed());
    Measurement result = judge.measurements().get(0);
    assertEquals(endMs, result.endMs());
    return result;
  }

  private static long count(Measurement result, Counter counter) {
    return result.counters().getOrDefault(counter, 0L);
  }

  @ParameterizedTest
  @CsvSource({
    "PRBS9, ff83df1732094ed1",
    "PRBS11, ffe00c078331fec0",
    "PRBS15, 0001fffbffe7ffaf",
    "PRBS20, fffff1c71c8dc8d2",
    "PRBS23, 000001ffff83ffe0"
  })
  void sendsThePrintedPatternAtTheLinesPace(TestPattern pattern, String first) {
    Heard far = new Heard();
    line.far().open(far);
    start(new PatternSettings(pattern, BitOrder.HIGH_FIRST, 0));
    loop.advance(9999);
    assertEquals(first, ByteBufUtil.hexDump(far.bytes(), 0, 8));
    assertEquals(9120, far.bytes().length);
  }

  @Test
  void cleanLoopIsAvailableFromTheFirstLock() {
    line.delay(300);
    startThroughALoop();
    Measurement result = stopAt(60_000);
    assertEquals(new Totals(59_400, 0, 600, 0), result.totals());
    assertEquals(0, count(result, Counter.ES));
    // 912 octets a second for 59.4 s, give or take one tick's piece.
    assertEquals(912 * 8 * 59.4, (double) result.bits().bits(), 160);
    assertEquals(0, result.bits().outOfSyncMs());
  }

  @Test
  void aCutAddsNoBitsAndCountsAsOutOfSync() {
    startAgainst(PatternSettings.DEFAULT, true, "at 20s for 5s cut");
    BitCount count = stopAt(60_000).bits();
    assertEquals(912 * 8 * 55, (double) count.bits(), 912 * 8);
    assertEquals(5500, (double) count.outOfSyncMs(), 1000);
  }

  @Test
  void eachWrongBitCountsOnce() {
    startThroughALoop();
    for (int second = 0; second < 3; second++) {
      loop.advance(4500);
      line.far()
          .filter(
              bytes -> {
                line.far().record();
                bytes[0] ^= 0x11;
                return bytes;
              });
    }
    Measurement result = stopAt(20_000);
    assertEquals(6, count(result, Counter.BIT_ERRORS));
    assertEquals(3, count(result, Counter.ES));
    assertEquals(0, count(result, Counter.SES));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cut", "ones", "errors 1e-2"})
  void longFaultIsOneOutageAndAShortOneIsNone(String fault) {
    startAgainst(
        PatternSettings.DEFAULT, true, "at 10s for 20s F; at 60s for 5s F".replace("F", fault));
    Measurement result = stopAt(90_000);
    assertEquals(1, result.outageCount());
    assertEquals(20_500, (double) result.totals().unavailableMs(), 500);
    assertEquals(5.5, (double) count(result, Counter.SES), 0.5);
  }

  @Test
  void secondPathmetersErrorsAndSlipsAreCountedExactly() {
    PatternResponder far =
        startAgainst(PatternSettings.DEFAULT, false, "at 5s for 60s errors 1e-4; at 80s slip");
    Measurement result = stopAt(90_000);
    long injected = (long) far.summary().get("errors_injected");
    assertEquals(44, (double) injected, 20);
    assertEquals(injected, count(result, Counter.BIT_ERRORS));
    assertEquals(1, count(result, Counter.SLIPS));
    assertEquals(0L, far.summary().get("bit_errors"));
  }

  @Test
  void wrongPatternIsNeverMeasuredAndIsExplained() {
    startAgainst(new PatternSettings(TestPattern.PRBS15, BitOrder.HIGH_FIRST, 0), false, "");
    assertEquals(new Totals(0, 0, 30_000, 0), stopAt(30_000).totals());
    assertFalse(driver.findings().answering());
    assertTrue(driver.findings().advice().get(0).contains("--pattern"));
  }

  @ParameterizedTest
  @ValueSource(longs = {700, 30_000})
  void ourOwnStallIsNeverErrored(long stallMs) {
    line.delay(600);
    startThroughALoop();
    loop.advance(10_300);
    loop.stall(stallMs);
    Measurement result = stopAt(60_000);
    assertEquals(0, count(result, Counter.ES));
    assertEquals(0, result.totals().unavailableMs());
    assertEquals((double) stallMs + 2500, (double) result.totals().unmeasuredMs(), 1500);
  }

  @Test
  void lineThatDiesDuringAStallIsStillAnOutage() {
    startThroughALoop();
    loop.advance(10_000);
    line.cut(true);
    loop.stall(5000);
    assertEquals(22_000, stopAt(40_000).totals().unavailableMs());
  }

  @ParameterizedTest
  @CsvSource({"9000, 0", "10000, 10000", "200000, 200000"})
  void aLongWaitForTheFirstLockIsDoubtful(long deadMs, long doubtfulMs) {
    line.cut(true);
    startThroughALoop();
    loop.advance(deadMs);
    line.cut(false);
    assertEquals((double) doubtfulMs, (double) stopAt(300_000).caveats().doubtfulMs(), 50);
  }

  @ParameterizedTest
  @CsvSource({"2500, 0", "4500, 33000"})
  void aGapIsDoubtfulIfSevereErrorsOutlastTheRecovery(long deadMs, long doubtfulMs) {
    startThroughALoop();
    loop.advance(10_000);
    line.cut(true);
    loop.stall(30_000);
    loop.advance(deadMs - 1000);
    line.cut(false);
    assertEquals((double) doubtfulMs, (double) stopAt(100_000).caveats().doubtfulMs(), 2000);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void neitherDamageNorAStallHidesAnOutage(int seed) {
    Random random = new Random(seed * 7919L);
    int startSecond = random.nextInt(3) * 10;
    startAgainst(PatternSettings.DEFAULT, true, "at " + startSecond + "s for 12s cut");
    Damage.on(line.far(), random, 0.005);
    loop.advance(startSecond * 1000L + (startSecond == 0 ? 13_000 : random.nextInt(12_000)));
    loop.stall(600 + random.nextInt(2000));
    Measurement result = stopAt(60_000);
    assertTrue(
        result.totals().unavailableMs() + result.caveats().doubtfulMs() >= 10_000,
        result.timeline()::toString);
  }

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @Test
  void silenceOfADeadConnectionIsTakenBack() {
    startThroughALoop();
    loop.advance(9990);
    line.cut(true);
    loop.advance(35_010);
    line.disconnect(9980);
    loop.advance(5000);
    line.cut(false);
    line.reconnect();
    Measurement result = stopAt(70_000);
    assertEquals(new Totals(29_000, 0, 41_000, 0), result.totals());
    assertEquals(0, count(result, Counter.SES));
  }

  @Test
  void closedUdpPortFailsBeforeTheRunOpens() {
    line = MemoryLine.datagrams(loop);
    start(PatternSettings.DEFAULT);
    loop.advance(5);
    line.disconnect();
    loop.advance(5000);
    assertEquals(List.of("failed"), told);
  }

  @Test
  void farEndOnUdpSendsNoMoreThanItGets() {
    line = MemoryLine.datagrams(loop);
    List<byte[]> sent = line.near().record();
    List<byte[]> returned = line.far().record();
    startAgainst(PatternSettings.DEFAULT, false, "");
    assertEquals(0, stopAt(10_000).totals().unavailableMs());
    assertTrue(driver.findings().answering());
    assertEquals(
        sent.stream().map(bytes -> bytes.length).toList(),
        returned.stream().map(bytes -> bytes.length).toList());
  }

  @Test
  void rateThatTheLineCannotCarryIsRefused() {
    PatternSettings tooFast = new PatternSettings(TestPattern.PRBS9, BitOrder.HIGH_FIRST, 9600);
    assertThrows(BadInputException.class, () -> start(tooFast));
  }
}
