package pathmeter.device.driver.framerelay;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.MinimalTest;
import pathmeter.device.driver.minimal.InactiveWait;
import pathmeter.device.driver.minimal.TestRun;
import pathmeter.device.driver.minimal.TestSettings;
import pathmeter.device.driver.probe.DeliveryCounter;
import pathmeter.device.driver.probe.ProbeTarget;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.FrameTap;
import pathmeter.device.transport.Transport;
import pathmeter.protocol.framerelay.Dlcis;
import pathmeter.sampler.minimaltest.PvcCriteria;
import pathmeter.sampler.minimaltest.PvcCriteria.Counts;
import pathmeter.sampler.minimaltest.PvcCriteria.Leg;
import pathmeter.sampler.minimaltest.TestResult.Criterion;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;

/**
 * The minimal test of a PVC (X.147 I.1). Before it, single probes find what answers and wait until
 * the switch has let the PVC turn active; they count for nothing.
 */
public final class PvcProcedure
    implements TestRun.Procedure, FrameLink.Listener, ProbeTarget.Replies {
  private static final long TRIAL_EVERY_MS = 1000;

  /** How long a switch gets to name its PVCs, or to say that it holds ours back. */
  private static final long LMI_WAIT_MS = 2500;

  /** Without a DLCI there is nothing else to go on, so LMI's repeats are waited for too. */
  private static final long DLCI_WAIT_MS = 6000;

  private static final long MIN_TICK_MS = 2;
  private static final long DRAIN_TICK_MS = 20;

  /** Frames that are later than this are postponed, since a burst could exceed the circuit's Bc. */
  private static final long MAX_BURST_MS = 50;

  /** The rate was not kept if frames were postponed by this plus a twentieth of the test. */
  private static final long MAX_POSTPONED_MS = 2000;

  private static final int POSTPONED_SHARE = 20;

  /** While the far end's kind is unknown, a probe leaves in up to this many forms. */
  private static final int FORMS = 3;

  private final TestRun run;
  private final Transport transport;
  private final LinkSettings settings;
  private final PvcTraffic traffic;
  private final FrameLink link;
  private @Nullable Pvc pvc;
  private @Nullable Load load;
  private boolean everConnected;
  private boolean waitTold;
  private long waitedMs;
  private long trials;
  private long trialsUntilMs;

  private PvcProcedure(
      TestRun run, Transport transport, LinkSettings settings, PvcTraffic traffic, FrameTap tap) {
    this.run = run;
    this.transport = transport;
    this.settings = settings;
    this.traffic = traffic;
    link = new FrameLink(run.loop(), transport, settings, tap, this);
  }

  public static MinimalTest test(
      TestSettings test, Transport transport, LinkSettings link, PvcTraffic traffic, FrameTap tap) {
    return TestRun.of(test, run -> new PvcProcedure(run, transport, link, traffic, tap));
  }

  @Override
  public void begin() {
    link.open();
  }

  @Override
  public void connected() {
    if (!everConnected) {
      everConnected = true;
      long waitMs = settings.lmi() == LmiMode.NONE ? 0 : LMI_WAIT_MS;
      trialsUntilMs = run.elapsedMs() + Math.max(waitMs, traffic.timeoutMs());
      run.after(DLCI_WAIT_MS, this::giveUpWithoutPvc);
      run.guard(this::choosePvc);
    }
  }

  @Override
  public void statusArrived() {
    run.guard(this::choosePvc);
  }

  private void choosePvc() {
    if (pvc != null || link.pvcs().isEmpty()) {
      return;
    }
    if (link.pvcs().size() > 1) {
      List<Integer> dlcis = link.pvcs().stream().map(Pvc::dlci).toList();
      run.giveUp(
          "A test takes one PVC, and the switch reports " + Dlcis.phrase(dlcis) + ". Give --dlci.");
      return;
    }
    Pvc chosen = link.pvcs().get(0);
    pvc = chosen;
    chosen.listen(this);
    sendTrial(chosen);
  }

  private void giveUpWithoutPvc() {
    if (pvc == null) {
      run.giveUp(
          "No switch has reported a PVC. Give --dlci, so that a dead line can be tested too.");
    }
  }

  private void sendTrial(Pvc chosen) {
    if (load != null) {
      return;
    }
    countWait();
    if (chosen.state().lostSignal(run.loop().nowMs()) == Signal.ATTACHING) {
      if (!waitTold && trials > 0) {
        waitTold = true;
        run.tell("Waiting for the switch to let DLCI " + chosen.dlci() + " turn active.");
      }
      trialsUntilMs = run.elapsedMs() + TRIAL_EVERY_MS + traffic.timeoutMs();
    }
    if (run.elapsedMs() >= trialsUntilMs) {
      beginLoad(chosen);
    } else {
      chosen.probe(trials++, traffic.frameOctets());
      run.after(TRIAL_EVERY_MS, () -> sendTrial(chosen));
    }
  }

  private void countWait() {
    waitedMs = waitTold ? run.elapsedMs() : 0;
  }

  private void beginLoad(Pvc chosen) {
    countWait();
    run.tell(
        "Sending "
            + describe(chosen)
            + " for "
            + Durations.format(run.settings().lengthMs())
            + ".");
    load = new Load(chosen, trials);
    load.tick();
  }

  private String describe(Pvc chosen) {
    String pace =
        traffic.rate() == null ? "one probe a second" : traffic.rate().bitsPerSecond() + " bit/s";
    Method method = chosen.method();
    return pace
        + (settings.discardEligible() ? " with DE=1" : " with DE=0")
        + " in fields of "
        + traffic.fieldOctets()
        + " octets on DLCI "
        + chosen.dlci()
        + (method == null ? "" : " via " + Words.of(method));
  }

  /** Loss on a connection counts only once the connection is known to have been alive. */
  private void conclude() {
    if (Boolean.FALSE.equals(judge().get(0).passed())) {
      transport.proveAccess(() -> run.guard(run::finish));
    } else {
      run.finish();
    }
  }

  @Override
  public void replied(long number, long farCount) {
    run.guard(
        () -> {
          if (load == null) {
            beginLoad(Objects.requireNonNull(pvc));
          } else {
            load.replied(number, farCount);
          }
        });
  }

  @Override
  public void stray(Mark kind) {
    if (load != null) {
      load.counter.stray(kind);
    }
  }

  @Override
  public void disconnected(long sinceMs, DeviceException cause) {
    // UDP has no handshake: a closed port shows only after the first send.
    boolean unheard =
        transport.datagrams() && load == null && link.channel().counts().frames() == 0;
    if (!everConnected || unheard) {
      run.cannotOpen(cause);
    } else if (run.settings().accessUnderTest()) {
      run.report("The connection was lost: " + cause.getMessage());
    } else {
      run.accessLost(cause);
    }
  }

  @Override
  public void release(Runnable done) {
    link.close(done);
  }

  @Override
  public List<Criterion> criteria() {
    if (waitedMs > 0) {
      run.note(InactiveWait.note(waitedMs));
    }
    if (pvc != null && load != null) {
      run.note("The traffic was " + describe(pvc) + ".");
      run.note(load.summary());
      explain(pvc, load.counter.totals());
    }
    return judge();
  }

  @Override
  public @Nullable Integer dlci() {
    return pvc == null ? null : pvc.dlci();
  }

  @Override
  public @Nullable String via() {
    Method method = pvc == null || !pvc.hasReplied() ? null : pvc.method();
    return method == null ? null : Words.of(method);
  }

  private List<Criterion> judge() {
    long lengthMs = run.settings().lengthMs();
    Counts counts =
        load == null
            ? new Counts(new Leg(0, 0), 0, 0, 0, lengthMs)
            : load.counter.totals().counts(lengthMs);
    return PvcCriteria.judge(counts, settings.discardEligible());
  }

  private void explain(Pvc tested, DeliveryCounter.Totals totals) {
    Signal status = tested.state().latest();
    Method other = tested.otherAnswer();
    if (status == Signal.INACTIVE || status == Signal.DELETED) {
      run.note("The switch calls the PVC " + Words.of(status) + ".");
    } else if (!tested.hasReplied() && other != null) {
      run.note(
          "The far end answers as --via "
              + Words.of(other)
              + " would have it, which does not count.");
    } else if (!tested.hasReplied() && link.lmi().answers() > 0 && !tested.state().listed()) {
      run.note("The switch does not report this PVC. Check --dlci.");
    } else if (!tested.hasReplied() && tested.awaitsInArp() && settings.ip().local() != null) {
      run.note(
          "Nothing ever answered, not even InARP. If the router has none, give its address with --peer-ip.");
    } else if (!tested.hasReplied()) {
      run.note(
          "Nothing ever answered. If this set-up has not worked before, try 'pathmeter check'.");
    }
    if (totals.late() > 0) {
      run.note(
          "Replies later than --timeout "
              + Durations.format(traffic.timeoutMs())
              + " count as lost. If the traffic overloads a slow line, give its --baud.");
    }
    if (totals.couldPassEachWay(settings.discardEligible())) {
      run.note(DeliveryCounter.ROUND_TRIP_NOTE);
    }
  }

  /** Sends the frames of a minimal test at their pace, and waits for the last replies. */
  private final class Load {

    private final Pvc pvc;

    private final DeliveryCounter counter;

    private final long frames;
    private final long startMs;
    private long nextNumber;
    private long paced;
    private long postponedMs;
    private long lastReplyMs = Long.MIN_VALUE / 2;

    Load(Pvc pvc, long firstNumber) {
      this.pvc = pvc;

      nextNumber = firstNumber;
      counter = new DeliveryCounter(pvc.lossDirection(), traffic.timeoutMs(), firstNumber);
      frames = traffic.frames(run.settings().lengthMs());
      startMs = run.elapsedMs();
    }

    String summary() {
      return counter.totals().summary("frames");
    }

    void replied(long number, long farCount) {
      lastReplyMs = run.elapsedMs();
      counter.replied(number, farCount, lastReplyMs);
    }

    void tick() {
      long lengthMs = run.settings().lengthMs();
      if (paced < frames) {
        postponedMs += Math.max(0, inTestMs() - nextDueMs() - MAX_BURST_MS);
      }
      if (postponedMs > MAX_POSTPONED_MS + lengthMs / POSTPONED_SHARE) {
        run.giveUp("The instrument fell " + Durations.format(postponedMs) + " behind the rate.");
        return;
      }
      for (long nowMs = inTestMs(); paced < frames && nextDueMs() <= nowMs; ) {
        if (!sendNext()) {
          run.giveUp("The port does not take the test's rate. Give its true --baud.");
          return;
        }
      }
      if (counter.settle(run.elapsedMs()) && paced == frames && inTestMs() >= lengthMs) {
        conclude();
        return;
      }
      run.tellNowAndThen(Math.min(lengthMs, inTestMs()), this::summary);
      run.after(
          paced < frames ? Math.max(MIN_TICK_MS, nextDueMs() - inTestMs()) : DRAIN_TICK_MS,
          this::tick);
    }

    /**
     * False if the port is too slow: it refuses frames while replies still come. If none come, the
     * refusal is part of the outage.
     */
    private boolean sendNext() {
      long weight = severalForms() ? Math.min(FORMS, frames - paced) : 1;
      paced += weight;
      counter.sent(nextNumber, run.elapsedMs(), weight);
      return pvc.probe(nextNumber++, traffic.frameOctets())
          || run.settings().accessUnderTest()
          || run.elapsedMs() - lastReplyMs > traffic.timeoutMs();
    }

    private boolean severalForms() {
      boolean mayBeRouter = pvc.method() == null || pvc.method() == Method.ICMP;
      boolean addressed = settings.ip().local() != null || settings.ip().peer() != null;
      return traffic.rate() != null && !pvc.hasReplied() && mayBeRouter && addressed;
    }

    private long inTestMs() {
      return run.elapsedMs() - startMs - postponedMs;
    }

    private long nextDueMs() {
      return (long) ((double) paced * traffic.intervalMs());
    }
  }
}
