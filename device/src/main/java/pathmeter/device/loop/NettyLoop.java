package pathmeter.device.loop;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The real {@link Loop}: one daemon thread for all sockets and timers. */
public final class NettyLoop implements Loop, AutoCloseable {
  private static final long SHUTDOWN_MS = 2000;

  private final EventLoopGroup group =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("pathmeter-loop", true), NioIoHandler.newFactory());
  private final EventLoop eventLoop = group.next();
  private final CompletableFuture<Void> crashed = new CompletableFuture<>();
  private final Map<Class<?>, Object> shared = new ConcurrentHashMap<>();
  private final LongSupplier runClockMs;

  /** A loop whose clock is the Unix time of this moment plus the monotonic time since. */
  public NettyLoop() {
    this(steadyClock());
  }

  public NettyLoop(LongSupplier runClockMs) {
    this.runClockMs = runClockMs;
  }

  @Override
  public long nowMs() {
    return runClockMs.getAsLong();
  }

  @Override
  public long nanoTime() {
    return System.nanoTime();
  }

  @Override
  public Timer schedule(long delayMs, Runnable task) {
    Future<?> pending = eventLoop.schedule(() -> guard(task), delayMs, TimeUnit.MILLISECONDS);
    return () -> pending.cancel(false);
  }

  /** Does nothing once the loop is closed, so that a late thread or Ctrl-C is harmless. */
  @Override
  public void execute(Runnable task) {
    try {
      eventLoop.execute(() -> guard(task));
    } catch (RejectedExecutionException e) {
      if (!eventLoop.isShuttingDown()) {
        throw e;
      }
    }
  }

  /** For servers that share the thread. */
  public EventLoop eventLoop() {
    return eventLoop;
  }

  /**
   * Fails with the first exception that escapes a task or a transport's callback. It never
   * completes normally. The loop keeps running, so that a command can still close its links.
   */
  public CompletableFuture<Void> crashed() {
    return crashed.copy();
  }

  /** Waits, off the loop, for a result. Throws what failed it, or what crashed the loop first. */
  public <T> T await(CompletableFuture<T> result) {
    try {
      CompletableFuture.anyOf(crashed, result).join();
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e;
    }
  }

  /** Stops the thread and closes every socket that is still open. */
  @Override
  public void close() {
    var stopped = group.shutdownGracefully(0, SHUTDOWN_MS, TimeUnit.MILLISECONDS);
    if (!eventLoop.inEventLoop()) {
      stopped.awaitUninterruptibly(SHUTDOWN_MS);
    }
  }

  /** Runs a callback from Netty, which would only log what it throws. */
  public void guard(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error e) {
      crash(e);
    }
  }

  public void crash(Throwable cause) {
    crashed.completeExceptionally(cause);
  }

  /** The one object of a type that all links on this loop share. */
  public <T> T shared(Class<T> type, Supplier<T> maker) {
    return type.cast(shared.computeIfAbsent(type, absent -> maker.get()));
  }

  public boolean closed() {
    return eventLoop.isShuttingDown();
  }

  public void whenDone(io.netty.util.concurrent.Future<?> operation, Runnable task) {
    operation.addListener(done -> guard(task));
  }

  /** Starts a daemon thread for work that blocks. What it throws counts as a crash. */
  public Thread startThread(String name, Runnable work) {
    Thread thread = new Thread(() -> guard(work), "pathmeter-" + name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static LongSupplier steadyClock() {
    long startMs = System.currentTimeMillis();
    long startNs = System.nanoTime();
    return () -> startMs + (System.nanoTime() - startNs) / 1_000_000;
  }
}
