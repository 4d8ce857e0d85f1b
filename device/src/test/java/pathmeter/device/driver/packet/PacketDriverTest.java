package pathmeter.device.driver.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.device.driver.minimal.TestSettings;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.PacketSocket;
import pathmeter.sampler.minimaltest.TestResult;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.State;

class PacketDriverTest {
  private static final String FAR = "192.0.2.2";
  private static final String MAC = "02:00:00:00:00:02";

  private final SimulatedPath path = new SimulatedPath();

  private void echoExcept(double from, double to) {
    path.farEnd =
        (peer, request) -> {
          if (!path.between(from, to)) {
            path.reply(peer, request);
          }
        };
  }

  @Test
  void aCutIsFoundAndTheRoundTripIsThatOfArrivalNotOfReading() {
    echoExcept(20, 35);
    path.start("echo://" + FAR).run.stopAt(60);
    assertEquals(List.of(FAR + " FAIL down=15 doubtful=0"), path.run.results());
    assertEquals(20_000, path.result().delay().maxMicros());
  }

  @Test
  void oneSocketServesAllTargetsAndEachGetsOnlyItsOwnReplies() {
    PacketAddress living = SimulatedPath.address(FAR, 0);
    // The living host also answers what was sent to the dead one.
    path.farEnd = (peer, request) -> path.reply(living, request.setByte(0, 0));
    path.start(FAR, "192.0.2.3").run.stopAt(30);
    assertEquals(1, path.socketsOpened);
    assertEquals(List.of(FAR + " PASS down=0 doubtful=0"), path.run.results().subList(0, 1));
    assertEquals(0, path.run.measurements().get(1).totals().availableMs());
    assertEquals(0, path.count(Counter.DUPLICATE));
  }

  @Test
  void ourOwnRequestIsNoReplyToAPing() {
    echoExcept(0, 0);
    path.start(FAR).run.stopAt(20);
    assertEquals(0, path.result().totals().measuredMs());
  }

  @Test
  void aLostProbeGetsItsCauseOnceWhetherThatComesBeforeOrAfterItsDeadline() {
    path.farEnd =
        (peer, request) -> {
          if (path.between(5, 9)) {
            path.refuse(
                peer, request.slice(0, 8), ProbeEvent.PORT_CLOSED, path.between(5, 7) ? 10 : 3000);
            path.refuse(peer, request.slice(0, 8), ProbeEvent.PORT_CLOSED, 4000);
          } else {
            path.reply(peer, request.setByte(0, 0), path.between(15, 16) ? 1500 : 10);
          }
        };
    path.start(FAR).run.stopAt(20);
    assertEquals(4, path.result().probes().count(ProbeEvent.UNREACHABLE));
    assertEquals(1, path.result().probes().count(ProbeEvent.REORDERED));
  }

