package pathmeter.tools.job;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a run shows itself while it goes on.
 *
 * @param http where the status page is served; null if it is not
 * @param command what runs when an outage starts or ends; null if nothing does
 * @param keepGoing whether a new run waits for links that will not open
 * @param written the settings, which can name the line of a later refusal
 */
public record Watch(
    @Nullable String http,
    @Nullable String token,
    @Nullable Program command,
    Duration commandTimeout,
    ReportPeriod reportEvery,
    boolean keepGoing,
    Settings written) {
  /** Leaves the token out. */
  @Override
  public String toString() {
    return "Watch[" + http + ", " + command + "]";
  }
}
