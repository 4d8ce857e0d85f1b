package pathmeter.tools.web;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import pathmeter.tools.report.Format;
import pathmeter.tools.run.WatchedRun;
import pathmeter.tools.text.Printable;

/** Makes the reply for each path, on workers of its own. It is called on the server's thread. */
final class Routes implements AutoCloseable {
  private static final long LOOP_TIMEOUT_MS = 8000;
  private static final long MIN_STATUS_LIFE_MS = 500;
  private static final long MAX_STATUS_LIFE_MS = 5000;
  private static final long MIN_REPORT_LIFE_MS = 2000;
  private static final long MAX_REPORT_LIFE_MS = 600_000;

  /** A reply, and the status that it shows. */
  private record Rendered(CompletableFuture<Status> of, CompletableFuture<Reply> reply) {}

  private final ExecutorService statusWorker = worker("status");
  private final ExecutorService reportWorker = worker("report");
  private final Map<String, Rendered> rendered = new HashMap<>();
  private final Runnable onReady;
  private final Counters counters;
  private final Cached<Status> status;
  private final Cached<Reply> report;

  /** {@code onReady} runs, on any thread, after a reply has been made. */
  Routes(WatchedRun run, Runnable onReady) {
    this.onReady = onReady;
    counters = new Counters(run.journal() == null ? null : run.folder(), run.notices());
    status =
        new Cached<>(
            MIN_STATUS_LIFE_MS,
            MAX_STATUS_LIFE_MS,
            () ->
                run.snapshots()
                    .get()
                    .orTimeout(LOOP_TIMEOUT_MS, MILLISECONDS)
                    .thenApplyAsync(snapshot -> Status.of(snapshot, run), statusWorker));
    report =
        new Cached<>(
            MIN_REPORT_LIFE_MS,
            MAX_REPORT_LIFE_MS,
            () ->
                CompletableFuture.supplyAsync(() -> report(run), reportWorker)
                    .exceptionally(Routes::failure));
  }

  CompletableFuture<Reply> answer(String path) {
    return switch (path) {
      case "/" -> fromStatus(path, now -> Reply.of(Reply.HTML, out -> StatusPage.write(now, out)));
      case "/status.json" ->
          fromStatus(path, now -> Reply.of(Reply.JSON, out -> StatusJson.write(now, out)));
      case "/metrics" ->
          fromStatus(
              path, now -> Reply.of(Reply.METRICS, out -> Metrics.write(now, counters, out)));
      case "/healthz" -> fromStatus(path, Routes::health);
      case "/report" -> notifyWhenReady(report.get());
      default ->
          completedFuture(
              Reply.text(
                  HttpResponseStatus.NOT_FOUND,
                  "There are /, /report, /status.json, /healthz and /metrics."));
    };
  }

  @Override
  public void close() {
    statusWorker.shutdownNow();
    reportWorker.shutdownNow();
    counters.close();
  }

  static ExecutorService worker(String name) {
    return Executors.newSingleThreadExecutor(new DefaultThreadFactory("pathmeter-" + name, true));
  }

  @SuppressWarnings("ReferenceEquality") // Each status has a future of its own.
  private CompletableFuture<Reply> fromStatus(String path, Function<Status, Reply> render) {
    CompletableFuture<Status> now = status.get();
    Rendered known = rendered.get(path);
    if (known == null || known.of() != now) {
      known =
          new Rendered(
              now, now.thenApplyAsync(render, statusWorker).exceptionally(Routes::failure));
      rendered.put(path, known);
    }
    return notifyWhenReady(known.reply());
  }

  private CompletableFuture<Reply> notifyWhenReady(CompletableFuture<Reply> reply) {
    if (!reply.isDone() && reply.getNumberOfDependents() == 0) {
      var unused = reply.thenRun(onReady);
    }
    return reply;
  }

  private static Reply report(WatchedRun run) {
    return Reply.of(Reply.HTML, out -> Format.HTML.write(run.stored().get(), false, out));
  }

  private static Reply health(Status now) {
    return now.problems().isEmpty()
        ? Reply.text(HttpResponseStatus.OK, "ok")
        : Reply.text(
            HttpResponseStatus.SERVICE_UNAVAILABLE,
            String.join("\n", now.problems().stream().map(Printable::line).toList()));
  }

  private static Reply failure(Throwable thrown) {
    Throwable cause =
        thrown instanceof CompletionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    return Reply.text(
        HttpResponseStatus.SERVICE_UNAVAILABLE,
        cause instanceof TimeoutException
            ? "The measuring thread does not answer. Nothing is known of the circuits."
            : Printable.line("This cannot be shown now: " + cause.getMessage()));
  }
}
