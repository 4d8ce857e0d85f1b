package pathmeter.sampler.rule;

/**
 * One step of a circuit's course over time, for plots.
 *
 * @param count probes sent, or seconds seen
 * @param bad probes lost, or seconds errored
 * @param replies the round trips behind the two delays, which mean nothing when it is 0
 */
public record TrendPoint(
    long startMs,
    long durationMs,
    long count,
    long bad,
    long replies,
    long meanDelayMicros,
    long maxDelayMicros) {}
