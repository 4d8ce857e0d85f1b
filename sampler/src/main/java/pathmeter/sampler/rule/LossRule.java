package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.units.Ratios;

/** X.147 Annexes A and D: a block is unavailable if its frame loss exceeds the threshold. */
final class LossRule implements SpanRule {

  /** C3 and C4 apply only to blocks as long as a minimal test; A.1.3 allows loss alone. */
  private static final long FULL_TEST_MS = 300_000;

  /** With fewer probes than this, a single loss would exceed C1. */
  private static final int MIN_PROBES = 10;

  /** A part of the open block: measured if its cause is {@code NONE}, and a gap otherwise. */
  private record Part(long endMs, Cause cause, boolean judged) {}

  private record BadFrames(long corrupt, long extra) {
    static final BadFrames NONE = new BadFrames(0, 0);

    BadFrames plus(BadFrames more) {
      return new BadFrames(corrupt + more.corrupt, extra + more.extra);
    }
  }

  /** The probes of the open block, and the state of the block before. */
  private final class Probes {
    final TreeMap<Long, BadFrames> badFramesByBlock = new TreeMap<>();
    long measuredMs;
    long sent;
    long lost;
    long lostOutbound;
    long lostInbound;
    boolean lastLost;
    Cause state = Cause.NONE;
    long stricterBlocks;

    void copyFrom(Probes other) {
      badFramesByBlock.putAll(other.badFramesByBlock);
      measuredMs = other.measuredMs;
      sent = other.sent;
      lost = other.lost;
      lostOutbound = other.lostOutbound;
      lostInbound = other.lostInbound;
      lastLost = other.lastLost;
      state = other.state;
      stricterBlocks = other.stricterBlocks;
    }

    void add(Span span, long fromMs, long toMs) {
      long probes = span.countBetween(fromMs, toMs);
      measuredMs += toMs - fromMs;
      sent += probes;
      lastLost = span.signal() != Signal.ANSWERED;
      lost += lastLost ? probes : 0;
      if (lastLost && span.reachedFarEnd() != Span.UNKNOWN && probes > 0) {
        long inbound = Math.round((double) probes * span.reachedFarEnd() / span.count());
        lostInbound += inbound;
        lostOutbound += probes - inbound;
      }
    }

    void closeBlock() {
      state = measuredMs > 0 ? judge() : state;
      measuredMs = 0;
      sent = 0;
      lost = 0;
      lostOutbound = 0;
      lostInbound = 0;
      while (!badFramesByBlock.isEmpty() && badFramesByBlock.firstKey() <= blockStartMs) {
        badFramesByBlock.pollFirstEntry();
      }
    }

    private Cause judge() {
      if (sent < MIN_PROBES && 2 * measuredMs < periodMs) {
        return state;
      }
      if (sent == 0) {
        return lastLost ? Cause.FRAME_LOSS : Cause.NONE;
      }
      // Loss of unknown direction counts in both, so without counters this is round-trip loss.
      if (exceeds(lost - lostInbound, sent) || exceeds(lost - lostOutbound, sent - lostOutbound)) {
        boolean mayBeShared =
            lost < sent
                && !Ratios.exceeds(
                    BigFraction.ONE.subtract(maxLoss).pow(2), BigFraction.of(sent - lost, sent));
        if (mayBeShared && lost > lostInbound + lostOutbound) {
          stricterBlocks++;
        }
        return Cause.FRAME_LOSS;
      }
      BadFrames bad = badFramesByBlock.getOrDefault(blockStartMs, BadFrames.NONE);
      if (Threshold.C3.exceeded(bad.corrupt(), sent - lost + bad.corrupt())) {
        return Cause.RESIDUAL_ERRORS;
      }
      return Threshold.C4.exceeded(bad.extra(), FULL_TEST_MS / 1000)
          ? Cause.EXTRA_FRAMES
          : Cause.NONE;
    }

    private boolean exceeds(long part, long whole) {
      return scope.settings().blockLosesTooMany(discardEligible, part, whole);
    }
  }

  private final Timeline timeline;
  private final Scope scope;
  private final long periodMs;
  private final boolean discardEligible;
  private final BigFraction maxLoss;
  private final List<Part> parts = new ArrayList<>();

  /** The probes in judged time. Excluded probes never decide a block. */
  private final Probes judged = new Probes();

  /** All probes, from which excluded time gets the state that it would have had. */
  private final Probes all = new Probes();

  private long blockStartMs;

