package pathmeter.device.driver.framerelay;

import pathmeter.device.driver.minimal.TestRun;
import pathmeter.sampler.units.Durations;

/** Sends the frames of a minimal test at their pace, and waits for the last replies. */
final class PvcLoad {
  private static final long SHORTEST_TICK_MS = 2;
  private static final long DRAIN_TICK_MS = 20;

  /** Frames that are later than this are put off, since a burst could exceed the circuit's Bc. */
  private static final long LONGEST_BURST_MS = 50;

  /** Having put frames off for this long and a twentieth of the test, the rate was not kept. */
  private static final long MOST_PUT_OFF_MS = 2000;

  private static final int PUT_OFF_SHARE = 20;

  /** While the far end's kind is unknown, a probe leaves in up to this many forms. */
  private static final int FORMS = 3;

  private final TestRun run;
  private final Pvc pvc;
  private final LinkSettings settings;
  private final PvcTraffic traffic;
  private final FrameLedger ledger;
  private final Runnable done;
  private final long frames;
  private final long startMs;
  private long nextNumber;
  private long paced;
  private long putOffMs;
  private long lastReplyMs = Long.MIN_VALUE / 2;

  PvcLoad(
      TestRun run,
      Pvc pvc,
      LinkSettings settings,
      PvcTraffic traffic,
      long firstNumber,
      Runnable done) {
    this.run = run;
    this.pvc = pvc;
    this.settings = settings;
    this.traffic = traffic;
    this.done = done;
    nextNumber = firstNumber;
    ledger = new FrameLedger(settings.oam().profile(), traffic.timeoutMs(), firstNumber);
    frames = traffic.frames(run.settings().lengthMs());
    startMs = run.elapsedMs();
  }

  FrameLedger ledger() {
    return ledger;
  }

  void replied(long number, long farCount) {
    lastReplyMs = run.elapsedMs();
    ledger.replied(number, farCount, lastReplyMs);
  }

  void tick() {
    long lengthMs = run.settings().lengthMs();
    if (paced < frames) {
      putOffMs += Math.max(0, inTestMs() - nextDueMs() - LONGEST_BURST_MS);
    }
    if (putOffMs > MOST_PUT_OFF_MS + lengthMs / PUT_OFF_SHARE) {
      run.giveUp("The instrument fell " + Durations.format(putOffMs) + " behind the rate.");
      return;
    }
    for (long nowMs = inTestMs(); paced < frames && nextDueMs() <= nowMs; ) {
      if (!sendNext()) {
        run.giveUp("The port does not take the test's rate. Give its true --baud.");
        return;
      }
    }
    if (ledger.settle(run.elapsedMs()) && paced == frames && inTestMs() >= lengthMs) {
      done.run();
      return;
    }
    run.tellNowAndThen(Math.min(lengthMs, inTestMs()), ledger::summary);
    run.after(
        paced < frames ? Math.max(SHORTEST_TICK_MS, nextDueMs() - inTestMs()) : DRAIN_TICK_MS,
        this::tick);
  }

  /** A port that refuses frames while replies flow is too slow; in silence, it is the outage. */
  private boolean sendNext() {
    long standsFor = severalForms() ? Math.min(FORMS, frames - paced) : 1;
    paced += standsFor;
    ledger.sent(nextNumber, run.elapsedMs(), standsFor);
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
    return run.elapsedMs() - startMs - putOffMs;
  }

  private long nextDueMs() {
    return (long) ((double) paced * traffic.intervalMs());
  }
}
