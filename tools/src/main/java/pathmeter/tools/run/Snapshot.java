package pathmeter.tools.run;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.tools.report.Report;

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
    Supplier<Report> result) {

  public long wallMs() {
    return nowMs + wallOffsetMs;
  }
}
