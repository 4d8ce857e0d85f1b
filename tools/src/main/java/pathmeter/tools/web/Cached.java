package pathmeter.tools.web;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Work that all clients share. It is done one at a time, and no more often than keeps it to a small
 * part of one processor, however many ask.
 */
final class Cached<T> {
  private static final int REST_PER_WORK = 9;

  private final long leastLifeNs;
  private final long mostLifeNs;
  private final Supplier<CompletableFuture<T>> work;
  private @Nullable CompletableFuture<T> latest;
  private volatile long staleAtNs;

  Cached(long leastLifeMs, long mostLifeMs, Supplier<CompletableFuture<T>> work) {
    leastLifeNs = TimeUnit.MILLISECONDS.toNanos(leastLifeMs);
    mostLifeNs = TimeUnit.MILLISECONDS.toNanos(mostLifeMs);
    this.work = work;
  }

  synchronized CompletableFuture<T> get() {
    long startNs = System.nanoTime();
    if (latest == null || (latest.isDone() && startNs - staleAtNs > 0)) {
      latest = work.get().whenComplete((value, failure) -> rest(startNs));
    }
    return latest;
  }

  private void rest(long startNs) {
    long nowNs = System.nanoTime();
    staleAtNs =
        nowNs + Math.max(leastLifeNs, Math.min(mostLifeNs, REST_PER_WORK * (nowNs - startNs)));
  }
}
