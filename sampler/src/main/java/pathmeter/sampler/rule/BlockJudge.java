package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CallCounts;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.FrameCounts;
import pathmeter.sampler.units.Durations;

/**
 * Judges a circuit by counts of its users' frames and calls. Each kind has its own blocks, and
 * their unavailable times are laid over each other (X.147 A.1.2, Figure A.1).
 */
final class BlockJudge {
  // The lengths of a block that X.147 7.3.1 recommends.
  private static final long MIN_BLOCK_MS = 10 * Durations.SECOND_MS;
  private static final long MAX_BLOCK_MS = 5 * Durations.MINUTE_MS;

  /** How much later than planned a poll may be answered. */
  private static final long POLL_SLACK_MS = 5000;

  private static final String UNDECIDED =
      "a block is over a threshold by frames that may have been in flight, or by failures that may lie outside the judged time";

  private final Judge judge;
  private final Scope scope;
  private final TrackStats doubts;
  private final TrafficStats stats;
  private @Nullable FrameRule frames;
  private @Nullable BlockStates calls;
  private @Nullable Timeline timeline;

  /** The polls of a run's block that is not yet full, added up. */
  private @Nullable FrameCounts open;

  private long openIndex;
  private long settledMs;
  private long framesEndMs = Long.MIN_VALUE;
  private long minLengthMs = Long.MAX_VALUE;
  private long maxLengthMs;
  private long oneKindMs;

  BlockJudge(Judge judge, Scope scope) {
    this(
        judge,
        scope,
        new TrackStats(scope, null, new TroubleList(judge::segmentLimit)),
        new TrafficStats(scope, judge::segmentLimit));
  }

  private BlockJudge(Judge judge, Scope scope, TrackStats doubts, TrafficStats stats) {
    this.judge = judge;
    this.scope = scope;
    this.doubts = doubts;
    this.stats = stats;
  }

  void add(FrameCounts given) {
    FrameCounts counts = given.between(Math.max(given.startMs(), framesEndMs), given.endMs());
    if (counts.endMs() <= counts.startMs()) {
      return;
    }
    framesEndMs = counts.endMs();
    noteLength(counts.startMs(), counts.endMs());
    Long originMs = judge.startMs();
    if (originMs == null) {
      frames().add(counts, false);
      return;
    }
    // A poll's counts cannot be split, so they go to the block that holds their middle.
    long index = Math.floorDiv((counts.startMs() + counts.endMs()) / 2 - originMs, periodMs());
    if (open != null && index == openIndex && continues(open, counts)) {
      open = sum(open, counts);
    } else {
      closeOpen();
      open = counts;
      openIndex = index;
    }
    settleRun();
  }

  void add(CallCounts block) {
    if (block.endMs() > block.startMs()) {
      calls = calls == null ? new BlockStates() : calls;
      noteLength(block.startMs(), block.endMs());
      calls.add(block.startMs(), block.endMs(), CallRule.judge(block, scope, stats));
      settleRun();
    }
  }

  /** Says why the counts break off here. */
  void explainHole(Cause cause) {
    finish();
    kinds().forEach(states -> states.explainHole(BlockState.missing(cause)));
    settleRun();
  }

  void gapUntil(long endMs, Cause cause) {
    explainHole(cause);
    kinds().forEach(states -> states.add(endMs, endMs, BlockState.missing(cause)));
    settleRun();
  }

  long endMs() {
    return Math.max(framesEndMs, calls == null ? Long.MIN_VALUE : calls.endMs());
  }

  CircuitState state(Circuit circuit, long startMs) {
    Timeline latest = timeline != null ? timeline : closed(startMs, endMs()).timeline(startMs);
    return new CircuitState(
        circuit,
        latest.cause(),
        scope.wallMs(latest.stateSinceMs()),
        scope.at(endMs() - 1).excluded(),
        0,
        endMs(),
        latest.totals(),
        latest.outageCount());
  }

  /** The result if the data ended here. More data may follow. */
  Measurement measurement(Circuit circuit, long startMs, long endMs) {
    BlockJudge closed = closed(startMs, endMs);
    Timeline whole = closed.timeline(startMs);
    return new Measurement(
        described(circuit),
        Rule.LOSS,
        whole.firstWallMs(),
        whole.lastWallMs(),
        whole.totals(),
        whole.withoutExclusions(),
        whole.outageCount(),
        whole.outages(),
        whole.segments(),
        whole.complete(),
        Map.of(),
        new DelaySummary(),
        List.of(),
        null,
        null,
        closed.notes(),
        Caveats.of(closed.doubts.doubtful(), List.of()),
        closed.stats.totals(),
        ProbeDetails.NONE);
  }

  private BlockJudge closed(long startMs, long endMs) {
    BlockJudge copy = new BlockJudge(judge, scope, doubts.copy(), stats.copy());
    copy.frames = frames == null ? null : frames.copy(copy.stats);
    copy.calls = calls == null ? null : calls.copy();
    if (timeline != null) {
      copy.timeline =
          timeline.copy(true).watchedBy(Objects.requireNonNull(timeline.gaps()).copy(copy.doubts));
    }
    copy.open = open;
    copy.settledMs = settledMs;
    copy.maxLengthMs = maxLengthMs;
    copy.oneKindMs = oneKindMs;
    copy.finish();
    copy.settle(startMs, endMs);
    copy.timeline(startMs).close(endMs);
    return copy;
  }

