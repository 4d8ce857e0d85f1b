package pathmeter.tools.input.series;

import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** Joins equal neighbours, so that the observer hears of runs and not of rows. */
final class SpanJoiner {
  private final CircuitObserver observer;
  private final Track track;
  private Signal signal = Signal.NO_DATA;
  private long startMs;
  private long endMs;
  private long count;

  SpanJoiner(CircuitObserver observer, Track track) {
    this.observer = observer;
    this.track = track;
  }

  void add(Signal next, long fromMs, long toMs, long amount) {
    if (next != signal || fromMs != endMs) {
      flush();
      signal = next;
      startMs = fromMs;
    }
    endMs = toMs;
    count += amount;
  }

  void flush() {
    if (endMs > startMs) {
      observer.span(track, signal, startMs, endMs, count);
    }
    startMs = endMs;
    count = 0;
  }
}
