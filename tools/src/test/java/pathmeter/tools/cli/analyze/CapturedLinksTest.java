package pathmeter.tools.cli.analyze;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static pathmeter.protocol.lmi.LmiDialect.ANSI;
import static pathmeter.tools.cli.analyze.Analyses.assertMentions;
import static pathmeter.tools.cli.analyze.Analyses.assertSeconds;
import static pathmeter.tools.cli.analyze.Analyses.iso;
import static pathmeter.tools.cli.analyze.Analyses.piped;
import static pathmeter.tools.cli.analyze.Scene.pvc;

import io.netty.buffer.ByteBuf;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pathmeter.device.driver.framerelay.Method;
import pathmeter.protocol.lmi.LmiDialect;
import pathmeter.protocol.lmi.LmiMessage;
import pathmeter.protocol.lmi.PvcStatus;
import pathmeter.protocol.lmi.ReportType;
import pathmeter.sampler.units.Words;
import pathmeter.tools.testing.Outcome;

/** What the frames in a capture mean. */
class CapturedLinksTest {
  private static final List<PvcStatus> UP = List.of(pvc(100, true));

  private static byte[] directed(Scene scene) {
    return scene.pcap(ByteOrder.LITTLE_ENDIAN, false, 206);
  }

  @ParameterizedTest
  @EnumSource(LmiDialect.class)
  void aPvcIsUnavailableWhileInactiveOrLeftOut(LmiDialect dialect) {
    Scene scene =
        new Scene()
            .polls(
                dialect,
                0,
                200,
                s ->
                    s / 20 == 7
                        ? List.of(pvc(200, true))
                        : List.of(pvc(100, s / 30 != 1), pvc(200, true)));
    Outcome outcome = piped(scene.pcap());
    assertSeconds(outcome, 150, 50, 0);
    assertEquals(iso(30), outcome.at("circuits.0.outages.0.start"));
    assertEquals(iso(140), outcome.at("circuits.0.outages.1.start"));
    assertEquals(1, outcome.number("circuits.1.availability"));
    assertEquals("dlci-200", piped(scene.pcap(), "--dlci", "200").at("circuits.0.name"));
  }

  @Test
  void threeLostPollsFailTheLinkAndTwoDoNot() {
    assertSeconds(
        piped(new Scene().polls(ANSI, 0, 200, s -> s / 30 == 2 ? null : UP).pcap()), 170, 30, 0);
    Outcome two = piped(new Scene().polls(ANSI, 0, 200, s -> s / 20 == 3 ? null : UP).pcap());
    assertSeconds(two, 200, 0, 0);
    assertMentions(two, "2 LMI polls went unanswered");
  }

  @Test
  void anAsynchronousReportCountsAtOnce() {
    Scene scene = new Scene().polls(ANSI, 0, 100, s -> UP);
    scene.lmi(
        43_000,
        new LmiMessage.Status(ANSI, ReportType.ASYNCHRONOUS, 0, 0, List.of(pvc(100, false))));
    assertSeconds(piped(scene.pcap()), 93, 7, 0);
  }

  @Test
  void timeWithoutPollsIsUnmeasured() {
    Scene scene =
        new Scene()
            .polls(ANSI, 0, 50, s -> UP)
            .polls(ANSI, 150, 200, s -> List.of(pvc(100, s > 160)));
    assertSeconds(piped(scene.pcap()), 80, 20, 100);
    assertSeconds(piped(scene.only(frame -> !frame.outbound()).pcap()), 80, 20, 100);
  }

  @Test
  void onlyAUserSideThatStartsAfreshIsGivenTimeToAttach() {
    IntFunction<List<PvcStatus>> slow = s -> List.of(pvc(100, s >= 30));
    assertSeconds(piped(new Scene().polls(ANSI, 0, 100, slow).pcap()), 70, 30, 0);
    Scene fresh =
        new Scene()
            .lmi(0, new LmiMessage.Enquiry(ANSI, ReportType.FULL, 1, 0))
            .lmi(0, new LmiMessage.Status(ANSI, ReportType.FULL, 1, 1, slow.apply(0)));
    assertSeconds(piped(fresh.polls(ANSI, 10, 100, slow).pcap()), 70, 0, 30);
  }

