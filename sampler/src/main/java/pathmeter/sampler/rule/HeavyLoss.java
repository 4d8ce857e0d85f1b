package pathmeter.sampler.rule;

import java.util.List;
import pathmeter.sampler.observation.Trouble;
import pathmeter.sampler.units.Durations;

/**
 * Finds the 5-minute blocks that lose more probes in their available time than C1 or C2 allows
 * (X.147 7.3.1 and the note to C.2). Only judged time counts.
 *
 * <p>Lost probes that make an outage count as that outage and not toward their block, so one more
 * lost probe can lower the downtime.
 */
final class HeavyLoss {
  private static final long BLOCK_MS = 5 * Durations.MINUTE_MS;
  private static final int MIN_LOST = 10;

  /** The available time of one block, and the wall-clock times at which it starts and ends. */
  private static final class Block {
    long firstWallMs;
    long lastWallMs;
    long availableMs;
    long sent;
    long lost;

    void add(long fromWallMs, long toWallMs, long ms, long probes, long lostProbes) {
      firstWallMs = availableMs == 0 ? fromWallMs : firstWallMs;
      lastWallMs = ms == 0 ? lastWallMs : toWallMs;
      availableMs += ms;
      sent += probes;
      lost += lostProbes;
    }

    void add(Block other) {
      add(other.firstWallMs, other.lastWallMs, other.availableMs, other.sent, other.lost);
    }

    void clear() {
      availableMs = 0;
      sent = 0;
      lost = 0;
    }
  }

  private final Scope scope;
  private final int thresholdPercent;
  private final TroubleList found;

  /** Not judged yet, because a short last block would be added to it. */
  private final Block previous = new Block();

  private final Block current = new Block();
  private long currentStartMs;

  HeavyLoss(Scope scope, int thresholdPercent, TroubleList found, long originMs) {
    this.scope = scope;
    this.thresholdPercent = thresholdPercent;
    this.found = found;
    currentStartMs = originMs;
  }

  HeavyLoss copy() {
    HeavyLoss copy = new HeavyLoss(scope, thresholdPercent, found.copy(), currentStartMs);
    copy.previous.add(previous);
    copy.current.add(current);
    return copy;
  }

  /** Takes probes in available time. */
  void add(Span span, boolean lost) {
    for (long atMs = span.startMs(); atMs < span.endMs(); ) {
      Scope.Piece piece = scope.at(atMs);
      long endMs = Math.min(piece.endMs(), span.endMs());
      if (piece.judged()) {
        advanceTo(atMs);
        if (!lost && atMs == currentStartMs) {
          // Skip whole blocks without loss, but keep the final one: a short last block may join it.
          atMs += Math.max(0, (endMs - atMs) / BLOCK_MS - 1) * BLOCK_MS;
          advanceTo(atMs);
        }
        endMs = Math.min(endMs, currentStartMs + BLOCK_MS);
        long probes = span.countBetween(atMs, endMs);
        current.add(
            atMs + piece.offsetMs(),
            endMs + piece.offsetMs(),
            endMs - atMs,
            probes,
            lost ? probes : 0);
      }
      atMs = endMs;
    }
  }

  /** The blocks with heavy loss, for judged time that ends at {@code endMs}. */
  List<Trouble> finish(long endMs) {
    advanceTo(endMs - 1);
    if (endMs < currentStartMs + BLOCK_MS) {
      previous.add(current);
      current.clear();
    }
    judge(previous);
    judge(current);
    return found.toList();
  }

  List<Trouble> settled() {
    return found.toList();
  }

  private void advanceTo(long atMs) {
    long blocks = (atMs - currentStartMs) / BLOCK_MS;
    for (long i = 0; i < Math.min(2, blocks); i++) {
      judge(previous);
      previous.add(current);
      current.clear();
    }
    currentStartMs += Math.max(0, blocks) * BLOCK_MS;
  }

  private void judge(Block block) {
    if (block.lost >= MIN_LOST && block.lost * 100 > block.sent * thresholdPercent) {
      // If the wall clock stepped back, the two times may be closer than the time that passed.
      long endWallMs = Math.max(block.lastWallMs, block.firstWallMs + block.availableMs);
      found.add(new Trouble(block.firstWallMs, endWallMs, block.availableMs, "heavy loss"));
    }
    block.clear();
  }
}
