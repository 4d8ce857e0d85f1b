package pathmeter.device.driver.framerelay;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.Findings;
import pathmeter.device.driver.probe.ProbeSchedule;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.device.loop.Loop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.FrameTap;
import pathmeter.device.transport.Transport;
import pathmeter.protocol.capture.Remark;
import pathmeter.protocol.framerelay.Dlcis;
import pathmeter.sampler.observation.Signal;

/** Watches the PVCs of one Frame Relay link by loopbacks, echoes and LMI (X.147 Annexes B to D). */
public final class FrameRelayDriver implements Driver {
  private enum Phase {
    OPENING,
    MEASURING,
    /** The end has passed, and replies are still in flight. */
    DRAINING,
    CLOSING
  }

  /** How long the start of the run waits for LMI to name the circuits. */
  private static final long LMI_WAIT_MS = 2500;

  /** How long the start waits on UDP for the ICMP error that shows a closed port. */
  private static final long REFUSAL_WAIT_MS = 300;

  /** The first diagnosis comes this long after the first probe's deadline. */
  private static final long FIRST_DIAGNOSIS_MS = 500;

  private static final long MIN_FIRST_DIAGNOSIS_MS = 2000;
  private static final long DIAGNOSIS_EVERY_MS = 5000;
  private static final long UPKEEP_MS = 500;
  private static final long STEP_MS = 5;
  private static final long NEVER = Long.MAX_VALUE;

  private final Transport transport;
  private final LinkSettings settings;
  private final ProbeSettings probing;
  private final FrameTap tap;

  private @Nullable Session session;

  public FrameRelayDriver(
      Transport transport, LinkSettings settings, ProbeSettings probing, FrameTap tap) {
    this.transport = transport;
    this.settings = settings;
    this.probing = probing;
    this.tap = tap;
  }

  @Override
  public void start(DriverContext context) {
    session = new Session(context);
    FrameLink link = session.link;
    context.knownCircuits().forEach(known -> WatchedCircuit.resume(known, link, settings));
    link.open();
  }

  @Override
  public void stop(long endMs, Runnable done) {
    if (session == null) {
      transport.close(done);
    } else {
      session.stop(endMs, done);
    }
  }

  @Override
  public Findings findings() {
    return session == null
        ? new Findings(false, Map.of(), List.of())
        : session.diagnosis.findings();
  }

  /** One run of the driver: finding the circuits, measuring through faults, and ending. */
  private final class Session implements FrameLink.Listener {
    private final DriverContext context;
    private final Loop loop;

    private final FrameLink link;
    private final ProbeSchedule schedule;
    private final List<WatchedCircuit> circuits = new ArrayList<>();
    private final Diagnosis diagnosis;
    private final Set<Diagnosis.Topic> told = EnumSet.noneOf(Diagnosis.Topic.class);

    private Phase phase = Phase.OPENING;
    private long beginByMs = NEVER;
    private long startMs;
    private long endMs = NEVER;
    private long upkeepDueMs;
    private long diagnosisDueMs = NEVER;
    private boolean lmiDown;
    private long disconnectedUntilMs = NEVER;
    private @Nullable Runnable stopped;

    Session(DriverContext context) {
      this.context = context;
      this.loop = context.loop();

      this.link = new FrameLink(loop, transport, settings, tap, this);
      this.schedule =
          new ProbeSchedule(loop, link.ticker(), probing.intervalMs(), probing.timeoutMs());
      this.diagnosis = new Diagnosis(link, probing, circuits);
    }

    void stop(long lastMs, Runnable done) {
      stopped = done;
      endMs = lastMs;
      remark(Remark.Kind.END, endMs);
      link.lmi().stop();
      link.timeline().endAt(endMs);
      schedule.endAt(endMs);
      if (phase == Phase.OPENING) {
        phase = Phase.CLOSING;
        link.close(done);
      } else {
        phase = Phase.DRAINING;
        link.ticker().wakeAt(loop.nowMs());
      }
    }

    @Override
    public void reconnecting() {
      remark(Remark.Kind.CONNECTED, loop.nowMs());
      reportStatusDisconnected(loop.nowMs());
      disconnectedUntilMs = NEVER;
    }

    @Override
    public void connected() {
      long nowMs = loop.nowMs();
      diagnosis.accessLost(null);
      if (phase != Phase.OPENING) {
        schedule.reconnected(nowMs);
        context.notice("The connection to " + transport.name() + " is back.");
      } else if (needsStatus()) {
        beginByMs = nowMs + LMI_WAIT_MS;
      } else if (transport.datagrams()) {
        // UDP has no handshake, so an uncounted probe finds out whether the port is open.
        link.pvcs().get(0).sendTrial();
        beginByMs = nowMs + REFUSAL_WAIT_MS;
        link.ticker().wakeAt(nowMs);
      } else {
        begin();
      }
    }

    @Override
    public void disconnected(long sinceMs, DeviceException cause) {
      remark(Remark.Kind.DISCONNECTED, sinceMs);
      diagnosis.accessLost(cause);
      beginByMs = NEVER;
      if (phase != Phase.OPENING) {
        long nowMs = loop.nowMs();
        schedule.disconnected(sinceMs, nowMs);
        disconnectedUntilMs = Math.max(sinceMs, startMs);
        reportStatusDisconnected(nowMs);
      }
      context.failed(cause);
    }

