package pathmeter.device.driver.framerelay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.device.loop.Loop;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.FrameTap;
import pathmeter.device.transport.Transport;
import pathmeter.protocol.framing.Accm;
import pathmeter.protocol.oam.OamSettings;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** The driver on a looped line that itself allocates nothing, and can refuse what is sent. */
class ProbePathTest implements DriverContext, Loop, Transport, CircuitObserver {
  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private final SimulatedLoop time = new SimulatedLoop();

  private final ByteBuf onTheLine = Unpooled.buffer();
  private Transport.Listener listener;
  private boolean refusing;
  private long sends;
  private long answered;
  private long unmeasured;
  private long allocatedForTimers;
  private int timers;
  private int maxTimers;

  @Test
  void aFullLinkHasOneTimerAndAllocatesNothingForAProbe() {
    start(976);
    pass(5000);
    long before = allocatedOutsideTimers();
    sends = 0;
    pass(20_000);
    long allocated = allocatedOutsideTimers() - before;

    assertEquals(20 * 976, sends);
    assertEquals(1, maxTimers);
    // The smallest object takes 16. What is left is the link's upkeep, a few times a second.
    assertTrue(allocated < 8 * sends, allocated / sends + " octets for each probe");
    assertTrue(answered >= 24 * 976);
  }

  @Test
  void sendsThatFailAreUnmeasuredAndProbingGoesOn() {
    start(1);
    pass(10_500);
    refusing = true;
    pass(30_000);
    refusing = false;
    pass(20_000);
    assertEquals(61, sends);
    assertEquals(30, unmeasured);
    assertEquals(30, answered);
  }

  private void start(int circuits) {
    List<Integer> dlcis = IntStream.range(16, 16 + circuits).boxed().toList();
    LinkSettings link =
        new LinkSettings(
            dlcis,
            Method.LOOP,
            LmiMode.NONE,
            10_000,
            OamSettings.DEFAULT,
            new LinkSettings.Ip(null, null, null),
            null,
            null,
            Accm.NONE);
    new FrameRelayDriver(this, link, new ProbeSettings(1000, 2000, false), FrameTap.NONE)
        .start(this);
    listener.connected();
  }

  private void pass(long ms) {
    for (long i = 0; i < ms; i++) {
      time.advance(1);
      listener.received(onTheLine);
      onTheLine.clear();
    }
  }

  private long allocatedOutsideTimers() {
    return threads.getCurrentThreadAllocatedBytes() - allocatedForTimers;
  }

  @Override
  public Timer schedule(long delayMs, Runnable task) {
    long before = threads.getCurrentThreadAllocatedBytes();
    Timer timer = counted(delayMs, task);
    allocatedForTimers += threads.getCurrentThreadAllocatedBytes() - before;
    return timer;
  }

  private Timer counted(long delayMs, Runnable task) {
    maxTimers = Math.max(maxTimers, ++timers);
    Timer timer =
        time.schedule(
            delayMs,
            () -> {
              timers--;
              task.run();
            });
    return () -> {
      timers--;
      timer.cancel();
    };
  }

  @Override
  public boolean send(ByteBuf bytes) {
    sends++;
    onTheLine.writeBytes(bytes, bytes.readerIndex(), refusing ? 0 : bytes.readableBytes());
    return !refusing;
  }

  @Override
  public long nowMs() {
    return time.nowMs();
  }

  @Override
  public long nanoTime() {
    return time.nanoTime();
  }

  @Override
  public void execute(Runnable task) {
    time.execute(task);
  }

  @Override
  public Loop loop() {
    return this;
  }

  @Override
  public Observer observer() {
    return circuit -> this;
  }

  @Override
  public void span(Track track, Signal signal, long startMs, long endMs, long count) {
    answered += signal == Signal.ANSWERED ? count : 0;
    unmeasured += signal.measured() ? 0 : count;
  }

  @Override
  public void mark(Mark mark, long amount) {}

  @Override
  public void roundTrip(long sentMs, long micros) {}

  @Override
  public void bin(CounterBin bin) {}

  @Override
  public List<Circuit> knownCircuits() {
    return List.of();
  }

  @Override
  public void opened() {}

  @Override
  public void failed(DeviceException cause) {
    throw cause;
  }

  @Override
  public void notice(String sentence) {}

  @Override
  public String name() {
    return "loop";
  }

  @Override
  public boolean datagrams() {
    return false;
  }

  @Override
  public int baud() {
    return 0;
  }

  @Override
  public void open(Transport.Listener opener) {
    listener = opener;
  }

  @Override
  public void proveAccess(Runnable done) {
    done.run();
  }

  @Override
  public void close(Runnable done) {
    done.run();
  }
}
