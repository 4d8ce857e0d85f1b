package pathmeter.sampler.rule;

/**
 * One step of a circuit's course over time, for plots.
 *
 * @param count probes sent, or seconds seen
 * @param bad probes lost, or seconds errored
 * @param replies the round trips behind the two delays. With 0, those are of a stored summary that
 *     spans the step, or are 0 too
 */
public record TrendPoint(
    long startMs,
    long durationMs,
    long count,
    long bad,
    long replies,
    long meanDelayMicros,
    long maxDelayMicros) {}
