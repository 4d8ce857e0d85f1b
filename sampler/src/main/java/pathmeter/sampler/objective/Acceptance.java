package pathmeter.sampler.objective;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.Rounded;

/**
 * The result of a bringing-into-service test.
 *
 * @param lengthMs the test's length, for which the limits hold
 * @param es the limits in force, like {@code ses}; null if none were given or they do not apply
 */
public record Acceptance(
    Outcome outcome,
    long lengthMs,
    List<Check> checks,
    @Nullable ErrorLimits es,
    @Nullable ErrorLimits ses) {

  /** Later constants outweigh earlier ones. */
  public enum Outcome {
    ACCEPTED(Verdict.PASS),
    PROVISIONAL(Verdict.INCONCLUSIVE),
    /** Too little of the test was measured, or some of it is doubtful. */
    INCONCLUSIVE(Verdict.INCONCLUSIVE),
    REJECTED(Verdict.FAIL);

    private final Verdict verdict;

    Outcome(Verdict verdict) {
      this.verdict = verdict;
    }

    public Verdict verdict() {
      return verdict;
    }
  }

  /** One criterion, with its value and its limit as a reader sees them. */
  public record Check(String name, String value, String limit, Outcome outcome) {
    /** Its name for a customer. Programs know it by {@code name}, which therefore stays. */
    public String label() {
      return switch (name) {
        case "coverage" -> "planned time measured";
        case "unavailable time" -> "outage time";
        case "frame loss" -> "loss";
        case "delay" -> "round trip";
        case "95th percentile of delay" -> "95th percentile of the round trip";
        case "delay variation" -> "round trip variation";
        default ->
            name.replace("ES and SES", "ES")
                .replace("SES", "severely errored seconds")
                .replace("ES", "errored seconds");
      };
    }

    /** Whether it is about the test's time, which every test checks, and not about quality. */
    public boolean ofTime() {
      return name.equals("coverage") || name.endsWith(" time");
    }

    /** The figure beside its limit, such as {@code loss 2 % (at most 0.1 %)}. */
    public String phrase() {
      return label() + " " + value + " (" + limit + ")";
    }
  }

  String reason() {
    List<String> deciding =
        checks.stream().filter(check -> check.outcome() == outcome).map(Check::phrase).toList();
    return switch (outcome) {
      case ACCEPTED ->
          "No outage in the " + Rounded.time(lengthMs) + " tested, and every limit is kept.";
      case PROVISIONAL -> "Neither accepted nor rejected: " + String.join("; ", deciding) + ".";
      case INCONCLUSIVE -> "The test cannot tell: " + String.join("; ", deciding) + ".";
      case REJECTED -> "Over the limit: " + String.join("; ", deciding) + ".";
    };
  }
}
