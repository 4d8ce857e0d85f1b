package pathmeter.protocol.modem;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class ResultReaderFuzzTest {
  static Stream<byte[]> replies() {
    return Stream.of("AT\r\r\nOK\r\n", "CONNECT 9600\033[2J\r3\r").map(s -> s.getBytes(US_ASCII));
  }

  @MethodSource("replies")
  @FuzzTest
  void resultsArePrintableAndTheSameAtAnySplit(byte[] said) {
    List<ModemResult> whole = read(said, Math.max(1, said.length));
    assertEquals(whole, read(said, 1));
    for (ModemResult result : whole) {
      assertTrue(result.describe().matches("[ -~]{1,120}") && result.rate() >= 0, result::toString);
    }
  }

  private static List<ModemResult> read(byte[] said, int size) {
    List<ModemResult> results = new ArrayList<>();
    ResultReader reader = new ResultReader();
    for (int i = 0; i < said.length; i += size) {
      for (ByteBuf part = Unpooled.wrappedBuffer(said, i, size); part.isReadable(); ) {
        reader.next(part).ifPresent(results::add);
      }
    }
    return results;
  }
}