  LossRule(Timeline timeline, Scope scope, long originMs, long periodMs, boolean discardEligible) {
    this.timeline = timeline;
    this.scope = scope;
    this.blockStartMs = originMs;
    this.periodMs = periodMs;
    this.discardEligible = discardEligible;
    maxLoss = scope.settings().maxBlockLoss(discardEligible);
  }

  /** C2 for probes with DE=1, and otherwise C1. */
  static int thresholdPercent(boolean discardEligible) {
    return Threshold.ofLoss(discardEligible).percent();
  }

  @Override
  public void measured(Span span) {
    Cause whole = span.signal() == Signal.ANSWERED ? Cause.NONE : Cause.FRAME_LOSS;
    for (long atMs = span.startMs(); atMs < span.endMs(); ) {
      Scope.Piece piece = scope.at(atMs);
      long alikeUntilMs = Math.min(span.endMs(), piece.endMs());
      if (closeIfFull(atMs) && skipWholeBlocks(alikeUntilMs, whole) > atMs) {
        all.state = whole;
        judged.state = piece.judged() ? whole : judged.state;
        atMs = blockStartMs;
      }
      long endMs = Math.min(alikeUntilMs, blockStartMs + periodMs);
      all.add(span, atMs, endMs);
      if (piece.judged()) {
        judged.add(span, atMs, endMs);
      }
      extend(endMs, Cause.NONE, piece.judged());
      atMs = endMs;
    }
  }

  @Override
  public void gap(long startMs, long endMs, Cause cause) {
    for (long atMs = startMs; atMs < endMs; ) {
      if (closeIfFull(atMs)) {
        skipWholeBlocks(endMs, cause);
      }
      atMs = Math.min(endMs, blockStartMs + periodMs);
      extend(atMs, cause, false);
    }
  }

  @Override
  public void mark(Mark mark, long atMs, long amount) {
    boolean extra = mark == Mark.DUPLICATE || mark == Mark.FOREIGN;
    if (periodMs == FULL_TEST_MS && (extra || mark == Mark.CORRUPT)) {
      long block = blockStartMs + Math.max(0, atMs - blockStartMs) / periodMs * periodMs;
      BadFrames more = extra ? new BadFrames(0, amount) : new BadFrames(amount, 0);
      all.badFramesByBlock.merge(block, more, BadFrames::plus);
      if (scope.at(atMs).judged()) {
        judged.badFramesByBlock.merge(block, more, BadFrames::plus);
      }
    }
  }

  @Override
  public void finish() {
    judged.closeBlock();
    all.closeBlock();
    long atMs = blockStartMs;
    for (Part part : parts) {
      Cause state = part.judged() ? judged.state : all.state;
      timeline.add(atMs, part.endMs(), part.cause() == Cause.NONE ? state : part.cause());
      atMs = part.endMs();
    }
    parts.clear();
  }

  @Override
  public SpanRule copy(Timeline otherTimeline, TrackStats stats) {
    LossRule copy = new LossRule(otherTimeline, scope, blockStartMs, periodMs, discardEligible);
    copy.parts.addAll(parts);
    copy.judged.copyFrom(judged);
    copy.all.copyFrom(all);
    return copy;
  }

  @Override
  public List<String> notes() {
    if (judged.stricterBlocks == 0) {
      return List.of();
    }
    return List.of(
        judged.stricterBlocks
            + " block(s) failed on round-trip loss that may have been within "
            + Ratios.percentUp(maxLoss)
            + " in each direction. That is stricter than X.147 asks; only a far end with frame counters can tell the directions apart.");
  }

  /** Closes a full block only when later time arrives, because marks come after their probes. */
  private boolean closeIfFull(long atMs) {
    if (atMs < blockStartMs + periodMs) {
      return false;
    }
    finish();
    blockStartMs += periodMs;
    return true;
  }

  /** Settles in one step all whole blocks before {@code endMs}, except the last one. */
  private long skipWholeBlocks(long endMs, Cause cause) {
    long skippedMs = (endMs - 1 - blockStartMs) / periodMs * periodMs;
    timeline.add(blockStartMs, blockStartMs + skippedMs, cause);
    blockStartMs += skippedMs;
    return blockStartMs;
  }

  private void extend(long endMs, Cause cause, boolean isJudged) {
    Part last = parts.isEmpty() ? null : parts.get(parts.size() - 1);
    if (last != null && last.cause() == cause && last.judged() == isJudged) {
      parts.remove(parts.size() - 1);
    }
    parts.add(new Part(endMs, cause, isJudged));
  }
}
