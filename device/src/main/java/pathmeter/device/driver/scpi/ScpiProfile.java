package pathmeter.device.driver.scpi;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import pathmeter.protocol.scpi.Scpi;
import pathmeter.sampler.units.BadInputException;

/**
 * How one model of test set is read.
 *
 * @param name the circuit's
 * @param bitRate in bit/s; 0 if it is not given
 */
public record ScpiProfile(String name, Map<Result, String> queries, long bitRate) {
  /** What a query can give. Counts run on from the start of the set's own test. */
  public enum Result {
    RUNNING,
    ELAPSED_SECONDS,
    UNAVAILABLE_SECONDS,
    ERRORED_SECONDS,
    SEVERELY_ERRORED_SECONDS,
    SIGNAL,
    BIT_ERRORS
  }

  public ScpiProfile {
    queries.values().forEach(ScpiProfile::requireQuery);
    queries = Collections.unmodifiableMap(new TreeMap<>(queries));
    if (queries.containsKey(Result.UNAVAILABLE_SECONDS)) {
      if (!queries.containsKey(Result.ELAPSED_SECONDS)) {
        throw new BadInputException(
            "unavailable-seconds needs elapsed-seconds, or a stopped test would look clean");
      }
    } else if (!queries.containsKey(Result.BIT_ERRORS)
        || !queries.containsKey(Result.SIGNAL)
        || bitRate <= 0) {
      throw new BadInputException(
          "a profile needs either elapsed-seconds and unavailable-seconds, or bit-errors, signal"
              + " and bit-rate");
    }
  }

  /** Returns the text, if it may be sent. */
  public static String requireQuery(String text) {
    if (!Scpi.onlyReads(text)) {
      throw new BadInputException(
          "only one query that reads a result may be sent: its header ends in '?', it has no ';',"
              + " and it starts no test, calibration or measurement");
    }
    return text;
  }

  /** Whether we judge each second from bit errors, and so must poll once a second. */
  public boolean countsBits() {
    return !queries.containsKey(Result.UNAVAILABLE_SECONDS);
  }
}
