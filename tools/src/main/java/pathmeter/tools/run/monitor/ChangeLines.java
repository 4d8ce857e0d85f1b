package pathmeter.tools.run.monitor;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import pathmeter.device.loop.Loop;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Words;
import pathmeter.tools.text.Formats;

/**
 * Words each change of state as a line. Of a burst, the first few are told at once and the rest
 * together, so that a link with hundreds of circuits cannot flood the log. It is used on the loop.
 */
final class ChangeLines {
  private static final int MAX_SINGLE_LINES = 10;
  private static final long BURST_MS = 2000;

  /** {@code routine} is a circuit's first state, if that is available. */
  private record Change(CircuitState state, String reported, boolean routine) {}

  private final Loop loop;
  private final ZoneId zone;
  private final Consumer<String> routine;
  private final Consumer<String> notable;
  private final Set<String> seen = new HashSet<>();
  private final List<Change> held = new ArrayList<>();
  private int inBurst;

  ChangeLines(Loop loop, ZoneId zone, Consumer<String> routine, Consumer<String> notable) {
    this.loop = loop;
    this.zone = zone;
    this.routine = routine;
    this.notable = notable;
  }

  /** {@code reported} is what the network said of an outage, as the end of a phrase. */
  void add(CircuitState now, String reported) {
    Change change =
        new Change(now, reported, seen.add(now.circuit().name()) && now.state() == State.AVAILABLE);
    if (inBurst++ == 0) {
      loop.schedule(BURST_MS, this::flush);
    }
    if (inBurst <= MAX_SINGLE_LINES) {
      tell(change, now.circuit().name());
    } else {
      held.add(change);
    }
  }

  /** Tells what is held. A circuit's own changes keep their order. */
  void flush() {

    List<List<Change>> groups = new ArrayList<>();
    Map<String, Integer> latestOfKind = new HashMap<>();
    Map<String, Integer> latestOfCircuit = new HashMap<>();
    for (Change change : held) {
      String circuit = change.state().circuit().name();
      int group = latestOfKind.getOrDefault(what(change), -1);
      if (group <= latestOfCircuit.getOrDefault(circuit, -1)) {
        group = groups.size();
        groups.add(new ArrayList<>());
        latestOfKind.put(what(change), group);
      }
      groups.get(group).add(change);
      latestOfCircuit.put(circuit, group);
    }
    groups.forEach(this::tellAll);
    held.clear();
    inBurst = 0;
  }

  private void tellAll(List<Change> alike) {
    if (alike.size() <= MAX_SINGLE_LINES) {
      alike.forEach(change -> tell(change, change.state().circuit().name()));
    } else {
      Change first = alike.get(0);
      tell(first, first.state().circuit().name() + " and " + (alike.size() - 1) + " more circuits");
    }
  }

  private void tell(Change change, String who) {
    CircuitState now = change.state();
    (change.routine() ? routine : notable)
        .accept(Formats.time(now.sinceMs(), zone) + "  " + who + "  " + what(change));
  }

  private static String what(Change change) {
    CircuitState now = change.state();
    return Words.of(now.state())
        + (now.state() == State.AVAILABLE
            ? ""
            : " (" + now.cause().phrase() + change.reported() + ")")
        + (now.state() == State.AVAILABLE && fellBack(now.circuit())
            ? " by the switch's word alone"
            : "")
        + (now.excluded() ? ", in excluded time" : "");
  }

  /** Whether the status is judged because no probe has been answered. */
  private static boolean fellBack(Circuit circuit) {
    return circuit.track() == Track.STATUS && circuit.intervalMs() > 0;
  }
}
