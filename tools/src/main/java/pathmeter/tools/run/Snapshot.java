package pathmeter.tools.run;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.LiveCircuit.Recent;
import pathmeter.sampler.rule.State;
import pathmeter.tools.result.Report;

/**
 * A copy of how a run stands, taken on the loop for another thread.
 *
 * @param nowMs the run's clock
 * @param elapsedMs null in a plan, and until a link has opened
 * @param lengthMs null in a plan, and in a run without an end
 * @param activity what the run is doing, as a phrase
 * @param silenceLimitMs how long any link keeps a silent connection before it tries a new one
 * @param states of the continuous circuits
 * @param result judges the copy, which is work to keep off the loop
 */
public record Snapshot(
    long nowMs,
    long wallOffsetMs,
    @Nullable Long elapsedMs,
    @Nullable Long lengthMs,
    String activity,
    long silenceLimitMs,
    List<CircuitState> states,
    Supplier<Report> result,
    Live live) {

  /**
   * What only a continuous run has. The maps are by the circuit's name.
   *
   * @param declared the failures that are certain
   * @param recent asks the loop for some circuits' history, which only the page shows
   */
  public record Live(
      Map<String, Standing> declared,
      Map<String, BitTest> bitTests,
      Function<Set<String>, Map<String, Recent>> recent) {
    public static final Live NONE = new Live(Map.of(), Map.of(), names -> Map.of());
  }

  /** One of a plan. */
  public Snapshot(
      long nowMs,
      long wallOffsetMs,
      @Nullable Long elapsedMs,
      @Nullable Long lengthMs,
      String activity,
      long silenceLimitMs,
      List<CircuitState> states,
      Supplier<Report> result) {
    this(
        nowMs,
        wallOffsetMs,
        elapsedMs,
        lengthMs,
        activity,
        silenceLimitMs,
        states,
        result,
        Live.NONE);
  }

  /** An unmeasured circuit that has not been heard of for so long has stopped reporting. */
  private static final long FRESH_MS = 60_000;

  /**
   * Makes a judge's period last as long as the run, so that a circuit whose observations have
   * stopped loses coverage. Probes that are still in flight cost none.
   */
  public static void bringUpToDate(Judge judge, long nowMs) {
    long untilMs = nowMs;
    for (CircuitState state : judge.states()) {
      if (state.asOf(nowMs).state() != State.UNMEASURED
          || nowMs - state.observedUntilMs() <= FRESH_MS) {
        untilMs = Math.min(untilMs, state.observedUntilMs());
      }
    }
    judge.until(untilMs);
  }

  public long wallMs() {
    return nowMs + wallOffsetMs;
  }
}
