package pathmeter.protocol.capture;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A map that forgets what was used longest ago, so that a long capture cannot fill the heap. */
public final class RecentMap<K, V> {
  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final int maxSize;

  public RecentMap(int maxSize) {
    this.maxSize = maxSize;
  }

  public @Nullable V get(K key) {
    return entries.get(key);
  }

  /** Returns the value that it replaces. */
  public @Nullable V put(K key, V value) {
    V old = entries.put(key, value);
    if (entries.size() > maxSize) {
      entries.remove(entries.keySet().iterator().next());
    }
    return old;
  }

  public @Nullable V remove(K key) {
    return entries.remove(key);
  }

  public Collection<V> values() {
    return entries.values();
  }
}
