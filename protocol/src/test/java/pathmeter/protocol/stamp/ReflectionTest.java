package pathmeter.protocol.stamp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReflectionTest {
  private static final String HEAD = "00000009eed768fb1f4c8aa18001";
  private static final String STAMP = HEAD + "1234" + "00".repeat(28);
  private static final Reflection.Arrival ARRIVAL =
      new Reflection.Arrival(0x1111_1111_2222_2222L, 61, 46 << 2 | 1);

  private final ByteBuf reply = Unpooled.buffer();

  @Test
  void fillsEachFieldOfRfc8972Figure2() {
    assertEquals(46, stamp(STAMP));
    Reflection.setSent(reply, 0x3333_3333_4444_4444L);
    assertEquals(
        "00000007"
            + "3333333344444444"
            + "0001"
            + "1234"
            + "1111111122222222"
            + HEAD
            + "0000"
            + "3d"
            + "000000",
        ByteBufUtil.hexDump(reply));
  }

  @ParameterizedTest
  @CsvSource({
    "80010002abcd, 00010002abcd, 46",
    "8063000100 80010000, 8063000100 00010000, 46",
    "0063000100, 8063000100, 46",
    "8004000428000000, 000400042ae40000, 10",
    "800400022800 80010000, 400400022800 80010000, 46",
    "80010009ab, 40010009ab, 46",
    "0000000000000000, 0000000000000000, 46",
    "8001, 8001, 46"
  })
  void flagsTheExtensions(String asked, String answered, int dscp) {
    assertEquals(dscp, stamp(STAMP + asked.replace(" ", "")));
    assertEquals(answered.replace(" ", ""), ByteBufUtil.hexDump(reply.skipBytes(44)));
  }

  @Test
  void randomPaddingIsNeitherAnSsidNorAnExtension() {
    stamp(HEAD + "5a".repeat(30) + "8004000428000000");
    assertEquals(0, reply.getShort(14));
    assertEquals("8004000428000000", ByteBufUtil.hexDump(reply.skipBytes(44)));
  }

  private int stamp(String request) {
    return Reflection.writeStamp(
        reply, Unpooled.wrappedBuffer(ByteBufUtil.decodeHexDump(request)), 7, ARRIVAL);
  }
}
