package pathmeter.sampler.rule;

import java.util.Map;
import java.util.TreeMap;

/** Maps the run's clock to the wall clock, and tells which time is judged and which excluded. */
final class Scope {
  /** A stretch of the run's clock in which nothing about its treatment changes. */
  record Piece(long startMs, long endMs, long offsetMs, boolean inPeriod, boolean excluded) {
    boolean counted() {
      return inPeriod && !excluded;
    }
  }

  private static final Piece NOTHING = new Piece(0, 0, 0, false, false);

  /** Far beyond any date, and far from overflow when an offset is applied. */
  private static final long FOR_EVER = Long.MAX_VALUE / 4;

  private final RuleSettings settings;
  private final TreeMap<Long, Long> wallOffsets = new TreeMap<>();
  private Piece latest = NOTHING;

  Scope(RuleSettings settings) {
    this.settings = settings;
  }

  RuleSettings settings() {
    return settings;
  }

  void clockStepped(long atMs, long wallOffsetMs) {
    wallOffsets.put(atMs, wallOffsetMs);
    latest = NOTHING;
  }

  long label(long atMs) {
    Map.Entry<Long, Long> step = wallOffsets.floorEntry(atMs);
    return step == null ? atMs : atMs + step.getValue();
  }

  long fromMs() {
    return settings.fromMs() == null ? -FOR_EVER : settings.fromMs();
  }

  long toMs() {
    return settings.toMs() == null ? FOR_EVER : settings.toMs();
  }

  /** The piece that holds {@code atMs}. */
  Piece at(long atMs) {
    if (atMs < latest.startMs() || atMs >= latest.endMs()) {
      latest = startingAt(atMs);
    }
    return latest;
  }

  /** Whether any time in the stretch is judged. */
  boolean countsAny(long startMs, long endMs) {
    long atMs = startMs;
    while (!at(atMs).counted() && at(atMs).endMs() < endMs) {
      atMs = at(atMs).endMs();
    }
    return at(atMs).counted();
  }

  private Piece startingAt(long atMs) {
    long wallMs = label(atMs);
    long offsetMs = wallMs - atMs;
    boolean inPeriod = wallMs >= fromMs() && wallMs < toMs();
    long wallEndMs = wallMs < fromMs() ? fromMs() : FOR_EVER;
    if (inPeriod) {
      wallEndMs = Math.min(toMs(), settings.exclusions().nextChangeAfter(wallMs));
    }
    Long nextStepMs = wallOffsets.higherKey(atMs);
    long endMs = Math.min(wallEndMs - offsetMs, nextStepMs == null ? FOR_EVER : nextStepMs);
    return new Piece(
        atMs, endMs, offsetMs, inPeriod, inPeriod && settings.exclusions().excludes(wallMs));
  }
}
