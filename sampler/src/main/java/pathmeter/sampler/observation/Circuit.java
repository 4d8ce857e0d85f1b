package pathmeter.sampler.observation;

import java.util.List;

/**
 * A circuit and how it is watched.
 *
 * @param name unique within a run or a set of files, such as {@code dlci-100}
 * @param link the endpoint or file through which it is seen, free of secrets
 * @param via the method that answered, such as {@code oam}, or the kind of file
 * @param track the track that is judged unless the user chooses a rule
 * @param intervalMs the nominal time between probes; 0 without probes
 * @param statusResolutionMs how late a change of status can show; 0 if at once or without status
 * @param discardEligible whether probes have DE=1, which brings threshold C2 in place of C1
 * @param nonStandard each setting in force that lies outside a standard's range, as a phrase
 */
public record Circuit(
    String name,
    String link,
    String via,
    Track track,
    long intervalMs,
    long statusResolutionMs,
    boolean discardEligible,
    List<String> nonStandard,
    TestSignal signal) {

  public Circuit {
    nonStandard = List.copyOf(nonStandard);
  }

  /** A circuit whose test signal is not known. */
  public Circuit(
      String name,
      String link,
      String via,
      Track track,
      long intervalMs,
      long statusResolutionMs,
      boolean discardEligible,
      List<String> nonStandard) {
    this(
        name,
        link,
        via,
        track,
        intervalMs,
        statusResolutionMs,
        discardEligible,
        nonStandard,
        TestSignal.UNKNOWN);
  }

  public Circuit named(String otherName) {
    return new Circuit(
        otherName,
        link,
        via,
        track,
        intervalMs,
        statusResolutionMs,
        discardEligible,
        nonStandard,
        signal);
  }

  /** A circuit with nothing to add about resolution, DE or settings. */
  public static Circuit of(String name, String link, String via, Track track, long intervalMs) {
    return new Circuit(name, link, via, track, intervalMs, 0, false, List.of());
  }
}