    @Override
    public void statusArrived() {
      if (phase == Phase.OPENING) {
        begin();
      } else if (phase == Phase.MEASURING) {
        circuits.forEach(WatchedCircuit::statusArrived);
        int before = circuits.size();
        watchNewCircuits(loop.nowMs());
        if (circuits.size() > before) {
          List<Integer> added =
              circuits.stream().skip(before).map(each -> each.pvc().dlci()).toList();
          context.notice(
              "The switch now reports " + Dlcis.phrase(added) + ", measured from here on.");
          diagnosis.load().forEach(this::tellOnce);
        }
      }
    }

    @Override
    public void renewed() {
      schedule.renewed();
    }

    @Override
    public void stalled(long sinceMs) {
      remark(Remark.Kind.STALLED, sinceMs);
    }

    @Override
    public boolean wantsFullStatus() {
      return circuits.isEmpty() || circuits.stream().anyMatch(WatchedCircuit::needsFullStatus);
    }

    @Override
    public long tick(long nowMs) {
      if (phase == Phase.OPENING) {
        return awaitStart(nowMs);
      }
      if (phase == Phase.CLOSING) {
        return NEVER;
      }
      long dueMs = schedule.run(nowMs);
      if (phase == Phase.DRAINING) {
        return drain(nowMs, dueMs);
      }
      if (nowMs >= upkeepDueMs) {
        upkeepDueMs = nowMs + UPKEEP_MS;
        upkeep(nowMs);
      }
      return dueMs;
    }

    private void remark(Remark.Kind kind, long sinceMs) {
      tap.remark(Remark.of(kind, loop.nowMs() - sinceMs));
    }

    private boolean needsStatus() {
      return link.pvcs().stream().allMatch(pvc -> pvc.method() == Method.LMI);
    }

    private long awaitStart(long nowMs) {
      boolean trialSent = beginByMs != NEVER && !needsStatus();
      if (nowMs >= beginByMs || (trialSent && link.channel().counts().frames() > 0)) {
        begin();
      }
      return trialSent ? nowMs + STEP_MS : beginByMs;
    }

    private void begin() {
      phase = Phase.MEASURING;
      beginByMs = NEVER;
      diagnosis.load().forEach(this::tellOnce);
      tap.remark(Remark.begin(probing.intervalMs(), probing.timeoutMs(), settings.lmiIntervalMs()));
      startMs = loop.nowMs();
      context.opened();
      long waitMs = Math.max(MIN_FIRST_DIAGNOSIS_MS, probing.timeoutMs() + FIRST_DIAGNOSIS_MS);
      diagnosisDueMs = startMs + (link.pvcs().isEmpty() ? 0 : waitMs);
      if (phase == Phase.MEASURING) {
        watchNewCircuits(startMs);
      }
    }

    private void watchNewCircuits(long nowMs) {
      int first = circuits.size();
      int count = link.pvcs().size() - first;
      for (int i = 0; i < count; i++) {
        WatchedCircuit circuit =
            new WatchedCircuit(context, link, probing, link.pvcs().get(first + i));
        circuits.add(circuit);
        circuit.start(schedule, nowMs, i, count);
      }
    }

    private void upkeep(long nowMs) {
      reportStatusDisconnected(nowMs);
      for (WatchedCircuit circuit : circuits) {
        if (circuit.dueToFallBack()) {
          circuit.fallBackToStatus();
        }
      }
      if (link.connected() && link.lmiDown() != lmiDown) {
        lmiDown = !lmiDown;
        context.notice(
            lmiDown ? "LMI is down: three of the last four enquiries failed." : "LMI is up again.");
      }
      if (link.connected() && nowMs >= diagnosisDueMs) {
        diagnosisDueMs = nowMs + DIAGNOSIS_EVERY_MS;
        diagnosis.advice().forEach(this::tellOnce);
      }
    }

    private void tellOnce(Diagnosis.Topic topic, String sentence) {
      if (topic != Diagnosis.Topic.LMI_DOWN && told.add(topic)) {
        context.advise(sentence);
      }
    }

    private void reportStatusDisconnected(long nowMs) {
      if (disconnectedUntilMs != NEVER) {
        link.timeline().gap(Signal.DISCONNECTED, disconnectedUntilMs, nowMs);
        disconnectedUntilMs = nowMs;
      }
    }

    private long drain(long nowMs, long dueMs) {
      if (schedule.inFlight() || nowMs < endMs) {
        return Math.min(dueMs, nowMs + STEP_MS);
      }
      phase = Phase.CLOSING;
      transport.proveAccess(this::close);
      return NEVER;
    }

    private void close() {
      schedule.finish();
      reportStatusDisconnected(endMs);
      link.timeline().finish(endMs);
      circuits.stream()
          .filter(WatchedCircuit::statusOnly)
          .forEach(WatchedCircuit::fallBackToStatus);
      link.close(Objects.requireNonNull(stopped));
    }
  }
}