  @Test
  void pingsOutlastTheir16BitSequence() {
    path.farEnd = (peer, request) -> path.reply(peer, request.setByte(0, 0));
    path.start(FAR).run.stopAt(70_000);
    assertEquals(List.of(70_000L, 0L), List.of(path.count(Counter.SENT), path.count(Counter.LOST)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDamagedOrShortenedReplyIsALostProbe(boolean shortened) {
    path.farEnd =
        (peer, request) ->
            path.reply(
                peer,
                !path.between(5, 8)
                    ? request
                    : shortened ? request.slice(0, 20) : request.setByte(40, ~request.getByte(40)));
    path.start("echo://" + FAR).run.stopAt(20);
    assertEquals(List.of(3L, 3L), List.of(path.count(Counter.LOST), path.count(Counter.CORRUPT)));
  }

  @Test
  void aReplyAfterTheTimeoutIsLostAndARepeatedOneIsADuplicate() {
    path.farEnd =
        (peer, request) -> {
          path.reply(peer, request, path.between(5, 6) ? 1995 : 10);
          if (path.between(9, 10)) {
            path.reply(peer, request, 30);
          }
        };
    path.start("echo://" + FAR).run.stopAt(20);
    assertEquals(
        List.of(1L, 1L, 1L),
        List.of(path.count(Counter.LOST), path.count(Counter.LATE), path.count(Counter.DUPLICATE)));
  }

  @ParameterizedTest
  @EnumSource(names = {"NO_ROUTE", "INTERFACE_DOWN", "BLOCKED", "DROPPED"})
  void whatThisMachineRefusesIsDoubtfulAndNotDown(PacketSocket.Sent refusal) {
    echoExcept(0, 0);
    path.start("echo://" + FAR).run.until(20);
    path.sending = refusal;
    path.run.until(35);
    path.sending = PacketSocket.Sent.OK;
    path.run.stopAt(60);
    assertEquals(List.of(FAR + " INCONCLUSIVE down=0 doubtful=15"), path.run.results());
    assertEquals(3, path.run.notices.size(), path.run.notices::toString);
  }

  @Test
  void aLostCarrierIsDoubtfulThoughEverySendSucceeds() {
    echoExcept(20, 36);
    path.start("echo://" + FAR).run.until(20);
    path.carrier = false;
    path.run.until(35);
    path.carrier = true;
    path.run.stopAt(60);
    assertEquals(List.of(FAR + " INCONCLUSIVE down=0 doubtful=16"), path.run.results());
    assertEquals(0, path.count(Counter.LOST));
  }

  @ParameterizedTest
  @CsvSource({"wlan0, 2, true", "eth0, 3, true", "wlan0, 2, false"})
  void whatGoesByAnotherInterfaceSaysNothingOfTheLink(String out, int in, boolean answered) {
    echoExcept(21, answered ? 0 : 60);
    path.start("echo://" + FAR).run.until(20).loop.advance(500);
    path.egress = out;
    path.ingress = in;
    path.run.stopAt(60);
    assertEquals(List.of(FAR + " INCONCLUSIVE down=0 doubtful=39"), path.run.results());
  }

  @Test
  void aSizeIsNotCarriedIfItsRepliesComeInFragments() {
    echoExcept(0, 0);
    List<PacketSettings.Target> far = List.of(SimulatedPath.target("echo://" + FAR));
    path.start(new PacketSettings(far, 1000, 2000, 1500, 0, null, 0, 0, 0, false, List.of()))
        .run
        .until(20);
    path.fragments = true;
    path.run.stopAt(60);
    assertEquals(List.of(FAR + " FAIL down=40 doubtful=0"), path.run.results());
  }

  @Test
  void noRouteEndsANewRunButAResumedOneWaits() {
    echoExcept(0, 0);
    path.start("echo://" + FAR).run.stopAt(10);
    path.sending = PacketSocket.Sent.NO_ROUTE;
    path.start("echo://" + FAR).run.until(30);
    path.sending = PacketSocket.Sent.OK;
    path.run.stopAt(60);
    assertEquals(40_000, (double) path.result().totals().availableMs(), 1000);

    SimulatedPath fresh = new SimulatedPath();
    fresh.sending = PacketSocket.Sent.NO_ROUTE;
    assertTrue(fresh.start(FAR).run.until(0).refusal.contains("no route to " + FAR));
  }

  @Test
  void repliesThatOverflowedOurBufferAreNotLost() {
    echoExcept(10, 11);
    path.start("echo://" + FAR).run.until(11);
    path.receiver.overflowed();
    path.run.stopAt(20);
    assertEquals(0, path.count(Counter.LOST));
    assertEquals(1000, path.result().totals().unmeasuredMs());
  }

  @Test
  void anLbrMayBeLongerButMustHaveOurLevelAndTransaction() {
    path.farEnd =
        (peer, request) -> {
          ByteBuf reply = request.setByte(1, 2).writeInt(-1);
          if (path.between(5, 6)) {
            reply.setByte(0, 4 << 5);
          } else if (path.between(8, 9)) {
            reply.setInt(4, reply.getInt(4) + 1_000_000);
          }
          path.reply(peer, reply);
        };
    path.start("eth://eth0/" + MAC).run.stopAt(20);
    assertEquals(2, path.count(Counter.LOST));
    assertEquals(0xa0030004, path.requests.get(0).getInt(0));
  }

  @Test
  void discoveryKeepsToTheFirstThatAnswersAlsoAfterAResume() {
    PacketAddress first = PacketAddress.parseMac(MAC);
    PacketAddress other = PacketAddress.parseMac("0200.0000.0003");
    path.farEnd =
        (peer, request) -> {
          if (path.between(0, 20)) {
            path.reply(first, request.setByte(1, 2));
          }
          path.reply(other, request.setByte(1, 2), 20);
        };
    path.start("eth://eth0/01:80:c2:00:00:35").run.stopAt(30);
    path.start("eth://eth0/01:80:c2:00:00:35").run.stopAt(60);
    assertEquals("eth://eth0/" + MAC, path.result().circuit().link());
    assertEquals(20_000, path.result().totals().availableMs());
  }

  @ParameterizedTest
  @CsvSource({"0, 0, AVAILABLE", "10, 16, AVAILABLE", "10, 17, UNAVAILABLE", "0, 99, UNAVAILABLE"})
  void aMinimalTestAllowsATenthOfItsProbesToBeLost(int from, int to, State state) {
    echoExcept(from, to);
    List<TestResult> results = minimalTest(false);
    path.run.until(70);
    assertEquals(state, results.get(0).state());
  }

  @ParameterizedTest
  @CsvSource({"false, UNMEASURED", "true, UNAVAILABLE"})
  void lostAccessLeavesAMinimalTestUnmeasuredUnlessItIsUnderTest(boolean underTest, State state) {
    echoExcept(0, 0);
    List<TestResult> results = minimalTest(underTest);
    path.run.until(30);
    path.carrier = false;
    path.run.until(70);
    assertEquals(state, results.get(0).state());
  }

  private List<TestResult> minimalTest(boolean accessUnderTest) {
    List<TestResult> results = new ArrayList<>();
    PacketProcedure.test(
            new TestSettings(60_000, accessUnderTest, List.of(), sentence -> {}),
            SimulatedPath.settings(false, "echo://" + FAR),
            new SharedSockets(path))
        .start(path.run.loop, results::add, cause -> results.clear());
    return results;
  }
}
