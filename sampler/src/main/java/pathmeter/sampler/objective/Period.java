package pathmeter.sampler.objective;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Segment;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.rule.Totals;

/** A part of a measurement, with the outages that touch it. */
public record Period(long startMs, Totals totals, long outages) {

  static Period whole(Measurement measurement) {
    return new Period(measurement.startMs(), measurement.totals(), measurement.outageCount());
  }

  /**
   * Of the periods that follow each other from the start, those that could be the worst: the first,
   * and those in which an outage starts or ends, or which it fills first. The last may be short.
   */
  static List<Period> consecutive(Measurement measurement, long lengthMs) {
    Set<Long> numbers = new TreeSet<>(List.of(0L));
    long atMs = 0;
    for (Segment segment : measurement.timeline()) {
      if (segment.state() == State.UNAVAILABLE && segment.durationMs() > 0) {
        long first = atMs / lengthMs;
        long last = (atMs + segment.durationMs() - 1) / lengthMs;
        numbers.addAll(List.of(first, Math.min(first + 1, last), last));
      }
      atMs += segment.durationMs();
    }
    Cutter cutter = new Cutter(measurement);
    List<Period> periods = new ArrayList<>();
    for (long number : numbers) {
      periods.add(cutter.cut(number * lengthMs, Math.min(cutter.endMs, (number + 1) * lengthMs)));
    }
    return periods;
  }

  /** A full-length period at each step from the start, and one that ends with the measurement. */
  static List<Period> sliding(Measurement measurement, long lengthMs, long stepMs) {
    Cutter cutter = new Cutter(measurement);
    List<Period> periods = new ArrayList<>();
    for (long fromMs = 0; fromMs + lengthMs < cutter.endMs; fromMs += stepMs) {
      periods.add(cutter.cut(fromMs, fromMs + lengthMs));
    }
    periods.add(cutter.cut(Math.max(0, cutter.endMs - lengthMs), cutter.endMs));
    return periods;
  }

  /** Cuts by elapsed time, which a step of the wall clock does not disturb. */
  private static final class Cutter {
    private final Measurement measurement;
    private final long endMs;
    private final Cursor from;
    private final Cursor to;
    private int firstOutage;
    private int afterLastOutage;
    private long downBeforeFirstMs;
    private long downThroughLastMs;

    Cutter(Measurement measurement) {
      this.measurement = measurement;
      endMs = measurement.timeline().stream().mapToLong(Segment::durationMs).sum();
      from = new Cursor(measurement.timeline());
      to = new Cursor(measurement.timeline());
    }

    /** Neither end may be before that of the last call. */
    Period cut(long fromMs, long toMs) {
      Totals before = from.totalsAt(fromMs);
      Totals until = to.totalsAt(toMs);
      // Outages share out the unavailable time in order, so that places them without their labels.
      while (firstOutage < measurement.outages().size()
          && downBeforeFirstMs + lengthOf(firstOutage) <= before.unavailableMs()) {
        downBeforeFirstMs += lengthOf(firstOutage++);
      }
      while (afterLastOutage < measurement.outages().size()
          && downThroughLastMs < until.unavailableMs()) {
        downThroughLastMs += lengthOf(afterLastOutage++);
      }
      Totals inside =
          new Totals(
              until.availableMs() - before.availableMs(),
              until.unavailableMs() - before.unavailableMs(),
              until.unmeasuredMs() - before.unmeasuredMs(),
              until.excludedMs() - before.excludedMs());
      return new Period(
          from.labelMs, inside, inside.unavailableMs() == 0 ? 0 : afterLastOutage - firstOutage);
    }

    private long lengthOf(int outage) {
      return measurement.outages().get(outage).durationMs();
    }
  }

  /** Moves forward through a timeline, adding up what it passes. */
  private static final class Cursor {
    private final List<Segment> timeline;
    private int next;
    private Totals passed = Totals.ZERO;
    private long labelMs;

    Cursor(List<Segment> timeline) {
      this.timeline = timeline;
    }

    Totals totalsAt(long elapsedMs) {
      for (; next < timeline.size(); next++) {
        Segment segment = timeline.get(next);
        long intoMs = elapsedMs - passed.totalMs();
        if (intoMs < segment.durationMs()) {
          labelMs = segment.startMs() + intoMs;
          return passed.plus(segment.state(), intoMs);
        }
        passed = passed.plus(segment.state(), segment.durationMs());
      }
      return passed;
    }
  }
}
