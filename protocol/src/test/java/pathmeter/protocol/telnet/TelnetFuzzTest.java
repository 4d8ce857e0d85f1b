package pathmeter.protocol.telnet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class TelnetFuzzTest {
  static Stream<byte[]> seeds() {
    return Stream.of(new byte[] {-1, -5, 1, 13, 0, -1, -1, -1, -6, 44, -1, -1, -1, -16, 65});
  }

  @MethodSource("seeds")
  @FuzzTest
  void splittingChangesNothingAndEncodingIsUndone(byte[] input) {
    if (input == null) {
      return;
    }
    ByteBuf whole = Unpooled.buffer();
    Telnet.console().decode(Unpooled.wrappedBuffer(input), whole, whole);
    ByteBuf split = Unpooled.buffer();
    Telnet telnet = Telnet.console();
    for (int i = 0; i < input.length; i++) {
      telnet.decode(Unpooled.wrappedBuffer(input, i, 1), split, split);
    }
    assertEquals(whole, split);
    assertTrue(whole.readableBytes() <= input.length);

    ByteBuf encoded = Unpooled.buffer();
    Telnet.console().encode(Unpooled.wrappedBuffer(input), encoded);
    Telnet.console().decode(encoded, whole.clear(), whole);
    assertEquals(Unpooled.wrappedBuffer(input), whole);
  }
}
