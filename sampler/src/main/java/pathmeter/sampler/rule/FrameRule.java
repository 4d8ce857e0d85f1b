package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.FrameCounts;
import pathmeter.sampler.rule.TrafficTotals.Count;
import pathmeter.sampler.units.Durations;

/**
 * X.147 A.1.3 and Annex D: judges blocks of the users' frames by C1 to C4. A block that lacks
 * frames waits for the next ones, which show whether they were lost or in flight.
 */
final class FrameRule {
  /** For so many blocks a decision waits. Frames that show later still leave the total loss. */
  private static final int MAX_WAIT_BLOCKS = 12;

  /** The time in which C4 allows one extra frame. */
  private static final long EXTRA_WINDOW_MS = 300_000;

  /**
   * A block, whose frames are in the two lists of flows.
   *
   * @param cutShort whether it is only the stump of a run's block
   * @param surplusBefore what the block before received beyond what was sent
   * @param extraBefore the extra frames of earlier blocks within C4's time
   * @param state null until it is decided
   */
  private record Block(
      FrameCounts counts,
      boolean cutShort,
      long surplusBefore,
      long extraBefore,
      @Nullable BlockState state) {
    Block decided(BlockState decision) {
      return new Block(counts, cutShort, surplusBefore, extraBefore, decision);
    }

    /** Note 2 to Table A.1: C2 applies only where there are no DE=0 frames. */
    boolean discardEligible() {
      return counts.sent() == 0 && counts.sentDe() > 0;
    }
  }

  private final Scope scope;
  private final TrafficStats stats;
  private final BlockStates states;
  private final List<Block> blocks = new ArrayList<>();
  private final Flows committed;
  private final Flows excess;
  private long lastExtraMs = Long.MIN_VALUE;
  private long excessBlocks;
  private long strayFrames;

  FrameRule(Scope scope, TrafficStats stats, BlockStates states) {
    this.scope = scope;
    this.stats = stats;
    this.states = states;
    committed = new Flows(stats);
    excess = new Flows(stats);
    stats.startAtZero(
        Count.FRAMES_SENT, Count.FRAMES_RECEIVED, Count.FRAMES_LOST, Count.FRAMES_IN_DOUBT);
    stats.startAtZero(Count.EXCESS_SENT, Count.EXCESS_LOST, Count.OVER_C1, Count.OVER_C2);
  }

  FrameRule copy(TrafficStats otherStats) {
    FrameRule copy = new FrameRule(scope, otherStats, states.copy());
    copy.blocks.addAll(blocks);
    copy.committed.copyFrom(committed);
    copy.excess.copyFrom(excess);
    copy.lastExtraMs = lastExtraMs;
    copy.excessBlocks = excessBlocks;
    copy.strayFrames = strayFrames;
    return copy;
  }

  BlockStates states() {
    return states;
  }

  void add(FrameCounts counts, boolean cutShort) {
    if (!blocks.isEmpty() && blocks.get(blocks.size() - 1).counts().endMs() != counts.startMs()) {
      finish();
    }
    long surplusBefore = (counts.sent() > 0 ? committed : excess).lastSurplus();
    long extraBefore = lastExtraMs >= counts.endMs() - EXTRA_WINDOW_MS ? 1 : 0;
    if (orZero(counts.extra()) > 0 && scope.judgedMs(counts.startMs(), counts.endMs()) > 0) {
      lastExtraMs = counts.startMs();
    }
    long lengthMs = counts.endMs() - counts.startMs();
    blocks.add(new Block(counts, cutShort, surplusBefore, extraBefore, null));
    committed.add(Flow.of(counts.sent(), counts.received(), lengthMs));
    excess.add(Flow.of(counts.sentDe(), counts.receivedDe(), lengthMs));

    if (blocks.size() > MAX_WAIT_BLOCKS) {
      retireOldest(false);
    }
    for (int i = 0; i < blocks.size() && !awaitsFrames(i); i++) {
      decide(i, false);
    }
  }

  /** Decides all blocks, since none that adjoins them will follow. */
  void finish() {
    while (!blocks.isEmpty()) {
      retireOldest(blocks.size() == 1);
    }
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (excessBlocks > 0) {
      notes.add(
          "Blocks that lost over 25 % of their DE=1 frames, which X.147 does not count where there are DE=0 frames too: "
              + excessBlocks
              + ".");
    }
    if (strayFrames > 0) {
      notes.add(
          "Frames received beyond those sent and those in flight, which offset no loss: "
              + strayFrames
              + ". If they are many, check that both counts are of the same frames.");
    }
    return notes;
  }

  private boolean awaitsFrames(int index) {
    Block block = blocks.get(index);
    Flow flow = flows(block).get(index);
    return block.state() == null
        && losesTooMany(block, flow.lost(), flow.sent())
        && !losesTooMany(block, flow.lost() - flows(block).mayYetArrive(index), flow.sent());
  }

  private boolean losesTooMany(Block block, long lost, long sent) {
    return scope.settings().blockLosesTooMany(block.discardEligible(), lost, sent);
  }

