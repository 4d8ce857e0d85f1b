package pathmeter.tools.result;

import java.util.ArrayList;
import java.util.List;
import pathmeter.sampler.objective.Assessment;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;

/**
 * Adds likely causes to the reasons for a verdict, and says apart what a user can do about them.
 * The sampler gives the reasons, and knows nothing of commands, options or ways of probing.
 */
final class Advice {
  /** A clause that the sampler puts into a reason when old outages were dropped from memory. */
  private static final String INCOMPLETE = "only the latest outages are in memory";

  private Advice() {}

  /** The reasons, with the likely causes if the circuit never answered. They name no option. */
  static List<String> withCauses(Measurement measurement, Assessment assessment) {
    List<String> reasons = new ArrayList<>(assessment.reasons());
    if (measurement.totals().measuredMs() == 0
        && measurement.counters().getOrDefault(Counter.UNANSWERED_AT_START, 0L) > 0) {
      // Assessment promises that the reason to which this belongs comes last.
      int last = reasons.size() - 1;
      reasons.set(
          last,
          "%s Likely causes: %s; or the circuit was down all along."
              .formatted(reasons.get(last), likelyCauses(measurement)));
    }
    return reasons;
  }

  /** The sentences that name an option or a command. */
  static List<String> of(Measurement measurement, Assessment assessment) {
    List<String> advice = new ArrayList<>();
    if (measurement.totals().measuredMs() > 0
        && measurement.caveats().unansweredProbes() != null
        && assessment.verdict().and(assessment.verdictSoFar()) == Verdict.INCONCLUSIVE) {
      advice.add(
          "Get the far end to answer, or measure with --via lmi to accept the switch's word.");
    }
    if (assessment.reasons().stream().anyMatch(reason -> reason.contains(INCOMPLETE))) {
      advice.add(
          "'pathmeter report' reads all outages, if need be with PATHMETER_JAVA_OPTS=-Xmx1g.");
    }
    return advice;
  }

  private static String likelyCauses(Measurement measurement) {
    if (measurement.counters().getOrDefault(Counter.LATE, 0L) > 0) {
      return "replies came, but after the timeout, which may be too short";
    }
    return switch (measurement.circuit().via()) {
      case "oam" -> "a wrong DLCI; no OAM responder at the far end, or one with another profile";
      case "icmp" -> "a wrong DLCI or IP address; a router that filters ping";
      case "loop" -> "a wrong DLCI; no loop at the far end";
      case "auto" -> "a wrong DLCI, port or baud rate; no responder, router or loop at the far end";
      case "ping" -> "a wrong address; a host or firewall that filters ping";
      case "stamp", "twamp" ->
          "a wrong address or port; a firewall; a reflector that is not set up for this sender";
      case "echo" -> "a wrong address or port; a firewall; an echo service that is off";
      case "eth" -> "a wrong MAC address, level or VLAN";
      default -> "a wrong address; a far end that does not answer probes";
    };
  }
}
