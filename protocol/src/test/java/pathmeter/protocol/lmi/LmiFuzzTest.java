package pathmeter.protocol.lmi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import pathmeter.protocol.testing.Hex;

class LmiFuzzTest {
  static Stream<byte[]> seeds() {
    return Stream.of(
            "00 01 03 08 00 75 95 01 01 00 03 02 01 00",
            "00 01 03 08 00 7D 51 01 00 53 02 01 01 57 03 06 A0 82 57 03 0C C0 80",
            "00 01 03 08 00 7D 51 01 02 57 03 06 A0 84",
            "FC F1 03 09 00 7D 01 01 00 03 02 01 01 07 06 00 64 02 00 00 00")
        .map(Hex::bytes);
  }

  @MethodSource("seeds")
  @FuzzTest
  void whatIsReadCanBeWrittenAndIsTakenOnlyInSequence(byte[] input) {
    LmiMessage message = input == null ? null : LmiCodec.decode(Unpooled.wrappedBuffer(input));
    if (message instanceof LmiMessage.Enquiry enquiry) {
      assertEquals(enquiry, carried(enquiry));
      LmiNetwork network = new LmiNetwork(null, 15_000);
      network.setPvc(100, true);
      assertEquals(enquiry.send(), carried(network.answer(enquiry, 0)).receive());
    } else if (message instanceof LmiMessage.Status status) {
      if (status.pvcs().stream().allMatch(pvc -> pvc.dlci() < 1024)) {
        assertEquals(status, carried(status));
      }
      LmiUser user = new LmiUser(null, enquiry -> {});
      user.poll(true);
      assertTrue(!user.received(status) || status.receive() == 1);
    }
  }

  private static LmiMessage carried(LmiMessage message) {
    ByteBuf frame = Unpooled.buffer();
    LmiCodec.write(message, frame);
    return LmiCodec.decode(frame);
  }
}
