package pathmeter.tools.run;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.journal.Journal;
import pathmeter.tools.result.Report;

/**
 * What the server may know of a run.
 *
 * @param journal null if this process only reads the folder
 * @param snapshots asks the run's event loop for its present state
 * @param stored derives the report from the journal, which may take long
 * @param commandFailures how often {@code --on-change} has failed
 */
public record WatchedRun(
    Path folder,
    @Nullable Journal journal,
    Supplier<CompletableFuture<Snapshot>> snapshots,
    Supplier<Report> stored,
    LongSupplier commandFailures,
    Consumer<String> notices) {}