  private void decide(int index, boolean last) {
    Block block = blocks.get(index);
    if (block.state() != null) {
      return;
    }
    FrameCounts counts = block.counts();
    Flow flow = flows(block).get(index);
    double judged = scope.judgedShare(counts.startMs(), counts.endMs());
    List<Threshold> over = over(block, flow, flow.lost() + flow.unsure(), 0);
    List<Threshold> surelyOver =
        over(
            block,
            flow,
            mayBeInFlight(block, flow, last) ? 0 : flow.lost(),
            judged == 0 ? 0 : 1 - judged);
    surelyOver.forEach(threshold -> stats.exceeded(threshold, counts.startMs(), counts.endMs()));
    BlockState state = BlockState.of(flow.sent() > 0, over, surelyOver);
    blocks.set(index, block.decided(state));
    states.add(counts.startMs(), counts.endMs(), state);
  }

  /**
   * Whether the missing frames may have arrived although no later block shows it: the two ends may
   * count at slightly different times, and nothing follows the last block.
   */
  private static boolean mayBeInFlight(Block block, Flow flow, boolean last) {
    long atEnd = !last ? 0 : block.cutShort() ? flow.maxLate() : 1;
    return flow.lost() <= Math.min(flow.maxLate(), Math.max(atEnd, block.surplusBefore()));
  }

  /** The thresholds exceeded, had as many failures as possible been in this share of the block. */
  private List<Threshold> over(Block block, Flow flow, long lost, double outside) {
    FrameCounts counts = block.counts();
    List<Threshold> over = new ArrayList<>();
    long sentOutside = Math.round(flow.sent() * outside);
    if (losesTooMany(block, lost - sentOutside, flow.sent() - sentOutside)) {
      over.add(Threshold.ofLoss(block.discardEligible()));
    }
    if (exceeded(
        Threshold.C3, orZero(counts.errored()), counts.received() + counts.receivedDe(), outside)) {
      over.add(Threshold.C3);
    }
    // One extra frame in a short block is a high rate only if another came shortly before.
    long windowMs = Math.max(EXTRA_WINDOW_MS, counts.endMs() - counts.startMs());
    long extra = outside > 0 ? 0 : orZero(counts.extra());
    if (extra > 0
        && Threshold.C4.exceeded((extra + block.extraBefore()) * Durations.SECOND_MS, windowMs)) {
      over.add(Threshold.C4);
    }
    return over;
  }

  private static boolean exceeded(Threshold threshold, long bad, long frames, double outside) {
    long left = Math.round(frames * outside);
    return threshold.exceeded(bad - left, frames - left);
  }

  private void retireOldest(boolean last) {
    decide(0, last);
    Block block = blocks.remove(0);
    Flow within = committed.get(0);
    Flow above = excess.get(0);
    FrameCounts counts = block.counts();
    double judged = scope.judgedShare(counts.startMs(), counts.endMs());
    Flow flow = block.discardEligible() ? above : within;
    long sent = Math.round(flow.sent() * judged);
    long mayBeLost = Math.min(sent, flow.lost() + flow.unsure());
    long lost =
        BlockState.UNDECIDED.equals(block.state())
            ? 0
            : Math.max(0, flow.lost() - (flow.sent() - sent));
    stats.add(Count.FRAMES_SENT, sent);
    stats.add(
        Count.FRAMES_RECEIVED,
        Math.round(
            (counts.sent() > 0 ? within.received() : within.received() + above.received())
                * judged));
    stats.add(Count.FRAMES_LOST, lost);
    stats.add(Count.FRAMES_IN_DOUBT, mayBeLost - lost);
    if (counts.sent() > 0 && judged > 0) {
      count(Count.EXCESS_SENT, counts, above.sent());
      count(Count.EXCESS_LOST, counts, above.lost());
      excessBlocks += Threshold.C2.exceeded(above.lost(), above.sent()) ? 1 : 0;
    }
    if (counts.errored() != null) {
      count(Count.FRAMES_ERRORED, counts, counts.errored());
      stats.startAtZero(Count.OVER_C3);
    }
    if (counts.extra() != null) {
      count(Count.FRAMES_EXTRA, counts, counts.extra());
      stats.startAtZero(Count.OVER_C4);
    }
    strayFrames += judged > 0 ? within.surplus() + above.surplus() : 0;
    boolean whole = judged == 1 && !BlockState.UNDECIDED.equals(block.state());
    committed.retire(whole ? Count.FRAMES_LOST : null);
    excess.retire(!whole ? null : block.discardEligible() ? Count.FRAMES_LOST : Count.EXCESS_LOST);
  }

  private void count(Count counter, FrameCounts block, long amount) {
    stats.count(counter, block.startMs(), block.endMs(), amount);
  }

  private Flows flows(Block block) {
    return block.discardEligible() ? excess : committed;
  }

  private static long orZero(@Nullable Long count) {
    return count == null ? 0 : count;
  }
}
