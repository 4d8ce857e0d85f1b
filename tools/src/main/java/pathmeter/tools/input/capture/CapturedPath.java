package pathmeter.tools.input.capture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.probe.LossDirection;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.observation.Trouble;
import pathmeter.sampler.units.Words;
import pathmeter.tools.input.series.ProbePace;
import pathmeter.tools.text.Formats;

/** Turns the settled probes of an IP or Ethernet path into observations of its circuit. */
final class CapturedPath implements PathFollower.Sink {
  /** Skips this close together are one doubt, so that their number stays small. */
  private static final long JOINED_MS = 10_000;

  private static final int MAX_UNJUDGED = 256;

  /** A host answers within this time, so such round trips may have been captured on it. */
  private static final long MAX_TURNAROUND_MICROS = 1000;

  private final String name;
  private final Link link;
  private final PacketPath path;
  private final boolean testedBothWays;
  private final List<String> notes;
  private final CircuitObserver observer;
  private final ProbeSpans spans;
  private final ProbePace.Estimate pace;

  /** By session, the runs of lost probes that are not judged. */
  private final Map<Integer, UnjudgedLoss> unjudged = new HashMap<>();

  private boolean losing;
  private @Nullable Trouble skipped;
  private long minRoundTripMicros = Long.MAX_VALUE;
  private long unseen;
  private long others;
  private long othersLost;
  private boolean finished;

  CapturedPath(
      String name,
      Link link,
      PacketPath path,
      List<PacketPath> all,
      Observer judge,
      List<String> notes) {
    this.name = name;
    this.link = link;
    this.path = path;
    this.notes = notes;
    this.testedBothWays = all.stream().anyMatch(this::showsTheWayBack);
    this.pace = link.pace(path.flow).estimate();
    this.observer =
        judge.circuit(
            new Circuit(
                name,
                link.source(),
                Words.of(path.key.kind()),
                Track.PROBES,
                pace.countedMs(),
                0,
                false,
                pace.nonStandard()));
    this.spans = new ProbeSpans(observer, pace, new LossDirection(-1, false), true);

    // A span without length only starts the circuit's period.
    observer.span(Track.PROBES, Signal.NO_DATA, link.startMs(), link.startMs(), 0);
  }

  @Override
  public void settled(Probe probe) {
    if (unjudged.size() == MAX_UNJUDGED) {
      endUnjudged(Long.MAX_VALUE);
    }
    // Larger or differently marked probes may fail while those that are judged get through.
    unjudged
        .computeIfAbsent(
            probe.session(),
            session ->
                new UnjudgedLoss(
                    observer, Map.of(path.flow, pace), other -> other.judged || losing))
        .settled(probe);
    if (probe.judged) {
      losing = !probe.answered;
      spans.settled(probe);
      unseen += probe.unseen && !probe.answered ? 1 : 0;
      minRoundTripMicros =
          Math.min(minRoundTripMicros, probe.answered ? probe.roundTripMicros : Long.MAX_VALUE);
    } else {
      others++;
      othersLost += probe.answered ? 0 : 1;
    }
  }

  @Override
  public void stray(Mark kind, @Nullable Probe probe) {
    spans.stray(kind, probe);
  }

  @Override
  public void event(Probe probe, ProbeEvent event) {
    observer.probeEvent(probe.sentMs(), event);
  }

  @Override
  public void skipped(long fromMs, long toMs) {
    String reason = "sequence numbers skip, and the capture does not show why";
    Trouble last = skipped;
    skipped =
        last != null && fromMs >= last.startMs() && fromMs - last.endMs() <= JOINED_MS
            ? new Trouble(
                last.startMs(),
                Math.max(toMs, last.endMs()),
                last.amountMs() + toMs - fromMs,
                reason)
            : Trouble.throughout(fromMs, toMs, reason);
    observer.doubt(skipped);
  }

  void interrupted(long micros) {
    endUnjudged(micros / 1000);
    spans.flush(Long.MAX_VALUE);
    if (micros == link.lastMicros() && !finished) {
      finished = true;
      finish(micros / 1000);
    }
  }

  private void endUnjudged(long limitMs) {
    unjudged.values().forEach(loss -> loss.endRun(limitMs));
    unjudged.clear();
  }

  private boolean showsTheWayBack(PacketPath other) {
    return other != path
        && other.key.sender().equals(path.key.target())
        && other.key.target().equals(path.key.sender())
        && other.key.vlans() == path.key.vlans()
        && !other.sentElsewhere()
        && !other.lostUpstream;
  }

  private void finish(long endMs) {
    observer.span(Track.PROBES, Signal.NO_DATA, endMs - 1, endMs, 0);
    List<String> clauses = new ArrayList<>();
    boolean maybeFarEnd = !path.sentHere() && minRoundTripMicros < MAX_TURNAROUND_MICROS;
    if (path.flow.answered() == 0) {
      clauses.add(
          path.hasRequests() || unseen > 0
              ? "no probe is answered, as in a capture of one direction"
              : "the capture has its replies and none of the requests");
    } else if ((path.sentElsewhere()
            || path.lostUpstream
            || (maybeFarEnd && path.stampedElsewhere()))
        && !testedBothWays) {
      observer.doubt(
          Trouble.throughout(
              link.startMs(),
              endMs,
              "replies that were lost behind the point of capture do not show"));
      clauses.add("the capture may not be from the sender, so it can fail but not pass");
    } else if (maybeFarEnd && !testedBothWays) {
      String assumed =
          link.source()
              + " is taken as made at the sender. At the far end, lost replies would not show.";
      if (!notes.contains(assumed)) {
        notes.add(assumed);
      }
    }
    if (unseen > 0) {
      clauses.add(Formats.count(unseen, "request") + " not in the capture counted as lost");
    }
    if (others > 0) {
      clauses.add(
          "%s of runs at the same time left out, %d of them unanswered"
              .formatted(Formats.count(others, "probe"), othersLost));
    }
    spans.describeCrowded(clauses);
    if (!clauses.isEmpty()) {
      notes.add(name + ": " + String.join("; ", clauses) + ".");
    }
  }
}
