package pathmeter.tools.cli.analyze;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.framerelay.FrameRelayDriver;
import pathmeter.device.driver.framerelay.LinkSettings;
import pathmeter.device.driver.framerelay.LmiMode;
import pathmeter.device.driver.framerelay.Method;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.device.responder.FaultScript;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.framerelay.FarEndSettings;
import pathmeter.device.responder.framerelay.FarEndSettings.Answer;
import pathmeter.device.responder.framerelay.FarEndSettings.LmiSide;
import pathmeter.device.responder.framerelay.FrameRelayResponder;
import pathmeter.device.testing.MemoryLine;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.device.transport.FrameTap;
import pathmeter.protocol.capture.PcapWriter;
import pathmeter.protocol.capture.Remark;
import pathmeter.protocol.framing.Accm;
import pathmeter.protocol.ip.Ipv4Address;
import pathmeter.protocol.lmi.LmiDialect;
import pathmeter.protocol.oam.OamSettings;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Outage;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.tools.journal.Disk;
import pathmeter.tools.run.SimulatedRun;
import pathmeter.tools.testing.Outcome;

/** A run's own capture gives that run's outages, through random faults, stalls and lost access. */
class RecordedRunsTest {
  private static final int RUNS = Integer.getInteger("pathmeter.recorded.runs", 24);
  private static final List<Integer> DLCIS = List.of(100, 200);
  private static final List<String> FAULTS =
      List.of(
          "cut", "cut in", "inactive", "deleted", "corrupt 100% out", "delay 3s", "duplicate 50%");

  @TempDir Path folder;

