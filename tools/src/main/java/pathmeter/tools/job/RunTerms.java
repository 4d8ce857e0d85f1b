package pathmeter.tools.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BitRate;

/**
 * How a run is judged. It is resolved without the options of its links, so a report needs no
 * password, profile or certificate.
 *
 * @param length how long the run is to last; null for a plan, and for a run with no end
 * @param links at least one
 */
public record RunTerms(@Nullable Duration length, List<LinkTerms> links) {
  /**
   * How one link is judged.
   *
   * @param name goes before the names of its circuits
   * @param basis with the options that were given later
   * @param basisAsRun without them
   * @param written the link's settings, which can name the line of a later refusal
   */
  public record LinkTerms(
      @Nullable String name,
      String endpoint,
      String via,
      Basis basis,
      Basis basisAsRun,
      Settings written) {}

  /**
   * The terms of a stored run, with judging options that were given {@code later} laid over them.
   */
  public static RunTerms of(Job job, Settings later) {
    return of(job, job.common().applyTo(new RunOptions()), later);
  }

  /** The same, where the job's own {@link RunOptions} have been parsed already. */
  public static RunTerms of(Job job, RunOptions run, Settings later) {
    // A report shows the first link's logo, so it is read and held only once.
    List<Settings> links = new ArrayList<>();
    job.eachLink().forEach(link -> links.add(links.isEmpty() ? link : link.without(Logo.KEY)));
    List<JudgingOptions> own =
        links.stream().map(link -> link.applyTo(new JudgingOptions())).toList();
    Duration length = run.length();
    for (int i = 0; i < links.size(); i++) {
      JudgingOptions options = own.get(i);
      Duration asked = length;
      length = links.get(i).checked(() -> options.runLength(asked));
    }
    List<LinkTerms> terms = new ArrayList<>();
    for (int i = 0; i < links.size(); i++) {
      terms.add(link(links.get(i), own.get(i), i == 0 ? later : later.without(Logo.KEY), length));
    }
    return new RunTerms(length, List.copyOf(terms));
  }

  /** The first link's basis, which gives a report its zone and labels. */
  public Basis basis() {
    return links.get(0).basis();
  }

  /** These terms without the options that were given later. */
  public RunTerms asRun() {
    return new RunTerms(
        length,
        links.stream()
            .map(
                link ->
                    new LinkTerms(
                        link.name,
                        link.endpoint,
                        link.via,
                        link.basisAsRun,
                        link.basisAsRun,
                        link.written))
            .toList());
  }

  private static LinkTerms link(
      Settings link, JudgingOptions own, Settings later, @Nullable Duration length) {
    String committed = link.value("cir");
    BitRate cir =
        committed == null
            ? null
            : link.checked(() -> BadOption.parse("--cir", committed, BitRate::parse));
    Basis asRun = link.checked(() -> own.basisOfRun(own, length, cir));
    Settings merged = link.overlaidWith(later);
    JudgingOptions options = later.isEmpty() ? null : merged.applyTo(new JudgingOptions());
    return new LinkTerms(
        link.value(Job.NAME),
        String.valueOf(link.value(Settings.ENDPOINT)),
        Objects.requireNonNullElse(link.value("via"), "auto"),
        options == null ? asRun : merged.checked(() -> options.basisOfRun(own, length, cir)),
        asRun,
        link);
  }
}
