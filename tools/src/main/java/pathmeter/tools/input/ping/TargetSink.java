package pathmeter.tools.input.ping;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.input.InputFile;
import pathmeter.tools.input.scratch.ScratchFile;
import pathmeter.tools.input.series.Series;

/**
 * Passes a run's probes to its target's series. A rotated log can begin in an outage, where no line
 * names the target; those probes, all lost, wait until one does.
 */
final class TargetSink implements SendTimes.Sink {
  private final InputFile file;
  private final Function<String, Series> seriesOf;
  private final ScratchFile waiting;
  private long waitingFrom;
  private String target;
  private @Nullable Series series;

  TargetSink(
      String target, InputFile file, Function<String, Series> seriesOf, ScratchFile waiting) {
    this.target = target;
    this.file = file;
    this.seriesOf = seriesOf;
    this.waiting = waiting;
    this.waitingFrom = target.isEmpty() ? waiting.size() : Long.MAX_VALUE;
  }

  String target() {
    return target;
  }

  /** Names the target, unless it has a name. */
  void name(String name) {
    target = target.isEmpty() ? name : target;
  }

  @Override
  public void probe(
      long sentMs, long untilMs, boolean answered, long micros, long duplicates, long line) {
    if (target.isEmpty()) {
      waiting.write(sentMs);
      waiting.write(untilMs - sentMs);
      waiting.write(line);
    } else {
      series().probe(sentMs, untilMs, answered, micros, duplicates, file.place(line));
    }
  }

  void finish() {
    if (waitingFrom < waiting.size()) {
      for (ScratchFile.Cursor lost = waiting.read(waitingFrom); lost.hasMore(); ) {
        long sentMs = lost.number();
        long untilMs = sentMs + lost.number();
        series().probe(sentMs, untilMs, false, Series.NO_ROUND_TRIP, 0, file.place(lost.number()));
      }
      waitingFrom = Long.MAX_VALUE;
    }
  }

  private Series series() {
    if (series == null) {
      series = seriesOf.apply(target);
    }
    return series;
  }
}
