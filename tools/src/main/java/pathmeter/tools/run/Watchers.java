package pathmeter.tools.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.hook.OnChangeHook;
import pathmeter.tools.hook.OutageEvent;
import pathmeter.tools.hook.OutageTracker;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.job.Basis;
import pathmeter.tools.job.Program;
import pathmeter.tools.job.Watch;
import pathmeter.tools.result.Report;
import pathmeter.tools.terminal.Console;

/** A run's status server and its command, if it has them. Both are checked before it starts. */
public final class Watchers implements AutoCloseable {
  private final Console console;
  private final Watch watch;
  private final String site;
  private final Set<String> secretVariables;
  private final @Nullable RunServer server;
  private volatile @Nullable OnChangeHook command;

  /** The command is not given the {@code secretVariables} of the environment. */
  public Watchers(Watch watch, Basis basis, Set<String> secretVariables, RunHost host) {
    this.console = host.console();
    this.watch = watch;
    this.site = Objects.requireNonNullElse(basis.labels().site(), "");
    this.secretVariables = secretVariables;
    String http = watch.http();
    server =
        http == null
            ? null
            : watch
                .written()
                .checked(
                    () ->
                        BadOption.blaming(
                            () -> host.servers().bind(http, watch.token()), "--http"));
  }

  /**
   * Starts the command's thread, and returns what is to be told of each change.
   *
   * @param recall tells it what the journal holds; not called without a command
   */
  public OutageTracker followOutages(
      ActiveRun active, Path folder, Consumer<OutageTracker> recall) {
    OutageTracker outages = new OutageTracker(active.loop().nowMs(), this::submit);
    Program program = watch.command();
    if (program != null) {
      Map<String, String> environment = new HashMap<>(console.environment());
      environment.keySet().removeAll(secretVariables);
      Map<String, String> facts =
          Map.of("PATHMETER_RUN", folder.toAbsolutePath().toString(), "PATHMETER_SITE", site);
      OnChangeHook started =
          new OnChangeHook(program, watch.commandTimeout(), environment, facts, active::notice);
      active.beforeClosing(started::close);
      command = started;
      recall.accept(outages);
      active.notice("When an outage starts or ends, this runs: " + program.name());
    }
    return outages;
  }

  public boolean serves() {
    return server != null;
  }

  /** Starts answering. {@code live} is called on the loop, and {@code stored} off it. */
  public void serve(
      ActiveRun active, Path folder, Supplier<Snapshot> live, Supplier<Report> stored) {
    if (server != null) {
      server.serve(
          new WatchedRun(
              folder,
              active.journal(),
              () -> active.onLoop(live),
              stored,
              this::commandFailures,
              active::notice));
      active.beforeClosing(server::close);
      active.notice(server.announcement());
    }
  }

  @Override
  public void close() {
    if (server != null) {
      server.close();
    }
  }

  private void submit(OutageEvent event) {
    OnChangeHook started = command;
    if (started != null) {
      started.submit(event);
    }
  }

  private long commandFailures() {
    OnChangeHook started = command;
    return started == null ? 0 : started.failures();
  }
}
