package pathmeter.sampler.objective;

import static pathmeter.sampler.objective.Part.show;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Objective.Source;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Ratios;

/**
 * Joins parts into one: in series, with protection, or by their 95th percentile. Used once.
 *
 * <p>A ring is taken to switch always, and to have free capacity for protection.
 */
final class Topology {
  private static final int MAX_ELEMENTS = 200;
  private static final int FEW_PORTIONS = 3;

  private final String title;
  private final List<Part> parts;
  private final List<String> steps = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** The title stands for the whole in the working. */
  Topology(String title, List<Part> parts) {
    this.title = title;
    this.parts = parts;
    if (elements() > MAX_ELEMENTS) {
      throw new BadInputException("a path may have at most " + MAX_ELEMENTS + " elements");
    }
  }

  Part series() {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Set<Source> sources = sources();
    BigFraction ur;
    if (sources.contains(Source.G827) || sources.contains(Source.F1493)) {
      String clause = sources.contains(Source.G827) ? "G.827 A.3.1" : "F.1493 recommends 6";
      ur = sum(parts, Part::ur);
      steps.add("UR = %s = %s (%s)".formatted(terms(" + ", Part::ur), show(ur), clause));
    } else {
      ur = eitherDown(Part::ur);
      steps.add(
          "AR = %s = %s (I.355 B.1.2)"
              .formatted(
                  terms(" * ", part -> part.objective().availability()),
                  show(BigFraction.ONE.subtract(ur))));
    }
    BigFraction oi = addedOutages();
    if (parts.stream().allMatch(part -> part.meanUnavailability() != null)) {
      percentile95();
      steps.add("To make the 95th percentile the objective, write percentile(...)");
    }
    List<@Nullable RadioSection> radio = new ArrayList<>();
    parts.forEach(part -> radio.addAll(part.radio()));
    return joined("series(", ur, oi).withRadio(radio);
  }

  /** The 95th percentile of portions in series, each with its mean (I.355 B.2). */
  Part percentile() {
    for (Part part : parts) {
      if (part.meanUnavailability() == null) {
        throw new BadInputException(
            "the 95th percentile needs each portion's mean availability, as in "
                + "i355:csct:mpt-mpi:mean=99.8%, but "
                + part.objective().spec()
                + " has none");
      }
    }
    return joined("percentile(", percentile95(), addedOutages());
  }

  /** 1+1: two paths, then any protection switches (G.827 A.3.2). */
  Part parallel() {
    needTwo("parallel(PATH, PATH, SWITCH...)");
    Part one = parts.get(0);
    Part two = parts.get(1);
    BigFraction ur = one.ur().multiply(two.ur()).add(ofSwitches(Part::ur));
    steps.add(
        "1+1: UR = UR1 * UR2 + the switches' = %s * %s + %s = %s (G.827 A-3)"
            .formatted(show(one.ur()), show(two.ur()), show(ofSwitches(Part::ur)), show(ur)));
    BigFraction oi = protectedOutages(1);
    if (oi != null) {
      steps.add("OI = OI1 * UR2 + OI2 * UR1 + the switches' = " + show(oi) + " (G.827 A-4)");
    }
    return joined("parallel(", ur, oi);
  }

  /** 1:n: one of n working paths, the protection path, then any switches (G.827 A.3.3). */
  Part shared(int n) {
    needTwo("shared(N, WORKING, PROTECTION, SWITCH...)");
    BigFraction working = parts.get(0).ur();
    BigFraction protection = parts.get(1).ur();
    BigFraction switches = ofSwitches(Part::ur);
    BigFraction ur =
        working.multiply(protection.add(working.multiply(n - 1).divide(2))).add(switches);
    steps.add(
        "1:%d: UR = URw * (URp + URw * (n - 1) / 2) + the switches' (G.827 A.3.3)".formatted(n));
    steps.add(
        "UR = %s * (%s + %s * %d / 2) + %s = %s"
            .formatted(
                show(working), show(protection), show(working), n - 1, show(switches), show(ur)));
    BigFraction oi = protectedOutages(n);
    if (oi != null) {
      steps.add(
          "OI = OIw * URp + OIp * URw + (n - 1) * OIw * URw + the switches' = "
              + show(oi)
              + " (pathmeter's extension of A-4; G.827 gives no OI for 1:n)");
    }
    return joined("shared(" + n + ", ", ur, oi);
  }

  /**
   * A ring, whose first {@code n} spans carry the circuit while the others protect it. That is 1+1
   * between its two ways round (G.827 A.3.4, G.911 6.3.3).
   */
  Part ring(int n) {
    if (n >= parts.size()) {
      throw new BadInputException(
          "a circuit over %d of a ring's %d spans has no other way round: ring(N, SPAN, SPAN...) lists all spans, the N working ones first"
              .formatted(n, parts.size()));
    }
    Part working = new Topology("the working spans of " + title, parts.subList(0, n)).series();
    Part protection =
        new Topology("the other spans of " + title, parts.subList(n, parts.size())).series();
    Topology both = new Topology(title, List.of(working, protection));
    both.steps.add("The two ways round the ring protect each other (G.827 A.3.4, G.911 6.3.3)");
    return both.parallel();
  }

