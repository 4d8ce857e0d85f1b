package pathmeter.tools.result;

import java.util.ArrayList;
import java.util.List;
import pathmeter.sampler.objective.Assessment;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;

/**
 * Adds to the reasons for a verdict what a user of pathmeter can do about them. The sampler gives
 * the reasons, and knows nothing of commands, options or ways of probing.
 */
final class Advice {
  /** A clause that the sampler puts into a reason when old outages were dropped from memory. */
  private static final String INCOMPLETE = "only the latest outages are in memory";

  private Advice() {}

  static List<String> withReasons(Measurement measurement, Assessment assessment) {
    List<String> reasons = new ArrayList<>(assessment.reasons());
    // Assessment promises that the reason to which these two belong comes last.
    int last = reasons.size() - 1;
    if (measurement.totals().measuredMs() == 0) {
      if (measurement.counters().getOrDefault(Counter.UNANSWERED_AT_START, 0L) > 0) {
        reasons.set(
            last,
            reasons.get(last)
                + " Likely causes: "
                + likelyCauses(measurement)
                + "; or the circuit was down all along.");
      }
    } else if (measurement.caveats().unansweredProbes() != null
        && assessment.verdict().and(assessment.verdictSoFar()) == Verdict.INCONCLUSIVE) {
      reasons.set(
          last,
          reasons.get(last)
              + " Get the far end to answer, or measure via lmi to accept the switch's word.");
    }
    String readAll = " ('pathmeter report' reads all, if need be with PATHMETER_JAVA_OPTS=-Xmx1g)";
    return reasons.stream()
        .map(reason -> reason.replace(INCOMPLETE, INCOMPLETE + readAll))
        .toList();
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
