package pathmeter.tools.result;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Outage;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.Threshold;
import pathmeter.sampler.rule.TrafficTotals;
import pathmeter.sampler.rule.TrafficTotals.Count;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Rounded;
import pathmeter.sampler.units.Words;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Lines;

/** What a result says of the users' frames and calls, where those were counted. */
public final class Traffic {
  /** X.145, which defines the probabilities behind C6, was not at hand. */
  public static final String C6_METHOD =
      "premature disconnects for each second of call, as we recall X.145; not checked against its text";

  private final Measurement measurement;

  Traffic(Measurement measurement) {
    this.measurement = measurement;
  }

  /** Whether the verdict rests on these counts. */
  public boolean judged() {
    return measurement.rule() == Rule.LOSS && !measurement.traffic().counts().isEmpty();
  }

  public boolean has(Count counter) {
    return measurement.traffic().has(counter);
  }

  public @Nullable BigFraction loss() {
    return share(Count.FRAMES_LOST, Count.FRAMES_SENT);
  }

  /** The thresholds that the counts could be held to. */
  public List<Threshold> applied() {
    return Stream.of(Threshold.values()).filter(threshold -> has(threshold.blocks())).toList();
  }

  /** For the start of each outage, the criteria that its blocks exceed. */
  public Map<Long, Set<Threshold>> criteriaByOutage() {
    TreeMap<Long, Outage> outages = new TreeMap<>();
    if (judged()) {
      measurement.outages().forEach(outage -> outages.put(outage.endMs(), outage));
    }
    Map<Long, Set<Threshold>> criteria = new HashMap<>();
    for (TrafficTotals.Breach breach : measurement.traffic().breaches()) {
      for (Outage outage : outages.tailMap(breach.startMs(), false).values()) {
        if (outage.startMs() >= breach.endMs()) {
          break;
        }
        criteria
            .computeIfAbsent(outage.startMs(), start -> EnumSet.noneOf(Threshold.class))
            .add(breach.threshold());
      }
    }
    return criteria;
  }

  /**
   * An outage's cause as one word. The timeline has only the nearest ones for failures of calls.
   */
  public String causeWord(Outage outage) {
    if (judged() && outage.cause() == Cause.NO_REPLY) {
      return "call-failures";
    }
    return judged() && outage.cause() == Cause.CONNECTION_LOST
        ? "premature-disconnects"
        : Words.of(outage.cause());
  }

  static String phrase(Threshold threshold) {
    return switch (threshold) {
          case C1 -> "frame loss";
          case C2 -> "loss of DE=1 frames";
          case C3 -> "residual errors";
          case C4 -> "extra frames";
          case C5 -> "failed call set-ups";
          case C6 -> "premature disconnects";
        }
        + " over "
        + threshold;
  }

  private boolean fromTable() {
    return measurement.circuit().via().equals("blocks");
  }

  private @Nullable BigFraction share(Count part, Count whole) {
    return count(whole) == 0 ? null : BigFraction.of(count(part), count(whole));
  }

  String method(RuleSettings rules) {
    String block =
        fromTable() ? "a row's block" : "a block of " + Rounded.exactTime(rules.periodMs());
    List<String> limits = applied().stream().map(each -> describe(each, rules)).toList();
    return "loss (X.147 Annexes A and D), from counts of the users' traffic: "
        + block
        + " is unavailable "
        + "above "
        + String.join(", ", limits);
  }

  void addTo(Lines lines, @Nullable BigFraction maxLoss) {
    if (has(Count.FRAMES_SENT)) {
      lines.add(
          "Frames",
          "%d sent, %d received, %d lost"
                  .formatted(
                      count(Count.FRAMES_SENT),
                      count(Count.FRAMES_RECEIVED),
                      count(Count.FRAMES_LOST))
              + (loss() == null ? "" : " (" + Formats.badPercent(loss(), maxLoss) + ")")
              + ifAny(Count.FRAMES_IN_DOUBT, "more in doubt")
              + ifCounted(Count.FRAMES_ERRORED, "errored")
              + ifCounted(Count.FRAMES_EXTRA, "extra"));
    }
    if (count(Count.EXCESS_SENT) > 0) {
      lines.add(
          "",
          "and with DE=1 beside them, not judged: %d sent, %d lost (%s)"
              .formatted(
                  count(Count.EXCESS_SENT),
                  count(Count.EXCESS_LOST),
                  Formats.badPercent(share(Count.EXCESS_LOST, Count.EXCESS_SENT), null)));
    }
    if (has(Count.CALL_ATTEMPTS)) {
      lines.add(
          "Calls",
          Formats.count(count(Count.CALL_ATTEMPTS), "attempt")
              + ifCounted(Count.CALLS_FAILED, "failed")
              + ifAny(Count.CALLS_MISDIRECTED, "misdirected")
              + (has(Count.DISCONNECTS)
                  ? ", "
                      + Formats.count(count(Count.DISCONNECTS), "premature disconnect")
                      + " in "
                      + Rounded.time(count(Count.CALL_MS))
                      + " of calls"
                  : ""));
    }
    List<String> over =
        applied().stream()
            .filter(threshold -> count(threshold.blocks()) > 0)
            .map(threshold -> count(threshold.blocks()) + " over " + threshold)
            .toList();
    if (!over.isEmpty()) {
      lines.add("Blocks", String.join(", ", over));
    }
    if (count(Count.IDLE_MS) > 0) {
      lines.add(
          "Idle",
          Rounded.time(count(Count.IDLE_MS)) + " with no frames or calls, which is unmeasured");
    }
  }

  List<String> advice(long periodMs) {
    return fromTable() && periodMs != RuleSettings.DEFAULT.periodMs()
        ? List.of("--period has no effect on a table, whose rows are the blocks.")
        : List.of();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!has(Count.CALL_ATTEMPTS)) {
      return notes;
    }
    notes.add(
        has(Count.DISCONNECTS)
            ? "C6 is computed as " + C6_METHOD + "."
            : "No disconnects are given, so C6 is not judged.");
    if (!has(Count.FRAMES_SENT)) {
      notes.add("No frames are given, so C1 to C4 are not judged.");
    }
    return notes;
  }

  /** Loss that no criterion counts, which a reader of the verdict alone would miss. */
  List<Caveat> caveats() {
    BigFraction loss = share(Count.EXCESS_LOST, Count.EXCESS_SENT);
    return loss == null || loss.doubleValue() <= Threshold.C2.value()
        ? List.of()
        : List.of(
            new Caveat(
                "DE=1 loss not counted",
                Formats.badPercent(loss, null) + " loss of DE=1 frames not counted"));
  }

  private static String describe(Threshold threshold, RuleSettings rules) {
    return threshold
        + switch (threshold) {
          case C1 -> " (" + Ratios.percentUp(rules.maxBlockLoss(false)) + " loss)";
          case C2 ->
              " (" + Ratios.percentUp(rules.maxBlockLoss(true)) + " loss if all frames have DE=1)";
          case C3 -> " (1 % errored)";
          case C4 -> " (1 extra frame in 5 min)";
          case C5 -> " (90 % of calls failed or misdirected)";
          case C6 -> " (0.01 disconnects for each second of call)";
        };
  }

  private String ifAny(Count counter, String words) {
    return count(counter) > 0 ? ifCounted(counter, words) : "";
  }

  private String ifCounted(Count counter, String words) {
    return has(counter) ? ", " + count(counter) + " " + words : "";
  }

  private long count(Count counter) {
    return measurement.traffic().get(counter);
  }
}
