package pathmeter.device.driver.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pathmeter.sampler.rule.Counter;

/** What reflectors in the field have been seen to do. */
class StampQuirksTest {
  private static final String FAR = "stamp://192.0.2.2";

  private final SimulatedPath path = new SimulatedPath();
  private int count;

  private void reflect(UnaryOperator<ByteBuf> quirk) {
    path.farEnd =
        (peer, request) ->
            path.reply(peer, quirk.apply(SimulatedPath.reflect(request, request.getInt(0), 0.005)));
    path.start(FAR).run.stopAt(20);
  }

  static Stream<Named<UnaryOperator<ByteBuf>>> harmless() {
    return Stream.of(
        Named.of("38 octets", reply -> reply.slice(0, 38)),
        Named.of("a length of its own", reply -> reply.writeZero(200)),
        Named.of("the SSID as padding", reply -> reply.setShort(41, 0x1234)),
        Named.of("multiplier 0", reply -> reply.setShort(12, 0).setShort(36, 0)),
        Named.of("the PTP format", reply -> reply.setShort(12, 0x4001).setInt(8, 5_000_000)));
  }

  @ParameterizedTest
  @MethodSource("harmless")
  void theReflectorsOwnTimeIsTakenOff(UnaryOperator<ByteBuf> quirk) {
    reflect(quirk);
    assertEquals(20_000, path.result().totals().availableMs());
    assertEquals(15_000, (double) path.result().delay().maxMicros(), 1);
  }

  static Stream<Named<UnaryOperator<ByteBuf>>> impossibleTimes() {
    return Stream.of(
        Named.of("Z set on the NTP format", reply -> reply.setShort(12, 0x4001)),
        Named.of(
            "Z set on a time that PTP cannot have",
            reply -> reply.setShort(12, 0x4001).setInt(8, 2_004_000_000).setInt(20, 2_000_000_000)),
        Named.of("no time of arrival", reply -> reply.setLong(16, 0)),
        Named.of("sent before it arrived", reply -> reply.setInt(4, 6)));
  }

  @ParameterizedTest
  @MethodSource("impossibleTimes")
  void aTimeThatCannotBeIsNotTakenOff(UnaryOperator<ByteBuf> quirk) {
    reflect(quirk);
    assertEquals(20_000, path.result().delay().minMicros());
  }

  static Stream<Named<UnaryOperator<ByteBuf>>> notReplies() {
    return Stream.of(
        Named.of("37 octets", reply -> reply.slice(0, 37)),
        Named.of("another sender's timestamp", reply -> reply.setInt(28, 1)),
        Named.of("all zeros", reply -> reply.setZero(0, 44)));
  }

  @ParameterizedTest
  @MethodSource("notReplies")
  void silenceBeforeTheFirstReplyIsUnmeasured(UnaryOperator<ByteBuf> quirk) {
    reflect(quirk);
    assertEquals(0, path.result().totals().measuredMs());
  }

  @Test
  void shortRepliesToLongProbesAreMarkedInTheResult() {
    path.farEnd = (peer, request) -> path.reply(peer, SimulatedPath.reflect(request, 0, 0));
    List<PacketSettings.Target> far = List.of(SimulatedPath.target(FAR));
    path.start(new PacketSettings(far, 1000, 2000, 1500, 0, null, 0, 0, 0, false, List.of()))
        .run
        .stopAt(20);
    assertEquals(20_000, path.result().totals().availableMs());
    assertTrue(path.result().circuit().nonStandard().get(0).endsWith("replies have 72 octets"));
  }

  @Test
  void anEchoServiceIsNoReflectorAndTheAdviceSaysSo() {
    path.farEnd = path::reply;
    path.start(FAR).run.stopAt(20);
    assertEquals(0, path.result().totals().measuredMs());
    assertTrue(path.run.notices.get(1).contains("use echo://"), path.run.notices::toString);
  }

  @ParameterizedTest
  @CsvSource({
    "counts,   false, 4,  2, 4, 2",
    "counts,   false, 25, 0, 25, 0",
    "copies,   false, 4,  2, 0, 0",
    "counts,   false, 0,  2, 0, 0",
    "counts,   true,  0,  2, 0, 2",
    "restarts, false, 35, 0, 0, 0"
  })
  void lossHasADirectionOnlyIfTheReflectorIsShownToCount(
      String kind, boolean declared, int outward, int returning, long out, long back) {
    path.farEnd =
        (peer, request) -> {
          if (path.between(10, 10 + outward)) {
            count = kind.equals("restarts") ? 0 : count;
            return;
          }
          int sequence = kind.equals("copies") ? request.getInt(0) : count++;
          if (!path.between(50, 50 + returning)) {
            path.reply(peer, SimulatedPath.reflect(request, sequence, 0));
          }
        };
    path.start(SimulatedPath.settings(declared, FAR)).run.stopAt(60);
    assertEquals(outward + returning, path.count(Counter.LOST));
    assertEquals(
        List.of(out, back),
        List.of(path.count(Counter.LOST_OUTBOUND), path.count(Counter.LOST_INBOUND)));
  }

  @Test
  void reorderedRepliesAreSortedFirstAndLossAtTheEndHasNoDirection() {
    path.farEnd =
        (peer, request) -> {
          if (!path.between(5, 7) && !path.between(27, 30)) {
            path.reply(
                peer, SimulatedPath.reflect(request, count++, 0), path.between(7, 8) ? 1500 : 10);
          }
        };
    path.start(FAR).run.stopAt(30);
    assertEquals(
        List.of(5L, 2L, 0L),
        List.of(
            path.count(Counter.LOST),
            path.count(Counter.LOST_OUTBOUND),
            path.count(Counter.LOST_INBOUND)));
  }
}
