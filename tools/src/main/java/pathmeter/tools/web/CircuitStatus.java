package pathmeter.tools.web;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.Sample;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.State;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.run.Snapshot;
import pathmeter.tools.run.Standing;

/**
 * One circuit's present state, with its result so far.
 *
 * @param state never {@code EXCLUDED}; that of the latest test in a plan
 * @param cause empty while it is available
 * @param sinceMs when the state began, by the wall clock; null, like {@code ageMs}, before a plan's
 *     first test
 * @param ageMs the time since the latest observation
 * @param stalled whether observations have stopped coming
 * @param live null for a sampled circuit
 */
record CircuitStatus(
    CircuitResult result,
    State state,
    String cause,
    boolean excluded,
    @Nullable Long sinceMs,
    @Nullable Long ageMs,
    boolean stalled,
    @Nullable CircuitState live) {

  static CircuitStatus continuous(CircuitResult result, CircuitState latest, Snapshot snapshot) {
    CircuitState now = latest.asOf(snapshot.nowMs());
    boolean stalled = now.state() != latest.state();
    long ageMs = Math.max(0, snapshot.nowMs() - now.observedUntilMs());
    return new CircuitStatus(
        result,
        now.state(),
        now.state() == State.AVAILABLE ? "" : now.cause().phrase(),
        now.excluded(),
        stalled ? snapshot.wallMs() - ageMs : now.sinceMs(),
        ageMs,
        stalled,
        latest);
  }

  static CircuitStatus sampled(SampledResult result, Snapshot snapshot) {
    List<Sample> tests = result.estimate().sampling().samples();
    if (tests.isEmpty()) {
      return new CircuitStatus(
          result, State.UNMEASURED, "no test yet", false, null, null, false, null);
    }
    Sample last = tests.get(tests.size() - 1);
    boolean excluded = last.state() == State.EXCLUDED;
    return new CircuitStatus(
        result,
        excluded ? State.UNMEASURED : last.state(),
        last.state() == State.AVAILABLE ? "" : last.note(),
        excluded,
        last.timeMs(),
        Math.max(0, snapshot.wallMs() - last.timeMs() - last.lengthMs()),
        false,
        null);
  }

  /** The state under which the present time is counted. */
  State countedState() {
    return excluded && !stalled ? State.EXCLUDED : state;
  }

  /** The verdict so far; null for a sampled circuit. It is worked out at each call. */
  @Nullable Standing standing(Snapshot snapshot) {
    return live != null && result instanceof ContinuousResult continuous
        ? Standing.of(
            continuous, live.asOf(snapshot.nowMs()), snapshot.live().declared().get(result.name()))
        : null;
  }

  /** For how long nothing has answered. */
  long silentMs() {
    return live == null || stalled ? 0 : live.silentMs();
  }
}