  @ParameterizedTest
  @EnumSource(
      value = Method.class,
      names = {"OAM", "ICMP", "LOOP"})
  void tenLostProbesAreAnOutageAndNineAreNot(Method method) {
    Scene scene = new Scene().probes(method, 0, 100, s -> s / 10 == 2 || s / 9 == 6 ? -1 : 20);
    for (byte[] file : List.of(scene.pcap(), directed(scene))) {
      Outcome outcome = piped(file);
      assertSeconds(outcome, 90, 10, 0);
      assertEquals(iso(20), outcome.at("circuits.0.outages.0.start"));
      assertEquals(19, outcome.number("circuits.0.probes.lost"));
      assertEquals(Words.of(method), outcome.at("circuits.0.via"));
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Method.class,
      names = {"OAM", "ICMP", "LOOP"})
  void aLateReplyAnswersNothing(Method method) {
    byte[] file = new Scene().probes(method, 0, 100, s -> s / 15 == 2 ? 2500 : 20).pcap();
    Outcome outcome = piped(file);
    assertSeconds(outcome, 85, 15, 0);
    assertEquals(15, outcome.number("circuits.0.probes.late"));
    assertSeconds(piped(file, "--timeout", "3s"), 100, 0, 0);
  }

  @ParameterizedTest
  @EnumSource(
      value = Method.class,
      names = {"OAM", "ICMP"})
  void neitherADamagedReplyNorAReturnedRequestIsAnAnswer(Method method) {
    Scene scene = new Scene().probes(method, 0, 100, s -> s / 10 == 6 ? -1 : 20);
    for (Scene.Frame frame : List.copyOf(scene.frames)) {
      if (frame.ms() / 10_000 == 2 && !frame.outbound()) {
        frame.octets()[frame.octets().length - 1] ^= 1;
      } else if (frame.ms() / 10_000 == 6) {
        scene.add(frame.ms() + 5, false, out -> out.writeBytes(frame.octets()));
      }
    }
    for (byte[] file : List.of(scene.pcap(), directed(scene))) {
      Outcome outcome = piped(file);
      assertSeconds(outcome, 80, 20, 0);
      assertEquals(10, outcome.number("circuits.0.probes.corrupt"));
    }
  }

  @Test
  void probesInFlightAtTheEndAreNotLost() {
    Outcome outcome = piped(new Scene().probes(Method.OAM, 0, 50, s -> s < 47 ? 20 : -1).pcap());
    assertSeconds(outcome, 47, 0, 2);
    assertEquals(0, outcome.number("circuits.0.probes.lost"));
  }

  @Test
  void someoneElsesPingToADeadHostIsNoOutage() {
    Scene scene = new Scene().probes(Method.ICMP, 0, 60, s -> 20);
    for (int i = 0; i < 200; i++) {
      ByteBuf request = Scene.echo(9, i);
      scene.add(10_001 + i * 200, true, out -> out.writeBytes(request));
    }
    Outcome outcome = piped(scene.pcap());
    assertSeconds(outcome, 60, 0, 0);
    assertMentions(outcome, "to 10.0.0.2; 200 probes of other senders or kinds left out");
  }

  @Test
  void aFewPingsDoNotHideWhatTheSwitchSaid() {
    byte[] file =
        new Scene()
            .polls(ANSI, 0, 200, s -> List.of(pvc(100, s / 30 != 3)))
            .probes(Method.ICMP, 5, 10, s -> 20)
            .pcap();
    assertSeconds(piped(file), 170, 30, 0);
    assertSeconds(piped(file, "--rule", "connectivity"), 5, 0, 195);
  }

  @Test
  void aRouterThatStopsProbingAnInactivePvcHidesNoOutage() {
    Scene scene =
        new Scene()
            .polls(ANSI, 0, 200, s -> List.of(pvc(100, s / 30 != 3 && s < 180)))
            .probes(Method.ICMP, 0, 90, s -> s < 85 ? 20 : -1)
            .probes(Method.ICMP, 125, 180, s -> 20);
    assertSeconds(piped(scene.pcap()), 140, 55, 5);
  }

  @Test
  void oneDirectionOrTheFarEndsViewGivesNoAvailability() {
    Scene scene = new Scene().probes(Method.OAM, 0, 60, s -> 20);
    Outcome oneWay = piped(scene.only(Scene.Frame::outbound).pcap());
    assertEquals(3, oneWay.exitCode());
    assertMentions(oneWay, "capture of one direction");

    scene.frames.replaceAll(
        frame -> new Scene.Frame(frame.ms(), !frame.outbound(), frame.octets()));
    Outcome farEnd = piped(directed(scene));
    assertEquals(3, farEnd.exitCode());
    assertMentions(farEnd, "60 loopbacks that the capturing host answered");
  }

  @Test
  void aCircuitThatWasAskedForAndIsMissingKeepsTheVerdictOpen() {
    Outcome outcome =
        piped(
            new Scene().polls(ANSI, 0, 100, s -> UP).pcap(),
            "--dlci",
            "100,101",
            "--objective",
            "99%");
    assertEquals(3, outcome.exitCode());
    assertMentions(outcome, "dlci-101: the capture has neither");
  }
}
