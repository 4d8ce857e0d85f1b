package pathmeter.tools.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds a map for {@link Json} that keeps its order and may hold nulls. */
public final class JsonObject {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  public JsonObject put(String name, @Nullable Object value) {
    fields.put(name, value instanceof JsonObject object ? object.fields : value);
    return this;
  }

  public Map<String, @Nullable Object> toMap() {
    return fields;
  }

  /** A list whose objects are made one by one as they are written, which keeps memory small. */
  public static <T> Iterable<Object> lazily(List<T> items, Function<T, JsonObject> toObject) {
    return () -> items.stream().<Object>map(item -> toObject.apply(item).fields).iterator();
  }
}
