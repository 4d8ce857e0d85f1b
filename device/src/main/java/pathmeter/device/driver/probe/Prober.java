package pathmeter.device.driver.probe;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.Loop;
import pathmeter.device.loop.StallTimer;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.observation.Signal;

/**
 * Probes one circuit on a fixed grid of slots, and settles each probe once. A probe is lost only if
 * it left on time and we were running when its deadline passed.
 */
public final class Prober implements ProbeTarget.Replies {
  /** The earliest due first. Of two that are due together, the one whose slot ends first. */
  static final Comparator<Prober> BY_DUE_TIME =
      Comparator.comparingLong(Prober::dueMs).thenComparingLong(prober -> prober.grid.originMs());

  /** A change of signal is reported before its slot ends if that is at least this far off. */
  private static final long WORTH_SPLITTING_MS = 1000;

  private static final long NEVER = Long.MAX_VALUE;

  private final Loop loop;
  private final Ticker ticker;
  private final ProbeTarget target;
  private final CircuitObserver observer;
  private final SlotReporter reporter;
  private final SlotQueue slots;
  private final SlotGrid grid;
  private final long timeoutMs;

  private boolean connected = true;
  private long nextStartMs;
  private long endMs = NEVER;
  private long dueMs;
  private boolean silent;
  private long answered;
  private long late;
  private long lastReplied;

  Prober(
      Loop loop,
      Ticker ticker,
      ProbeTarget target,
      CircuitObserver observer,
      SlotGrid grid,
      long timeoutMs,
      long startMs) {
    this.loop = loop;
    this.ticker = ticker;
    this.target = target;
    this.observer = observer;
    this.reporter = new SlotReporter(observer, target.lossDirection());
    this.slots = new SlotQueue((int) (timeoutMs / grid.intervalMs()));
    this.grid = grid;
    this.timeoutMs = timeoutMs;
    this.nextStartMs = startMs;
    this.dueMs = startMs;
  }

  /** When {@link #run} is next needed. A reply never changes it, so the queue stays in order. */
  long dueMs() {
    return dueMs;
  }

  /** {@code crowded} says that many probes are leaving at once, which a buffer may not survive. */
  void run(long nowMs, boolean crowded) {
    if (connected) {
      settleOverdue(nowMs);
      if (nowMs >= nextStartMs && nextStartMs < endMs) {
        beginSlot(nowMs, crowded);
      }
      report(nowMs);
      dueMs = Math.min(nextStartMs < endMs ? nextStartMs : NEVER, slots.nextCheckMs());
    } else {
      reportDisconnected(nextStartMs, Math.min(nowMs, grid.start(nowMs)));
      dueMs = nowMs < endMs ? grid.end(nowMs) : NEVER;
    }
  }

  /** The access is back, and the rest of the present slot gets a probe. */
  void reconnected(long nowMs) {
    connected = true;
    reportDisconnected(nextStartMs, nowMs);
    dueMs = nowMs;
  }

  /**
   * The access is lost. We cannot tell when after {@code sinceMs} it died, so silence since then is
   * unmeasured. A probe counts as lost only if a later one was answered, or its slot had ended by
   * then.
   */
  void disconnected(long sinceMs, long nowMs) {
    connected = false;
    long lastAnswered = slots.lastAnswered();
    long reportedMs = slots.isEmpty() ? nextStartMs : slots.oldest().startMs;
    for (; !slots.isEmpty(); slots.removeFirst()) {
      Slot slot = slots.oldest();
      if (slot.inFlight() && slots.first() < lastAnswered) {
        settleLost(slots.first());
      }
      long soundUntilMs = slots.first() < lastAnswered ? NEVER : Math.max(sinceMs, slot.sentMs + 1);
      long untilMs = Math.min(Math.min(slot.endMs, endMs), Math.min(soundUntilMs, nowMs));
      // A lost probe whose slot is cut short would still count as a whole one toward an outage.
      boolean unproved = slot.signal.silent() && slot.endMs > soundUntilMs;
      if (!slot.inFlight() && !unproved && slot.startMs == reportedMs && untilMs > slot.startMs) {
        reporter.report(slot, untilMs);
        reportedMs = untilMs;
      }
    }
    nextStartMs = reportedMs;
    silent = false;
    reportDisconnected(Math.min(sinceMs, reportedMs), nowMs);
    dueMs = nowMs;
  }

  void excuseInFlight(Slot.Excuse reason) {
    for (long number = slots.first(); number <= slots.last(); number++) {
      slots.at(number).excuse(reason);
    }
  }

  void endAt(long lastMs) {
    endMs = lastMs;
  }

  boolean inFlight() {
    return slots.nextCheckMs() != NEVER || (connected && nextStartMs < endMs);
  }

  /** Reports whatever is left before the end. */
  void finish() {
    if (connected) {
      report(endMs);
    } else {
      reportDisconnected(nextStartMs, endMs);
    }
    reporter.flush();
  }

  /** Whether the last probe to be settled went unanswered. */
  public boolean silent() {
    return silent;
  }

  public long answered() {
    return answered;
  }

  public long late() {
    return late;
  }

  @Override
  public void replied(long number, long farCount) {
    if (slots.repeatedReply(number)) {
      reporter.count(Mark.DUPLICATE);
      return;
    }
    long nowMs = loop.nowMs();
    Slot slot = slots.find(number);
    if (slot != null && slot.inFlight() && nowMs - slot.sentMs <= timeoutMs) {
      settleAnswered(slot, farCount);
    } else if (slot != null && slot.inFlight()) {
      // The deadline has passed unnoticed, so we are late and the reply may have been on time.
      slot.settle(Signal.STALLED);
      return;
    } else {
      reporter.count(Mark.LATE);
      late++;
    }
    reportDelay(slots.sentNanos(number), slot, nowMs);
  }

