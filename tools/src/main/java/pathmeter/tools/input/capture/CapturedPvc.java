package pathmeter.tools.input.capture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.framerelay.Method;
import pathmeter.device.driver.framerelay.ProbeCodec;
import pathmeter.device.driver.framerelay.PvcState;
import pathmeter.protocol.oam.OamProfile;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;
import pathmeter.tools.input.capture.LinkEvents.Role;
import pathmeter.tools.input.series.ProbePace;
import pathmeter.tools.text.Formats;

/** One PVC of a capture. Chooses whether its probes or its LMI status decide the verdict. */
final class CapturedPvc {
  /** So many settled probes are kept, to tell late and duplicate replies from foreign ones. */
  private static final int MAX_REMEMBERED = 32;

  private final String name;
  private final List<Flow> chosen;
  private final long otherProbes;
  private final boolean listed;
  private final Track track;
  private final CircuitObserver observer;
  private final @Nullable ProbeGapFiller gapFiller;
  private final ProbeSpans spans;
  private final ProbeMatcher matcher;
  private final UnjudgedLoss unjudged;
  private final ProbeMatcher ofAllFlows;
  private final boolean named;

  /** {@code flows} are the PVC's own that have probes. */
  CapturedPvc(
      String name, int dlci, Link link, List<Flow> flows, Observer judge, OamProfile profile) {
    this.name = name;
    this.chosen = FlowSurvey.choose(flows);
    this.otherProbes = sum(flows, Flow::sent) - sum(chosen, Flow::sent);
    this.listed = link.lmi().listed().get(dlci);
    this.named = link.lmi().named().get(dlci);
    ProbePace.Estimate pace =
        (chosen.isEmpty() ? new ProbePace(null) : link.pace(chosen.get(0))).estimate();
    long pollMs = link.pollMs();
    long answered = sum(chosen, Flow::answered);
    long probedMs =
        answered * pace.intervalMs() + (sum(chosen, Flow::sent) - answered) * pace.afterLossMs();
    // A few pings in a long capture must not hide what the switch said in all the rest.
    boolean probed =
        answered > 0 && (link.startsWithRun() || 2 * probedMs >= link.lmi().coveredMs(pollMs));
    this.track = !chosen.isEmpty() && (probed || !listed) ? Track.PROBES : Track.STATUS;
    CircuitObserver declared =
        judge.circuit(
            new Circuit(
                name,
                link.source(),
                track == Track.PROBES ? chosen.get(0).via() : Words.of(Method.LMI),
                track,
                chosen.isEmpty() ? 0 : pace.countedMs(),
                listed ? link.lmi().resolutionMs(pollMs) : 0,
                !chosen.isEmpty() && chosen.get(0).discardEligible(),
                track == Track.PROBES && !chosen.isEmpty() ? pace.nonStandard() : List.of()));
    this.gapFiller =
        track == Track.PROBES && !link.startsWithRun() ? new ProbeGapFiller(declared) : null;
    this.observer = gapFiller == null ? declared : gapFiller;
    this.spans =
        new ProbeSpans(observer, pace, ProbeCodec.lossDirection(profile), !link.startsWithRun());
    this.matcher = new ProbeMatcher(link.timeoutMs(), MAX_REMEMBERED, spans);
    this.unjudged = new UnjudgedLoss(observer, watched(link, flows), this::judged);
    this.ofAllFlows = new ProbeMatcher(link.timeoutMs(), MAX_REMEMBERED, unjudged);
    // A span without length only starts the circuit's period.
    observer.span(track, Signal.NO_DATA, link.startMs(), link.startMs(), 0);
  }

  /**
   * The flows whose loss says something of the PVC. Pings that were never answered may be to a dead
   * host, and a capture of one direction has no answers at all.
   */
  private static Map<Flow, ProbePace.Estimate> watched(Link link, List<Flow> flows) {
    Map<Flow, ProbePace.Estimate> paces = new HashMap<>();
    for (Flow flow : flows) {
      if (flow.answered() > 0) {
        paces.put(flow, link.pace(flow).estimate());
      }
    }
    return paces;
  }

  /** Whether the verdict already knows of a probe's loss, by the probe or from the switch. */
  private boolean judged(Probe probe) {
    return track == Track.PROBES
        ? chosen.contains(probe.flow) && spans.takes(probe)
        : spans.lostSignal(probe) != Signal.LOST;
  }

  void loopback(long micros, Role role, Flow flow, long key, long content, long farCount) {
    if (chosen.contains(flow)) {
      matcher.loopback(micros, role, flow, key, content, farCount);
    }
    if (unjudged.watches(flow)) {
      // Two senders may number their probes alike.
      ofAllFlows.loopback(micros, role, flow, key ^ (long) flow.id() << 48, content, farCount);
    }
  }

  void settleUntil(long micros) {
    matcher.settleUntil(micros);
    ofAllFlows.settleUntil(micros);
  }

  void abandon(long micros) {
    matcher.abandon(micros);
    ofAllFlows.abandon(micros);
    unjudged.endRun(micros / 1000);
  }

  void excuseInFlight() {
    matcher.excuseInFlight();
    ofAllFlows.excuseInFlight();
  }

  ProbeSpans spans() {
    return spans;
  }

  void statusIs(PvcState state, long fromMs) {
    state.reportTo(observer, fromMs);
    spans.statusIs(state);
  }

  void disconnected(long sinceMs, long untilMs) {
    if (!chosen.isEmpty()) {
      spans.disconnected(sinceMs, untilMs);
    }
  }

  /** Has the circuit's period last until here, and adds what the user must know. */
  void finish(long endMs, List<String> notes) {
    if (gapFiller != null) {
      gapFiller.fillUntil(endMs);
    }
    observer.span(track, Signal.NO_DATA, endMs - 1, endMs, 0);
    List<String> clauses = new ArrayList<>();
    if (chosen.isEmpty() && !listed) {
      clauses.add(
          named
              ? "its status cannot be judged, and it has no loopbacks"
              : "the capture has neither its status nor loopbacks on it");
    } else if (!chosen.isEmpty()) {
      describeProbes(clauses);
    }
    if (gapFiller != null && gapFiller.filledMs() > 0) {
      clauses.add(
          Durations.format(gapFiller.filledMs())
              + " without probes counts as down, since LMI had the PVC out of service");
    }
    if (otherProbes > 0 && sum(chosen, Flow::answered) > 0) {
      clauses.add(Formats.count(otherProbes, "probe") + " of other senders or kinds left out");
    }
    spans.describeCrowded(clauses);
    if (!clauses.isEmpty()) {
      notes.add(name + ": " + String.join("; ", clauses) + ".");
    }
  }

  private void describeProbes(List<String> clauses) {
    Flow flow = chosen.get(0);
    if (flow.answered() == 0) {
      clauses.add(
          "none of the " + flow.phrase() + " is answered, as in a capture of one direction");
    } else if (track == Track.STATUS) {
      clauses.add(
          "the %s cover little of the capture (%d sent, %d answered), and --rule connectivity judges by them"
              .formatted(flow.phrase(), sum(chosen, Flow::sent), sum(chosen, Flow::answered)));
    } else if (flow.method() == Method.ICMP) {
      clauses.add("the probes are " + flow.phrase());
    }
  }

  private static long sum(List<Flow> flows, ToLongFunction<Flow> amount) {
    return flows.stream().mapToLong(amount).sum();
  }
}
