package pathmeter.device.responder;

import pathmeter.sampler.units.BadInputException;

/**
 * A scripted fault on frames or packets.
 *
 * @param inward whether it acts on those that come to the far end
 * @param outward whether it acts on those that leave it
 * @param share the chance that it hits one
 */
public record Impairment(
    Kind kind, boolean inward, boolean outward, double share, long delayMs, long jitterMs) {
  private static final long MAX_DELAY_MS = 600_000;

  /** What it does. */
  public enum Kind {
    CUT,
    LOSS,
    DELAY,
    DUPLICATE,
    CORRUPT,
    BAD_FCS,
    REORDER
  }

  /** Only a cut acts both ways by default, so that "loss 20%" loses 20 % of round trips. */
  public static Impairment read(Kind kind, FaultWords words) {
    boolean in = words.flag("in");
    boolean out = words.flag("out");
    boolean both = words.flag("both") || (kind == Kind.CUT && !in && !out);
    long jitterMs = kind == Kind.DELAY ? delay(words.millisAfter("jitter").orElse(0L)) : 0;
    long delayMs = kind == Kind.DELAY ? delay(words.millis()) : 0;
    boolean byChance =
        kind == Kind.LOSS || (kind != Kind.CUT && kind != Kind.DELAY && words.hasNext());
    return new Impairment(
        kind, in || both, out || both || !in, byChance ? words.share() : 1, delayMs, jitterMs);
  }

  private static long delay(long ms) {
    if (ms > MAX_DELAY_MS) {
      throw new BadInputException("a delay is at most 10m");
    }
    return ms;
  }
}
