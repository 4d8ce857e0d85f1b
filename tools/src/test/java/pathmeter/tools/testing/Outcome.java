package pathmeter.tools.testing;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What a finished command left behind. */
public record Outcome(int exitCode, String out, String err) {

  /** The value in the JSON output at a path such as {@code circuits.0.seconds.available}. */
  public Object at(String path) {
    Object value;
    try {
      value = JSON.std.anyFrom(out);
    } catch (IOException e) {
      throw new AssertionError("not JSON: " + this, e);
    }
    for (String step : path.split("\\.", -1)) {
      if (value instanceof Map<?, ?> object && object.containsKey(step)) {
        value = object.get(step);
      } else if (value instanceof List<?> list && Integer.parseInt(step) < list.size()) {
        value = list.get(Integer.parseInt(step));
      } else {
        throw new AssertionError("nothing at " + path + " in " + this);
      }
    }
    return value;
  }

  public double number(String path) {
    if (at(path) instanceof Number number) {
      return number.doubleValue();
    }
    throw new AssertionError("no number at " + path + " in " + this);
  }

  public List<?> list(String path) {
    return (List<?>) at(path);
  }
}
