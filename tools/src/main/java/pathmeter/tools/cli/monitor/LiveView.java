package pathmeter.tools.cli.monitor;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import pathmeter.sampler.objective.Figures;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.Settings;
import pathmeter.tools.run.ActiveRun;
import pathmeter.tools.run.Display;
import pathmeter.tools.run.Monitoring;
import pathmeter.tools.text.Formats;

/** What the user sees while a continuous run goes on. It is used on the loop only. */
final class LiveView implements Monitoring.Listener {
  private static final int BAR_WIDTH = 20;
  private static final List<State> WORST_FIRST =
      List.of(State.UNAVAILABLE, State.UNMEASURED, State.AVAILABLE);

  private final ActiveRun active;
  private final Path folder;
  private final Job job;
  private final RunJudges judges;
  private final ZoneId zone;

  LiveView(ActiveRun active, Path folder, Job job, RunJudges judges) {
    this.active = active;
    this.folder = folder;
    this.job = job;
    this.judges = judges;
    this.zone = judges.basis(0).zone();
  }

  @Override
  public void measuring() {
    Long lengthMs = judges.lengthMs();
    List<Settings> links = job.eachLink();
    String what =
        links.size() == 1 ? links.get(0).value(Settings.ENDPOINT) : links.size() + " links";
    String how = lengthMs == null ? " until Ctrl-C" : " for " + Durations.format(lengthMs);
    boolean resumed = judges.past().events().beganMs() != null;
    active.notice(
        (resumed ? "Resuming the run on " : "Measuring ") + what + how + ". Run folder: " + folder);
  }

  @Override
  public void notice(String sentence) {
    active.notice(sentence);
  }

  @Override
  public void changed(CircuitState now) {
    active.change(
        Formats.time(now.sinceMs(), zone)
            + "  "
            + now.circuit().name()
            + "  "
            + Words.of(now.state())
            + (now.state() == State.AVAILABLE ? "" : " (" + now.cause().phrase() + ")")
            + (now.excluded() ? ", in excluded time" : ""));
  }

  /**
   * The progress, and a line for each circuit that fits on the screen, the worst first if not all
   * do.
   */
  List<String> block(Monitoring monitoring) {
    Long beganMs = monitoring.beganMs();
    if (beganMs == null) {
      return List.of("Opening the link...");
    }
    long nowMs = monitoring.nowMs();
    List<CircuitState> states = new ArrayList<>();
    judges
        .judges()
        .forEach(judge -> judge.states().forEach(state -> states.add(state.asOf(nowMs))));
    List<String> lines = new ArrayList<>();
    lines.add(
        progress(nowMs - beganMs)
            + (monitoring.stopping() ? "  finishing..." : "  Ctrl-C ends with a verdict"));
    int room = Display.blockRows() - 1;
    boolean all = states.size() <= room;
    if (!all) {
      states.sort(Comparator.comparingInt(state -> WORST_FIRST.indexOf(state.state())));
    }
    List<CircuitState> shown = all ? states : states.subList(0, room - 1);
    int width = shown.stream().mapToInt(state -> state.circuit().name().length()).max().orElse(1);
    shown.forEach(state -> lines.add(line(state, Math.max(1, width), nowMs)));
    if (!all) {
      lines.add(summary(states));
    }
    return lines;
  }

  private String progress(long elapsedMs) {
    Long lengthMs = judges.lengthMs();
    if (lengthMs == null) {
      return "Running for " + wholeSeconds(elapsedMs);
    }
    int filled = (int) (BAR_WIDTH * elapsedMs / lengthMs);
    return "["
        + "#".repeat(filled)
        + "-".repeat(BAR_WIDTH - filled)
        + "] "
        + wholeSeconds(elapsedMs)
        + " of "
        + Durations.format(lengthMs);
  }

  private String line(CircuitState now, int nameWidth, long nowMs) {
    String state = now.state() == State.UNAVAILABLE ? "UNAVAILABLE" : Words.of(now.state());
    String detail = now.state() == State.AVAILABLE ? "" : now.cause().phrase() + " ";
    detail += "for " + wholeSeconds(nowMs + active.clock().wallOffsetMs() - now.sinceMs());
    if (now.state() == State.AVAILABLE && now.silentMs() > 0) {
      detail = "failing for " + wholeSeconds(now.silentMs());
    }
    return String.format(
        "%-" + nameWidth + "s %-11s AR %9s cover %9s %s, %s%s",
        now.circuit().name(),
        state,
        Formats.percent(Figures.availability(now.settled())),
        Formats.percent(Figures.coverage(now.settled())),
        Formats.count(now.outages(), "outage"),
        detail,
        now.excluded() ? " (excluded)" : "");
  }

  private static String summary(List<CircuitState> states) {
    List<String> counts =
        WORST_FIRST.stream()
            .map(
                kind ->
                    states.stream().filter(state -> state.state() == kind).count()
                        + " "
                        + Words.of(kind))
            .toList();
    return states.size() + " circuits in all: " + String.join(", ", counts);
  }

  private static String wholeSeconds(long ms) {
    return Durations.format(Math.max(0, ms - ms % Durations.SECOND_MS));
  }
}
