package pathmeter.tools.input.capture;

import java.util.ArrayDeque;
import java.util.Deque;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.observation.Trouble;

/**
 * Fills the holes between a router's probes with what the switch said. A router sends nothing on a
 * PVC that is out of service, so its worst outages would otherwise be only unmeasured time.
 */
final class ProbeGapFiller implements CircuitObserver {
  private final CircuitObserver next;
  private final Deque<Down> down = new ArrayDeque<>();
  private long probedUntilMs;
  private long filledMs;

  private record Down(Signal signal, long startMs, long endMs) {}

  ProbeGapFiller(CircuitObserver next) {
    this.next = next;
  }

  @Override
  public void span(Track track, Signal signal, long startMs, long endMs, long count) {
    if (track == Track.PROBES) {
      fillUntil(startMs);
      probedUntilMs = Math.max(probedUntilMs, endMs);
    } else if (signal.measured() && signal != Signal.ACTIVE) {
      boolean goesOn =
          !down.isEmpty() && down.getLast().endMs() == startMs && down.getLast().signal() == signal;
      down.add(new Down(signal, goesOn ? down.removeLast().startMs() : startMs, endMs));
    }
    next.span(track, signal, startMs, endMs, count);
  }

  @Override
  public void mark(Mark mark, long amount) {
    next.mark(mark, amount);
  }

  @Override
  public void roundTrip(long sentMs, long micros) {
    next.roundTrip(sentMs, micros);
  }

  @Override
  public void probeEvent(long sentMs, ProbeEvent event) {
    next.probeEvent(sentMs, event);
  }

  @Override
  public void bin(CounterBin bin) {
    next.bin(bin);
  }

  @Override
  public void doubt(Trouble trouble) {
    next.doubt(trouble);
  }

  @Override
  public void covers(long startMs, long endMs) {
    next.covers(startMs, endMs);
  }

  long filledMs() {
    return filledMs;
  }

  void fillUntil(long untilMs) {
    while (!down.isEmpty() && down.getFirst().startMs() < untilMs) {
      long fromMs = Math.max(probedUntilMs, down.getFirst().startMs());
      long toMs = Math.min(untilMs, down.getFirst().endMs());
      if (toMs > fromMs) {
        next.span(Track.PROBES, down.getFirst().signal(), fromMs, toMs, 0);
        filledMs += toMs - fromMs;
        probedUntilMs = toMs;
      }
      if (down.getFirst().endMs() > untilMs) {
        return;
      }
      down.removeFirst();
    }
  }
}
