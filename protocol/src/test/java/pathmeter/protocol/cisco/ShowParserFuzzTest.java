package pathmeter.protocol.cisco;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class ShowParserFuzzTest {
  static Stream<byte[]> shown() {
    return Stream.of(
            "R1#sh\nT1 0/1 is up.\n Framing is ESF\n Data in current interval (9 seconds elapsed):\n"
                + " 1 Errored Secs, 2 Unavail Secs\n --More-- \b\b Total Data (last 24 hours)\n 3 Unavail Secs",
            "DLCI = 101, DLCI USAGE = LOCAL, PVC STATUS = ACTIVE, INTERFACE = Serial1/0.1\n"
                + " pvc create time 2d09h, last time pvc status changed 00:39:42")
        .map(text -> text.getBytes(ISO_8859_1));
  }

  @MethodSource("shown")
  @FuzzTest
  void noCountAndNoAgeIsNegative(byte[] shown) {
    ShowParser parser = new ShowParser();
    new String(shown, ISO_8859_1).lines().forEach(parser::line);
    for (Controller port : parser.controllers()) {
      for (Controller.Block block : port.blocks()) {
        Long uas = port.near(block).uas();
        assertTrue(block.number() >= 0 && (uas == null || uas >= 0));
      }
    }
    for (Pvc pvc : parser.pvcs()) {
      assertTrue(pvc.changedSecondsAgo() == null || pvc.changedSecondsAgo() >= 0);
    }
  }
}
