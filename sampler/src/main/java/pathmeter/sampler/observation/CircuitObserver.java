package pathmeter.sampler.observation;

/** Takes the observations of one circuit. Time that no span or bin covers is unmeasured. */
public interface CircuitObserver {
  /**
   * Adds time that has passed to a track. Spans come in order and do not overlap, except as {@link
   * Signal#DISCONNECTED} says. How a stretch of one signal is cut into spans changes no result.
   *
   * @param count the probes or seconds, spread evenly; for unmeasured time, those that were missed
   */
  void span(Track track, Signal signal, long startMs, long endMs, long count);

  void mark(Mark mark, long amount);

  /** The delay of one reply, a late one too, to the probe sent at {@code sentMs}. */
  void roundTrip(long sentMs, long micros);

  void bin(CounterBin bin);
}
