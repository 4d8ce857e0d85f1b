package pathmeter.sampler.objective;

import static pathmeter.sampler.units.Durations.DAY_MS;
import static pathmeter.sampler.units.Durations.YEAR_MS;

import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.Ratios;

/**
 * What a circuit has to achieve, in exact numbers.
 *
 * @param spec text that gives this objective again, with no need of a file
 * @param sources where its parts come from
 * @param outagesPerYear null if the number of outages is free
 * @param working how the numbers come about, line by line, with the clauses
 */
public record Objective(
    String spec,
    Set<Source> sources,
    BigFraction unavailability,
    @Nullable BigFraction outagesPerYear,
    List<String> working,
    List<String> warnings) {

  /** Who sets an objective. */
  public enum Source {
    G827("ITU-T G.827"),
    F1493("ITU-R F.1493"),
    I355("ITU-T I.355"),
    CONTRACT("contract terms");

    private final String title;

    Source(String title) {
      this.title = title;
    }
  }

  public Objective {
    sources = Set.copyOf(sources);
    working = List.copyOf(working);
    warnings = List.copyOf(warnings);
  }

  /** Reads a spec such as {@code 99.95%} or {@code g827:npe:standard:450km}. */
  public static Objective parse(String spec) {
    BigFraction unavailability = BigFraction.ONE.subtract(Ratios.parsePercent(spec));
    return new Objective(
        spec.strip(), Set.of(Source.CONTRACT), unavailability, null, List.of(), List.of());
  }

  public BigFraction availability() {
    return BigFraction.ONE.subtract(unavailability);
  }

  /** The least mean time between outages; null if there is none, or no outage is allowed. */
  public @Nullable BigFraction moMs() {
    return outagesPerYear == null || outagesPerYear.signum() == 0
        ? null
        : BigFraction.of(YEAR_MS).divide(outagesPerYear);
  }

  /** The unavailable time allowed in so much time. */
  public BigFraction budgetMs(long timeMs) {
    return unavailability.multiply(timeMs);
  }

  /** The time over which it holds unless the user says otherwise. */
  public long defaultPeriodMs() {
    return sources.equals(Set.of(Source.CONTRACT)) ? 30 * DAY_MS : YEAR_MS;
  }

  /** The names of its sources. */
  public String source() {
    return sources.stream().sorted().map(source -> source.title).collect(Collectors.joining(", "));
  }

  /** Its numbers as a phrase: {@code 99.75 % and at most 8 outages a year}. */
  public String summary() {
    String percent =
        Ratios.decimal(availability().multiply(100), 12, RoundingMode.FLOOR).toPlainString() + " %";
    return outagesPerYear == null
        ? percent
        : percent
            + " and at most "
            + Ratios.decimal(outagesPerYear, 4, RoundingMode.HALF_UP).toPlainString()
            + " outages a year";
  }

  /** F.1493 sets its objectives for each direction alone. */
  boolean perDirection() {
    return sources.equals(Set.of(Source.F1493));
  }

  /** G.827 has every one-year window meet the objective. */
  boolean slides() {
    return sources.contains(Source.G827);
  }
}
