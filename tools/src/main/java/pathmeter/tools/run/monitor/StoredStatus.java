package pathmeter.tools.run.monitor;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.Judge;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.run.StoredRun;

/**
 * How a continuous run stood at the end of its journal.
 *
 * @param elapsedMs null if the run never began
 * @param lengthMs null if it has no end
 * @param lastWallMs the time of the latest record
 */
public record StoredStatus(
    @Nullable Long elapsedMs,
    @Nullable Long lengthMs,
    long lastWallMs,
    long wallOffsetMs,
    List<CircuitState> states) {
  /** Reads the whole journal. */
  public static StoredStatus of(StoredRun run, RunTerms terms) {
    RunJudges judges = new RunJudges(terms, Judge::live);
    long lastMs = judges.catchUp(run).lastAtMs();
    Long beganMs = judges.beganMs();
    Long lengthMs = judges.lengthMs();
    long offsetMs = judges.past().events().wallOffsetMs();
    return new StoredStatus(
        beganMs == null
            ? null
            : Long.valueOf(
                Math.min(lastMs - beganMs, lengthMs == null ? Long.MAX_VALUE : lengthMs)),
        lengthMs,
        lastMs + offsetMs,
        offsetMs,
        judges.states());
  }
}