  private BigFraction percentile95() {
    BigFraction mean = eitherDown(Part::meanUnavailability);
    BigFraction squares =
        sum(parts, part -> part.ur().subtract(value(part, Part::meanUnavailability)).pow(2));
    BigDecimal root = Ratios.decimal(squares, 40, RoundingMode.HALF_UP).sqrt(MathContext.DECIMAL64);
    BigFraction few = mean.add(Ratios.of(root));
    BigFraction many = mean.add(Ratios.of(root).multiply(BigFraction.of(825, 1000)));
    boolean isFew = parts.size() <= FEW_PORTIONS;
    steps.add(
        "Mean UR = %s; the root of the summed squares of U95 - Um is %s (I.355 B.2)"
            .formatted(show(mean), show(Ratios.of(root))));
    steps.add(
        "95th percentile of UR = mean + %s = %s (I.355 %s; %s would give %s)"
            .formatted(
                isFew ? "root" : "0.825 * root",
                show(isFew ? few : many),
                isFew ? "B-9" : "B-8",
                isFew ? "B-8, for many portions," : "B-9, for about three,",
                show(isFew ? many : few)));
    return isFew ? few : many;
  }

  private @Nullable BigFraction addedOutages() {
    if (!allCountOutages()) {
      return null;
    }
    BigFraction oi = sum(parts, Part::oi);
    steps.add("OI = %s = %s".formatted(terms(" + ", Part::oi), show(oi)));
    return oi;
  }

  private @Nullable BigFraction protectedOutages(int n) {
    if (!allCountOutages()) {
      return null;
    }
    Part working = parts.get(0);
    Part protection = parts.get(1);
    return value(working, Part::oi)
        .multiply(protection.ur().add(working.ur().multiply(n - 1)))
        .add(value(protection, Part::oi).multiply(working.ur()))
        .add(ofSwitches(Part::oi));
  }

  private boolean allCountOutages() {
    List<Part> free = parts.stream().filter(part -> part.oi() == null).toList();
    if (!free.isEmpty() && free.size() < parts.size()) {
      warnings.add(
          free.get(0).objective().spec()
              + " sets no limit on outages, so the whole has none; :outages=NUMBER sets one.");
    }
    return free.isEmpty();
  }

  private void needTwo(String form) {
    if (parts.size() < 2) {
      throw new BadInputException("protection needs two paths: " + form);
    }
  }

  private Part joined(String opening, BigFraction ur, @Nullable BigFraction oi) {
    // A series may yet go on with more sections, so it is checked where it ends.
    boolean goesOn = opening.equals("series(");
    List<Objective> inner =
        parts.stream().map(part -> goesOn ? part.objective() : F1493.checked(part)).toList();
    Objective whole =
        new Objective(
            inner.stream().map(Objective::spec).collect(Collectors.joining(", ", opening, ")")),
            sources(),
            ur,
            oi,
            inner.stream().flatMap(each -> each.working().stream()).toList(),
            inner.stream().flatMap(each -> each.warnings().stream()).toList(),
            null,
            inner.stream().allMatch(Objective::byMo),
            inner.stream().map(Objective::outagePeriod).distinct().count() == 1
                ? inner.get(0).outagePeriod()
                : null);
    return new Part(
        whole.plus(List.of(Part.step(title, steps)), warnings), null, Part.NO_RADIO, elements());
  }

  private int elements() {
    return parts.stream().mapToInt(Part::elements).sum();
  }

  private Set<Source> sources() {
    return parts.stream()
        .flatMap(part -> part.objective().sources().stream())
        .collect(Collectors.toSet());
  }

  /** One of a part's numbers, which the caller knows to be there. */
  private interface Figure {
    @Nullable BigFraction of(Part part);
  }

  private BigFraction eitherDown(Figure ur) {
    return BigFraction.ONE.subtract(
        parts.stream()
            .map(part -> BigFraction.ONE.subtract(value(part, ur)))
            .reduce(BigFraction.ONE, BigFraction::multiply));
  }

  private BigFraction ofSwitches(Figure figure) {
    return sum(parts.subList(2, parts.size()), figure);
  }

  private String terms(String operator, Figure figure) {
    return parts.stream()
        .map(part -> show(value(part, figure)))
        .collect(Collectors.joining(operator));
  }

  private static BigFraction sum(List<Part> parts, Figure figure) {
    return parts.stream()
        .map(part -> value(part, figure))
        .reduce(BigFraction.ZERO, BigFraction::add);
  }

  private static BigFraction value(Part part, Figure figure) {
    return Objects.requireNonNull(figure.of(part));
  }
}
