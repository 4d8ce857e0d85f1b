package pathmeter.tools.run.stored;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.TransportSettings;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.Measurement;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.StoredJob;
import pathmeter.tools.journal.JournalFiles;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.Source;
import pathmeter.tools.run.RunHost;
import pathmeter.tools.run.RunServer;
import pathmeter.tools.run.Snapshot;
import pathmeter.tools.run.Standing;
import pathmeter.tools.run.StoredRun;
import pathmeter.tools.run.WatchedRun;
import pathmeter.tools.run.monitor.StoredStatus;
import pathmeter.tools.terminal.Console;

/**
 * Serves the status page of a stored run, which another process may be carrying out. It writes
 * nothing.
 */
public final class ServedRun {
  private static final long MIN_PAUSE_MS = 2000;

  /** A long journal is read less often, so that reading takes a small part of one processor. */
  private static final int IDLE_TO_WORK_RATIO = 9;

  /** One reading of the folder. */
  private record Reading(Report report, boolean going, StoredStatus status) {}

  private final StoredRun run;
  private final Settings later;
  private final RunHost host;
  private volatile Reading latest;
  private long readBytes;

  /** Reads the folder, and judges it with the options that were given {@code later}. */
  public ServedRun(Path folder, Settings later, RunHost host) {
    this.run = StoredRun.open(folder);
    this.later = later;
    this.host = host;
    readBytes = journalBytes();
    latest = read();
  }

  /** Serves until Ctrl-C. Then it prints the result, and returns its exit code. */
  public int serve(String place, @Nullable String token) {
    Console console = host.console();
    CountDownLatch interrupted = new CountDownLatch(1);
    console.onInterrupt(interrupted::countDown);
    try (RunServer server = host.servers().bind(place, token)) {
      server.serve(
          new WatchedRun(
              run.folder(),
              null,
              () -> CompletableFuture.completedFuture(snapshot()),
              () -> latest.report(),
              () -> 0,
              console::tell));
      console.tell(server.announcement());
      console.tell("Serving " + run.folder() + " until Ctrl-C.");
      long pauseMs = MIN_PAUSE_MS;
      while (!interrupted.await(pauseMs, TimeUnit.MILLISECONDS)) {
        long startNs = System.nanoTime();
        refresh();
        pauseMs =
            Math.max(
                MIN_PAUSE_MS,
                IDLE_TO_WORK_RATIO * TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    refresh();
    return host.print(latest.report());
  }

  private void refresh() {
    long bytes = journalBytes();
    if (bytes != readBytes || run.going() != latest.going()) {
      readBytes = bytes;
      latest = read();
    }
  }

  private Reading read() {
    boolean going = run.going();
    Report report = StoredReport.of(List.of(run.folder()), later);
    StoredJob settings = run.settings();
    return new Reading(
        report,
        going,
        settings.kind() == StoredJob.Kind.MONITOR
            ? StoredStatus.of(run, RunTerms.of(settings.job(), later))
            : new StoredStatus(null, null, 0, 0, List.of()));
  }

  private Snapshot snapshot() {
    Reading reading = latest;
    StoredStatus status = reading.status();
    Map<String, CircuitState> live = new HashMap<>();
    if (reading.going()) {
      status.states().forEach(state -> live.put(state.circuit().name(), state));
    }
    boolean finished = reading.report().sources().stream().allMatch(Source::finished);
    Map<String, Standing> verdicts = new HashMap<>();
    List<CircuitState> states = new ArrayList<>();
    for (CircuitResult circuit : reading.report().circuits()) {
      if (circuit instanceof ContinuousResult result) {
        states.add(live.getOrDefault(result.name(), notRunning(result.measurement(), status)));
        if (finished || (!reading.going() && result.verdict() == Verdict.FAIL)) {
          verdicts.put(result.name(), Standing.ofFinished(result));
        }
      }
    }
    return new Snapshot(
        System.currentTimeMillis() - status.wallOffsetMs(),
        status.wallOffsetMs(),
        status.elapsedMs(),
        status.lengthMs(),
        finished ? "Finished" : reading.going() ? "Measuring" : "Stopped",
        TransportSettings.DEFAULT.silenceMs(),
        states,
        reading::report,
        new Snapshot.Live(verdicts, Map.of(), Snapshot.Live.NONE.recent()));
  }

  /** The last state in a journal says nothing of the present once the run has stopped. */
  private static CircuitState notRunning(Measurement measured, StoredStatus status) {
    return new CircuitState(
        measured.circuit(),
        Cause.NOT_RUNNING,
        status.lastWallMs(),
        false,
        0,
        status.lastWallMs() - status.wallOffsetMs(),
        measured.totals(),
        measured.outageCount());
  }

  private long journalBytes() {
    try {
      return JournalFiles.in(run.folder()).stream().mapToLong(file -> file.toFile().length()).sum();
    } catch (IOException e) {
      throw new StorageException("cannot read the journal in " + run.folder(), e);
    }
  }
}
