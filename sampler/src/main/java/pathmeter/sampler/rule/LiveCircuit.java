package pathmeter.sampler.rule;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** One circuit of a run that is going on, for a live view. It belongs to its judge's thread. */
public final class LiveCircuit {
  /**
   * A copy of the circuit's latest past.
   *
   * @param steps the oldest first, without holes; one with a count of 0 was not measured
   * @param lastDelayMicros null until a reply has come
   */
  public record Recent(List<TrendPoint> steps, @Nullable Long lastDelayMicros) {
    public static final Recent NONE = new Recent(List.of(), null);
  }

  private final CircuitJudge judge;
  private final Scope scope;
  private final boolean withHistory;
  private @Nullable RecentHistory history;
  private long lastDelayMicros = -1;
  private long troubleMs = Long.MIN_VALUE;

  LiveCircuit(CircuitJudge judge, Scope scope, boolean withHistory) {
    this.judge = judge;
    this.scope = scope;
    this.withHistory = withHistory;
  }

  public String name() {
    return judge.circuit().name();
  }

  public CircuitState state() {
    return judge.state();
  }

  /** The result if the data ended here. */
  public Measurement measurement() {
    return judge.measurement();
  }

  /**
   * Only what later data cannot take back. It leaves out what the rule has yet to settle, and the
   * silence that may prove to be lost test access.
   *
   * @param revocableMs how much of the latest silence that may be
   * @return null where all may still change, as equipment's counters may
   */
  public @Nullable Measurement irrevocable(long revocableMs) {
    return judge.irrevocable(revocableMs);
  }

  /** When the latest lost probe, errored second or bad status ended, on the run's clock. */
  public long troubleMs() {
    return troubleMs;
  }

  public Recent recent() {
    return history == null
        ? Recent.NONE
        : new Recent(history.points(scope), lastDelayMicros < 0 ? null : lastDelayMicros);
  }

  void span(Track track, Signal signal, long startMs, long endMs, long count) {
    boolean bad = signal != Signal.ANSWERED && signal != Signal.ACTIVE && signal != Signal.CLEAN;
    if (bad && signal.measured()) {
      troubleMs = endMs;
    }
    if (withHistory) {
      history(startMs).span(track, signal, bad, startMs, endMs, count);
    }
  }

  void roundTrip(long sentMs, long micros) {
    lastDelayMicros = micros;
    if (withHistory) {
      history(sentMs).roundTrip(sentMs, micros);
    }
  }

  private RecentHistory history(long atMs) {
    if (history == null) {
      history = new RecentHistory(atMs, judge.circuit().intervalMs());
    }
    return history;
  }
}
