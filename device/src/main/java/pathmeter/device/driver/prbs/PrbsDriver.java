package pathmeter.device.driver.prbs;

import io.netty.buffer.ByteBuf;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.Findings;
import pathmeter.device.loop.Loop;
import pathmeter.device.loop.StallTimer;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Transport;
import pathmeter.protocol.prbs.PatternChecker;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.TestSignal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.Words;

/** Sends a test pattern and checks the one that arrives. The line is out of service meanwhile. */
public final class PrbsDriver implements Driver {
  private static final String NAME = "prbs";

  /** UDP has no handshake: a closed port shows only by its answer to the first datagram. */
  private static final long REFUSAL_WAIT_MS = 300;

  private static final long ADVICE_AFTER_MS = 5000;

  private final Transport line;
  private final PatternSettings settings;
  private final PatternChecker checker;
  private @Nullable Session session;
  private long octetsReceived;

  public PrbsDriver(Transport line, PatternSettings settings) {
    settings.requireFit(line.baud());
    this.line = line;
    this.settings = settings;
    checker = settings.checker();
  }

  @Override
  public void start(DriverContext context) {
    session = new Session(context);
    line.open(session);
  }

  @Override
  public void stop(long endMs, Runnable done) {
    if (session != null) {
      session.stop(endMs);
    }
    line.proveAccess(() -> line.close(done));
  }

  @Override
  public Findings findings() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("via", NAME);
    facts.put("pattern", Words.of(settings.pattern()));
    facts.put("pattern_rate", settings.octetsPerSecond(line) * Byte.SIZE);
    facts.put("locked", checker.locked());
    PatternSeconds seconds = session == null ? null : session.seconds;
    if (seconds != null && seconds.bits > 0) {
      facts.put("inverted", checker.inverted());
      facts.put("bits", seconds.bits);
      facts.put("bit_errors", seconds.errors);
      facts.put("bit_error_ratio", (double) seconds.errors / seconds.bits);
      facts.put("slips", seconds.slips);
      facts.put("sync_losses", seconds.syncLosses);
    }
    return new Findings(
        checker.everLocked(), facts, checker.everLocked() ? List.of() : List.of(whyNoLock()));
  }

  private String whyNoLock() {
    return octetsReceived == 0
        ? "Nothing comes back. Put a loop on the far end, or run 'pathmeter respond --via prbs'"
            + " there, and check the cable."
        : "Data arrives, but it is not the pattern "
            + Words.of(settings.pattern())
            + ". Check --baud, and that --pattern and --bit-order are the same at both ends.";
  }

  private final class Session implements Transport.Listener {
    private final DriverContext context;
    private final Loop loop;
    private final PatternPacer pacer;
    private final StallTimer timer;
    private @Nullable PatternSeconds seconds;

    private boolean connected;
    private boolean advised;
    private long connectedMs;

    private long endMs = Long.MAX_VALUE;

    Session(DriverContext context) {
      this.context = context;
      loop = context.loop();
      timer = new StallTimer(loop, this::tick);
      pacer = new PatternPacer(settings.generator(), settings.octetsPerSecond(line), loop.nowMs());
    }

    @Override
    public void connected() {
      if (stopped()) {
        return;
      }
      connected = true;
      connectedMs = loop.nowMs();
      if (seconds != null) {
        seconds.reconnected(connectedMs);
        context.notice(line.name() + " is open again");
      } else if (!line.datagrams()) {
        begin();
      }
      tick(0);
    }

    @Override
    public void received(ByteBuf bytes) {
      if (stopped()) {
        return;
      }
      PatternSeconds counted = seconds == null ? begin() : seconds;
      catchUp(counted, loop.nowMs(), timer.lateMs(loop.nowMs()));
      octetsReceived += bytes.readableBytes();
      counted.received(bytes, loop.nowMs());
    }

    @Override
    public void disconnected(long sinceMs, DeviceException cause) {
      connected = false;
      if (seconds != null) {
        seconds.disconnected(sinceMs, Math.min(loop.nowMs(), endMs));
      }
      context.failed(cause);
    }

    void stop(long atMs) {
      timer.cancel();
      if (seconds != null && !stopped()) {
        catchUp(seconds, atMs, timer.lateMs(atMs));
        seconds.finish(atMs);
      }
      endMs = Math.min(endMs, atMs);
    }

    private boolean stopped() {
      return endMs != Long.MAX_VALUE;
    }

    private PatternSeconds begin() {
      context.opened();
      TestSignal signal =
          new TestSignal(
              null, null, Words.of(settings.pattern()), settings.octetsPerSecond(line) * Byte.SIZE);
      Circuit circuit =
          new Circuit(NAME, line.name(), NAME, Track.SECONDS, 0, 0, false, List.of(), signal);
      long nowMs = loop.nowMs();
      timer.lateAfter(nowMs + PatternPacer.TICK_MS);
      seconds = new PatternSeconds(checker, context.observer().circuit(circuit), nowMs);
      return seconds;
    }

    private void tick(long lateMs) {
      long nowMs = loop.nowMs();
      timer.setAt(nowMs + PatternPacer.TICK_MS);
      if (seconds != null) {
        catchUp(seconds, nowMs, lateMs);
      } else if (connected && nowMs - connectedMs >= REFUSAL_WAIT_MS) {
        begin();
      }
      if (connected) {
        pacer.sendDue(nowMs, line::send);
      }
      if (connected
          && !advised
          && !checker.everLocked()
          && nowMs - connectedMs >= ADVICE_AFTER_MS) {
        advised = true;
        context.advise("no pattern lock yet. " + whyNoLock());
      }
    }

    private void catchUp(PatternSeconds counted, long nowMs, long lateMs) {
      // The line has had no pattern since the last tick, which was one period before the due time.
      if (PatternPacer.TICK_MS + lateMs >= StallTimer.STALL_MS) {
        counted.stalled(nowMs);
        timer.lateAfter(nowMs + PatternPacer.TICK_MS);
      } else {
        counted.advance(nowMs);
      }
    }
  }
}
