package pathmeter.tools.web;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.State;
import pathmeter.tools.journal.Journal;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.run.Snapshot;
import pathmeter.tools.run.WatchedRun;
import pathmeter.tools.text.Formats;

/** A judged snapshot, which the page, the JSON, the health check and the metrics all show. */
record Status(
    Snapshot snapshot,
    Report report,
    List<CircuitStatus> circuits,
    boolean journalHealthy,
    long unstoredRecords,
    long commandFailures) {

  static Status of(Snapshot snapshot, WatchedRun run) {
    Report report = snapshot.result().get();
    Map<String, CircuitState> states = new HashMap<>();
    snapshot.states().forEach(state -> states.put(state.circuit().name(), state));
    List<CircuitStatus> circuits = new ArrayList<>();
    for (CircuitResult result : report.circuits()) {
      circuits.add(
          result instanceof SampledResult sampled
              ? CircuitStatus.sampled(sampled, snapshot)
              : CircuitStatus.continuous(
                  result, Objects.requireNonNull(states.get(result.name())), snapshot));
    }
    Journal journal = run.journal();
    return new Status(
        snapshot,
        report,
        circuits,
        journal == null || journal.healthy(),
        journal == null ? 0 : journal.unstored(),
        run.commandFailures().getAsLong());
  }

  /** What is wrong with the instrument, as sentences. An outage is no fault of the instrument. */
  List<String> problems() {
    List<String> problems = new ArrayList<>();
    if (!journalHealthy) {
      problems.add("The journal cannot be stored.");
    }
    List<CircuitStatus> stalled = circuits.stream().filter(CircuitStatus::stalled).toList();
    if (!stalled.isEmpty()) {
      problems.add(
          "Observations have stopped on %s, first %s."
              .formatted(Formats.count(stalled.size(), "circuit"), stalled.get(0).result().name()));
    }
    return problems;
  }

  long count(State state) {
    return circuits.stream().filter(circuit -> circuit.state() == state).count();
  }
}
