package pathmeter.tools.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.Findings;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.observation.Trouble;

/** Reports one probe a second on each circuit, with the outcomes that a test dictates. */
public final class FakeDriver implements Driver {
  public interface Line {
    Signal at(int circuit, long second);
  }

  private final int count;
  private final Line line;
  private final Random random = new Random(1);
  private final List<CircuitObserver> circuits = new ArrayList<>();
  private DriverContext context;
  private long slotMs;
  private boolean stopped;
  boolean odd;
  int noiseMicros = 20_000;
  LongFunction<ProbeEvent> event = second -> null;
  LongUnaryOperator extraMicros = second -> 0;

  public FakeDriver(int count, Line line) {
    this.count = count;
    this.line = line;
  }

  @Override
  public void start(DriverContext started) {
    context = started;
    context.opened();
    for (int i = 0; i < count; i++) {
      circuits.add(
          context
              .observer()
              .circuit(Circuit.of("dlci-" + (16 + i), "fake", "oam", Track.PROBES, 1000)));
    }
    slotMs = context.loop().nowMs();
    context.loop().schedule(1000, this::tick);
  }

  @Override
  public void stop(long endMs, Runnable done) {
    report();
    stopped = true;
    done.run();
  }

  @Override
  public Findings findings() {
    return new Findings(true, Map.of(), List.of());
  }

  private void tick() {
    if (!stopped) {
      report();
      context.loop().schedule(1000, this::tick);
    }
  }

  private void report() {
    for (; slotMs + 1000 <= context.loop().nowMs(); slotMs += 1000) {
      for (int i = 0; i < count; i++) {
        report(circuits.get(i), line.at(i, (slotMs - SimulatedLoop.START_MS) / 1000));
      }
    }
  }

  private void report(CircuitObserver circuit, Signal signal) {
    if (odd && random.nextInt(20) == 0) {
      List<Mark> marks =
          List.of(
              Mark.LATE, Mark.DUPLICATE, Mark.CORRUPT, Mark.REACHED_FAR_END, Mark.TRAFFIC_RESUMED);
      if (signal == Signal.ANSWERED) {
        circuit.mark(marks.get(random.nextInt(marks.size())), random.nextInt(4));
      }
    }
    if (odd && random.nextInt(200) == 0) {
      circuit.doubt(new Trouble(slotMs - 5000, slotMs, random.nextInt(5000), "a \"cut\" block"));
    }
    long backMs =
        odd && signal == Signal.DISCONNECTED && random.nextBoolean() ? random.nextInt(30_000) : 0;
    long shortMs = odd && random.nextInt(50) == 0 ? random.nextInt(999) : 0;
    circuit.span(Track.PROBES, signal, slotMs - backMs, slotMs + 1000 - shortMs, 1);
    circuit.span(
        Track.STATUS,
        signal == Signal.LOST_INACTIVE ? Signal.INACTIVE : Signal.ACTIVE,
        slotMs,
        slotMs + 1000,
        0);
    // Events come three seconds after their probes, which left up to 2 ms late.
    long second = (slotMs - SimulatedLoop.START_MS) / 1000 - 3;
    if (event.apply(second) != null) {
      circuit.probeEvent(slotMs - 3000 + second % 3, event.apply(second));
    }
    if (signal == Signal.ANSWERED) {
      circuit.roundTrip(
          slotMs,
          20_000
              + random.nextInt(noiseMicros)
              + extraMicros.applyAsLong((slotMs - SimulatedLoop.START_MS) / 1000));
    }
  }
}
