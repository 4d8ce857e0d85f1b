package pathmeter.sampler.rule;

/**
 * One period of unavailability, which may span gaps and excluded windows.
 *
 * @param durationMs only its measured, not excluded time
 * @param ongoing whether no available time has been seen since
 */
public record Outage(long startMs, long endMs, long durationMs, Cause cause, boolean ongoing) {}
