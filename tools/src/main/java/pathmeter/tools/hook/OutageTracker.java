package pathmeter.tools.hook;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import pathmeter.sampler.estimate.Sample;
import pathmeter.sampler.estimate.Sampling;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Outage;
import pathmeter.sampler.rule.State;
import pathmeter.tools.hook.OutageEvent.Kind;

/**
 * Turns changes of state into one start and one end for each outage. As in a report, only available
 * time ends an outage: a gap or a resume does not. It is used on the loop only.
 */
public final class OutageTracker {
  /** {@code number} is the circuit's count of outages with this one. */
  private record Open(long startMs, String cause, long number) {}

  private final Consumer<OutageEvent> listener;
  private final long watchedFromMs;
  private final Map<String, Open> open = new HashMap<>();
  private final Map<String, Long> unavailableBeforeMs = new HashMap<>();

  /** An outage observed only before {@code watchedFromMs}, on the run's clock, raises no event. */
  public OutageTracker(long watchedFromMs, Consumer<OutageEvent> listener) {
    this.watchedFromMs = watchedFromMs;
    this.listener = listener;
  }

  /** On a resume, learns from the replayed judge which outages are already reported. */
  public void recall(Judge judge) {
    List<Measurement> measurements = judge.measurements();
    List<CircuitState> states = judge.states();
    for (int i = 0; i < states.size(); i++) {
      CircuitState state = states.get(i);
      List<Outage> outages = measurements.get(i).outages();
      Outage last = outages.isEmpty() ? null : outages.get(outages.size() - 1);
      long beforeMs = state.settled().unavailableMs();
      if (last != null && last.ongoing() && state.state() != State.AVAILABLE) {
        open.put(name(state), new Open(last.startMs(), last.cause().phrase(), state.outages()));
        beforeMs -= last.durationMs();
      } else if (state.state() == State.UNAVAILABLE) {
        open.put(name(state), opened(state));
      }
      unavailableBeforeMs.put(name(state), beforeMs);
    }
  }

  /** On a resume, learns whether a plan's latest tests failed, and so are already reported. */
  public void recall(Sampling sampling) {
    for (Sample test : sampling.samples()) {
      if (test.state() == State.AVAILABLE) {
        open.remove(sampling.name());
      } else if (test.state() == State.UNAVAILABLE) {
        open.putIfAbsent(sampling.name(), new Open(test.timeMs(), test.note(), 0));
      }
    }
  }

  public void changed(CircuitState now) {
    changed(now, "");
  }

  /** {@code reported} is what the network said of an outage that starts, as the end of a phrase. */
  public void changed(CircuitState now, String reported) {
    Open outage = open.get(name(now));
    if (outage == null) {
      if (now.state() == State.UNAVAILABLE && now.observedUntilMs() >= watchedFromMs) {
        open.put(name(now), opened(now));
        tell(Kind.START, now, opened(now), reported);
      }
    } else if (now.state() == State.AVAILABLE) {
      tell(Kind.END, now, outage, "");
    } else if (now.state() == State.UNMEASURED
        && (now.outages() < outage.number() || now.sinceMs() <= outage.startMs())) {
      tell(Kind.WITHDRAWN, now, outage, "");
    }
    if (!open.containsKey(name(now))) {
      unavailableBeforeMs.put(name(now), now.settled().unavailableMs());
    }
  }

  /** Takes a plan's latest test. The first that fails is a start, the next that passes its end. */
  public void tested(String circuit, String link, Sample test) {
    Open outage = open.get(circuit);
    Kind kind;
    if (outage == null && test.state() == State.UNAVAILABLE) {
      kind = Kind.START;
      outage = new Open(test.timeMs(), test.note(), 0);
      open.put(circuit, outage);
    } else if (outage != null && test.state() == State.AVAILABLE) {
      kind = Kind.END;
      open.remove(circuit);
    } else {
      return;
    }
    listener.accept(
        new OutageEvent(
            kind, circuit, link, outage.cause(), outage.startMs(), test.timeMs(), null, false, ""));
  }

  private void tell(Kind kind, CircuitState now, Open outage, String reported) {
    if (kind != Kind.START) {
      open.remove(name(now));
    }
    long lengthMs = now.settled().unavailableMs() - unavailableBeforeMs.getOrDefault(name(now), 0L);
    listener.accept(
        new OutageEvent(
            kind,
            name(now),
            now.circuit().link(),
            outage.cause(),
            outage.startMs(),
            now.sinceMs(),
            kind == Kind.END ? Long.valueOf(lengthMs) : null,
            now.excluded(),
            reported));
  }

  private static Open opened(CircuitState state) {
    return new Open(state.sinceMs(), state.cause().phrase(), state.outages());
  }

  private static String name(CircuitState state) {
    return state.circuit().name();
  }
}
