package pathmeter.tools.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import pathmeter.device.transport.Endpoint;

/**
 * What a run is to do.
 *
 * @param common the settings of the run, and of every link unless it has its own
 * @param links each link's own settings; none if {@code common} describes the only link
 */
public record Job(Settings common, List<Settings> links) {
  /** The key of a link's name, which goes before the names of its circuits. */
  public static final String NAME = "name";

  public static Job single(Settings settings) {
    return new Job(settings, List.of());
  }

  /** The job of a command line. Lines get a link each, and packet endpoints alone share one. */
  public static Job of(Settings given) {
    List<String> endpoints = given.values(Settings.ENDPOINT);
    if (endpoints.size() < 2
        || endpoints.stream().allMatch(each -> Endpoint.parse(each).kind().packet())) {
      return single(given);
    }
    if (given.has(NAME)) {
      throw BadOption.of("--name", "names one link. For several, write a job file");
    }
    List<Settings> links = new ArrayList<>();
    for (String endpoint : endpoints) {
      Settings link = Settings.NONE.with(Settings.ENDPOINT, endpoint);
      links.add(link.with(NAME, defaultName(link, links)));
    }
    return new Job(given.without(Settings.ENDPOINT), links);
  }

  /** The name of a link that the user has not named. A packet link is named after its far end. */
  static String defaultName(Settings link, List<Settings> before) {
    List<String> endpoints = link.values(Settings.ENDPOINT);
    Endpoint only =
        endpoints.size() == 1 ? link.checked(() -> Endpoint.parse(endpoints.get(0))) : null;
    List<String> wanted =
        only != null && only.kind().packet() ? List.of(only.farEnd(), only.toString()) : List.of();
    return wanted.stream()
        .filter(name -> before.stream().noneMatch(other -> name.equals(other.value(NAME))))
        .findFirst()
        .orElse("link-" + (before.size() + 1));
  }

  /** All the settings of each link. There is always at least one. */
  public List<Settings> eachLink() {
    return links.isEmpty() ? List.of(common) : links.stream().map(common::overlaidWith).toList();
  }

  /**
   * Refuses a key that none of the annotated objects has as an option. A run that a later release
   * has stored would otherwise go on under other settings than it began with.
   */
  public void requireKnown(Object... annotated) {
    Set<String> known = new HashSet<>(Settings.optionsOf(annotated).keySet());
    known.add(NAME);
    common.requireOnly(known);
    links.forEach(link -> link.requireOnly(known));
  }

  /** The job with the command line's options laid over those of the run and of each link. */
  public Job overlaidWith(Settings given) {
    Settings replaced = given.without(Settings.ADDITIVE);
    return new Job(
        common.overlaidWith(given), links.stream().map(link -> link.without(replaced)).toList());
  }
}
