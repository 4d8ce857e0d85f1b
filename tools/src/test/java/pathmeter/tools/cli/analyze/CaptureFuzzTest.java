package pathmeter.tools.cli.analyze;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import pathmeter.device.driver.framerelay.Method;
import pathmeter.protocol.capture.CaptureReader;
import pathmeter.protocol.lmi.LmiDialect;
import pathmeter.tools.testing.Outcome;

class CaptureFuzzTest {
  static Stream<byte[]> seeds() {
    Scene scene =
        new Scene()
            .polls(LmiDialect.ANSI, 0, 20, s -> List.of(Scene.pvc(100, s != 10)))
            .probes(Method.OAM, 0, 4, s -> s == 1 ? -1 : 20)
            .probes(Method.ICMP, 4, 6, s -> 20);
    return Stream.of(scene.pcap(), scene.pcapng(ByteOrder.BIG_ENDIAN));
  }

  static Stream<byte[]> packetSeeds() {
    Wire wire = new Wire().pings(1, 1, 0, 6, s -> s == 2 ? -1 : 20).pings(9, 1, 3, 5, s -> 1500);
    wire.ip(
        2010, 9, Wire.NEAR, 1, "0301000000000000" + Wire.packet(1, 2, 1, 0, 0, Wire.echo(8, 1, 3)));
    wire.frame(100, Wire.NEAR, "0180c2000035", "8902a00300040000000100");
    wire.frame(110, Wire.FAR, Wire.mac(Wire.NEAR), "8902a00200040000000100");
    return Stream.of(wire.pcap(), Wire.cooked(wire.scene, false, 1));
  }

  @MethodSource({"seeds", "packetSeeds"})
  @FuzzTest
  void aCaptureIsRefusedOrHasNoMoreProbesThanFrames(byte[] file) {
    if (file == null || !CaptureReader.recognises(file)) {
      return;
    }
    Outcome outcome = Analyses.piped(file);
    assertTrue(outcome.exitCode() <= 3, outcome.err());
    for (int i = 0; outcome.exitCode() != 2 && i < outcome.list("circuits").size(); i++) {
      if (outcome.at("circuits." + i + ".rule").equals("connectivity")) {
        // On IP and Ethernet, lost probes may be known only from the numbers that they leave out.
        String probes = "circuits." + i + ".probes.";
        boolean pvc = String.valueOf(outcome.at("circuits." + i + ".name")).contains("dlci-");
        assertTrue(
            outcome.number(probes + "sent") - (pvc ? 0 : outcome.number(probes + "lost"))
                <= outcome.number("inputs.0.frames"));
      }
    }
  }
}
