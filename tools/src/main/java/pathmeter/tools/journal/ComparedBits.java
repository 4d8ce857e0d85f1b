package pathmeter.tools.journal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pathmeter.sampler.observation.CircuitObserver;

/** A stretch of a bit error test. Seconds that follow each other in one state are stored as one. */
record ComparedBits(long startMs, long endMs, long count, boolean inSync) {
  static ComparedBits from(JournalRecord entry) {
    return new ComparedBits(
        entry.number("from"), entry.number("to"), entry.number("count"), entry.flag("sync"));
  }

  Map<String, Object> fields(int id) {
    return new TreeMap<>(
        Map.of("id", id, "from", startMs, "to", endMs, "count", count, "sync", inSync));
  }

  void addTo(List<ComparedBits> held) {
    ComparedBits last = held.isEmpty() ? null : held.get(held.size() - 1);
    if (last != null && last.endMs == startMs && last.inSync == inSync) {
      held.set(held.size() - 1, new ComparedBits(last.startMs, endMs, last.count + count, inSync));
    } else {
      held.add(this);
    }
  }

  void tell(CircuitObserver judge) {
    judge.bits(startMs, endMs, count, inSync);
  }
}
