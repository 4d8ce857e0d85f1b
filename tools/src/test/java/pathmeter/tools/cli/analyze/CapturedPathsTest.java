package pathmeter.tools.cli.analyze;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;
import static pathmeter.tools.cli.analyze.Analyses.assertDoubtful;
import static pathmeter.tools.cli.analyze.Analyses.assertMentions;
import static pathmeter.tools.cli.analyze.Analyses.assertSeconds;
import static pathmeter.tools.cli.analyze.Analyses.piped;
import static pathmeter.tools.cli.analyze.Analyses.resource;
import static pathmeter.tools.cli.analyze.Wire.FAR;
import static pathmeter.tools.cli.analyze.Wire.NEAR;
import static pathmeter.tools.cli.analyze.Wire.echo;
import static pathmeter.tools.cli.analyze.Wire.mac;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import pathmeter.tools.testing.Outcome;

/** Captures of IP and Ethernet links. */
class CapturedPathsTest {
  private static Outcome judged(byte[] file) {
    return piped(file, "--objective", "99.9%");
  }

  private static Wire clean() {
    return new Wire().pings(1, 1, 0, 100, s -> 20);
  }

  private static Scene without(Wire wire, int fromSecond, int toSecond) {
    return wire.scene.only(
        frame -> frame.ms() < fromSecond * 1000L || frame.ms() >= toSecond * 1000L);
  }

  private static void assertProbes(Outcome outcome, String circuit, int sent, int lost) {
    for (int i = 0; i < outcome.list("circuits").size(); i++) {
      if (outcome.at("circuits." + i + ".name").equals(circuit)) {
        String probes = "circuits." + i + ".probes.";
        assertEquals(
            List.of(sent, lost),
            List.of((int) outcome.number(probes + "sent"), (int) outcome.number(probes + "lost")),
            circuit);
        return;
      }
    }
    fail("no " + circuit + " in " + outcome);
  }

  private static void assertVerdict(String verdict, Outcome outcome) {
    assertEquals(verdict, outcome.at("verdict"), outcome::toString);
  }

  /** dumpcap made these between two namespaces. The counts are those of ping and of the senders. */
  @Test
  void realCapturesGiveTheCountsOfTheirSenders() {
    for (String name : List.of("cuts.pcap.gz", "cooked-v2.pcap.gz")) {
      Outcome cuts = judged(resource(CapturedPathsTest.class, name));
      for (String cut :
          List.of("192.0.2.2 ping", "192.0.2.3", "2001:db8::2", "02:00:00:00:00:02")) {
        assertProbes(cuts, cut, 40, 12);
      }
      assertProbes(cuts, "192.0.2.4", 40, 0);
    }
    Outcome cooked = judged(resource(CapturedPathsTest.class, "cooked.pcap.gz"));
    // Ten requests never left for want of ARP, and two more left in one burst with the next.
    assertProbes(cooked, "192.0.2.3", 38, 10);
    assertProbes(cooked, "02:00:00:00:00:02", 40, 12);
    assertProbes(cooked, "192.0.2.4", 40, 0);
  }

  @Test
  void aCleanPathPassesAcrossAWrapAndARestart() {
    Outcome outcome =
        judged(
            new Wire()
                .pings(1, 65_500, 0, 50, s -> 20)
                .pings(1, 1, 50, 70, s -> 20)
                .pings(2, 1, 70, 100, s -> 20)
                .pcap());
    assertProbes(outcome, "192.0.2.2", 100, 0);
    assertEquals("ping", outcome.at("circuits.0.via"));
    assertVerdict("pass", outcome);
  }

  @Test
  void aLoopOfSinglePingsIsOnePath() {
    for (int step : new int[] {0, 1}) {
      Wire wire = new Wire();
      for (int second = 0; second < 100; second++) {
        wire.pings(1 + step * second, 1, second, second + 1, s -> s / 15 == 2 ? -1 : 20);
      }
      assertProbes(judged(wire.pcap()), "192.0.2.2", 100, 15);
    }
  }

  @Test
  void aSecondPingNeitherDoublesAShortLossNorHidesItsOwnOutage() {
    IntUnaryOperator brief = s -> s >= 30 && s < 36 ? -1 : 20;
    assertEquals(
        0,
        judged(new Wire().pings(1, 1, 0, 100, brief).pings(400, 1, 5, 95, brief).pcap())
            .number("circuits.0.seconds.unavailable"));
    assertDoubtful(judged(clean().pings(400, 1, 5, 95, s -> s / 15 == 2 ? -1 : 20).pcap()), 15);
  }

