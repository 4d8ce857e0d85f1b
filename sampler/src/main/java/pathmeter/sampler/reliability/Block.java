package pathmeter.sampler.reliability;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import pathmeter.sampler.units.BadInputException;

/**
 * A solved piece of a design. Units fail and are repaired independently, so each piece is solved on
 * its own and a large design needs no large chain.
 *
 * <p>A structure inside a manual pair or a shared spare acts as one unit with the same
 * unavailability and outage frequency.
 *
 * @param downtime the unavailability, split among the parts by name and {@link #SWITCH_OVER}. In
 *     series each member takes its proportion; members that must all be down take equal shares.
 * @param units how many units of each part it holds, spares included
 */
public record Block(
    Performance performance, Map<String, Double> downtime, Map<String, Double> units) {
  /** The cause of the time spent waiting for a manual switch-over. No part can have this name. */
  public static final String SWITCH_OVER = "manual switch-over";

  private static final int BOTH_UP = 0;
  private static final int SWITCHING = 1;
  private static final int WORKING_DOWN = 2;
  private static final int STANDBY_DOWN = 3;
  private static final int BOTH_DOWN = 4;

  /** One unit. */
  public static Block of(Part part) {
    double mttrHours =
        part.mttrHours()
            .orElseThrow(
                () -> new BadInputException("the part '" + part.name() + "' needs an mttr"));
    MarkovChain chain = new MarkovChain(2);
    chain.add(0, 1, part.rate().perHour());
    chain.add(1, 0, 1 / mttrHours);
    Performance unit = chain.performance(chain.steadyState(), new double[] {0, 1});
    return new Block(unit, Map.of(part.name(), unit.unavailability()), Map.of(part.name(), 1.0));
  }

  /** Members that are all needed. */
  public static Block series(List<Block> members) {
    Performance whole =
        members.stream().map(Block::performance).reduce(Performance.NEVER_DOWN, Performance::and);
    double sum = members.stream().mapToDouble(Block::unavailability).sum();
    return joined(
        whole, members, member -> whole.unavailability() * (member.unavailability() / sum));
  }

  /** Members of which one is enough, with a switch-over that takes no time. */
  public static Block parallel(List<Block> members) {
    Performance whole =
        members.stream().map(Block::performance).reduce(Performance::or).orElseThrow();
    return joined(whole, members, member -> whole.unavailability() / members.size());
  }

  /**
   * A pair with manual switch-over (G.911 Figure III.3). Repair starts once the switch-over is
   * done, and traffic goes back to the repaired member without a break.
   */
  public static Block manual(Block working, Block standby, double switchOverHours) {
    if (switchOverHours == 0) {
      return parallel(List.of(working, standby));
    }
    MarkovChain chain = pairChain(working.performance, standby.performance, 1 / switchOverHours);
    double[] shares = chain.steadyState();
    double[] lost = new double[shares.length];
    lost[SWITCHING] = 1;
    lost[BOTH_DOWN] = 1;
    Performance whole = chain.performance(shares, lost);
    Block pair = joined(whole, List.of(working, standby), member -> shares[BOTH_DOWN] / 2);
    Map<String, Double> downtime = new LinkedHashMap<>(pair.downtime);
    downtime.merge(SWITCH_OVER, shares[SWITCHING], Double::sum);
    return new Block(whole, Collections.unmodifiableMap(downtime), pair.units);
  }

  /** One of {@code lines} equal working lines that share one spare (6.3.2). */
  public static Block shared(long lines, Block line) {
    MarkovChain.requireSize(lines + 2);
    int units = (int) lines + 1;
    MarkovChain chain = new MarkovChain(units + 1);
    double[] lost = new double[units + 1];
    for (int failed = 1; failed <= units; failed++) {
      chain.add(failed - 1, failed, (units - failed + 1) * line.performance.failureRate());
      chain.add(failed, failed - 1, failed * line.performance.repairRate());
      lost[failed] = (failed - 1.0) / lines;
    }
    Performance whole = chain.performance(chain.steadyState(), lost);
    return joined(whole, Collections.nCopies(units, line), unit -> whole.unavailability() / units);
  }

  /**
   * A circuit over the first {@code working} members of a ring, which the others protect as the
   * second line of a 1+1 pair does (G.911 6.3.3, G.827 A.3.4).
   */
  static Block ring(int working, List<Block> members) {
    if (working >= members.size()) {
      throw new BadInputException(
          ("a circuit over %d of a ring's %d spans has no other way round: ring(N, span, span, ...)"
                  + " lists all spans, the N working ones first")
              .formatted(working, members.size()));
    }
    return parallel(
        List.of(
            series(members.subList(0, working)), series(members.subList(working, members.size()))));
  }

  private static MarkovChain pairChain(
      Performance working, Performance standby, double switchRate) {
    MarkovChain chain = new MarkovChain(5);
    chain.add(BOTH_UP, SWITCHING, working.failureRate());
    chain.add(BOTH_UP, STANDBY_DOWN, standby.failureRate());
    chain.add(SWITCHING, WORKING_DOWN, switchRate);
    chain.add(SWITCHING, BOTH_DOWN, standby.failureRate());
    chain.add(WORKING_DOWN, BOTH_UP, working.repairRate());
    chain.add(WORKING_DOWN, BOTH_DOWN, standby.failureRate());
    chain.add(STANDBY_DOWN, BOTH_UP, standby.repairRate());
    chain.add(STANDBY_DOWN, BOTH_DOWN, working.failureRate());
    chain.add(BOTH_DOWN, STANDBY_DOWN, working.repairRate());
    chain.add(BOTH_DOWN, WORKING_DOWN, standby.repairRate());
    return chain;
  }

  /** {@code blame} gives the part of the whole's unavailability that is put down to a member. */
  private static Block joined(
      Performance whole, List<Block> members, ToDoubleFunction<Block> blame) {
    if (!(whole.availability() > 1e-100)) {
      throw new BadInputException("the design is never up: check the units of its rates and times");
    }
    Map<String, Double> downtime = new LinkedHashMap<>();
    Map<String, Double> units = new LinkedHashMap<>();
    for (Block member : members) {
      double own = member.unavailability();
      double scale = own == 0 ? 0 : blame.applyAsDouble(member) / own;
      member.downtime.forEach((cause, time) -> downtime.merge(cause, time * scale, Double::sum));
      member.units.forEach((part, count) -> units.merge(part, count, Double::sum));
    }
    if (units.values().stream().anyMatch(count -> count > 1e12)) {
      throw new BadInputException("the design holds more than 1e12 units of a part");
    }
    return new Block(
        whole, Collections.unmodifiableMap(downtime), Collections.unmodifiableMap(units));
  }

  private double unavailability() {
    return performance.unavailability();
  }
}
