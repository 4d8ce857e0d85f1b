package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;

/** X.147 Annexes A and D: a block is unavailable if its frame loss exceeds the threshold. */
final class LossRule implements SpanRule {
  private static final int C1_PERCENT = 10;
  private static final int C2_PERCENT = 25;
  private static final int C3_PERCENT = 1;
  private static final int C4_FRAMES = 1;

  /** C3 and C4 join in only at the length of a minimal test; A.1.3 allows loss alone. */
  private static final long FULL_TEST_MS = 300_000;

  /** With fewer probes than this, a single loss would exceed C1. */
  private static final int ENOUGH_PROBES = 10;

  /** A part of the open block: measured if its cause is {@code NONE}, and a gap otherwise. */
  private record Part(long endMs, Cause cause) {}

  private record Oddities(long corrupt, long extra) {
    static final Oddities NONE = new Oddities(0, 0);

    Oddities plus(Oddities more) {
      return new Oddities(corrupt + more.corrupt, extra + more.extra);
    }
  }

  private final Ledger ledger;
  private final long periodMs;
  private final boolean discardEligible;
  private final List<Part> parts = new ArrayList<>();
  private final TreeMap<Long, Oddities> odditiesByBlock = new TreeMap<>();
  private long blockStartMs;
  private long measuredMs;
  private long sent;
  private long lost;
  private long lostOutbound;
  private long lostInbound;
  private boolean lastProbeLost;
  private Cause verdict = Cause.NONE;
  private long stricterBlocks;

  LossRule(Ledger ledger, long originMs, long periodMs, boolean discardEligible) {
    this.ledger = ledger;
    this.blockStartMs = originMs;
    this.periodMs = periodMs;
    this.discardEligible = discardEligible;
  }

  @Override
  public void measured(Span span) {
    boolean failed = span.signal() != Signal.ANSWERED;
    for (long atMs = span.startMs(); atMs < span.endMs(); ) {
      if (closeIfFull(atMs)) {
        Cause whole = failed ? Cause.FRAME_LOSS : Cause.NONE;
        long skippedToMs = skipWholeBlocks(span.endMs(), whole);
        verdict = skippedToMs > atMs ? whole : verdict;
        atMs = skippedToMs;
      }
      long endMs = Math.min(span.endMs(), blockStartMs + periodMs);
      countProbes(span, atMs, endMs, failed);
      measuredMs += endMs - atMs;
      extend(endMs, Cause.NONE);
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
      extend(atMs, cause);
    }
  }

  @Override
  public void mark(Mark mark, long atMs, long amount) {
    boolean extra = mark == Mark.DUPLICATE || mark == Mark.FOREIGN;
    if (periodMs == FULL_TEST_MS && (extra || mark == Mark.CORRUPT)) {
      long block = blockStartMs + Math.max(0, atMs - blockStartMs) / periodMs * periodMs;
      odditiesByBlock.merge(
          block, extra ? new Oddities(0, amount) : new Oddities(amount, 0), Oddities::plus);
    }
  }

  @Override
  public void finish() {
    if (measuredMs > 0) {
      verdict = judgeBlock();
    }
    long atMs = blockStartMs;
    for (Part part : parts) {
      ledger.add(atMs, part.endMs(), part.cause() == Cause.NONE ? verdict : part.cause());
      atMs = part.endMs();
    }
    parts.clear();
    measuredMs = 0;
    sent = 0;
    lost = 0;
    lostOutbound = 0;
    lostInbound = 0;
  }

  @Override
  public SpanRule copy(Ledger otherLedger, Tally tally) {
    LossRule copy = new LossRule(otherLedger, blockStartMs, periodMs, discardEligible);
    copy.parts.addAll(parts);
    copy.odditiesByBlock.putAll(odditiesByBlock);
    copy.measuredMs = measuredMs;
    copy.sent = sent;
    copy.lost = lost;
    copy.lostOutbound = lostOutbound;
    copy.lostInbound = lostInbound;
    copy.lastProbeLost = lastProbeLost;
    copy.verdict = verdict;
    copy.stricterBlocks = stricterBlocks;
    return copy;
  }

  @Override
  public List<String> notes() {
    if (stricterBlocks == 0) {
      return List.of();
    }
    return List.of(
        stricterBlocks
            + " block(s) failed on round-trip loss that may have been within "
            + thresholdPercent()
            + " % in each direction. That is stricter than X.147 asks; only a far end with frame counters can tell the directions apart.");
  }

  /** A block stays open until time after it comes, because marks follow their probes. */
  private boolean closeIfFull(long atMs) {
    if (atMs < blockStartMs + periodMs) {
      return false;
    }
    finish();
    blockStartMs += periodMs;
    while (!odditiesByBlock.isEmpty() && odditiesByBlock.firstKey() < blockStartMs) {
      odditiesByBlock.pollFirstEntry();
    }
    return true;
  }

  /** Books at once the blocks that are alike throughout, short of the last before the end. */
  private long skipWholeBlocks(long endMs, Cause cause) {
    long skippedMs = (endMs - 1 - blockStartMs) / periodMs * periodMs;
    ledger.add(blockStartMs, blockStartMs + skippedMs, cause);
    blockStartMs += skippedMs;
    return blockStartMs;
  }

  private void countProbes(Span span, long fromMs, long toMs, boolean failed) {
    long probes = span.countBetween(fromMs, toMs);
    sent += probes;
    lastProbeLost = failed;
    if (!failed) {
      return;
    }
    lost += probes;
    if (span.reachedFarEnd() != Span.UNKNOWN && probes > 0) {
      long inbound = Math.round((double) probes * span.reachedFarEnd() / span.count());
      lostInbound += inbound;
      lostOutbound += probes - inbound;
    }
  }

  private void extend(long endMs, Cause cause) {
    if (!parts.isEmpty() && parts.get(parts.size() - 1).cause() == cause) {
      parts.remove(parts.size() - 1);
    }
    parts.add(new Part(endMs, cause));
  }

  private Cause judgeBlock() {
    if (sent < ENOUGH_PROBES && 2 * measuredMs < periodMs) {
      return verdict;
    }
    if (sent == 0) {
      return lastProbeLost ? Cause.FRAME_LOSS : Cause.NONE;
    }
    // Loss of unknown direction is held against both, which is the round trip without counters.
    if (exceeds(lost - lostInbound, sent) || exceeds(lost - lostOutbound, sent - lostOutbound)) {
      long deliveredPercent = 100L - thresholdPercent();
      boolean mayBeShared = (sent - lost) * 100 * 100 >= sent * deliveredPercent * deliveredPercent;
      if (mayBeShared && lost > lostInbound + lostOutbound) {
        stricterBlocks++;
      }
      return Cause.FRAME_LOSS;
    }
    Oddities oddities = odditiesByBlock.getOrDefault(blockStartMs, Oddities.NONE);
    if (oddities.corrupt() * 100 > (sent - lost + oddities.corrupt()) * C3_PERCENT) {
      return Cause.RESIDUAL_ERRORS;
    }
    return oddities.extra() > C4_FRAMES ? Cause.EXTRA_FRAMES : Cause.NONE;
  }

  private boolean exceeds(long part, long whole) {
    return part * 100 > whole * thresholdPercent();
  }

  private int thresholdPercent() {
    return discardEligible ? C2_PERCENT : C1_PERCENT;
  }
}
