package pathmeter.tools.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.Findings;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** Reports one probe a second on each circuit, a step at a time, with delays of 20 to 40 ms. */
final class SyntheticLink implements Driver {
  /** How many probes are lost at the start of a circuit's step. */
  interface Losses {
    int at(long step, Random random);
  }

  private final Random random = new Random(1);
  private final List<CircuitObserver> circuits = new ArrayList<>();
  private final int count;
  private final int stepSeconds;
  private final Losses losses;
  private DriverContext context;
  private long step;
  private boolean stopped;

  SyntheticLink(int count, int stepSeconds, Losses losses) {
    this.count = count;
    this.stepSeconds = stepSeconds;
    this.losses = losses;
  }

  @Override
  public void start(DriverContext started) {
    context = started;
    context.opened();
    for (int i = 0; i < count; i++) {
      circuits.add(
          context
              .observer()
              .circuit(
                  Circuit.of(
                      "dlci-" + (16 + i), "tcp://127.0.0.1:4001", "oam", Track.PROBES, 1000)));
    }
    context.loop().schedule(1000L * stepSeconds, this::report);
  }

  @Override
  public void stop(long endMs, Runnable done) {
    stopped = true;
    done.run();
  }

  @Override
  public Findings findings() {
    return new Findings(true, Map.of(), List.of());
  }

  private void report() {
    if (stopped) {
      return;
    }
    long endMs = context.loop().nowMs();
    long startMs = endMs - 1000L * stepSeconds;
    for (CircuitObserver circuit : circuits) {
      int lost = losses.at(step, random);
      long answeredMs = startMs + 1000L * lost;
      circuit.span(Track.PROBES, Signal.LOST, startMs, answeredMs, lost);
      circuit.span(Track.PROBES, Signal.ANSWERED, answeredMs, endMs, stepSeconds - lost);
      circuit.span(Track.STATUS, Signal.ACTIVE, startMs, endMs, 0);
      if (lost < stepSeconds) {
        circuit.roundTrip(answeredMs, 20_000 + random.nextInt(20_000));
      }
    }
    step++;
    context.loop().schedule(1000L * stepSeconds, this::report);
  }
}
