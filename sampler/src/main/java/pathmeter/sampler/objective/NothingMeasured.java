package pathmeter.sampler.objective;

import java.util.EnumMap;
import java.util.Map;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Segment;
import pathmeter.sampler.rule.State;

/** Says why a measurement holds no measured time, and what to look at. */
final class NothingMeasured {
  private NothingMeasured() {}

  static String explain(Measurement measurement) {
    if (measurement.counters().getOrDefault(Counter.UNANSWERED_AT_START, 0L) > 0) {
      return "The circuit never answered, so the set-up may be at fault. Likely causes: "
          + likelyCauses(measurement)
          + "; or the circuit was down all along.";
    }
    if (measurement.totals().unmeasuredMs() == 0 && measurement.totals().excludedMs() > 0) {
      return "All of the time is excluded, by maintenance windows or service hours.";
    }
    Map<Cause, Long> gapsMs = new EnumMap<>(Cause.class);
    for (Segment segment : measurement.timeline()) {
      if (segment.state() == State.UNMEASURED) {
        gapsMs.merge(segment.cause(), segment.durationMs(), Long::sum);
      }
    }
    return gapsMs.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(gap -> "No time was measured: " + gap.getKey().phrase() + ".")
        .orElse("No time was measured in the period that is judged.");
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
      default -> "a wrong address; a far end that does not answer probes";
    };
  }
}