  @Override
  public void replied(long number, long farCount, long arrivedNanos, long heldNanos) {
    if (slots.repeatedReply(number)) {
      reporter.count(Mark.DUPLICATE);
      return;
    }
    long sentNanos = slots.sentNanos(number);
    long nowNanos = loop.nanoTime();
    boolean timed = sentNanos != SlotQueue.FORGOTTEN && arrivedNanos != UNKNOWN_TIME;
    long tookNanos = Math.max(0, (timed ? arrivedNanos : nowNanos) - sentNanos);
    Slot slot = slots.find(number);
    if (slot != null && slot.inFlight() && tookNanos <= timeoutMs * 1_000_000) {
      settleAnswered(slot, farCount);
    } else if (slot != null && slot.inFlight() && !timed) {
      slot.settle(Signal.STALLED);
    } else {
      reporter.count(Mark.LATE);
      late++;
    }
    long sentMs = slot == null ? loop.nowMs() - (nowNanos - sentNanos) / 1_000_000 : slot.sentMs;
    if (sentNanos != SlotQueue.FORGOTTEN && sentMs < endMs) {
      if (number < lastReplied) {
        observer.probeEvent(sentMs, ProbeEvent.REORDERED);
      }
      if (timed) {
        // A time that the far end cannot have spent comes from a faulty or stepped clock.
        long pathNanos = heldNanos > 0 && heldNanos < tookNanos ? tookNanos - heldNanos : tookNanos;
        observer.roundTrip(sentMs, pathNanos / 1000);
      }
    }
    lastReplied = Math.max(lastReplied, number);
  }

  @Override
  public void stray(Mark kind) {
    reporter.count(kind);
  }

  @Override
  public void sentAt(long number, long nanos) {
    slots.sent(number, nanos);
  }

  @Override
  public void overflowed() {
    excuseInFlight(Slot.Excuse.INSTRUMENT);
  }

  @Override
  public void userTraffic() {
    Slot slot = slots.find(slots.last());
    if (slot != null && slot.userTrafficMs == 0) {
      slot.userTrafficMs = Math.min(loop.nowMs(), slot.endMs - 1);
    }
  }

  private void beginSlot(long nowMs, boolean crowded) {
    long slotStartMs = grid.start(nowMs);
    long startMs =
        nowMs - nextStartMs > StallTimer.STALL_MS ? nowMs : Math.max(nextStartMs, slotStartMs);
    if (startMs > nextStartMs) {
      slots.add().reset(nextStartMs, startMs, grid.starts(nextStartMs, startMs), Signal.STALLED);
    }
    nextStartMs = grid.end(nowMs);
    if (startMs >= endMs) {
      return;
    }
    Slot slot = slots.add();
    slot.reset(startMs, nextStartMs, 1, target.canProbe() ? Signal.STALLED : Signal.NO_DATA);
    slot.sentMs = nowMs;
    // An extra probe for part of a slot must not delay the regular ones, so it waits less.
    long maxWaitMs = timeoutMs / (startMs == slotStartMs ? 2 : 8);
    if (target.canProbe() && target.hasRoom(nowMs, maxWaitMs)) {
      slot.state = Slot.State.SENT;
      slot.excuse = crowded ? Slot.Excuse.INSTRUMENT : Slot.Excuse.NONE;
      slot.nextCheckMs = nowMs + timeoutMs / 2;
      slots.sent(slots.last(), loop.nanoTime());
      if (!target.send(slots.last())) {
        slot.excuse(Slot.Excuse.ACCESS);
      }
    }
  }

  private void settleOverdue(long nowMs) {
    for (long number = slots.first(); number <= slots.last(); number++) {
      if (slots.at(number).overdue(nowMs, timeoutMs)) {
        settleLost(number);
      }
    }
  }

  private void settleAnswered(Slot slot, long farCount) {
    slot.settle(Signal.ANSWERED);
    slot.farCount = farCount;
    target.answered(slot.sentMs);
    silent = false;
    answered++;
  }

  private void settleLost(long number) {
    Slot slot = slots.at(number);
    boolean ourFault =
        slot.excuse == Slot.Excuse.INSTRUMENT || (slot.excuse == Slot.Excuse.ACCESS && !silent);
    slot.settle(ourFault ? Signal.STALLED : target.lost(number, slot.sentMs));
    silent |= !ourFault;
  }

  private void report(long nowMs) {
    for (; !slots.isEmpty() && !slots.oldest().inFlight(); slots.removeFirst()) {
      Slot slot = slots.oldest();
      long untilMs = Math.min(slot.endMs, endMs);
      if (untilMs > nowMs) {
        boolean news = slot.signal != reporter.last() && nowMs > slot.startMs;
        if (news && untilMs - nowMs >= WORTH_SPLITTING_MS) {
          reporter.report(slot, nowMs);
        }
        return;
      }
      if (untilMs > slot.startMs) {
        reporter.report(slot, untilMs);
      }
    }
  }

  private void reportDisconnected(long sinceMs, long nowMs) {
    long untilMs = Math.min(nowMs, endMs);
    reporter.disconnected(sinceMs, untilMs, grid.starts(sinceMs, untilMs));
    nextStartMs = Math.max(nextStartMs, untilMs);
  }

  private void reportDelay(long sentNanos, @Nullable Slot slot, long nowMs) {
    if (sentNanos != SlotQueue.FORGOTTEN) {
      long micros = (loop.nanoTime() - sentNanos) / 1000;
      long sentMs = slot == null ? nowMs - micros / 1000 : slot.sentMs;
      target.roundTrip(micros);
      if (ticker.onTimeSince(sentMs, nowMs) && sentMs < endMs) {
        observer.roundTrip(sentMs, micros);
      }
    }
  }
}
