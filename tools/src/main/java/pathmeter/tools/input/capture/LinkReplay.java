package pathmeter.tools.input.capture;

import java.util.List;
import java.util.Map;
import pathmeter.device.driver.framerelay.PvcState;
import pathmeter.device.driver.framerelay.StatusTimeline;
import pathmeter.protocol.capture.Remark;
import pathmeter.protocol.lmi.LmiMessage;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.text.Formats;

/**
 * The second pass over a link, which turns its events into observations of its PVCs.
 *
 * <p>On a capture that pathmeter made, an outage's end can differ from the run's by one probe
 * interval, next to a gap or where users' frames came back before the next reply.
 */
final class LinkReplay implements LinkEvents {
  private static final long NEVER = Long.MAX_VALUE;

  private final Link link;
  private final Map<Integer, CapturedPvc> pvcs;
  private final List<String> notes;
  private final LmiFollower lmi;
  private long disconnectedMs = NEVER;
  private long endedMs = NEVER;

  /** In a run that is left out: when the switch has had time to bring its PVCs up. */
  private long otherRunAttachedMs = NEVER;

  private boolean finished;

  LinkReplay(Link link, Map<Integer, CapturedPvc> pvcs, List<String> notes) {
    this.link = link;
    this.pvcs = pvcs;
    this.notes = notes;
    this.lmi = new LmiFollower(link.pollMs(), link.lmi().hasEnquiries(), this::listed);
  }

  @Override
  public void lmi(long micros, LmiMessage message) {
    long nowMs = micros / 1000;
    // Settle overdue probes first: a loss is explained by the status at its deadline.
    pvcs.values().forEach(pvc -> pvc.settleUntil(micros));
    if (link.lmi().whyUnusable() == null && endedMs == NEVER) {
      lmi.take(nowMs, message);
    } else if (message instanceof LmiMessage.Status status
        && (endedMs == NEVER || nowMs >= otherRunAttachedMs)) {
      lmi.unusable(nowMs, status, !link.lmi().cut());
    }
  }

  @Override
  public void malformedStatus(long micros) {
    if (endedMs == NEVER) {
      lmi.malformed(micros / 1000);
    }
  }

  @Override
  public void loopback(long micros, Role role, Flow flow, long key, long content, long farCount) {
    CapturedPvc pvc = pvcs.get(flow.dlci());
    if (pvc != null) {
      pvc.loopback(micros, role, flow, key, content, farCount);
    }
  }

  @Override
  public void remark(long micros, Remark remark) {
    long nowMs = micros / 1000;
    long sinceMs = Math.max(nowMs - remark.agoMs(), Math.min(nowMs, link.startMs()));
    switch (remark.kind()) {
      case BEGIN -> {
        begin(micros);
        if (link.isOtherRun(remark)) {
          notes.add(
              "%s: the run from %s is left out, since its intervals or timeout are not those of the longest."
                  .formatted(link.source(), Formats.utc(nowMs)));
          end(nowMs);
          otherRunAttachedMs =
              nowMs
                  + StatusTimeline.ATTACH_POLLS
                      * Math.min(remark.lmiIntervalMs(), Durations.HOUR_MS);
        }
      }
      case STALLED -> stalled(nowMs, Math.min(nowMs + remark.agoMs(), link.lastMicros() / 1000));
      case DISCONNECTED -> disconnected(sinceMs, micros);
      case CONNECTED -> {
        reportDisconnected(nowMs);
        lmi.joining();
      }
      case END -> end(sinceMs);
    }
  }

  @Override
  public void interrupted(long micros) {
    long endMs = Math.min(endedMs, micros / 1000);
    for (CapturedPvc pvc : pvcs.values()) {
      // A run that ended normally waited for its replies, so any still missing are lost.
      pvc.abandon(endedMs == NEVER ? micros : Long.MAX_VALUE);
      pvc.spans().flush(NEVER);
    }
    reportDisconnected(endMs);
    lmi.stop(endMs, otherRunAttachedMs == NEVER ? endMs : micros / 1000);
    otherRunAttachedMs = NEVER;
    endedMs = NEVER;
    if (micros == link.lastMicros() && !finished) {
      finished = true;
      pvcs.values().forEach(pvc -> pvc.finish(endMs, notes));
      String whyUnusable = link.lmi().whyUnusable();
      List<String> clauses =
          whyUnusable == null
              ? lmi.findings()
              : List.of("status is not judged, since " + whyUnusable);
      if (!clauses.isEmpty()) {
        notes.add(link.source() + ": " + String.join("; ", clauses) + ".");
      }
    }
  }

  private void listed(PvcState state, long nowMs) {
    CapturedPvc pvc = pvcs.get(state.dlci());
    if (pvc != null) {
      pvc.statusIs(state, Math.max(nowMs, link.startMs()));
    }
  }

  private void begin(long micros) {
    disconnectedMs = NEVER;
    for (CapturedPvc pvc : pvcs.values()) {
      pvc.abandon(micros);
      pvc.spans().flush(micros / 1000);
      pvc.spans().begin();
    }
  }

  private void end(long lastMs) {
    endedMs = Math.min(endedMs, lastMs);
    pvcs.values().forEach(pvc -> pvc.spans().endAt(endedMs));
  }

  private void stalled(long sinceMs, long nowMs) {
    for (CapturedPvc pvc : pvcs.values()) {
      pvc.settleUntil(sinceMs * 1000);
      pvc.excuseInFlight();
      pvc.spans().stalledUntil(nowMs);
    }
    if (endedMs == NEVER) {
      lmi.stalled(sinceMs, nowMs);
    }
  }

  private void disconnected(long sinceMs, long micros) {
    disconnectedMs = Math.min(disconnectedMs, sinceMs);
    for (CapturedPvc pvc : pvcs.values()) {
      pvc.abandon(micros);
      pvc.spans().accessLost(sinceMs, micros / 1000);
    }
  }

  private void reportDisconnected(long untilMs) {
    if (disconnectedMs <= untilMs) {
      pvcs.values().forEach(pvc -> pvc.disconnected(disconnectedMs, untilMs));
      lmi.disconnected(disconnectedMs, untilMs);
    }
    disconnectedMs = NEVER;
  }
}
