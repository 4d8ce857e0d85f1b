package pathmeter.device.driver.scpi;

import static pathmeter.sampler.units.Durations.SECOND_MS;

import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** Classes each second by how a running count of bit errors grew in it (G.821). */
final class ErrorSeconds {

  /** One wrong bit in so many makes a second severely errored. */
  private static final long SEVERE_ONE_IN = 1000;

  private final long bitRate;
  private @Nullable Long errors;
  private long untilMs;

  ErrorSeconds(long bitRate) {
    this.bitRate = bitRate;
  }

  void forget() {
    errors = null;
  }

  /** A set may give no count while it has no signal. Two looks not a second apart tell nothing. */
  void read(CircuitObserver circuit, boolean signal, @Nullable Long count, long atMs) {
    long lateMs = atMs - untilMs - SECOND_MS;
    if (lateMs < -SECOND_MS / 2) {
      return;
    }
    Long before = errors;
    errors = count;
    if (lateMs > SECOND_MS / 2) {
      untilMs = atMs;
      return;
    }
    Signal second = Signal.SES;
    if (signal && (before == null || count == null || count < before)) {
      second = Signal.NO_DATA;
    } else if (signal && before != null && count != null) {
      long wrong = count - before;
      second = Signal.second(wrong > 0, wrong * SEVERE_ONE_IN >= bitRate, false, false);
    }
    circuit.span(Track.SECONDS, second, untilMs, untilMs + SECOND_MS, 1);
    untilMs += SECOND_MS;
  }
}
