package pathmeter.tools.pcap;

import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.Findings;
import pathmeter.device.loop.Loop;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.FrameTap;
import pathmeter.tools.files.FileProblems;
import pathmeter.tools.job.link.Link;

/**
 * A driver whose frames go into a capture file. A thread of its own does all that touches the disk,
 * so a slow or full one costs frames of the capture, and never a probe.
 *
 * <p>The capture's times are the run's own, so they do not follow a step of the wall clock. It has
 * no hash chain, so the journal stays the evidence.
 */
public final class RecordingDriver implements Driver {
  private static final long WRITE_EVERY_MS = 200;

  /** How long the start and the end of measuring wait for a disk that has stalled. */
  private static final long DISK_TIMEOUT_MS = 5000;

  private final Loop loop;
  private final Path path;
  private final PcapBuffer buffer;
  private final Driver driver;
  private final Semaphore ending = new Semaphore(0);
  private final CompletableFuture<Void> closed = new CompletableFuture<>();

  private @Nullable DriverContext context;
  private boolean startDue = true;
  private long microsAheadOfNanos;

  /** Used by the writing thread only. */
  private boolean failing;

  RecordingDriver(Loop loop, Path path, String linkName, Function<FrameTap, Driver> tapped) {
    this.loop = loop;
    this.path = path;
    this.microsAheadOfNanos = -loop.nanoTime() / 1000;
    this.buffer = new PcapBuffer(linkName, this::nowMicros);
    this.driver = tapped.apply(buffer);
  }

  /** A link's driver, which records its frames if that was asked for. Nothing is opened yet. */
  public static Driver of(Link link, NettyLoop loop) {

    Path pcap = link.pcap();
    return pcap == null
        ? link.opener().driver(loop, FrameTap.NONE)
        : new RecordingDriver(
            loop,
            pcap,
            link.access().endpoint().toString(),
            tap -> link.opener().driver(loop, tap));
  }

  @Override
  public void start(DriverContext started) {
    context = started;
    loop.schedule(DISK_TIMEOUT_MS, () -> startDriver(started));
    Thread writer = new Thread(() -> record(started), "pathmeter-pcap");
    writer.setDaemon(true);
    writer.start();
  }

  @Override
  public void stop(long endMs, Runnable done) {
    startDue = false;
    driver.stop(endMs, context == null ? done : () -> close(done));
  }

  @Override
  public Findings findings() {
    return driver.findings();
  }

  private void startDriver(DriverContext started) {
    if (startDue) {
      startDue = false;
      driver.start(started);
    }
  }

  private void close(Runnable done) {
    ending.release();
    loop.schedule(
        DISK_TIMEOUT_MS,
        () -> {
          if (closed.complete(null) && context != null) {
            context.notice("The end of " + path + " is not written: its disk does not answer.");
          }
        });
    var unused = closed.thenRun(() -> loop.execute(done));
  }

  /** The run's clock in microseconds. Like that clock, it jumps forward after a suspend. */
  private long nowMicros() {
    long minMicros = loop.nowMs() * 1000;
    long micros = loop.nanoTime() / 1000 + microsAheadOfNanos;
    microsAheadOfNanos += Math.max(0, minMicros - micros);
    return Math.max(micros, minMicros);
  }

  private void record(DriverContext to) {
    try (PcapFile file = PcapFile.open(path)) {
      loop.execute(() -> startDriver(to));
      writeUntilEnd(file, to);
    } catch (IOException e) {
      String message = "--pcap: cannot record to " + path + ": " + FileProblems.reason(e);
      loop.execute(
          () -> {
            // This ends a new run. A resumed run goes on without its capture.
            to.failed(new DeviceException(message, e));
            loop.execute(() -> startDriver(to));
          });
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      closed.complete(null);
    }
  }

  private void writeUntilEnd(PcapFile file, DriverContext to) throws InterruptedException {
    while (!ending.tryAcquire(WRITE_EVERY_MS, TimeUnit.MILLISECONDS)) {
      write(file, to);
    }
    // Twice, because the first call may only retry a batch that had failed.
    write(file, to);
    write(file, to);
    if (failing) {
      tell(to, "The end of " + path + " could not be written.");
    }
    if (buffer.leftOut() > 0) {
      tell(to, path + " lacks " + buffer.leftOut() + " frames that came too fast for its disk.");
    }
  }

  private void write(PcapFile file, DriverContext to) {
    ByteBuf blocks = buffer.take();
    try {
      file.append(blocks);
      blocks.clear();
      if (failing) {
        tell(to, path + " is being written again.");
      }
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        tell(to, "Cannot write " + path + ": " + FileProblems.reason(e) + ". Measuring goes on.");
      }
      failing = true;
    }
  }

  private void tell(DriverContext to, String sentence) {
    loop.execute(() -> to.notice(sentence));
  }
}
