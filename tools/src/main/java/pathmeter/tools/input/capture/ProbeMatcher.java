package pathmeter.tools.input.capture;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.framerelay.Method;
import pathmeter.sampler.observation.Mark;
import pathmeter.tools.input.capture.LinkEvents.Role;

/** Pairs requests with their answers, and settles each request once, in the order of sending. */
final class ProbeMatcher {
  /** Hears what comes of the probes. */
  interface Sink {
    void settled(Probe probe);

    /** An answer that settles nothing; for LATE, {@code probe} has its round trip. */
    default void stray(Mark kind, @Nullable Probe probe) {}
  }

  /** Bounds what a flood can make us hold. A probe that is pushed out is unmeasured. */
  private static final int MAX_IN_FLIGHT = 4096;

  private final long timeoutMicros;
  private final int remembered;
  private final Sink sink;
  private final Deque<Probe> inFlight = new ArrayDeque<>(4);
  private final Deque<Probe> settled = new ArrayDeque<>(4);
  private final Map<Long, Probe> byKey = new HashMap<>();

  /** {@code remembered} is how many settled probes are kept for answers that may yet come. */
  ProbeMatcher(long timeoutMs, int remembered, Sink sink) {
    this.remembered = remembered;
    this.timeoutMicros = timeoutMs * 1000;
    this.sink = sink;
  }

  void loopback(long micros, Role role, Flow flow, long key, long content, long farCount) {
    settleUntil(micros);
    Probe probe = byKey.get(key);
    boolean seenAgain =
        probe != null
            && (role == Role.RETURNED || (role == Role.REQUEST && micros > probe.sentMicros));
    if (role == Role.REPLY || (seenAgain && flow.method() == Method.LOOP)) {
      answer(probe, micros, content, farCount);
    } else if (role != Role.RETURNED
        && probe != null
        && !overdue(probe, micros)
        && probe.replies == 0) {
      probe.copies++;
    } else if (role != Role.RETURNED) {
      send(new Probe(flow, key, content, micros));
    }
  }

  /** Settles those that have been answered, or whose deadline has passed by now. */
  void settleUntil(long micros) {
    while (!inFlight.isEmpty()
        && (inFlight.getFirst().answered || overdue(inFlight.getFirst(), micros))) {
      settleFirst();
    }
  }

  /** The capture stops here, so unanswered probes in flight are dropped, not counted as lost. */
  void abandon(long micros) {
    settleUntil(micros);
    while (!inFlight.isEmpty()) {
      if (inFlight.getFirst().answered) {
        settleFirst();
      } else {
        forget(inFlight.removeFirst());
      }
    }
  }

  void excuseInFlight() {
    inFlight.forEach(probe -> probe.excused = true);
  }

  private boolean overdue(Probe probe, long micros) {
    return micros - probe.sentMicros > timeoutMicros;
  }

  /** The latest probe with this key that is in flight or remembered. */
  @Nullable Probe find(long key) {
    return byKey.get(key);
  }

  void send(Probe probe) {
    if (inFlight.size() == MAX_IN_FLIGHT) {
      inFlight.getFirst().excused = true;
      settleFirst();
    }
    inFlight.add(probe);
    byKey.put(probe.key, probe);
  }

  private void answer(@Nullable Probe probe, long micros, long content, long farCount) {
    if (probe == null) {
      sink.stray(LoopbackFrames.intact(content) ? Mark.FOREIGN : Mark.CORRUPT, null);
    } else if (content != probe.content) {
      sink.stray(Mark.CORRUPT, probe);
    } else if (++probe.replies > probe.copies) {
      sink.stray(Mark.DUPLICATE, probe);
    } else if (probe.replies == 1) {
      long elapsedMicros = micros - probe.sentMicros;
      // A reflector's clock may be nonsense.
      probe.roundTripMicros =
          elapsedMicros - (probe.heldMicros <= elapsedMicros ? probe.heldMicros : 0);
      probe.farCount = farCount;
      probe.answered = !overdue(probe, micros);
      if (!probe.answered && !probe.excused) {
        sink.stray(Mark.LATE, probe);
      }
    }
  }

  private void settleFirst() {
    Probe probe = inFlight.removeFirst();
    settled.add(probe);
    if (settled.size() > remembered) {
      forget(settled.removeFirst());
    }
    sink.settled(probe);
  }

  private void forget(Probe probe) {
    byKey.remove(probe.key, probe);
  }
}
