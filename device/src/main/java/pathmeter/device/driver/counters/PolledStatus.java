package pathmeter.device.driver.counters;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** Turns repeated looks at a circuit's state into spans. What no look vouches for is left out. */
public final class PolledStatus {
  /** Ages are in whole seconds, and a reply takes time. */
  private static final long AGE_SLACK_MS = 2000;

  private final CircuitObserver circuit;
  private final Consumer<String> notices;
  private final long longestStepMs;
  private @Nullable Signal state;
  private long untilMs;

  PolledStatus(CircuitObserver circuit, long intervalMs, Consumer<String> notices) {
    this.circuit = circuit;
    this.notices = notices;
    longestStepMs = 2 * intervalMs + AGE_SLACK_MS;
  }

  /**
   * Takes the state at a time.
   *
   * @param ageMs for at least how long it has held; null if the equipment does not say
   */
  public void read(Signal now, @Nullable Long ageMs, long atMs) {
    Signal before = state;
    boolean soon = atMs - untilMs <= longestStepMs;
    if (before == null) {
      untilMs = atMs;
    } else if (ageMs == null || (before != now && atMs - ageMs < untilMs - AGE_SLACK_MS)) {
      // An age that reaches back past a look at another state does not date this change.
      until(before == now && soon ? now : Signal.NO_DATA, atMs);
    } else {
      long changedMs = atMs - ageMs;
      if (before != now) {
        until(soon ? before : Signal.NO_DATA, changedMs);
      } else if (changedMs > untilMs + AGE_SLACK_MS) {
        notices.accept("its state changed and changed back between two polls, for an unknown time");
        until(Signal.NO_DATA, changedMs);
      }
      until(now, atMs);
    }
    state = now;
  }

  private void until(Signal signal, long endMs) {
    if (endMs > untilMs) {
      circuit.span(Track.STATUS, signal, untilMs, endMs, 0);
      untilMs = endMs;
    }
  }
}
