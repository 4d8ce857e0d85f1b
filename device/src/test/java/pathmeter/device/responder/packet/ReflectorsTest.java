package pathmeter.device.responder.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static pathmeter.device.responder.packet.ReflectorBench.address;
import static pathmeter.device.responder.packet.ReflectorBench.request;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.protocol.stamp.TestPacket;
import pathmeter.sampler.units.BadInputException;

class ReflectorsTest {
  private static final int PORT = 8620;
  private static final PacketAddress SENDER = address("192.0.2.1", 5000);

  @ParameterizedTest
  @CsvSource({
    "stamp, at 1s for 2s cut in, '[0, 1, 2]', '[0, 3, 4]'",
    "stamp, at 1s for 2s cut out, '[0, 3, 4]', '[0, 3, 4]'",
    "stateless, at 1s for 2s loss 100% in, '[0, 3, 4]', '[0, 3, 4]'",
    "stamp, for 1s duplicate in, '[0, 1, 2, 3, 4, 5]', '[0, 0, 1, 2, 3, 4]'",
    "stamp, for 1s duplicate, '[0, 0, 1, 2, 3, 4]', '[0, 0, 1, 2, 3, 4]'",
    "stamp, for 1s reorder in, '[0, 1, 2, 3, 4]', '[1, 0, 2, 3, 4]'",
    "stamp, reorder, '[1, 0, 3, 2, 4]', '[1, 0, 3, 2, 4]'"
  })
  void theCountShowsWhereAFaultStruck(String kind, String script, String counts, String answered) {
    ReflectorBench bench = new ReflectorBench(script).start(kind, PORT);
    send(bench, 5, 1000, i -> request(i, 44));
    bench.loop.advance(1000);
    assertEquals(counts, bench.each(TestPacket::sequence).toString());
    assertEquals(answered, bench.each(TestPacket::senderSequence).toString());
  }

  @ParameterizedTest
  @CsvSource({"'', 0", "delay 300ms, 300", "delay 300ms in, 300", "delay 300ms both, 600"})
  void aScriptedDelayIsThePathsTime(String script, long delayMs) {
    ReflectorBench bench = new ReflectorBench(script).start("stamp", PORT);
    send(bench, 1, 1000, i -> request(i, 44));
    assertEquals(delayMs, bench.replies.get(0).atMs());
    assertEquals(List.of(2_000_000L), bench.each(TestPacket::heldNanos));
  }

