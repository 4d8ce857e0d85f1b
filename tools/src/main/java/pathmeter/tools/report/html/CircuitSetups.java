package pathmeter.tools.report.html;

import java.util.ArrayList;
import java.util.List;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.SetupFacts;
import pathmeter.tools.text.Line;

/** Sorts what was tested into what all circuits share, which page 1 gives, and each one's own. */
final class CircuitSetups {
  private final List<Line> shared = new ArrayList<>();

  CircuitSetups(Report report) {
    report.circuits().stream().limit(1).forEach(first -> shared.addAll(SetupFacts.of(first)));
    report.circuits().forEach(circuit -> shared.retainAll(SetupFacts.of(circuit)));
  }

  List<Line> shared() {
    return shared;
  }

  /** A link that only repeats the circuit's name, as a host's does, is left out. */
  List<Line> own(CircuitResult circuit) {
    return SetupFacts.of(circuit).stream()
        .filter(line -> !shared.contains(line) && !line.text().equals("ping://" + circuit.name()))
        .toList();
  }
}
