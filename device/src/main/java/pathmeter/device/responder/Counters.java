package pathmeter.device.responder;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The counts of a far end's summary, each named after its constant. */
public final class Counters<E extends Enum<E>> {
  private final Map<E, long[]> counts;

  public Counters(Set<E> shown) {
    counts = new EnumMap<>(shown.iterator().next().getDeclaringClass());
    shown.forEach(item -> counts.put(item, new long[1]));
  }

  /** Counts one more, and returns the count. */
  public long count(E item) {
    return add(item, 1);
  }

  public long add(E item, long amount) {
    long[] count = counts.computeIfAbsent(item, unused -> new long[1]);
    count[0] += amount;
    return count[0];
  }

  public Map<String, Object> byName() {
    Map<String, Object> named = new LinkedHashMap<>();
    counts.forEach((item, count) -> named.put(item.name().toLowerCase(Locale.ROOT), count[0]));
    return named;
  }
}
