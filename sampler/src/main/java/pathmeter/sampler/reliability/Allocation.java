package pathmeter.sampler.reliability;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import pathmeter.sampler.units.BadInputException;

/** The sharing of an unavailability objective among causes (G.911 8.2). */
public record Allocation(List<Cause> causes) {
  /**
   * One cause and its share.
   *
   * @param covers the parts or states whose downtime counts against this share; none for a cause
   *     that the model leaves out, such as human error
   */
  public record Cause(String name, BigDecimal percent, List<String> covers) {}

  /** A cause's allowed and predicted unavailability. */
  public record Budget(Cause cause, double allowed, OptionalDouble predicted) {
    public boolean exceeded() {
      return predicted.orElse(0) > allowed;
    }
  }

  public Allocation {
    causes = List.copyOf(causes);
    BigDecimal total = causes.stream().map(Cause::percent).reduce(BigDecimal.ZERO, BigDecimal::add);
    if (total.compareTo(BigDecimal.valueOf(100)) != 0) {
      throw new BadInputException(
          "the shares add up to " + total.toPlainString() + " %, not 100 %");
    }
    Set<String> covered = new HashSet<>();
    for (Cause cause : causes) {
      for (String name : cause.covers) {
        if (!covered.add(name)) {
          throw new BadInputException("'" + name + "' is under more than one cause");
        }
      }
    }
  }

  /** Splits the allowed unavailability, and sets the predicted one, by name, against it. */
  public List<Budget> budgets(double allowed, Map<String, Double> downtime) {
    return causes.stream()
        .map(
            cause ->
                new Budget(
                    cause,
                    allowed * cause.percent.doubleValue() / 100,
                    cause.covers.stream()
                        .mapToDouble(name -> downtime.getOrDefault(name, 0.0))
                        .reduce(Double::sum)))
        .toList();
  }
}
