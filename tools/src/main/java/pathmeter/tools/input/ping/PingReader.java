package pathmeter.tools.input.ping;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.input.InputFile;
import pathmeter.tools.input.LineCount;
import pathmeter.tools.input.TextInput;
import pathmeter.tools.input.ping.PingLine.Other;
import pathmeter.tools.input.ping.PingLine.Outcome;
import pathmeter.tools.input.ping.PingLine.Probe;
import pathmeter.tools.input.ping.PingLine.Start;
import pathmeter.tools.input.ping.PingLine.Summary;
import pathmeter.tools.input.scratch.ScratchFile;
import pathmeter.tools.input.series.Series;
import pathmeter.tools.input.series.SeriesBook;
import pathmeter.tools.input.series.SeriesKind;
import pathmeter.tools.input.time.TimeReader;
import pathmeter.tools.input.time.TimeSettings;
import pathmeter.tools.text.Formats;

/** Reads a log of ping or fping, which may hold several runs, and with fping several targets. */
public final class PingReader {
  /** The key of ping's run, since most of its lines name no target. */
  private static final String PING = "";

  private static final String UNKNOWN_TARGET = "unknown target";
  private static final int MOST_TARGETS = 5000;
  private static final int MOST_TARGETS_SHOWN = 20;

  private final InputFile file;
  private final SeriesBook book;
  private final TimeReader times;
  private final ScratchFile waiting;
  private final Map<String, Open> runs = new LinkedHashMap<>();
  private final Map<String, PingTally> tallies = new LinkedHashMap<>();
  private final LineCount unknown = new LineCount();
  private final LineCount breaks = new LineCount();
  private final LineCount inFlight = new LineCount();
  private @Nullable Start start;
  private boolean fping;
  private long shiftMs;

  private record Open(PingRun run, TargetSink sink) {}

  private PingReader(InputFile file, SeriesBook book, TimeSettings settings, ScratchFile waiting) {
    this.file = file;
    this.book = book;
    this.times = new TimeReader(file, settings);
    this.waiting = waiting;
  }

  public static boolean recognises(List<String> firstLines) {
    return firstLines.stream()
        .map(PingLine::parse)
        .anyMatch(line -> line != null && !(line instanceof Other));
  }

