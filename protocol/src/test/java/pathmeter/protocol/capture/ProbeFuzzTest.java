package pathmeter.protocol.capture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import pathmeter.protocol.capture.CaptureListener.Direction;
import pathmeter.protocol.capture.CaptureListener.Port;
import pathmeter.protocol.ethernet.Loopback;
import pathmeter.protocol.ip.Ping;

class ProbeFuzzTest {
  private static final String MACS = "020000000002020000000001";
  private static final String ECHO = "0800000000070001aabbccdd";
  private static final String V4 = "450000200001000040010000c0000201c0000202";
  private static final String LBM = "a0030004000000010300047061746800";

  static Stream<byte[]> messages() {
    return Stream.of(ECHO, LBM).map(ByteBufUtil::decodeHexDump);
  }

  /** Each is a link type's number here, and frames with a length before each. */
  static Stream<byte[]> captures() {
    String stamp =
        "450000480001000040110000c0000201c0000202c000035e00340000"
            + "00000001eed768fb1f4c8aa10001"
            + "00".repeat(30);
    String v6 =
        "6000000000142c40" + "20010db8".repeat(8) + "3a00000100000001" + "8100000000070001aabbccdd";
    return Stream.of(
            "00" + sized(MACS + "0800" + V4 + ECHO) + sized(MACS + "88a80007810000648902" + LBM),
            "00" + sized(MACS + "0800" + stamp) + sized(MACS + "86dd" + v6),
            "01"
                + sized(
                    "00040001000602000000000100000800"
                        + "4500003c0001000040010000c0000209c0000201"
                        + "0301000000000000"
                        + V4
                        + ECHO),
            "02" + sized("0800000000000002000104060200000000010000" + stamp))
        .map(ByteBufUtil::decodeHexDump);
  }

  @MethodSource("captures")
  @FuzzTest
  void framesHoldNoMoreProbesThanThereAreFrames(byte[] capture) {
    if (capture == null || capture.length == 0) {
      return;
    }
    List<String> found = new ArrayList<>();
    ProbeDecoder decoder =
        new ProbeDecoder(
            new ProbeDecoder.Listener() {
              @Override
              public void probe(LinkHeader frame, ProbePacket packet) {
                found.add(packet.toString());
              }

              @Override
              public void refused(LinkHeader frame, ProbePacket request, ProbePacket.Refusal why) {
                assertFalse(request.reply());
                found.add(request.toString());
              }
            });
    ByteBuf rest = Unpooled.wrappedBuffer(capture);
    Port port = new Port(0, 0, "", List.of(1, 113, 276).get(rest.readUnsignedByte() % 3));
    for (int frames = 1; rest.isReadable(); frames++) {
      int length = Math.min(rest.readUnsignedByte(), rest.readableBytes());
      decoder.take(
          port, frames * 1_000_000L, Direction.UNKNOWN, rest.readSlice(length), length % 2);
      assertTrue(found.size() + decoder.cut() + decoder.incomplete() <= frames, found::toString);
    }
  }

  @MethodSource("messages")
  @FuzzTest
  void echoesAndLoopbacksSurviveWritingAgain(byte[] octets) {
    if (octets == null) {
      return;
    }
    ByteBuf message = Unpooled.buffer().writeZero(3).writeBytes(octets).skipBytes(3);
    for (boolean ipv6 : List.of(false, true)) {
      if (Ping.isRequest(message, ipv6) || Ping.isReply(message, ipv6)) {
        ByteBuf again = Unpooled.buffer();
        Ping.beginRequest(again, ipv6, Ping.identifier(message), Ping.sequence(message));
        assertEquals(Unpooled.wrappedBuffer(octets, 4, 4), again.skipBytes(4));
      }
    }
    ByteBuf data = Loopback.is(message, Loopback.LBM) ? Loopback.data(message) : null;
    if (data != null) {
      ByteBuf again = Unpooled.buffer();
      Loopback.beginMessage(
          again, Loopback.level(message), Loopback.transaction(message), data.readableBytes());
      Loopback.finish(again.writeBytes(data.slice()));
      assertEquals(data, Loopback.data(again));
      assertEquals(octets[0] & 0xE0, again.getUnsignedByte(0));
      assertEquals(ByteBuffer.wrap(octets).getInt(4), again.getInt(4));
    }
  }

  private static String sized(String frame) {
    return "%02x".formatted(frame.length() / 2) + frame;
  }
}
