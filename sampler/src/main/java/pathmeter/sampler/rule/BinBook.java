package pathmeter.sampler.rule;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.DelaySummary;

/** Adds up one circuit's counter bins, which hold the equipment's own unavailable seconds. */
final class BinBook {
  private final Scope scope;
  private final TreeMap<Long, CounterBin> bins = new TreeMap<>();

  BinBook(Scope scope) {
    this.scope = scope;
  }

  void add(CounterBin bin) {
    bins.put(bin.startMs(), bin);
  }

  /** The ends of the run are null for a file, whose period is that of its bins. */
  Measurement measurement(Circuit circuit, @Nullable Long runStartMs, @Nullable Long runEndMs) {
    long atMs = runStartMs == null ? bins.firstKey() : runStartMs;
    Ledger ledger = new Ledger(scope, () -> Integer.MAX_VALUE, atMs);
    for (CounterBin bin : bins.values()) {
      Long uas = bin.near().uas();
      if (bin.valid() && uas != null && bin.startMs() >= atMs) {
        ledger.add(atMs, bin.startMs(), Cause.NO_DATA);
        atMs = bin.startMs() + 1000 * bin.seconds();
        long downUntilMs = Math.min(atMs, bin.startMs() + 1000 * uas);
        ledger.add(bin.startMs(), downUntilMs, Cause.SEVERELY_ERRORED);
        ledger.add(downUntilMs, atMs, Cause.NONE);
      }
    }
    long endMs = runEndMs == null ? atMs : Math.max(atMs, runEndMs);
    ledger.add(atMs, endMs, Cause.NO_DATA);
    ledger.close(endMs);
    long downMs = ledger.totals().unavailableMs();
    return new Measurement(
        circuit,
        Rule.SES,
        ledger.firstLabelMs(),
        ledger.lastLabelMs(),
        ledger.totals(),
        ledger.withoutExclusions(),
        Math.min(1, downMs),
        List.of(),
        ledger.timeline(),
        true,
        Map.of(),
        new DelaySummary(),
        List.of(),
        null,
        new Measurement.Bins(bins.size(), downMs),
        List.of());
  }
}
