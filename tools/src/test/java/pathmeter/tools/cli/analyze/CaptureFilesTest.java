package pathmeter.tools.cli.analyze;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.tools.cli.analyze.Analyses.assertMentions;
import static pathmeter.tools.cli.analyze.Analyses.assertRefused;
import static pathmeter.tools.cli.analyze.Analyses.assertSeconds;
import static pathmeter.tools.cli.analyze.Analyses.piped;
import static pathmeter.tools.testing.Gzip.gzip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.driver.framerelay.Method;
import pathmeter.device.testing.Peer;
import pathmeter.protocol.lmi.LmiDialect;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** One link in every form of file, also as Wireshark's tools write and read it. */
class CaptureFilesTest {
  private static final Scene LINK =
      new Scene()
          .polls(
              LmiDialect.Q933,
              0,
              90,
              s -> List.of(Scene.pvc(100, true), Scene.pvc(200, s / 20 != 2)))
          .probes(Method.ICMP, 0, 100, s -> s / 15 == 3 ? -1 : 250);

  @TempDir Path folder;

  private static void assertWhole(Outcome outcome) {
    assertSeconds(outcome, 85, 15, 0);
    assertEquals(Analyses.iso(45), outcome.at("circuits.0.outages.0.start"));
    assertEquals(250, outcome.number("circuits.0.delay_ms.max"));
    assertEquals(20, outcome.number("circuits.1.seconds.unavailable"));
  }

  private static byte[] joined(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  private Path save(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content);
  }

  private String run(String program, String arguments) throws IOException {
    try (Peer peer = Peer.start(folder, program, arguments.split(" "))) {
      peer.finish();
      return peer.output();
    }
  }

  private Outcome analyze(String name) {
    return Pathmeter.run("analyze", "--json", folder.resolve(name));
  }

  @Test
  void byteOrderClockAndGzipChangeNothing() throws IOException {
    for (ByteOrder order : List.of(BIG_ENDIAN, LITTLE_ENDIAN)) {
      assertWhole(piped(LINK.pcap(order, false, 107)));
      assertWhole(piped(LINK.pcap(order, true, 206)));
      assertWhole(piped(LINK.pcapng(order)));
    }
    byte[] packed = gzip(LINK.pcap());
    assertWhole(piped(packed));
    assertMentions(piped(Arrays.copyOf(packed, packed.length - 99)), "is cut off");
  }

  @Test
  void sectionsAndFilesContinueEachOtherInAnyOrder() throws IOException {
    for (long cutMs : new long[] {10_100, 50_500}) {
      Scene early = LINK.only(frame -> frame.ms() < cutMs);
      Scene late = LINK.only(frame -> frame.ms() >= cutMs);
      assertWhole(piped(joined(late.pcapng(BIG_ENDIAN), early.pcapng(LITTLE_ENDIAN))));
      assertWhole(
          Pathmeter.run("analyze", "--json", save("a", late.pcap()), save("b", early.pcap())));
    }
  }

  @Test
  void twoCapturesOfOneTimeNeedSeparate() throws IOException {
    Path first = save("a", LINK.pcap());
    Path second = save("b", LINK.pcap());
    assertRefused(Pathmeter.run("analyze", first, second), "both cover", "--separate");
    Outcome separate = Pathmeter.run("analyze", "--json", "--separate", first, second);
    assertWhole(separate);
    assertEquals(second + ":dlci-200", separate.at("circuits.3.name"));
    assertRefused(piped(joined(LINK.pcap(), LINK.pcap())), "another capture starts");
  }

  @Test
  void aCutGivesTheResultUpToItWithAWarning() {
    Scene kept = LINK.only(frame -> frame.ms() < 80_000);
    for (Function<Scene, byte[]> form :
        List.<Function<Scene, byte[]>>of(Scene::pcap, scene -> scene.pcapng(BIG_ENDIAN))) {
      byte[] whole = form.apply(kept);
      assertEquals(
          List.of(),
          piped(whole).list("warnings").stream()
              .filter(w -> w.toString().contains("cut"))
              .toList());
      for (int more : new int[] {1, 4, 9, 17, 27}) {
        Outcome outcome = piped(Arrays.copyOf(form.apply(LINK), whole.length + more));
        assertSeconds(outcome, 65, 15, 0);
        assertTrue(
            outcome
                .list("warnings")
                .toString()
                .contains("cut off in mid-packet after " + kept.frames.size()));
      }
      Outcome afterPowerCut = piped(Arrays.copyOf(whole, whole.length + 4096));
      assertSeconds(afterPowerCut, 65, 15, 0);
      assertMentions(afterPowerCut, "is cut off");
    }
  }

  @Test
  void damageAndOtherLinksAreRefusedByName() {
    byte[] damaged = LINK.pcap();
    Arrays.fill(damaged, 32, 40, (byte) 0x7F);
    assertRefused(piped(damaged), "standard input is damaged at octet 24");
    assertRefused(piped(LINK.pcap(BIG_ENDIAN, false, 9)), "PPP (link type 9)");
  }

  @Test
  void tsharkCountsTheSameAndEditcapChangesNothing() throws IOException {
    save("in.pcapng", LINK.pcapng(BIG_ENDIAN));
    save("in.pcap", LINK.pcap());
    long replies =
        run("tshark", "-r in.pcapng -Y icmp.type==0 -T fields -e icmp.resptime")
            .lines()
            .filter(line -> line.matches("250(\\.0*)?"))
            .count();
    assertEquals((double) replies, analyze("in.pcapng").number("circuits.0.delay_ms.count"));

    for (String format : List.of("pcapng", "nsecpcap", "modpcap")) {
      run("editcap", "-F " + format + " in.pcap out");
      assertWhole(analyze("out"));
    }
    run("editcap", "-s 40 in.pcap out");
    assertWhole(analyze("out"));
    run("editcap", "-s 17 in.pcap out");
    assertEquals(3, analyze("out").exitCode());
    assertMentions(analyze("out"), "the snap length has cut LMI messages short");
  }

  @Test
  void eachInterfaceIsALink() throws IOException {
    save("a", LINK.pcap());
    save("b", new Scene().probes(Method.OAM, 0, 100, s -> 20).pcap());
    save("c", LINK.pcap(BIG_ENDIAN, false, 1));
    run("mergecap", "-I none -w out a b c");
    Outcome outcome = analyze("out");
    Map<Object, Double> availability = new HashMap<>();
    for (int i = 0; i < 3; i++) {
      availability.put(
          outcome.at("circuits." + i + ".name"), outcome.number("circuits." + i + ".availability"));
    }
    assertEquals(0.85, availability.get("if0:dlci-100"));
    assertEquals(1, availability.get("if1:dlci-100"));
    assertMentions(outcome, "Left out: " + LINK.frames.size() + " frames of Ethernet");
  }
}
