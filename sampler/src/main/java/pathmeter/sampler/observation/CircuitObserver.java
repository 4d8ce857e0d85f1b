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

  /** Tells more of the probe sent at {@code sentMs}. It changes no span. */
  default void probeEvent(long sentMs, ProbeEvent event) {}

  /**
   * Adds the bits that were compared with a test pattern in measured seconds, after their span. The
   * wrong ones come as {@link Mark#BIT_ERRORS}.
   *
   * @param inSync false if errors may have gone uncounted: no signal, a slip, or no synchronisation
   */
  default void bits(long startMs, long endMs, long compared, boolean inSync) {}

  void bin(CounterBin bin);

  /**
   * Adds counts of the users' frames, in order and without overlap. A file's counts are one block
   * each. A run's are gathered into blocks of the period that is chosen for judging.
   */
  default void frames(FrameCounts counts) {}

  /**
   * Adds a block of calls, in order and without overlap. Its edges need not be those of the frames.
   * In a run, the first block comes before the frames of its time.
   */
  default void calls(CallCounts counts) {}

  /**
   * Says that this PVC's frames are counted under other names, one for each direction. The loss
   * rule judges those, and leaves this circuit to its own rule.
   */
  default void framesCountedApart() {}

  /**
   * Reports data that may show a failure but could not be used, or not be placed in time. Its
   * amount counts as doubtful time, whatever the spans and bins of that stretch say. Doubts may
   * come at any time and in any order, and one with the start and reason of an earlier one replaces
   * it.
   */
  default void doubt(Trouble trouble) {}

  /**
   * Says that a file's period for this circuit includes this stretch, so that any of it without
   * data is unmeasured. It comes before the circuit's spans and bins. A run has its own period.
   */
  default void covers(long startMs, long endMs) {}
}
