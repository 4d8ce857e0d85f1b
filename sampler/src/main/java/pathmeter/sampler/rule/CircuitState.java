package pathmeter.sampler.rule;

import pathmeter.sampler.observation.Circuit;

/**
 * Where a circuit stands, as far as its rule has settled it.
 *
 * @param sinceMs the wall-clock time at which this state began
 * @param excluded whether the latest observation fell in excluded time
 * @param silentMs for how long nothing has answered, which may still be too short for an outage
 * @param observedUntilMs the end of the latest observation, on the run's clock
 */
public record CircuitState(
    Circuit circuit,
    Cause cause,
    long sinceMs,
    boolean excluded,
    long silentMs,
    long observedUntilMs) {

  /** The state, whether or not the time is excluded. */
  public State state() {
    return cause.state();
  }
}
