package pathmeter.tools.input.ping;

import pathmeter.tools.input.series.Series;

/**
 * Gives each probe of a run the time it was sent. A line is stamped when it is printed, so a reply
 * is stamped one round trip late, and a timeout by however long the program waits.
 */
final class SendTimes {
  private static final long LONGEST_WAIT_MS = 5000;

  private final Numbering numbering;
  private final Sink sink;
  private long nextNumber;
  private boolean anchored;
  private boolean exact;
  private long lagMs = -1;
  private long firstSentMs;

  // The latest probe waits until the next one's time is known.
  private long heldMs;
  private boolean heldAnswered;
  private long heldMicros;
  private long heldDuplicates;
  private long heldLine;

  /** Takes probes as {@link Series#probe} does. */
  interface Sink {
    void probe(
        long sentMs, long untilMs, boolean answered, long micros, long duplicates, long line);
  }

  SendTimes(Numbering numbering, long firstNumber, Sink sink) {
    this.numbering = numbering;
    this.nextNumber = firstNumber;
    this.sink = sink;
  }

  void replied(long number, long stampMs, boolean inTime, long micros, long duplicates, long line) {
    place(number, stampMs - Math.max(0, micros) / 1000, line);
    heldAnswered = inTime;
    heldMicros = micros;
    heldDuplicates = duplicates;
    exact = true;
  }

  void timedOut(long number, long stampMs, long line) {
    long periodMs = numbering.periodMs();
    long waitedMs = stampMs - heldMs - (number - nextNumber + 1) * periodMs;
    if (exact && waitedMs >= 0 && waitedMs <= periodMs + LONGEST_WAIT_MS) {
      lagMs = waitedMs;
    }
    place(number, stampMs - (lagMs < 0 ? periodMs : lagMs), line);
    exact = false;
  }

  /** An error's stamp is used only where there is no better one. */
  void failed(long number, long stampMs, long line) {
    if (!anchored) {
      place(number, stampMs, line);
    }
  }

  /** Ends with lost probes up to this number; {@code lengthMs} is the whole run's, or 0. */
  void finish(long lastNumber, long lengthMs, long line) {
    long periodMs = numbering.periodMs();
    long remaining = lastNumber - nextNumber + 1;
    if (remaining > 0) {
      long nominalMs = remaining * periodMs;
      long statedMs = firstSentMs + lengthMs - heldMs;
      boolean agrees = Math.abs(statedMs - nominalMs) * 10 <= nominalMs;
      place(lastNumber, heldMs + (agrees ? statedMs : nominalMs), line);
    }
    release(heldMs + (periodMs + 1) / 2);
  }

  /** Places a lost probe, and spreads before it those that have no line. */
  private void place(long number, long sentMs, long line) {
    long periodMs = numbering.periodMs();
    long steps = number - nextNumber + 1;
    long fromMs = anchored ? heldMs : sentMs - steps * periodMs;
    long lengthMs = Math.max(steps, sentMs - fromMs);
    // More time than the numbers explain was a pause of the program's, which is unmeasured.
    boolean paused = 2 * (lengthMs - steps * periodMs) > Math.max(periodMs, steps * periodMs / 4);
    for (long step = 1; step <= steps; step++) {
      long atMs =
          paused && step < steps
              ? fromMs + step * periodMs
              : fromMs + Math.round((double) lengthMs * step / steps);
      if (anchored) {
        release(2 * (atMs - heldMs) <= 3 * periodMs ? atMs : heldMs + periodMs);
      } else {
        firstSentMs = atMs;
      }
      anchored = true;
      heldMs = atMs;
      heldAnswered = false;
      heldMicros = Series.NO_ROUND_TRIP;
      heldDuplicates = 0;
      heldLine = line;
    }
    nextNumber = number + 1;
  }

  private void release(long untilMs) {
    sink.probe(heldMs, untilMs, heldAnswered, heldMicros, heldDuplicates, heldLine);
  }
}
