package pathmeter.tools.input.ping;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.input.ping.PingLine.Outcome;
import pathmeter.tools.input.ping.PingLine.Probe;
import pathmeter.tools.input.ping.PingLine.Start;
import pathmeter.tools.input.ping.PingLine.Summary;
import pathmeter.tools.input.series.SeriesSettings;

/**
 * One run of the program against one target. Its probes are settled in the order of their numbers.
 */
final class PingRun {
  /** How long after the timeout a probe stays open, so that a late reply is told from a loss. */
  private static final long OPEN_MS = 10_000;

  private static final long MOST_OPEN = 4096;

  /** Over three years at one a second: a summary that claims more unlisted probes is damaged. */
  private static final long MOST_UNLISTED = 100_000_000;

  private final PingTally tally = new PingTally();
  private final TreeMap<Long, Slot> open = new TreeMap<>();
  private final Numbering numbering;
  private final SendTimes times;
  private final long timeoutMs;
  private final boolean fromStart;
  private final long firstNumber;
  private long nextNumber;
  private long replies;
  private boolean lastAnswered;
  private long lastLine;

  private static final class Slot {
    Outcome outcome = Outcome.ERROR;
    long stampMs;
    long micros;
    long duplicates;
    long line;
  }

  PingRun(
      @Nullable Start start,
      Probe first,
      long stampMs,
      long line,
      SeriesSettings settings,
      SendTimes.Sink sink) {
    this.fromStart = start != null && first.number() < Numbering.WRAP;
    this.firstNumber =
        start != null && fromStart ? Math.min(start.firstNumber(), first.number()) : first.number();
    this.nextNumber = firstNumber;
    this.numbering = new Numbering(first, stampMs, settings.intervalMs());
    this.times = new SendTimes(numbering, firstNumber, sink);
    this.timeoutMs = settings.timeoutOrDefaultMs();
    note(first.number(), first, stampMs, line);
  }

  PingTally tally() {
    return tally;
  }

  long shiftMs() {
    return numbering.shiftMs();
  }

  /** Takes a line, unless it belongs to another run. */
  boolean add(Probe probe, long stampMs, long line) {
    long number = numbering.place(probe, stampMs);
    if (number == Numbering.OTHER_RUN) {
      return false;
    }
    note(number, probe, stampMs + numbering.shiftMs(), line);
    long window = Math.min(MOST_OPEN, 4 + (timeoutMs + OPEN_MS) / numbering.periodMs());
    while (!open.isEmpty() && open.firstKey() < numbering.highest() - window) {
      settle(open.pollFirstEntry());
    }
    return true;
  }

  /** Whether the summary counts replies that have no line, so that gaps are not losses. */
  boolean lacksReplies(Summary summary) {
    return fromStart && summary.received() > replies;
  }

  /** How many probes the summary counts after the last that has a line. */
  long unlisted(Summary summary) {
    long beyond = summary.sent() - 1 + summary.firstNumber() - numbering.highest();
    long unlisted = fromStart || summary.fping() ? beyond : (short) beyond;
    return unlisted > MOST_UNLISTED ? 0 : Math.max(0, unlisted);
  }

  /**
   * Ends the run.
   *
   * @return whether the last probe is left out, since it may still have been on its way
   */
  boolean finish(@Nullable Summary summary) {
    while (!open.isEmpty()) {
      settle(open.pollFirstEntry());
    }
    long unlisted = summary == null ? 0 : unlisted(summary);
    boolean inFlight = unlisted == 1 && lastAnswered;
    long lastNumber = numbering.highest() + (inFlight ? 0 : unlisted);
    if (lastNumber >= nextNumber) {
      tally.lost(nextNumber, lastNumber);
    }
    if (numbering.stamped()) {
      times.finish(lastNumber, summary == null || !fromStart ? 0 : summary.lengthMs(), lastLine);
    } else {
      tally.untimed(tally.sent());
    }
    return inFlight;
  }

  private void note(long number, Probe probe, long stampMs, long line) {
    lastLine = line;
    if (numbering.stamped() && probe.outcome() != Outcome.DUPLICATE) {
      tally.stamped(stampMs);
    }
    Slot slot = open.get(number);
    boolean reply = probe.outcome() == Outcome.REPLY;
    if (probe.outcome() == Outcome.DUPLICATE
        || (reply && slot != null && slot.outcome == Outcome.REPLY)) {
      tally.duplicate();
      Slot counted = slot != null || open.isEmpty() ? slot : open.lastEntry().getValue();
      if (counted != null) {
        counted.duplicates++;
      }
      return;
    }
    replies += reply ? 1 : 0;
    if (number < nextNumber) {
      if (reply) {
        tally.late();
      }
    } else if (slot == null || probe.outcome().compareTo(slot.outcome) < 0) {
      slot = open.computeIfAbsent(number, unused -> new Slot());
      slot.outcome = probe.outcome();
      slot.stampMs = stampMs;
      slot.micros = probe.micros();
      slot.line = line;
    }
  }

  private void settle(Map.Entry<Long, Slot> entry) {
    long number = entry.getKey();
    Slot slot = entry.getValue();
    boolean replied = slot.outcome == Outcome.REPLY;
    lastAnswered = replied && slot.micros <= timeoutMs * 1000;
    long lastLost = lastAnswered ? number - 1 : number;
    if (lastLost >= nextNumber) {
      tally.lost(nextNumber, lastLost);
    }
    nextNumber = number + 1;
    if (lastAnswered) {
      tally.answered(1);
    } else if (replied) {
      tally.late();
    }
    if (!numbering.stamped()) {
      return;
    }
    if (replied) {
      times.replied(number, slot.stampMs, lastAnswered, slot.micros, slot.duplicates, slot.line);
    } else if (slot.outcome == Outcome.TIMEOUT) {
      times.timedOut(number, slot.stampMs, slot.line);
    } else {
      times.failed(number, slot.stampMs, slot.line);
    }
  }
}
