package pathmeter.tools.hook;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Printable;

/**
 * The start or the end of an outage. Times are by the wall clock.
 *
 * @param atMs when the change took place, which is before a rule can settle it
 * @param unavailableMs the outage's measured length; null until its end, and in a sampling plan
 * @param reported what the network said of a start, as the end of a phrase; empty if nothing
 */
public record OutageEvent(
    Kind kind,
    String circuit,
    String link,
    String cause,
    long startMs,
    long atMs,
    @Nullable Long unavailableMs,
    boolean excluded,
    String reported) {

  /** What happened. */
  public enum Kind {
    START("unavailable"),
    END("available"),
    /** The silence turned out to be lost test access, so there was no outage. */
    WITHDRAWN("unmeasured");

    private final String state;

    Kind(String state) {
      this.state = state;
    }
  }

  /** The facts as environment variables. What is unknown is empty. */
  Map<String, String> variables() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("PATHMETER_EVENT", Words.of(kind));
    facts.put("PATHMETER_STATE", kind.state);
    facts.put("PATHMETER_CIRCUIT", circuit);
    facts.put("PATHMETER_LINK", link);
    facts.put("PATHMETER_CAUSE", cause);
    facts.put("PATHMETER_TIME", Formats.utc(atMs));
    facts.put("PATHMETER_OUTAGE_START", Formats.utc(startMs));
    facts.put(
        "PATHMETER_OUTAGE_SECONDS",
        unavailableMs == null ? "" : Formats.seconds(unavailableMs).toPlainString());
    facts.put("PATHMETER_EXCLUDED", Boolean.toString(excluded));
    facts.put("PATHMETER_MESSAGE", sentence());
    facts.replaceAll((name, value) -> Printable.line(value));
    return facts;
  }

  private String sentence() {
    String what =
        switch (kind) {
          case START -> " is unavailable (" + cause + reported + ")";
          case END ->
              " is available again"
                  + (unavailableMs == null ? "" : " after " + Durations.format(unavailableMs));
          case WITHDRAWN -> " had no outage: test access was lost";
        };
    return circuit + what + (excluded ? ", in excluded time" : "");
  }
}
