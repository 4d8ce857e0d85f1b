package pathmeter.device.driver.framerelay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.device.driver.framerelay.Bench.assertOutage;
import static pathmeter.device.driver.framerelay.Bench.count;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pathmeter.device.responder.framerelay.FarEndSettings.Answer;
import pathmeter.device.responder.framerelay.FarEndSettings.LmiSide;
import pathmeter.device.testing.MemoryLine;
import pathmeter.protocol.framerelay.Encapsulation;
import pathmeter.protocol.framerelay.InArp;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.protocol.ip.Ipv4Address;
import pathmeter.protocol.oam.OamProfile;
import pathmeter.protocol.oam.OamSettings;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.units.BitRate;

/** Finding out what answers, and saying why nothing does. */
class MethodTest {
  private static final Ipv4Address LOCAL = Ipv4Address.parse("192.0.2.1");

  private final Bench bench = new Bench();

  @ParameterizedTest
  @CsvSource({"OAM ICMP, oam", "ICMP, icmp", "LOOP, loop"})
  void theFirstMethodThatAnswersIsTakenAndLosesNoTime(String answers, String via) {
    bench.farAnswers =
        Set.of(answers.split(" ")).stream().map(Answer::valueOf).collect(Collectors.toSet());
    bench.ip = new LinkSettings.Ip(LOCAL, null, null);
    Measurement result = bench.far().run(10_000);

    assertEquals(via, result.circuit().via());
    assertEquals(new Totals(10_000, 0, 0, 0), result.totals());
    assertEquals(20_000, result.delay().maxMicros());
    assertEquals(List.of(), bench.marks);
    assertEquals(List.of(), bench.notices);
  }

  @ParameterizedTest
  @EnumSource(Encapsulation.class)
  void aRouterThatKnowsOneEncapsulationIsFound(Encapsulation known) {
    bench.line = MemoryLine.datagrams(bench.loop).delay(10);
    bench
        .line
        .near()
        .filter(bytes -> isIp(bytes) && Encapsulation.of(wrap(bytes)) != known ? null : bytes);
    bench.method = Method.ICMP;
    bench.ip = new LinkSettings.Ip(LOCAL, Ipv4Address.parse("192.0.2.2"), null);

    assertOutage(bench.far("at 20500ms for 12s cut dlci 100").run(60_000), 20_500, 32_500, 1000);
  }

  @Test
  void withoutALocalAddressNoInArpIsEverSent() {
    bench.line = MemoryLine.datagrams(bench.loop).delay(10);
    List<byte[]> sent = bench.line.near().record();
    bench.farAnswers = Set.of(Answer.ICMP);
    bench.far().start().until(3500);
    assertFalse(sent.stream().anyMatch(MethodTest::isIp));

    ByteBuf routerAsks = Unpooled.buffer();
    new InArp(false, Ipv4Address.parse("192.0.2.2").bits(), 0).write(routerAsks, 100);
    bench.line.far().send(routerAsks);

    assertEquals("icmp", bench.stopAt(20_000).circuit().via());
    assertFalse(sent.stream().anyMatch(bytes -> InArp.decode(wrap(bytes)) != null));
  }

  @Test
  void aSwitchAloneIsJudgedByItsStatusFromTheStart() {
    bench.farAnswers = Set.of();
    Measurement result = bench.far("at 30500ms for 20s inactive dlci 100").run(100_000);

    assertEquals("lmi", result.circuit().via());
    assertEquals(Rule.STATUS, result.rule());
    assertEquals(10_000, result.circuit().statusResolutionMs());
    assertOutage(result, 30_500, 50_500, 100);
    assertEquals(0, result.totals().unmeasuredMs());
    bench.assertTold("leaves only the switch's status");
  }

  @Test
  void aRunTooShortToDecideFallsBackAtItsEnd() {
    bench.farAnswers = Set.of();
    Measurement result = bench.far().run(3000);

    assertEquals("lmi", result.circuit().via());
    assertEquals(new Totals(3000, 0, 0, 0), result.totals());
    assertTrue(result.notes().toString().contains("rests on the switch's word alone"));
  }

  @Test
  void statusThatWasAskedForNeedsNoCaveat() {
    bench.method = Method.LMI;

    assertEquals(List.of(), bench.far().run(3000).notes());
  }

  @Test
  void aCircuitThatIsInactiveAtTheStartIsStillProbedWhenItComesUp() {
    Measurement result = bench.far("at 0s for 200500ms inactive dlci 100").run(300_000);

    assertEquals("oam", result.circuit().via());
    assertOutage(result, 60_000, 200_500, 1000);
    assertEquals(60_000, result.totals().unmeasuredMs());
  }

  @Test
  void aMethodIsKeptAcrossAResumeThoughNothingAnswers() {
    bench.known = List.of(Circuit.of("dlci-100", "line", "oam", Track.PROBES, 1000));
    bench.farAnswers = Set.of();
    Measurement result = bench.far().run(60_000);

    assertEquals("oam", result.circuit().via());
    assertEquals(0, result.totals().availableMs());
    assertEquals(List.of(), bench.notices);
  }

