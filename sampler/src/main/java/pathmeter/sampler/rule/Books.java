package pathmeter.sampler.rule;

import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** The rules of one track, with all that they have booked. */
final class Books {
  /** A rule and its ledger. */
  record Book(SpanRule rule, Ledger ledger) {
    Book copy(Tally tally, boolean withTimeline) {
      Ledger copy = ledger.copy(withTimeline);
      return new Book(rule.copy(copy, tally), copy);
    }
  }

  private final Scope scope;
  private final Tally tally;
  private final Book main;
  private final @Nullable Book other;
  private boolean answered;
  private boolean sesOnly;

  private Books(Scope scope, Tally tally, Book main, @Nullable Book other) {
    this.scope = scope;
    this.tally = tally;
    this.main = main;
    this.other = other;
  }

  /** Opens the books of a track at {@code startMs}. Probes are kept under both of their rules. */
  static Books open(
      Track track,
      Circuit circuit,
      Scope scope,
      IntSupplier segmentLimit,
      boolean plotted,
      long startMs) {
    RuleSettings settings = scope.settings();
    Tally tally = new Tally(scope, plotted && track != Track.STATUS);
    tally.plotFrom(startMs);
    Ledger ledger = new Ledger(scope, segmentLimit, startMs);
    if (track == Track.STATUS) {
      return new Books(scope, tally, new Book(new StatusRule(ledger), ledger), null);
    }
    if (track == Track.SECONDS) {
      tally.know(Counter.ES, Counter.SES, Counter.NEAR_UAS);
      return new Books(scope, tally, new Book(new TenSecondRule(ledger, tally), ledger), null);
    }
    tally.know(
        Counter.SENT, Counter.LOST, Counter.SENT_WHILE_AVAILABLE, Counter.LOST_WHILE_AVAILABLE);
    tally.know(
        Counter.UNANSWERED_AT_START,
        Counter.LATE,
        Counter.DUPLICATE,
        Counter.CORRUPT,
        Counter.FOREIGN);
    boolean byLoss = settings.rule() == Rule.LOSS;
    Ledger totalsOnly = new Ledger(scope, () -> 0, startMs);
    Ledger forLoss = byLoss ? ledger : totalsOnly;
    Ledger forConnectivity = byLoss ? totalsOnly : ledger;
    Book loss =
        new Book(
            new LossRule(forLoss, startMs, settings.periodMs(), circuit.discardEligible()),
            forLoss);
    Book connectivity =
        new Book(
            new ConnectivityRule(
                forConnectivity, tally, settings.minOutageMs(), circuit.intervalMs()),
            forConnectivity);
    return byLoss
        ? new Books(scope, tally, loss, connectivity)
        : new Books(scope, tally, connectivity, loss);
  }

  /** Books that go on from here without changing these. */
  Books copy() {
    Tally copied = tally.copy();
    return sameProgress(
        new Books(
            scope,
            copied,
            main.copy(copied, true),
            other == null ? null : other.copy(copied, false)));
  }

  /** A cheap copy that is good only for the state that further spans lead to. */
  Books sketch() {
    Tally scratch = new Tally(scope, false);
    return sameProgress(new Books(scope, scratch, main.copy(scratch, false), null));
  }

  void add(Span span) {
    answered |= span.signal() == Signal.ANSWERED;
    if (span.signal() == Signal.LOST && !answered) {
      // The set-up may be wrong, so silence proves nothing until something has answered.
      tally.count(Counter.UNANSWERED_AT_START, span.startMs(), span.endMs(), span.count());
      gap(span.startMs(), span.endMs(), Cause.NOT_YET_ANSWERED);
      return;
    }
    main.rule().measured(span);
    if (other != null) {
      other.rule().measured(span);
    }
  }

  void gap(long startMs, long endMs, Cause cause) {
    main.rule().gap(startMs, endMs, cause);
    if (other != null) {
      other.rule().gap(startMs, endMs, cause);
    }
  }

  void mark(Mark mark, long atMs, long amount) {
    switch (mark) {
      case SES_ONLY -> sesOnly = true;
      case FAR_END_KNOWN -> tally.know(Counter.FAR_ES, Counter.FAR_SES, Counter.FAR_UAS);
      case REACHED_FAR_END, TRAFFIC_RESUMED -> {}
      default -> tally.count(Counter.valueOf(mark.name()), atMs, atMs + 1, amount);
    }
    main.rule().mark(mark, atMs, amount);
    if (other != null) {
      other.rule().mark(mark, atMs, amount);
    }
  }

  void close(long endMs) {
    main.rule().finish();
    main.ledger().close(endMs);
    if (other != null) {
      other.rule().finish();
      other.ledger().close(endMs);
    }
  }

  Ledger ledger() {
    return main.ledger();
  }

  Tally tally() {
    return tally;
  }

  /** The counters that the data can tell. */
  Map<Counter, Long> counters() {
    Map<Counter, Long> counters = tally.counters();
    if (sesOnly) {
      counters.remove(Counter.ES);
      counters.remove(Counter.FAR_ES);
    }
    return counters;
  }

  @Nullable Totals otherTotals() {
    return other == null ? null : other.ledger().totals();
  }

  List<String> notes() {
    return main.rule().notes();
  }

  private Books sameProgress(Books copy) {
    copy.answered = answered;
    copy.sesOnly = sesOnly;
    return copy;
  }
}
