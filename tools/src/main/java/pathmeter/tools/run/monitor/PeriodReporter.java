package pathmeter.tools.run.monitor;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.run.ActiveRun;

/** The thread that writes a run's periodic reports as they fall due, while the run goes on. */
final class PeriodReporter implements AutoCloseable {
  private static final long CHECK_MS = 2000;

  /** Each try reads the whole journal, so a full disk is not tried at every check. */
  private static final long RETRY_MS = Durations.MINUTE_MS;

  private static final long CLOSE_TIMEOUT_MS = 5000;

  private final PeriodReports reports;
  private final ActiveRun active;
  private final Monitoring monitoring;
  private final RunJudges judges;
  private final Thread thread = new Thread(this::work, "pathmeter-reports");
  private final long startedMs;
  private volatile boolean closed;
  private @Nullable String problem;

  PeriodReporter(PeriodReports reports, ActiveRun active, Monitoring monitoring, RunJudges judges) {
    this.reports = reports;
    this.active = active;
    this.monitoring = monitoring;
    this.judges = judges;
    startedMs = active.loop().nowMs();
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  /** Gives up a report that is being made. The next start makes it again. */
  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    try {
      thread.join(CLOSE_TIMEOUT_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void work() {
    try {
      while (!closed) {
        Thread.sleep(problem == null ? CHECK_MS : RETRY_MS);
        problem = tryToWrite();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns what went wrong, if anything did. No failure here may end the run. */
  private @Nullable String tryToWrite() throws InterruptedException {
    try {
      writeWhatIsDue();
      return null;
    } catch (ExecutionException | RuntimeException | OutOfMemoryError e) {
      String why = e instanceof StorageException ? String.valueOf(e.getMessage()) : e.toString();
      if (!closed && !why.equals(problem)) {
        active.notice(
            "A report is not written: "
                + why
                + ". Measuring goes on, and it is tried again every minute.");
      }
      return why;
    }
  }

  private void writeWhatIsDue() throws InterruptedException, ExecutionException {
    Long beganMs = active.onLoop(monitoring::beganMs).get();
    long offsetMs = active.clock().wallOffsetMs();
    long nowMs = active.loop().nowMs();
    if (beganMs == null || reports.missing(beganMs + offsetMs, nowMs + offsetMs).isEmpty()) {
      return;
    }
    List<CircuitState> states = active.onLoop(judges::states).get();
    List<PeriodReports.Due> due =
        reports.due(new PeriodReports.Progress(beganMs, startedMs, nowMs, offsetMs, states));
    if (due.isEmpty()) {
      return;
    }
    CompletableFuture.runAsync(monitoring::storeAll, active.loop()::execute).get();
    if (!active.journal().flush()) {
      throw new StorageException("the journal cannot be stored");
    }
    for (int i = 0; i < due.size() && !closed; i++) {
      active.notice(reports.write(due.get(i)));
    }
  }
}
