package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Signal;

/** X.147 Annex C: unanswered probes in a row are an outage once they cover the floor. */
final class ConnectivityRule implements SpanRule {
  private final Ledger ledger;
  private final Tally tally;
  private final long floorMs;
  private final long intervalMs;
  private final List<Span> underFloor = new ArrayList<>();
  private long coveredMs;
  private boolean down;

  /** A run that a gap of ours cut short may have been an outage, so it is not available time. */
  private @Nullable Cause cutBy;

  ConnectivityRule(Ledger ledger, Tally tally, long floorMs, long intervalMs) {
    this.ledger = ledger;
    this.tally = tally;
    this.floorMs = floorMs;
    this.intervalMs = intervalMs;
  }

  @Override
  public void measured(Span span) {
    if (span.signal() == Signal.ANSWERED) {
      finish();
      down = false;
      cutBy = null;
      book(span);
      return;
    }
    underFloor.add(span);
    // The count decides and not the clock, so that jitter never does.
    boolean counted = span.count() > 0 && intervalMs > 0;
    coveredMs += counted ? span.count() * intervalMs : span.endMs() - span.startMs();
    down |= coveredMs >= floorMs;
    if (down) {
      finish();
    }
  }

  @Override
  public void gap(long startMs, long endMs, Cause cause) {
    cutBy = cause.interruptsUs() ? cause : cutBy;
    finish();
    cutBy = cause.interruptsUs() ? cause : null;
    ledger.add(startMs, endMs, cause);
  }

  @Override
  public void finish() {
    if (!underFloor.isEmpty()) {
      underFloor.forEach(this::book);
      underFloor.clear();
      coveredMs = 0;
    }
  }

  @Override
  public SpanRule copy(Ledger otherLedger, Tally otherTally) {
    ConnectivityRule copy = new ConnectivityRule(otherLedger, otherTally, floorMs, intervalMs);
    copy.underFloor.addAll(underFloor);
    copy.coveredMs = coveredMs;
    copy.down = down;
    copy.cutBy = cutBy;
    return copy;
  }

  private void book(Span span) {
    boolean lost = span.signal() != Signal.ANSWERED;
    tally.plot(span, lost);
    count(Counter.SENT, span, span.count());
    if (lost) {
      count(Counter.LOST, span, span.count());
    }
    if (span.reachedFarEnd() != Span.UNKNOWN) {
      count(Counter.LOST_INBOUND, span, span.reachedFarEnd());
      count(Counter.LOST_OUTBOUND, span, span.count() - span.reachedFarEnd());
    }
    if (down) {
      // C.3 b: user frames that start again end the outage before the next answer does.
      long endMs = Math.max(span.startMs(), span.endMs() - span.resumedMs());
      ledger.add(span.startMs(), endMs, SpanRule.causeOf(span));
      ledger.add(endMs, span.endMs(), Cause.NONE);
      return;
    }
    if (cutBy != null) {
      ledger.add(span.startMs(), span.endMs(), cutBy);
      return;
    }
    ledger.add(span.startMs(), span.endMs(), Cause.NONE);
    count(Counter.SENT_WHILE_AVAILABLE, span, span.count());
    if (lost) {
      count(Counter.LOST_WHILE_AVAILABLE, span, span.count());
    }
  }

  private void count(Counter counter, Span span, long amount) {
    tally.count(counter, span.startMs(), span.endMs(), amount);
  }
}
