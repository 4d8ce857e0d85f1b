package pathmeter.protocol.stamp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import pathmeter.protocol.ethernet.Loopback;
import pathmeter.protocol.ethernet.LoopbackReply;

class ReflectorFuzzTest {
  static Stream<byte[]> packets() {
    String base = "00000001eed768fb1f4c8aa100011234" + "00".repeat(28);
    return Stream.of(
            base,
            base + "80010002abcd800400042800000080630009ff",
            "a003000400000001030004706174680000")
        .map(ByteBufUtil::decodeHexDump);
  }

  static Stream<byte[]> streams() {
    ByteBuf stream = Unpooled.buffer();
    Control.writeSetUp(stream);
    Control.writeRequest(stream, false, 1, 2, 44, 0, 46);
    Control.writeStart(stream);
    Control.writeStop(stream);
    return Stream.of(ByteBufUtil.getBytes(stream));
  }

  @MethodSource("packets")
  @FuzzTest
  void aReplyQuotesItsRequestAndIsNoLongerThanItMustBe(byte[] packet) {
    ByteBuf request = Unpooled.wrappedBuffer(packet);
    ByteBuf reply = Unpooled.buffer();
    if (LoopbackReply.write(reply, request, 5)) {
      assertEquals(request, reply.setByte(1, Loopback.LBM));
      assertTrue(LoopbackReply.lastValueOctet(request) < packet.length);
    }
    if (packet.length >= TestPacket.MIN_REQUEST_OCTETS) {
      Reflection.Arrival arrival = new Reflection.Arrival(1, 64, 0xFF);
      int dscp = Reflection.writeStamp(reply.clear(), request, 0, arrival);
      assertEquals(dscp & 63, dscp);
      assertEquals(Math.max(44, packet.length), reply.readableBytes());
      assertEquals(request.slice(0, 14), reply.slice(24, 14));
      Reflection.writeTwamp(reply.clear(), request, 0, arrival);
      assertEquals(Math.max(41, packet.length), reply.readableBytes());
      assertEquals(request.slice(0, 14), reply.slice(24, 14));
    }
  }

  @MethodSource("streams")
  @FuzzTest
  void controlMessagesSurviveAnySplit(byte[] stream) {
    List<ServerControl.Message> whole = read(stream, Math.max(1, stream.length));
    assertEquals(whole, read(stream, 1));
    assertEquals(stream.length < Control.SET_UP_OCTETS, whole.isEmpty());
  }

  private static List<ServerControl.Message> read(byte[] stream, int size) {
    ServerControl control = new ServerControl();
    List<ServerControl.Message> messages = new ArrayList<>();
    for (int at = 0; at < stream.length; at += size) {
      ByteBuf piece = Unpooled.wrappedBuffer(stream, at, size);
      for (var next = control.read(piece); next != null; next = control.read(piece)) {
        messages.add(next);
      }
    }
    return messages;
  }
}