  @Test
  void aPacketSeenTwiceIsNoDuplicateButASecondReplyIs() {
    assertEquals(
        0, judged(Wire.cooked(clean().scene, true, 2)).number("circuits.0.probes.duplicate"));
    assertEquals(
        1,
        judged(clean().ip(5030, FAR, NEAR, 1, echo(0, 1, 6)).pcap())
            .number("circuits.0.probes.duplicate"));
  }

  @Test
  void errorsAndOtherHostsRepliesAnswerNothing() {
    Wire wire = new Wire().pings(1, 0, 0, 100, s -> s / 20 == 2 ? -1 : 20);
    for (int second = 40; second < 60; second += 2) {
      wire.ip(second * 1000L + 9, 9, NEAR, 1, echo(0, 1, second));
      wire.ip(
          second * 1000L + 1009,
          FAR,
          NEAR,
          1,
          "0301000000000000" + Wire.packet(NEAR, FAR, 1, 0, 0, echo(8, 1, second + 1)));
    }
    Outcome outcome = judged(wire.pcap());
    assertEquals(1, outcome.list("circuits").size());
    assertSeconds(outcome, 80, 20, 0);
    assertEquals(10, outcome.number("circuits.0.probes.foreign"));
  }

  @Test
  void aReplyThatLacksAFragmentIsLost() {
    Wire wire = new Wire().pings(1, 0, 0, 100, s -> -1);
    for (int second = 0; second < 100; second++) {
      wire.frame(
          second * 1000L + 21,
          FAR,
          mac(NEAR),
          "0800" + Wire.packet(FAR, NEAR, 1, second, 0x2000, echo(0, 1, second)));
      if (second / 15 != 2) {
        wire.frame(
            second * 1000L + 20,
            FAR,
            mac(NEAR),
            "0800" + Wire.packet(FAR, NEAR, 1, second, 3, "61"));
      }
    }
    assertSeconds(judged(wire.pcap()), 85, 15, 0);
  }

  @Test
  void skippedNumbersAreLostAtTheFarEndAndDoubtfulAtTheSender() {
    Scene cut = without(new Wire().pings(1, 65_500, 0, 100, s -> 20), 30, 45);
    assertSeconds(judged(Wire.cooked(cut, false, 1)), 85, 15, 0);
    assertSeconds(judged(Wire.pcap(cut)), 85, 15, 0);
    assertDoubtful(judged(Wire.cooked(cut, true, 1)), 15);
    assertVerdict(
        "inconclusive", judged(Wire.pcap(clean().scene.only(frame -> frame.ms() / 1000 % 2 == 0))));
  }

  @Test
  void theFarEndAloneAndOneDirectionCannotPass() {
    assertVerdict("pass", judged(Wire.cooked(clean().scene, true, 1)));
    assertVerdict("inconclusive", judged(Wire.cooked(clean().scene, false, 1)));
    assertVerdict("inconclusive", judged(Wire.pcap(clean().scene.only(Scene.Frame::outbound))));
    assertVerdict(
        "inconclusive", judged(Wire.pcap(clean().scene.only(frame -> !frame.outbound()))));
  }

  @Test
  void instantRepliesToRequestsWithAnotherClockAreOfTheFarEnd() {
    for (int offsetSeconds : new int[] {0, 3}) {
      Wire wire = new Wire();
      for (int second = 0; second < 100; second++) {
        String rest =
            "0000000001%04x%016x%016x"
                .formatted(second, Long.reverseBytes(Analyses.T0 + second + offsetSeconds), 0);
        wire.ip(second * 1000L, NEAR, FAR, 1, "08" + rest)
            .ip(second * 1000L, FAR, NEAR, 1, "00" + rest);
      }
      assertVerdict(offsetSeconds == 0 ? "pass" : "inconclusive", judged(wire.pcap()));
    }
  }

  @Test
  void twoEndsThatPingEachOtherAreTwoCircuits() {
    Wire wire = clean();
    for (int second = 0; second < 100; second++) {
      wire.ip(second * 1000L + 50, FAR, NEAR, 1, echo(8, 1, second))
          .ip(second * 1000L + 50, NEAR, FAR, 1, echo(0, 1, second));
    }
    Outcome outcome = judged(Wire.cooked(wire.scene, true, 1));
    assertProbes(outcome, "192.0.2.1", 100, 0);
    assertProbes(outcome, "192.0.2.2", 100, 0);
    assertVerdict("pass", outcome);
  }

