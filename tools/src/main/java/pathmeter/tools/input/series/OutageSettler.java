package pathmeter.tools.input.series;

import java.util.Objects;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.tools.input.scratch.Entry;
import pathmeter.tools.text.Formats;

/** A list of outages. The rest of the period that the user gives is available. */
final class OutageSettler implements Settler {
  private final Settling context;
  private final SpanJoiner spans;
  private final long fromMs;
  private final long toMs;
  private final Entry last = new Entry();
  private long passedUntilMs;
  private long outside;
  private long overlapping;
  private long empty;

  OutageSettler(Settling context) {
    this.context = context;
    this.spans = new SpanJoiner(context.declare(0), Track.STATUS);
    this.fromMs = Objects.requireNonNull(context.settings().fromMs());
    this.toMs = Objects.requireNonNull(context.settings().toMs());
    this.passedUntilMs = fromMs;
  }

  @Override
  public void add(Entry outage) {
    long startMs = Math.max(fromMs, outage.startMs());
    long endMs = Math.min(toMs, outage.endMs());
    if (outage.startMs() == outage.endMs()) {
      empty++;
    } else if (startMs >= endMs) {
      outside++;
    } else if (outage.saysTheSameAs(last)) {
      context.duplicates(1, outage.place());
    } else {
      overlapping += startMs < passedUntilMs ? 1 : 0;
      pass(Signal.ACTIVE, startMs);
      pass(Signal.INACTIVE, endMs);
    }
    last.copyFrom(outage);
  }

  @Override
  public void finish() {
    pass(Signal.ACTIVE, toMs);
    spans.flush();
    context.noteForAll("All time in the period that no row lists is taken as available.");
    context.mentionDuplicates();
    mention(overlapping, "joined to an earlier outage that had not ended.");
    mention(outside, "outside the period.");
    mention(empty, "of no length, and not counted.");
  }

  private void pass(Signal signal, long untilMs) {
    if (untilMs > passedUntilMs) {
      spans.add(signal, passedUntilMs, untilMs, 0);
      passedUntilMs = untilMs;
    }
  }

  private void mention(long rows, String what) {
    if (rows > 0) {
      context.note(Formats.count(rows, "row") + (rows == 1 ? " is " : " are ") + what);
    }
  }
}
