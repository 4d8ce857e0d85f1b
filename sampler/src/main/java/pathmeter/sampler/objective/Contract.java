package pathmeter.sampler.objective;

import static pathmeter.sampler.objective.Part.show;
import static pathmeter.sampler.units.Durations.SECOND_MS;
import static pathmeter.sampler.units.Durations.YEAR_MS;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Objective.Source;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;

/** An objective that two parties agree on: a percentage, and perhaps a number of outages or MO. */
final class Contract {
  private Contract() {}

  static Part read(String percent, Fields spec) {
    BigFraction ur = BigFraction.ONE.subtract(Ratios.parsePercent(percent));
    // Without signs, series(99,95) would be read as one element.
    if (!percent.endsWith("%")) {
      throw new BadInputException("'" + percent + "' needs the % sign here, as in 99.95%");
    }
    spec.allowOnly("outages", "mo", "mean");
    List<String> steps = new ArrayList<>(List.of("UR = 1 - AR = " + show(ur)));
    String[] outages = Objects.requireNonNullElse(spec.setting("outages"), "").split(" ?/ ?", 2);
    ObjectivePeriod period = outages.length == 2 ? outagePeriod(outages[1]) : null;
    BigFraction oi =
        outagesPerYear(
            spec.setting("outages") == null ? null : outages[0], spec.setting("mo"), steps);
    if (oi != null && period != null) {
      oi = oi.divide(period.years());
      steps.add("OI = %s in %s = %s a year".formatted(outages[0], period.any(), show(oi)));
    }
    Part part = Part.element(spec, Source.CONTRACT, ur, oi, steps).withMean(spec.setting("mean"));
    return part.with(part.objective().counting(spec.setting("mo") != null, period));
  }

  /** Null for a year, which is what holds when the spec names no period. */
  private static @Nullable ObjectivePeriod outagePeriod(String text) {
    if (text.matches("y(ear)?")) {
      return null;
    }
    ObjectivePeriod period = ObjectivePeriod.parse(text);
    if (period.lengthMs() < SECOND_MS) {
      throw new BadInputException("outages are counted over at least 1s");
    }
    return period;
  }

  private static @Nullable BigFraction outagesPerYear(
      @Nullable String outages, @Nullable String mo, List<String> steps) {
    if (mo == null) {
      return outages == null ? null : Fields.number(outages);
    }
    if (outages != null) {
      throw new BadInputException("give outages or mo, not both: each follows from the other");
    }
    long moMs = Durations.parse(mo).toMillis();
    if (moMs == 0) {
      throw new BadInputException("the mean time between outages must be above 0");
    }
    BigFraction oi = BigFraction.of(YEAR_MS, moMs);
    steps.add("OI = 1y / MO = " + show(oi));
    return oi;
  }
}