  @Test
  void ipv6ExtensionHeadersArePassedOver() {
    Wire wire = new Wire();
    String host = "20010db8" + "00".repeat(11);
    for (int second = 0; second < 100; second++) {
      wire.frame(
          second * 1000L,
          NEAR,
          mac(FAR),
          "86dd6000000000300040"
              + host
              + "01"
              + host
              + "02"
              + "3c00010400000000"
              + "3a01010c"
              + "00".repeat(12)
              + echo(128, 1, second));
      wire.frame(
          second * 1000L + 9,
          FAR,
          mac(NEAR),
          "86dd6000000000183a40" + host + "02" + host + "01" + echo(129, 1, second));
    }
    assertProbes(judged(wire.pcap()), "2001:db8::2", 100, 0);
  }

  @Test
  void oneVlansRepliesDoNotHideAnothersOutage() {
    Wire wire = new Wire();
    for (int second = 0; second < 100; second++) {
      for (int vlan : new int[] {10, 20}) {
        String message = "8100%04x8902a0%%02x0004%08x00".formatted(vlan, second);
        wire.frame(
            second * 1000L, NEAR, second == 0 ? "0180c2000035" : mac(FAR), message.formatted(3));
        if (vlan == 10 || second / 15 != 2) {
          wire.frame(second * 1000L + 5, FAR, mac(NEAR), message.formatted(2));
        }
      }
    }
    Outcome outcome = judged(wire.pcap());
    assertProbes(outcome, "02:00:00:00:00:02 vlan 10", 100, 0);
    assertProbes(outcome, "02:00:00:00:00:02 vlan 20", 100, 15);
  }

  @Test
  void stampGivesADirectionOnlyWithAStatefulReflectorAndLeavesOutItsTime() {
    for (boolean stateful : List.of(true, false)) {
      Wire wire = new Wire();
      int reflected = 0;
      for (int second = 0; second < 100; second++) {
        String request =
            "%08x%08x000000000001".formatted(second, Analyses.T0 + 2_208_988_800L + second);
        wire.ip(second * 1000L, NEAR, FAR, 17, "c0004e2100340000" + request + "00".repeat(30));
        if (second < 30 || second >= 34) {
          // The reflector's clock is not set, and it holds each request for 125 ms.
          String reply =
              "%08x000000072000000000010000".formatted(stateful ? reflected++ : second)
                  + "0000000700000000"
                  + request;
          if (second < 34 || second >= 45) {
            wire.ip(second * 1000L + 145, FAR, NEAR, 17, "4e21c000002e0000" + reply);
          }
        }
      }
      Outcome outcome = judged(wire.pcap());
      assertSeconds(outcome, 85, 15, 0);
      assertEquals(20, outcome.number("circuits.0.delay_ms.max"));
      if (stateful) {
        assertEquals(4, outcome.number("circuits.0.probes.lost_outbound"));
        assertEquals(11, outcome.number("circuits.0.probes.lost_inbound"));
      } else {
        assertFalse(outcome.out().matches("(?s).*\"lost_(in|out)bound\":\\d.*"), outcome::toString);
      }
    }
  }

  @Test
  void aFileThatIsCutOffGivesItsResultUpToTheCut() {
    byte[] whole = new Wire().pings(1, 1, 0, 100, s -> s / 15 == 2 ? -1 : 20).pcap();
    Outcome outcome = judged(Arrays.copyOf(whole, whole.length - 5));
    assertProbes(outcome, "192.0.2.2", 99, 15);
    assertMentions(outcome, "is cut off");
  }

  @Test
  void probesThatTheSnapLengthHasRuinedKeepTheOthersFromPassing() {
    String cut = Wire.packet(NEAR, 3, 1, 0, 0, echo(8, 1, 1)).substring(0, 2 * 24);
    byte[] file = clean().frame(99_500, NEAR, mac(3), "0800" + cut).pcap();
    // The last record's length on the wire lies just before its 38 octets.
    file[file.length - 38 - Integer.BYTES] = 58;
    Outcome outcome = judged(file);
    assertVerdict("inconclusive", outcome);
    assertMentions(outcome, "has cut 1 frame too short");
  }
}
