package pathmeter.device.driver.counters;

import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CounterBin.Counts;

/** Arithmetic on counts, in which whatever touches an unknown stays unknown. */
final class Sums {
  private Sums() {}

  static Counts combine(Counts a, Counts b, LongBinaryOperator operator) {
    return new Counts(
        combine(a.es(), b.es(), operator),
        combine(a.ses(), b.ses(), operator),
        combine(a.uas(), b.uas(), operator));
  }

  static @Nullable Long combine(@Nullable Long a, @Nullable Long b, LongBinaryOperator operator) {
    return a == null || b == null ? null : Long.valueOf(operator.applyAsLong(a, b));
  }
}
