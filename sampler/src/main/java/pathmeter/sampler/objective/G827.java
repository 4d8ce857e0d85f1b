package pathmeter.sampler.objective;

import static pathmeter.sampler.objective.Part.show;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Objective.Source;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Ratios;

/** The objectives of ITU-T G.827 for the reference path and for path elements. */
final class G827 {
  private static final BigFraction REFERENCE_KM = BigFraction.of(27_500);
  private static final List<String> CONSTANTS = List.of("a", "x", "b", "y");

  /** Tables 3 and 4: A, X, B and Y for each of the four bands of length. */
  private static final Map<String, List<String>> TABLES =
      Map.of(
          "ipce standard", List.of("0 3 4 0.6", "75 4 14 1", "150 5 35 1.4", "250 5 65 2"),
          "ipce high", List.of("0 0.6 1 0.2", "15 0.8 3 0.3", "30 1 8 0.4", "50 1 15 0.6"),
          "npe standard", List.of("0 5 5 0.6", "100 8 18 1", "275 5 40 1.6", "375 5 75 2"),
          "npe high", List.of("0 0.8 1 0.4", "20 1.6 4 0.4", "55 1 10 0.4", "75 1 16 0.6"),
          "icpce standard", List.of("0 25 5 0.6", "100 40 18 1", "275 25 40 1.6", "375 25 75 2"),
          "icpce high", List.of("0 0.8 1 0.4", "20 1.6 4 0.4", "55 1 10 0.4", "75 1 16 0.6"));

  private final Fields spec;
  private final List<String> steps = new ArrayList<>();

  private G827(Fields spec) {
    this.spec = spec;
  }

  static Part read(Fields spec) {
    String element = spec.choice("G.827 element", "npe", "ipce", "icpce", "hrp");
    if (spec.takeWord("pre-emptible") || spec.takeWord("preemptible")) {
      throw new BadInputException(
          "G.827 sets no objective for the pre-emptible level (clause 4.5). The choices are:"
              + " standard, high");
    }
    String level = spec.choice("priority level", "standard", "high");
    G827 working = new G827(spec);
    return element.equals("hrp") ? working.referencePath(level) : working.element(element, level);
  }

  private Part referencePath(String level) {
    spec.allowOnly();
    boolean high = level.equals("high");
    BigFraction ur = BigFraction.of(high ? 2 : 9, 100);
    BigFraction oi = BigFraction.of(high ? 70 : 250);
    steps.add(
        "The 27 500 km reference path, %s priority: UR = %s, OI = %s (G.827 Table 2)"
            .formatted(level, show(ur), show(oi)));
    return Part.element(spec, Source.G827, ur, oi, steps);
  }

  private Part element(String element, String level) {
    BigFraction km = length();
    long hundreds = Ratios.floor(km.divide(100));
    int j = (int) Math.min(4, hundreds / 25 + 1);
    long k = hundreds + 1 - 25L * (j - 1);
    steps.add("L = %s km gives j = %d and k = %d (G.827 7.3.1, Table 1)".formatted(show(km), j, k));
    List<BigFraction> axby =
        constants(Objects.requireNonNull(TABLES.get(element + " " + level)), j);
    BigFraction ur = axby.get(0).add(axby.get(1).multiply(k)).divide(10_000);
    BigFraction oi = axby.get(2).add(axby.get(3).multiply(k));
    steps.add(
        "UR = (A + k * X) / 10000 = (%s + %d * %s) / 10000 = %s (G.827 7.3.1, Table 3)"
            .formatted(show(axby.get(0)), k, show(axby.get(1)), show(ur)));
    steps.add(
        "OI = B + k * Y = %s + %d * %s = %s (G.827 7.3.2, Table 4)"
            .formatted(show(axby.get(2)), k, show(axby.get(3)), show(oi)));
    Part part = Part.element(spec, Source.G827, ur, oi, steps);
    return part.with(part.objective().plus(List.of(), warnings(element, level)));
  }

  private List<BigFraction> constants(List<String> bands, int j) {
    String[] printed = bands.get(j - 1).split(" ", -1);
    List<BigFraction> values = new ArrayList<>();
    for (String name : CONSTANTS) {
      String standard = printed[values.size()];
      String own = spec.setting(name);
      values.add(Fields.number(own == null ? standard : own));
      if (own != null) {
        steps.add(
            "%s = %s was given, in place of the table's %s"
                .formatted(name.toUpperCase(Locale.ROOT), own, standard));
      }
    }
    return values;
  }

  private List<String> warnings(String element, String level) {
    List<String> warnings = new ArrayList<>();
    if (CONSTANTS.stream().anyMatch(name -> spec.setting(name) != null)) {
      warnings.add("Non-standard: " + spec.text() + " overrides constants of G.827.");
    }
    if (element.equals("icpce") && level.equals("standard") && spec.setting("x") == null) {
      warnings.add(
          "G.827 Table 3 may misprint X for a standard ICPCE: it gives 25 below 2500 km, while the"
              + " example in Appendix II takes 5. The table is used; :x=NUMBER overrides it.");
    }
    return warnings;
  }

  private BigFraction length() {
    boolean submarine = spec.takeWord("submarine");
    String plain = spec.nextWord();
    String route = plain == null ? spec.setting("route") : plain;
    BigFraction routeKm = route == null ? null : Fields.kilometres(route);
    spec.allowOnly("route", "air", "a", "x", "b", "y");
    if (plain != null && spec.setting("route") != null) {
      throw new BadInputException("the route's length is given twice");
    }
    String air = spec.setting("air");
    BigFraction km = length(routeKm, air == null ? null : Fields.kilometres(air), submarine);
    if (Ratios.exceeds(km, REFERENCE_KM)) {
      throw new BadInputException(
          show(km) + " km is out of range: an element is part of a path of at most 27500 km");
    }
    return km;
  }

  private BigFraction length(
      @Nullable BigFraction routeKm, @Nullable BigFraction airKm, boolean submarine) {
    if (routeKm != null && airKm != null && Ratios.exceeds(airKm, routeKm)) {
      throw new BadInputException("the route cannot be shorter than the air distance");
    }
    if (submarine || airKm == null) {
      if (routeKm == null) {
        throw new BadInputException(
            submarine
                ? "a submarine cable needs its real length, as in :6200km:submarine"
                : "the length is missing: add the route, as in :450km, or :air=300km");
      }
      if (submarine) {
        steps.add("A submarine cable counts with its real length (G.827 clause 5)");
      }
      return routeKm;
    }
    BigFraction scaledKm = scaled(airKm);
    boolean byRoute = routeKm != null && Ratios.exceeds(scaledKm, routeKm);
    steps.add(
        "An air distance of %s km stands for %s km%s (G.827 clause 5)"
            .formatted(show(airKm), show(scaledKm), byRoute ? "; the real route is shorter" : ""));
    return routeKm != null && byRoute ? routeKm : scaledKm;
  }

  private static BigFraction scaled(BigFraction airKm) {
    long wholeKm = Ratios.floor(airKm);
    if (wholeKm < 1000) {
      return airKm.multiply(BigFraction.of(3, 2));
    }
    return wholeKm < 1200 ? BigFraction.of(1500) : airKm.multiply(BigFraction.of(5, 4));
  }
}