  public static void read(TextInput input, InputFile file, SeriesBook book, TimeSettings settings) {
    try (ScratchFile waiting = new ScratchFile(book.settings().scratchFolder())) {
      PingReader reader = new PingReader(file, book, settings, waiting);
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        reader.take(PingLine.parse(line), input.lineNumber());
      }
      List.copyOf(reader.runs.keySet()).forEach(key -> reader.end(key, null));
      reader.account();
    }
  }

  private void take(@Nullable PingLine parsed, long line) {
    if (parsed instanceof Probe probe) {
      probe(probe, line);
    } else if (parsed instanceof Start next) {
      end(PING, null);
      start = next;
    } else if (parsed instanceof Summary summary) {
      summary(summary, line);
    } else if (parsed instanceof Other other) {
      Open open = runs.get(PING);
      if (open != null) {
        open.sink().name(other.target());
      }
    } else {
      unknown.add(line);
    }
  }

  private void probe(Probe probe, long line) {
    fping |= probe.fping();
    String key = probe.fping() ? probe.target() : PING;
    boolean duplicate = probe.outcome() == Outcome.DUPLICATE;
    long stampMs = duplicate || probe.stamp().isEmpty() ? Numbering.NO_STAMP : stamp(probe, line);
    Open open = runs.get(key);
    if (open != null) {
      open.sink().name(probe.target());
      if (open.run().add(probe, stampMs, line)) {
        return;
      }
      breaks.add(line);
      end(key, null);
    }
    if (duplicate) {
      return;
    }
    if (runs.size() == MOST_TARGETS) {
      throw file.error(line, "the log has more than " + MOST_TARGETS + " targets");
    }
    Start header = probe.fping() ? null : start;
    String target =
        header != null ? header.target() : open != null ? open.sink().target() : probe.target();
    TargetSink sink = new TargetSink(target, file, name -> series(name, probe.fping()), waiting);
    runs.put(key, new Open(new PingRun(header, probe, stampMs, line, book.settings(), sink), sink));
    start = probe.fping() ? start : null;
  }

  private long stamp(Probe probe, long line) {
    try {
      times.survey(probe.stamp(), line);
      if (!times.undecided()) {
        return times.read(probe.stamp());
      }
    } catch (BadInputException e) {
      throw file.error(line, "its stamp " + e.getMessage());
    }
    throw file.error(
        line,
        "the stamp "
            + InputFile.quote(probe.stamp())
            + " can be read in two ways. Give --date-order, or --time-unit for a number");
  }

  private Series series(String target, boolean named) {
    boolean own = !target.isEmpty() && (named || book.settings().name() == null);
    return book.series(SeriesKind.PING, own ? target : null, file);
  }

  private void summary(Summary summary, long line) {
    fping |= summary.fping();
    String key = summary.fping() ? summary.target() : PING;
    Open open = runs.get(key);
    if (open == null) {
      PingTally tally = tally(start == null || summary.fping() ? summary.target() : start.target());
      long answered = Math.min(summary.received(), summary.sent());
      tally.answered(answered);
      tally.lost(summary.sent() - answered);
      tally.untimed(summary.sent());
      start = null;
    } else if (open.run().lacksReplies(summary)) {
      throw file.error(
          line,
          "the summary counts more replies than the log has lines for, so a gap in the numbers"
              + " need not be a loss. Use the log as ping wrote it");
    } else if (end(key, summary)) {
      inFlight.add(line);
    }
  }

  private boolean end(String key, @Nullable Summary summary) {
    Open open = runs.remove(key);
    if (open == null) {
      return false;
    }
    boolean lastInFlight = open.run().finish(summary);
    open.sink().finish();
    tally(open.sink().target()).add(open.run().tally());
    shiftMs = Math.max(shiftMs, open.run().shiftMs());
    return lastInFlight;
  }

  private PingTally tally(String target) {
    return tallies.computeIfAbsent(
        target.isEmpty() ? UNKNOWN_TARGET : target, unused -> new PingTally());
  }

  private void account() {
    file.is(fping ? "fping" : "ping", fping ? "a log of fping" : "a log of ping");
    file.fact(
        "targets", tallies.entrySet().stream().map(e -> e.getValue().toJson(e.getKey())).toList());
    tallies.entrySet().stream()
        .limit(MOST_TARGETS_SHOWN)
        .forEach(target -> file.holds(target.getValue().toText(target.getKey())));
    if (tallies.size() > MOST_TARGETS_SHOWN) {
      file.holds("and " + Formats.count(tallies.size() - MOST_TARGETS_SHOWN, "more target"));
    }
    long untimed = tallies.values().stream().mapToLong(PingTally::untimed).sum();
    if (untimed > 0 || tallies.isEmpty()) {
      file.unjudged(
          (untimed == 0
                  ? "No probe is listed"
                  : "There are no time stamps for " + Formats.count(untimed, "probe"))
              + ", so no availability follows from them. Record with ping -D -O or fping -l -D.");
    }
    if (tallies.containsKey(UNKNOWN_TARGET) && book.settings().name() == null) {
      file.note("No line names the target. To join the log with others, give --name.");
    }
    if (shiftMs > 0) {
      file.note(
          "The clock was set back by about %s during the log. Later times are moved on by as much."
              .formatted(Durations.format(shiftMs)));
    }
    times.mention();
    breaks.mention(file, "The numbers do not follow on, so the time just before is unmeasured");
    inFlight.mention(file, "The last probe is left out, since it may still have been on its way");
    unknown.mention(file, "Skipped as no output of ping or fping, in English");
  }
}