  @Test
  void theCaptureGivesTheOutagesOfTheRun() {
    int outages = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      Recording recording = new Recording(seed);
      List<Measurement> live = recording.play(folder.resolve("run" + seed));
      Outcome analysis = Analyses.piped(ByteBufUtil.getBytes(recording.capture));
      assertEquals(live.size(), analysis.list("circuits").size());
      for (int i = 0; i < live.size(); i++) {
        try {
          compare(live.get(i), analysis, "circuits." + i + ".", recording.slackMs);
        } catch (AssertionError e) {
          throw new AssertionError(
              "run "
                  + seed
                  + " "
                  + recording.script
                  + " "
                  + live.get(i).timeline()
                  + "\n"
                  + analysis.at("circuits." + i),
              e);
        }
        outages += live.get(i).outages().size();
      }
    }
    assertTrue(outages > RUNS, "only " + outages + " outages");
  }

  @Test
  void runsInOneFileAddUpUnlessTheirSettingsDiffer() {
    ByteBuf file = Unpooled.buffer();
    record Run(int from, int to, long timeoutMs) {}
    for (Run run : List.of(new Run(0, 10, 500), new Run(12, 70, 2000), new Run(80, 100, 2000))) {
      PcapWriter.section(file, "line");
      PcapWriter.remark(
          file, micros(run.from() * 1000L), Remark.begin(1000, run.timeoutMs(), 10_000));
      for (Scene.Frame frame :
          new Scene()
              .probes(Method.OAM, run.from(), run.to(), s -> s / 10 == 9 ? -1 : 900)
              .frames) {
        PcapWriter.packet(
            file, micros(frame.ms()), frame.outbound(), Unpooled.wrappedBuffer(frame.octets()));
      }
      PcapWriter.remark(file, micros(run.to() * 1000L), Remark.of(Remark.Kind.END, 0));
    }
    Outcome outcome = Analyses.piped(ByteBufUtil.getBytes(file));
    Analyses.assertSeconds(outcome, 68, 10, 22);
    Analyses.assertMentions(outcome, "the run from " + Analyses.iso(0) + " is left out");
  }

  private static long micros(long ms) {
    return (Analyses.T0 * 1000 + ms) * 1000;
  }

  private static void compare(Measurement live, Outcome analysis, String circuit, long slackMs) {
    assertEquals(live.circuit().name(), analysis.at(circuit + "name"));
    assertEquals(live.circuit().via(), analysis.at(circuit + "via"));
    assertEquals(live.outages().size(), analysis.list(circuit + "outages").size());
    for (int i = 0; i < live.outages().size(); i++) {
      Outage outage = live.outages().get(i);
      String path = circuit + "outages." + i + ".";
      assertNear(outage.startMs(), analysis.at(path + "start"), slackMs);
      assertNear(outage.endMs(), analysis.at(path + "end"), slackMs);
    }
    // A probe that waited for InARP left a round trip after its slot began.
    double slack = 0.1 + 2 * slackMs / 1e3;
    assertEquals(
        live.totals().unavailableMs() / 1e3,
        analysis.number(circuit + "seconds.unavailable"),
        slack);
    assertEquals(
        live.totals().unmeasuredMs() / 1e3, analysis.number(circuit + "seconds.unmeasured"), slack);
  }

  private static void assertNear(long expectedMs, Object time, long slackMs) {
    long offMs = Instant.parse(time.toString()).toEpochMilli() - expectedMs;
    assertTrue(Math.abs(offMs) <= slackMs, time + " is off by " + offMs + " ms");
  }

  private static final class Recording implements FrameTap {
    final ByteBuf capture = Unpooled.buffer();
    final List<String> script = new ArrayList<>();
    private final SimulatedLoop loop = new SimulatedLoop();
    private final MemoryLine line = MemoryLine.stream(loop);
    private final Random random;

    /** Next to an interruption the run knows its slots, and the capture only when probes left. */
    long slackMs;

    Recording(int seed) {
      random = new Random(seed * 7919L);
      line.delay(1L + random.nextInt(40));
      for (int i = 0; i < 8; i++) {
        script.add(
            "at %dms for %dms %s"
                .formatted(
                    20_000 + i * 100_000 + random.nextInt(20_000),
                    1 + random.nextInt(60_000),
                    pick(FAULTS) + pick(List.of("", " dlci 100"))));
      }
      PcapWriter.section(capture, "line");
    }

    List<Measurement> play(Path run) {
      Method method = pick(List.of(Method.values()));
      Answer answer = method == Method.LMI ? Answer.OAM : Answer.valueOf(method.name());
      ResponderContext far =
          new ResponderContext(
              loop, FaultScript.parse("script", String.join("\n", script)), 1, notice -> {});
      new FrameRelayResponder(
              new FarEndSettings(
                  Set.of(answer),
                  LmiSide.NETWORK,
                  pick(List.of(LmiDialect.values())),
                  10_000,
                  Set.copyOf(DLCIS),
                  null,
                  OamSettings.DEFAULT,
                  Accm.NONE),
              far)
          .serve(line.far());
      far.startScript();

      LinkSettings link =
          new LinkSettings(
              List.of(),
              method == Method.LMI || random.nextBoolean() ? method : null,
              LmiMode.AUTO,
              10_000,
              OamSettings.DEFAULT,
              new LinkSettings.Ip(Ipv4Address.parse("192.0.2.1"), null, null),
              null,
              null,
              Accm.NONE);
      ProbeSettings probing =
          new ProbeSettings(pick(List.of(500L, 1000L, 3000L)), pick(List.of(700L, 2000L)), false);
      Driver driver = new FrameRelayDriver(line.near(), link, probing, this);
      SimulatedRun running =
          new SimulatedRun(run, loop, driver, RuleSettings.DEFAULT, null, Disk.real());
      boolean interrupted = random.nextInt(3) > 0;
      slackMs = interrupted ? probing.intervalMs() : 0;
      for (int i = 0; i < 4; i++) {
        loop.advance(30_000 + random.nextInt(250_000));
        if (interrupted) {
          interrupt(600 + random.nextInt(pick(List.of(3000, 40_000))));
        }
      }
      loop.advance(random.nextInt(60_000));
      return running.stop();
    }

    private void interrupt(long ms) {
      if (random.nextBoolean()) {
        loop.stall(ms);
        return;
      }
      long sinceMs = loop.nowMs();
      line.cut(true);
      loop.advance(ms / 2);
      line.disconnect(sinceMs);
      loop.advance(ms / 2);
      line.cut(false);
      line.reconnect();
    }

    @Override
    public void frame(boolean outbound, ByteBuf frame) {
      PcapWriter.packet(capture, loop.nowMs() * 1000, outbound, frame);
    }

    @Override
    public void remark(Remark remark) {
      PcapWriter.remark(capture, loop.nowMs() * 1000, remark);
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }
  }
}
