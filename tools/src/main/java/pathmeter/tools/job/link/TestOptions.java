package pathmeter.tools.job.link;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.framerelay.LinkSettings;
import pathmeter.device.driver.packet.PacketProcedure;
import pathmeter.device.driver.packet.PacketSettings;
import pathmeter.device.driver.packet.SharedSockets;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.protocol.x25.Packet.PvcSetup;
import pathmeter.sampler.minimaltest.OutageCriterion;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.job.link.TestJob.Procedure;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a minimal test is made. The link's {@code --via} decides which of the three it is. */
public final class TestOptions {
  private static final long MIN_LENGTH_MS = 100;

  @Option(
      names = "--test-length",
      paramLabel = "DURATION",
      defaultValue = "5m",
      description =
          "How long traffic flows. Under 5m, or from 20m, the result is marked non-standard"
              + " (default: ${DEFAULT-VALUE}).")
  private Duration length = Duration.ofMillis(OutageCriterion.STANDARD_LENGTH_MS);

  @Option(
      names = "--frame-size",
      paramLabel = "OCTETS",
      description =
          "Information field of a PVC's test frames (default: 64 to 256 by the rate, and up to"
              + " 1500 above 2 Mbit/s).")
  private @Nullable Integer frameSize;

  @Mixin private CallOptions calls = new CallOptions();
  @Mixin private X25PvcOptions x25Pvc = new X25PvcOptions();

  /** How long traffic flows. Attaching, call attempts and hanging up come on top. */
  public long lengthMs() {
    if (length.toMillis() < MIN_LENGTH_MS || length.toMillis() > Durations.DAY_MS) {
      throw BadOption.of("--test-length", "must be from 100ms to 1d");
    }
    return length.toMillis();
  }

  /** Each setting that lies outside the standard's range, as a phrase. */
  public List<String> nonStandard(LinkOptions link) {
    List<String> phrases = new ArrayList<>();
    String test = "a test length of " + Durations.format(lengthMs());
    if (lengthMs() < OutageCriterion.STANDARD_LENGTH_MS) {
      phrases.add(test + ", under 5m");
    } else if (lengthMs() >= OutageCriterion.LENGTH_LIMIT_MS) {
      phrases.add(test + ", not under 20m");
    }
    if (link.packetLink()) {
      phrases.add("light probing of a packet link, not a PVC's traffic at the CIR");
    } else if (link.hasEndpoint() && frameRelay(link)) {
      LinkSettings settings = link.frameRelaySettings();
      if (settings.cir() == null || (settings.discardEligible() && settings.eir() == null)) {
        phrases.add("one probe a second, not traffic at the CIR or EIR");
      }
    }
    return List.copyOf(phrases);
  }

  /** Checks the options that do not depend on a link. */
  public void check() {
    calls.sprt();
  }

  /** Checks all options. Nothing is opened. */
  public TestJob resolve(LinkOptions link) {
    if (link.packetLink()) {
      return packets(link);
    }
    if (link.name() != null) {
      throw BadOption.of(
          "--name", "is for packet links here: this circuit is named after its DLCI or number");
    }
    Via via = link.via();
    requireTestable(via);
    link.refuseRecording();
    TestAccess access = link.access();
    Procedure procedure;
    String circuit;
    PvcSetup request = x25Pvc.request(via == Via.X25);
    if (frameSize != null && !frameRelay(link)) {
      throw BadOption.of("--frame-size", "is for Frame Relay, not for --via " + Words.of(via));
    }
    if (request != null) {
      procedure = calls.permanentCircuit(access, request);
      circuit = "x25-pvc-" + request.responder().text();
    } else if (!frameRelay(link)) {
      procedure = via == Via.X25 ? calls.packetSwitched(access) : calls.circuitSwitched(access);
      circuit = Words.of(via) + "-" + calls.called(via);
    } else {
      calls.requireUnused();
      TestJob.Pvc pvc = pvc(link);
      procedure = pvc;
      circuit = pvc.link().dlcis().isEmpty() ? "pvc" : "dlci-" + pvc.link().dlcis().get(0);
    }
    return new TestJob(
        access,
        Words.of(via),
        circuit,
        lengthMs(),
        nonStandard(link),
        link.secretVariables(),
        procedure);
  }

  private TestJob packets(LinkOptions link) {
    TestAccess access = link.access();
    PacketSettings settings = link.packetSettings();
    calls.requireUnused();
    x25Pvc.request(false);
    if (frameSize != null) {
      throw BadOption.of("--frame-size", "is for Frame Relay. Give --size");
    }
    return new TestJob(
        access,
        Words.of(access.endpoint().kind()),
        settings.targets().get(0).name(),
        lengthMs(),
        nonStandard(link),
        Set.of(),
        (test, far, loop) -> PacketProcedure.test(test, settings, SharedSockets.of(loop)));
  }

  private TestJob.Pvc pvc(LinkOptions link) {
    LinkSettings settings = link.frameRelaySettings();
    if (settings.dlcis().size() > 1) {
      throw BadOption.among("a minimal test takes one PVC: give --dlci one number", "--dlci");
    }
    if (link.intervalMs(ProbeSettings.STANDARD_INTERVAL_MS) != ProbeSettings.STANDARD_INTERVAL_MS) {
      throw BadOption.of("--interval", "does not pace a minimal test: give --cir for that");
    }
    return new TestJob.Pvc(settings, frameSize, link.timeoutMs(ProbeSettings.DEFAULT_TIMEOUT_MS));
  }

  private static boolean frameRelay(LinkOptions link) {
    return link.via() != Via.X25 && link.via() != Via.AT;
  }

  private static void requireTestable(Via via) {
    if (!List.of(Via.AUTO, Via.OAM, Via.ICMP, Via.LOOP, Via.X25, Via.AT).contains(via)) {
      throw BadOption.of(
          "--via",
          Words.of(via)
              + " has no minimal test, which takes auto, oam, icmp, loop, x25 or at. Use 'monitor'");
    }
  }
}
