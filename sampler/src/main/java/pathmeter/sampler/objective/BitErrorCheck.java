package pathmeter.sampler.objective;

import java.math.BigDecimal;
import pathmeter.sampler.objective.Acceptance.Check;
import pathmeter.sampler.objective.Acceptance.Outcome;
import pathmeter.sampler.rule.BitCount;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.units.Rounded;

/** Holds the bit error ratio against its limit. Too few bits cannot keep it. */
final class BitErrorCheck {
  private static final String NAME = "bit error ratio";

  private BitErrorCheck() {}

  /** {@code ifOver} is the outcome of a ratio over the limit. */
  static Check of(Measurement measurement, BigDecimal maxBer, Outcome ifOver) {
    BitCount count = measurement.bits();
    String limit = "at most " + BitCount.text(maxBer);
    if (count == null) {
      return new Check(NAME, "not known", limit, Outcome.PROVISIONAL);
    }
    if (new BigDecimal(count.errors()).compareTo(maxBer.multiply(new BigDecimal(count.bits())))
        > 0) {
      return new Check(NAME, count.text(), limit, ifOver);
    }
    if (count.outOfSyncMs() > 0) {
      String value = "not known for " + Rounded.time(count.outOfSyncMs()) + " out of sync";
      return new Check(NAME, value, limit, Outcome.PROVISIONAL);
    }
    if (count.upperBound() > maxBer.doubleValue()) {
      String value = "up to " + count.upperBoundText() + ", too few bits to tell";
      return new Check(NAME, value, limit, Outcome.PROVISIONAL);
    }
    // Rounded up, a narrow pass would read as more than its limit.
    boolean narrow =
        new BigDecimal(count.upperBoundText()).compareTo(maxBer) > 0 && count.errors() == 0;
    return new Check(
        NAME, narrow ? "below " + BitCount.text(maxBer) : count.text(), limit, Outcome.ACCEPTED);
  }
}