  private void finish() {
    closeOpen();
    if (frames != null) {
      frames.finish();
    }
  }

  /** Excluded frames count in no judged block, so a block also ends where judged time does. */
  private boolean continues(FrameCounts block, FrameCounts poll) {
    double judged = scope.judgedShare(block.startMs(), poll.endMs());
    return block.endMs() == poll.startMs() && (judged == 0 || judged == 1);
  }

  private void closeOpen() {
    if (open != null) {
      frames().add(open, open.endMs() - open.startMs() < Math.min(MIN_BLOCK_MS, periodMs() / 2));
      open = null;
    }
  }

  /** A run must stay small. A file's blocks wait, since either kind may yet be given for them. */
  private void settleRun() {
    Long startMs = judge.startMs();
    if (startMs != null) {
      settle(startMs, kinds().stream().mapToLong(BlockStates::endMs).min().orElse(startMs));
    }
  }

  private void settle(long startMs, long untilMs) {
    Timeline into = timeline(startMs);
    List<BlockStates> kinds = kinds();
    while (settledMs < untilMs) {
      long endMs = untilMs;
      List<BlockState> states = new ArrayList<>();
      for (BlockStates kind : kinds) {
        BlockStates.Piece piece = kind.advanceTo(settledMs);
        endMs = Math.min(endMs, piece.endMs());
        states.add(piece.state());
      }
      BlockState state =
          states.stream()
              .min(Comparator.comparingInt(BlockState::rank))
              .orElse(BlockState.NO_COUNTS);
      if (state.equals(BlockState.UNDECIDED)) {
        doubts.doubt(settledMs, endMs, UNDECIDED);
      } else if (state.equals(BlockState.IDLE)) {
        stats.add(TrafficTotals.Count.IDLE_MS, scope.judgedMs(settledMs, endMs));
      } else if (state.equals(BlockState.NO_COUNTS) && states.contains(BlockState.AVAILABLE)) {
        oneKindMs += scope.judgedMs(settledMs, endMs);
      }
      into.add(settledMs, endMs, state.cause());
      settledMs = endMs;
    }
  }

  private Timeline timeline(long startMs) {
    if (timeline == null) {
      DoubtfulGaps gaps = new DoubtfulGaps(doubts);
      timeline = new Timeline(scope, judge::segmentLimit, startMs).watchedBy(gaps);
      settledMs = startMs;
      if (scope.periodStart(startMs) < startMs) {
        gaps.gap(scope.periodStart(startMs), startMs, Cause.NO_DATA);
      }
    }
    return timeline;
  }

  private FrameRule frames() {
    if (frames == null) {
      frames = new FrameRule(scope, stats, new BlockStates());
    }
    return frames;
  }

  private List<BlockStates> kinds() {
    return Stream.concat(Stream.ofNullable(frames).map(FrameRule::states), Stream.ofNullable(calls))
        .toList();
  }

  private void noteLength(long startMs, long endMs) {
    if (scope.judgedMs(startMs, endMs) > 0) {
      minLengthMs = Math.min(minLengthMs, endMs - startMs);
      maxLengthMs = Math.max(maxLengthMs, endMs - startMs);
    }
  }

  /** A run's short polls are gathered into blocks, whose length the settings give. */
  private Circuit described(Circuit circuit) {
    boolean run = judge.startMs() != null;
    List<String> nonStandard = new ArrayList<>(circuit.nonStandard());
    if (!run && minLengthMs < MIN_BLOCK_MS) {
      nonStandard.add(
          "blocks as short as " + Durations.format(minLengthMs) + " (X.147 allows 10s to 5m)");
    }
    if (maxLengthMs > MAX_BLOCK_MS + (run ? POLL_SLACK_MS : 0)) {
      nonStandard.add(
          "blocks as long as " + Durations.format(maxLengthMs) + " (X.147 allows 10s to 5m)");
    }
    return new Circuit(
        circuit.name(),
        circuit.link(),
        circuit.via(),
        circuit.track(),
        circuit.intervalMs(),
        circuit.statusResolutionMs(),
        circuit.discardEligible(),
        nonStandard);
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>(frames == null ? List.of() : frames.notes());
    if (judge.startMs() != null && maxLengthMs > periodMs() + POLL_SLACK_MS) {
      notes.add(
          "Polls were up to "
              + Durations.format(maxLengthMs)
              + " apart, so some blocks are longer than the period.");
    }
    if (oneKindMs > 0) {
      notes.add(
          "For "
              + Durations.format(oneKindMs)
              + " only the frames or only the calls are given, so it is unmeasured. A block in which there were none needs counts of 0.");
    }
    return notes;
  }

  private long periodMs() {
    return scope.settings().periodMs();
  }

  private static FrameCounts sum(FrameCounts first, FrameCounts next) {
    return new FrameCounts(
        first.startMs(),
        next.endMs(),
        first.sent() + next.sent(),
        first.received() + next.received(),
        first.sentDe() + next.sentDe(),
        first.receivedDe() + next.receivedDe(),
        sum(first.errored(), next.errored()),
        sum(first.extra(), next.extra()));
  }

  private static @Nullable Long sum(@Nullable Long first, @Nullable Long next) {
    return first == null ? next : Long.valueOf(first + (next == null ? 0 : next));
  }
}