  @ParameterizedTest
  @EnumSource(names = {"OAM", "ICMP", "LMI"})
  void whatALoopReturnsIsNoAnswer(Method method) {
    bench.line.far().loopBack();
    bench.method = method;
    bench.dlcis = List.of(100);
    bench.ip = new LinkSettings.Ip(LOCAL, Ipv4Address.parse("192.0.2.2"), null);
    bench.start().until(20_000);

    assertFalse(bench.driver.findings().answering());
    assertEquals("none", bench.driver.findings().facts().get("lmi"));
    assertEquals(0, bench.stopAt(60_000).totals().measuredMs());
    bench.assertTold("The line is looped");
  }

  @Test
  void anotherDomainIsNotAnswered() {
    bench.far();
    bench.oam = new OamSettings(OamProfile.BUILT_IN, 2, 1);
    bench.method = Method.OAM;

    assertEquals(20, count(bench.run(20_000), Counter.UNANSWERED_AT_START));
    bench.assertTold("the same OAM domain");
  }

  @Test
  void aMistypedDlciIsNoOutage() {
    bench.dlcis = List.of(101);
    Measurement result = bench.far().run(200_000);

    assertEquals(new Totals(0, 0, 200_000, 0), result.totals());
    bench.assertTold("does not report DLCI 101");
    bench.assertTold("It reports DLCI 100");
  }

  @Test
  void aWrongBaudRateIsNamed() {
    bench.line.baud(9600).far().filter(bytes -> new byte[] {(byte) 0xF8, 0, (byte) 0x80, 0x7E});
    bench.far().start().until(2000);

    bench.assertTold("baud rate is probably not 9600");
    assertTrue(
        (Long) ((Map<?, ?>) bench.driver.findings().facts().get("frames")).get("too_short") > 0);
  }

  @Test
  void aSilentLineAndARouterInPlaceOfASwitchAreNamed() {
    bench.line.cut(true);
    bench.far().start().until(2000);
    bench.assertTold("Nothing answers");

    Bench backToBack = new Bench();
    backToBack.farSide = LmiSide.USER;
    backToBack.far().loop.advance(25_000);
    backToBack.start().until(60_000);
    backToBack.assertTold("router and not a switch");
  }

  @Test
  void aCirOfZeroSetsDeAndASmallOneIsWarnedOfBeforeTheStart() {
    List<Boolean> de = new ArrayList<>();
    bench.cir = new BitRate(0);
    bench.tap =
        (outbound, frame) -> {
          if (outbound && Q922.dlci(frame) == 100) {
            de.add(Q922.discardEligible(frame));
          }
        };
    assertTrue(bench.far().run(2500).circuit().discardEligible());
    assertEquals(List.of(true, true, true), de);

    Bench small = new Bench();
    small.cir = new BitRate(4000);
    small
        .far()
        .start()
        .assertTold("304 bit/s on each circuit, over 5 % of its CIR. Use --interval 2s");
  }

  @Test
  void ourOwnOverloadIsNeverTheLinesLoss() {
    bench.line = MemoryLine.stream(bench.loop).baud(9600).delay(50);
    long[] busyUntilMs = {0};
    bench.tap =
        (outbound, frame) -> {
          if (outbound) {
            long nowMs = bench.loop.nowMs();
            busyUntilMs[0] =
                Math.max(busyUntilMs[0], nowMs) + (frame.readableBytes() + 4) * 1000L / 960;
            bench.line.near().delay(busyUntilMs[0] - nowMs);
          }
        };
    bench.farDlcis = IntStream.range(100, 160).boxed().collect(Collectors.toSet());
    bench.far().start().assertTold("does not fit the line's rate of 9600 bit/s");
    bench.stopAt(120_000);

    List<Measurement> all = bench.judge.measurements();
    assertEquals(0, all.stream().mapToLong(result -> count(result, Counter.LOST)).sum());
    long sent = all.stream().mapToLong(result -> count(result, Counter.SENT)).sum();
    assertTrue(sent > 2000 && sent < 120 * 960 / 42 + 60, "sent " + sent);
  }

  @Test
  void aPortThatIgnoresItsSpeedIsNotHeldToIt() {
    bench.line.baud(9600).delay(1);
    bench.intervalMs = 20;
    Measurement result = bench.far("at 10010ms for 15s cut dlci 100").run(40_000);

    assertOutage(result, 10_010, 25_010, 20);
    assertEquals(0, result.totals().unmeasuredMs());
  }

  private static ByteBuf wrap(byte[] bytes) {
    return Unpooled.wrappedBuffer(bytes);
  }

  private static boolean isIp(byte[] bytes) {
    return Encapsulation.etherType(wrap(bytes)) == Encapsulation.IPV4;
  }
}
