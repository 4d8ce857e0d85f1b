package pathmeter.tools.input.series;

import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.input.scratch.Entry;
import pathmeter.tools.text.Formats;

/** Lets each probe stand for the time until the next, unless a probe is missing between them. */
final class ProbeSettler implements Settler {
  private final Settling context;
  private final long intervalMs;
  private final ProbePace.Settled pace;
  private final CircuitObserver observer;
  private final SpanJoiner spans;
  private final Entry last = new Entry();
  private boolean any;
  private boolean anyRoundTrip;
  private long lastLengthMs;
  private long overlapped;
  private long overlappedLost;
  private long firstOverlapped;

  ProbeSettler(Settling context, ProbePace.Settled learnt) {
    this.context = context;
    this.intervalMs = learnt.intervalMs();
    this.pace =
        context.series().kind() == SeriesKind.PING
            ? new ProbePace.Settled(intervalMs, intervalMs, learnt.sparse())
            : learnt;
    this.observer = context.declare(pace.countedMs(), pace.nonStandard());
    this.spans = new SpanJoiner(observer, Track.PROBES);
  }

  static boolean answered(Entry probe) {
    return probe.value(0) == 1;
  }

  @Override
  public void add(Entry probe) {
    if (any && probe.startMs() < last.endMs()) {
      firstOverlapped = overlapped++ == 0 ? probe.place() : firstOverlapped;
      overlappedLost += answered(probe) ? 0 : 1;
      return;
    }
    if (any && probe.startMs() == last.startMs()) {
      if (!probe.saysTheSameAs(last)) {
        throw context.conflict(
            last.place(), probe.place(), "differ for the probe at", probe.startMs());
      }
      context.duplicates(1, probe.place());
      return;
    }
    if (any) {
      long stepMs = probe.startMs() - last.startMs();
      boolean follows = pace.follows(answered(last), stepMs) || probe.startMs() == last.endMs();
      passOn(follows ? stepMs : intervalMs);
    }
    last.copyFrom(probe);
    any = true;
  }

  @Override
  public void finish() {
    if (any) {
      passOn(intervalMs);
    }
    spans.flush();
    context.mentionDuplicates();
    if (overlapped > 0) {
      context.note(
          "%s (%d lost) left out, since another log covers the same time; the first is at %s. --separate judges each file alone."
              .formatted(
                  Formats.count(overlapped, "probe"),
                  overlappedLost,
                  context.describe(firstOverlapped)));
    }
    if (pace.sparse()) {
      context.note(
          "the probes are over %s apart, so the time between them is unmeasured. If each is to stand for that time, give --interval."
              .formatted(Durations.format(ProbePace.LONGEST_LEARNT_MS)));
    }
    if (pace.lossesAreSlower()) {
      context.note(
          "lost probes are %s apart and others %s, so each lost one counts as %s towards --min-outage."
              .formatted(
                  Durations.format(pace.afterLossMs()),
                  Durations.format(intervalMs),
                  Durations.format(pace.afterLossMs())));
    }
  }

  private void passOn(long lengthMs) {
    // A span's probes are spread evenly, so only those of about one length are joined.
    if (Math.abs(lengthMs - lastLengthMs) * 50 > lastLengthMs) {
      spans.flush();
      lastLengthMs = lengthMs;
    }
    Signal signal = answered(last) ? Signal.ANSWERED : Signal.LOST;
    spans.add(signal, last.startMs(), last.startMs() + lengthMs, 1);
    if (last.value(1) != Series.NO_ROUND_TRIP) {
      if (!anyRoundTrip) {
        // A circuit's period starts with the first thing that is said of it.
        spans.flush();
        anyRoundTrip = true;
      }
      observer.roundTrip(last.startMs(), last.value(1));
      mark(Mark.LATE, answered(last) ? 0 : 1);
    }
    mark(Mark.DUPLICATE, last.value(2));
  }

  private void mark(Mark mark, long amount) {
    if (amount > 0) {
      spans.flush();
      observer.mark(mark, amount);
    }
  }
}
