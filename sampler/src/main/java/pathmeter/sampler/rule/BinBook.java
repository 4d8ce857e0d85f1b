package pathmeter.sampler.rule;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.units.Durations;

/** Holds one circuit's counter bins for as long as they can be replaced, and adds them up. */
final class BinBook {
  /** Equipment keeps a day of history, so in a run nothing older can change. */
  private static final long OPEN_MS = 26 * Durations.HOUR_MS;

  private final Judge judge;
  private final Scope scope;
  private final BinStore open = new BinStore();
  private @Nullable BinLedger settled;
  private long settledBeforeMs = Long.MIN_VALUE;
  private long firstStartMs = Long.MAX_VALUE;
  private long tooLate;
  private @Nullable CounterBin newest;
  private Cause cause = Cause.NO_DATA;
  private long sinceMs;

  BinBook(Judge judge, Scope scope) {
    this.judge = judge;
    this.scope = scope;
  }

  void add(CounterBin bin) {
    if (bin.startMs() < settledBeforeMs) {
      tooLate++;
      return;
    }
    open.put(bin);
    firstStartMs = Math.min(firstStartMs, bin.startMs());
    if (newest == null || bin.endMs() > newest.endMs()) {
      follow(bin);
    }
    // A file's bins come in any order and must all stay open. A run's come as time passes.
    if (!judge.plots() && judge.startMs() != null) {
      settleBefore(bin.startMs() - OPEN_MS);
    }
  }

  /** The last bins, oldest first. */
  List<CounterBin> latest(int count) {
    return open.latest(count);
  }

  /** How much is held, which must not grow with the length of a run. */
  int entries() {
    return open.entries();
  }

  /** Where the circuit seems to stand, by how its newest bin last grew. */
  CircuitState state(Circuit circuit) {
    long untilMs = newest == null ? sinceMs : newest.endMs();
    // The judge's own end stands still between a resume and the end of the run.
    Measurement soFar = measurement(circuit, untilMs);
    return new CircuitState(
        circuit,
        cause,
        scope.label(Math.max(sinceMs, Objects.requireNonNullElse(judge.startMs(), sinceMs))),
        scope.at(untilMs - 1).excluded(),
        0,
        untilMs,
        soFar.totals(),
        soFar.outageCount());
  }

  /** In a run only the run's own time counts. A file's period is that of its bins. */
  Measurement measurement(Circuit circuit) {
    return measurement(circuit, judge.endMs());
  }

  private Measurement measurement(Circuit circuit, @Nullable Long endMs) {
    BinLedger ledger = settled == null ? newLedger() : settled.copy();
    open.forEach(bin -> ledger.add(bin, endMs == null ? Long.MAX_VALUE : endMs));
    return ledger.close(
        circuit,
        endMs,
        tooLate == 0
            ? List.of()
            : List.of(
                "Bins that came over a day late, which only a report of the stored run counts: "
                    + tooLate
                    + "."));
  }

  private void settleBefore(long atMs) {
    BinLedger ledger = settled == null ? newLedger() : settled;
    settled = ledger;
    settledBeforeMs = Math.max(settledBeforeMs, atMs);
    open.removeBefore(atMs, bin -> ledger.add(bin, Long.MAX_VALUE));
  }

  private BinLedger newLedger() {
    Long startMs = judge.startMs();
    return new BinLedger(
        scope, judge::segmentLimit, judge.plots(), startMs == null ? firstStartMs : startMs);
  }

  private void follow(CounterBin bin) {
    CounterBin before = newest != null && newest.startMs() == bin.startMs() ? newest : null;
    long fromMs = before == null ? bin.startMs() : before.endMs();
    long grownMs = unavailableMs(bin) - (before == null ? 0 : unavailableMs(before));
    boolean wasDown = cause == Cause.SEVERELY_ERRORED;
    boolean down = grownMs > 0 && (!wasDown || grownMs >= bin.endMs() - fromMs - 1000);
    Cause now =
        !bin.valid() || bin.near().uas() == null
            ? Cause.NO_DATA
            : down ? Cause.SEVERELY_ERRORED : Cause.NONE;
    if (now != cause || newest == null) {
      sinceMs =
          now == Cause.NO_DATA
              ? fromMs
              : down ? bin.endMs() - grownMs : fromMs + (wasDown ? grownMs : 0);
    }
    // A run's first bin may have begun before the run did.
    sinceMs = Math.max(sinceMs, Objects.requireNonNullElse(judge.startMs(), sinceMs));
    cause = now;
    newest = bin;
  }

  private static long unavailableMs(CounterBin bin) {
    Long near = bin.near().uas();
    Long far = bin.far() == null ? null : bin.far().uas();
    return 1000 * Math.min(bin.seconds(), Math.max(near == null ? 0 : near, far == null ? 0 : far));
  }
}
