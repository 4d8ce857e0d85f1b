package pathmeter.device.responder.framerelay;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import pathmeter.device.responder.AmplificationLimit;
import pathmeter.device.responder.Counters;
import pathmeter.device.responder.Impairment;
import pathmeter.device.responder.Impairments;
import pathmeter.device.responder.Responder;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.Timeline;
import pathmeter.device.transport.Transport;
import pathmeter.protocol.framerelay.Q922;

/** A Frame Relay far end. Its lines share the PVCs and the script, and each has its own LMI. */
public final class FrameRelayResponder implements Responder {
  /** A full status is longer than its enquiry. Senders that have acknowledged none share this. */
  static final int MAX_EXCESS_OCTETS_PER_SECOND = 4000;

  static final int MAX_BURST_OCTETS = 8 * MAX_EXCESS_OCTETS_PER_SECOND;

  final FarEndSettings settings;
  final ResponderContext context;
  final Counters<Count> counters = new Counters<>(EnumSet.allOf(Count.class));
  final Pvcs pvcs;
  final AmplificationLimit amplification;
  private final Timeline<FrameFault> faults;
  private final Impairments impairments;
  private final Set<Port> connected = new LinkedHashSet<>();

  /** Passed on from a line that ended, so the Annex D counts survive a renewed connection. */
  private @Nullable PvcAnswers inherited;

  public FrameRelayResponder(FarEndSettings settings, ResponderContext context) {
    this.settings = settings;
    this.context = context;
    faults = context.faults(FrameFault.VERBS);
    pvcs = new Pvcs(settings.dlcis(), faults);
    impairments = new Impairments(context);
    amplification =
        new AmplificationLimit(
            MAX_EXCESS_OCTETS_PER_SECOND, MAX_BURST_OCTETS, context.loop().nowMs());
    faults.onChange(this::updatePvcs);
  }

  @Override
  public void serve(Transport line) {
    line.open(new Port(this, line));
  }

  @Override
  public Map<String, Object> summary() {
    return counters.byName();
  }

  /** Registers a port that has connected, and returns what answers on its PVCs. */
  PvcAnswers join(Port port) {
    connected.add(port);
    counters.count(Count.LINES);
    PvcAnswers answers = inherited;
    inherited = null;
    // The epoch is not seeded: it is there to tell one start from the next.
    return answers != null
        ? answers
        : new PvcAnswers(settings, ThreadLocalRandom.current().nextLong());
  }

  void leave(Port port, PvcAnswers answers) {
    connected.remove(port);
    inherited = answers;
  }

  /** Takes a frame through the faults in force. */
  void pass(boolean outward, ByteBuf frame, Impairments.Sink sink) {
    if (faults.active().isEmpty()) {
      sink.take(frame, false);
      return;
    }
    int dlci = Q922.dlci(frame);
    List<Impairment> onDlci = new ArrayList<>();
    for (FrameFault fault : faults.active()) {
      if (fault.impairment() != null && fault.covers(dlci)) {
        onDlci.add(fault.impairment());
      }
    }
    // The last octet is data in every kind of probe, so the frame is still known for what it is.
    // LMI has no check of its own, so a corrupt STATUS would simply be another, false one.
    boolean hasData = Q922.isUserDlci(dlci) && frame.readableBytes() > Q922.addressLength(frame);
    if (!impairments.pass(
        onDlci, sink, outward, frame, hasData ? frame.readableBytes() - 1 : -1, sink)) {
      counters.count(Count.DROPPED_BY_SCRIPT);
    }
  }

  private void updatePvcs() {
    pvcs.update();
    List.copyOf(connected).forEach(Port::pvcsChanged);
  }
}
