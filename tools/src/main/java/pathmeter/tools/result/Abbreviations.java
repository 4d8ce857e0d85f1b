package pathmeter.tools.result;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pathmeter.tools.text.Line;

/** Explains the abbreviations of the standards, where a result uses them. */
public final class Abbreviations {
  private static final Map<String, String> MEANINGS =
      Map.ofEntries(
          Map.entry("C1", "the limit on frame loss"),
          Map.entry("C2", "the limit on the loss of frames that may be discarded"),
          Map.entry("C3", "the limit on errored frames"),
          Map.entry("C4", "the limit on extra frames"),
          Map.entry("C5", "the limit on failed calls"),
          Map.entry("C6", "the limit on premature disconnects"),
          Map.entry("AR", "availability ratio"),
          Map.entry("CIR", "committed information rate"),
          Map.entry("DE", "discard eligibility"),
          Map.entry("DLCI", "the number of a Frame Relay circuit"),
          Map.entry("DSCP", "the priority class of a packet"),
          Map.entry("ES", "errored seconds"),
          Map.entry("LMI", "the switch's status reports"),
          Map.entry("MO", "mean time between outages"),
          Map.entry("MTTR", "mean time to restore"),
          Map.entry("OAM", "test frames for operations and maintenance"),
          Map.entry("OI", "outage intensity"),
          Map.entry("PDV", "packet delay variation"),
          Map.entry("PVC", "permanent virtual circuit"),
          Map.entry("SES", "severely errored seconds"),
          Map.entry("UAS", "unavailable seconds"));

  /** A word that is part of a name, such as {@code PVC-1} or {@code /tmp/ES}, is left alone. */
  private static final Pattern WORD =
      Pattern.compile("(?<![\\w/.-])[A-Z][A-Z\\d]+(?![\\w/-]|\\.\\w)");

  private Abbreviations() {}

  /** Those that a text holds. */
  public static List<String> in(String text) {
    return WORD.matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(MEANINGS::containsKey)
        .toList();
  }

  /** A line that explains those in these texts; none if they hold none. */
  public static List<Line> key(Stream<String> texts) {
    String key =
        texts
            .flatMap(text -> in(text).stream())
            .distinct()
            .sorted()
            .map(word -> word + ": " + MEANINGS.get(word))
            .collect(Collectors.joining("; "));
    return key.isEmpty() ? List.of() : List.of(new Line("Key", key));
  }
}