  @ParameterizedTest
  @ValueSource(strings = {"corrupt", "corrupt in"})
  void corruptionStrikesWhatTheSenderChecks(String script) {
    ReflectorBench bench = new ReflectorBench(script).start("stamp", PORT);
    send(bench, 1, 0, i -> request(i, 44));
    assertEquals(1, Long.bitCount(bench.each(TestPacket::senderTimestamp).get(0) ^ (1L << 32)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bad-fcs", "inactive", "cut dlci 100"})
  void aFaultOfFrameRelayIsRefused(String script) {
    assertThrows(BadInputException.class, () -> new ReflectorBench(script).start("echo", PORT));
  }

  @Test
  void aCountSurvivesAMonthsCutButNotANewStart() {
    ReflectorBench bench = new ReflectorBench("").start("stamp", PORT);
    send(bench, 2, Duration.ofDays(30).toMillis(), i -> request(i, 44));
    bench.deliver(PORT, SENDER, request(9, 44).setShort(14, 1));
    bench.deliver(PORT, SENDER.withPort(5001), request(9, 44));
    bench.deliver(PORT, SENDER, request(9, 44));
    bench.deliver(PORT, SENDER, request(10, 44).setInt(0, 0));
    assertEquals(List.of(0, 1, 0, 0, 2, 0), bench.each(TestPacket::sequence));
  }

  @Test
  void theLongestSilentSenderMakesWay() {
    ReflectorBench bench = new ReflectorBench("").start("stamp", PORT);
    for (int i = 0; i <= StampAnswers.MAX_SENDERS; i++) {
      bench.deliver(PORT, SENDER.withPort(10_000 + i), request(1, 44));
    }
    bench.replies.clear();
    bench.deliver(PORT, SENDER.withPort(10_001), request(2, 44));
    bench.deliver(PORT, SENDER.withPort(10_000), request(2, 44));
    assertEquals(List.of(1, 0), bench.each(TestPacket::sequence));
  }

  @ParameterizedTest
  @CsvSource({"1, 3000", "1000, 48000"})
  void aFloodOfShortRequestsIsLimitedAndFullOnesAreNot(int senders, int answered) {
    ReflectorBench bench = new ReflectorBench("").start("stamp", PORT);
    for (int i = 0; i < 60_000; i++) {
      bench.deliver(PORT, SENDER.withPort(5000 + i % senders), request(i, 14));
    }
    assertEquals(answered, bench.replies.size());
    assertEquals(3, bench.notices.size());
    bench.deliver(PORT, SENDER, request(0, 44));
    assertEquals(answered + 1, bench.replies.size());
  }

  @ParameterizedTest
  @CsvSource({
    "stamp, 14, 1, true",
    "stamp, 44, 1, true",
    "stamp, 44, 1, false",
    "echo, 44, 1, true",
    "echo, 44, 100, false",
    "echo, 14, 1000, false"
  })
  void realSendersAreNeverLimited(String kind, int octets, long intervalMs, boolean numbered) {
    ReflectorBench bench = new ReflectorBench("").start(kind, PORT);
    send(
        bench,
        20_000,
        intervalMs,
        i -> numbered ? request(i, octets) : Unpooled.wrappedBuffer(new byte[octets]));
    assertEquals(20_000, bench.replies.size());
  }

  @ParameterizedTest
  @CsvSource({
    "stamp, stamp, 9000, 600", "stateless, stateless, 9000, 1", "stamp, plain, 9000, 600",
        "echo, foreign, 9000, 600",
    "echo, plain, 9000, 70", "echo, plain, 7, 600", "echo, echo, 9000, 600", "stamp, echo, 9000, 1"
  })
  void forgedPacketsStopBouncing(String ours, String theirs, int theirPort, long roundTripMs) {
    ReflectorBench bench = new ReflectorBench("").start(ours, PORT);
    bench.ttl = theirs.equals("echo") ? 240 : 50;
    PacketAddress peer = SENDER.withPort(theirPort);
    Consumer<ByteBuf> back =
        payload -> bench.loop.schedule(roundTripMs, () -> bench.deliver(PORT, peer, payload));
    ReflectorBench other = new ReflectorBench("", bench.loop).start(theirs, theirPort);
    other.onReply = reply -> back.accept(reply.payload());
    bench.onReply =
        reply -> {
          switch (theirs) {
            case "plain" -> back.accept(reply.payload());
            case "foreign" ->
                back.accept(
                    Unpooled.buffer()
                        .writeInt(0)
                        .writeLong((long) bench.replies.size() << 32)
                        .writeZero(12)
                        .writeBytes(reply.payload(), 0, 14));
            default -> other.deliver(theirPort, address("192.0.2.2", PORT), reply.payload());
          }
        };
    for (int i = 0; i < 5; i++) {
      bench.deliver(PORT, peer, request(i, 44));
    }
    bench.loop.advance(200 * roundTripMs);
    int replies = bench.replies.size();
    bench.loop.advance(200 * roundTripMs);
    assertEquals(replies, bench.replies.size());
    assertFalse(bench.notices.isEmpty() && other.notices.isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "a00300040000000103000470617468001f, '[a00200040000000103000470617468001f]'",
    "a003000400000001, '[a002000400000001]'",
    "800300040000000100, '[]'",
    "a00200040000000100, '[]'",
    "a0030004000000010300097061, '[]'"
  })
  void onlyAWholeLbmOfOurLevelIsAnswered(String message, String replies) {
    ReflectorBench bench = new ReflectorBench("");
    bench.start(bench.reflectors.ethernet(Endpoint.parse("eth://eth0"), 5, 0));
    ByteBuf lbm = Unpooled.wrappedBuffer(ByteBufUtil.decodeHexDump(message));
    bench.deliver(40_000, PacketAddress.parseMac("01:00:5e:00:53:01"), lbm);
    bench.deliver(40_000, PacketAddress.parseMac("00:00:5e:00:53:01"), lbm);
    assertEquals(replies, bench.each(ByteBufUtil::hexDump).toString());
  }

  private static void send(
      ReflectorBench bench, int count, long intervalMs, IntFunction<ByteBuf> packet) {
    for (int i = 0; i < count; i++) {
      bench.deliver(PORT, SENDER, packet.apply(i));
      bench.loop.advance(intervalMs);
    }
  }
}
