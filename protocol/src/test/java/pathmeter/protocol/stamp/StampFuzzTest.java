package pathmeter.protocol.stamp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class StampFuzzTest {
  static Stream<byte[]> packets() {
    return Stream.of(
            "00000007eed768fb1f88a8b000010000eed768fb1f878b7a00000009eed768fb1f4c8aa10001",
            "00".repeat(64))
        .map(ByteBufUtil::decodeHexDump);
  }

  @MethodSource("packets")
  @FuzzTest
  void testPacketsAndControlMessagesAreReadWhereverTheyLie(byte[] octets) {
    if (octets == null || octets.length < TestPacket.MIN_REPLY_OCTETS) {
      return;
    }
    ByteBuffer plain = ByteBuffer.wrap(octets);
    ByteBuf message = Unpooled.buffer().writeZero(3).writeBytes(octets).skipBytes(3);
    assertEquals(plain.getInt(0), TestPacket.sequence(message));
    assertEquals(plain.getLong(4), TestPacket.timestamp(message));
    assertEquals(plain.getInt(24), TestPacket.senderSequence(message));
    assertEquals(plain.getLong(28), TestPacket.senderTimestamp(message));
    double low = Integer.toUnsignedLong(plain.getInt(8)) - Integer.toUnsignedLong(plain.getInt(20));
    double seconds =
        (plain.getInt(4) - plain.getInt(16)) + low / ((octets[12] & 0x40) == 0 ? 0x1p32 : 1e9);
    assertEquals(seconds, TestPacket.heldNanos(message) / 1e9, 1e-8 + 4 * Math.ulp(seconds));

    assertEquals(plain.getInt(12), Control.modes(message));
    assertEquals(octets[15] & 0xFF, Control.serverStartCode(message));
    assertEquals(octets[0] & 0xFF, Control.code(message));
    assertEquals(plain.getChar(2), Control.acceptedPort(message));
    assertEquals(3, message.readerIndex());
  }
}
