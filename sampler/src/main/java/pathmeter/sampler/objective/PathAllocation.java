package pathmeter.sampler.objective;

import org.apache.commons.numbers.fraction.BigFraction;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.BitRate;

/**
 * A path's part of the end-to-end reference objectives for ES and SES, as in ITU-T M.2100.
 *
 * <p>The ratios are those of published Russian operating norms, and may differ from the current
 * M.2100. For ES at an allocation of 2 % and below, their 24-hour table prints S1 = 0, unlike the
 * formula that is followed here.
 */
public record PathAllocation(BigFraction referenceEsRatio, BigFraction share) {
  private static final BigFraction REFERENCE_SES_RATIO = BigFraction.of(1, 1000);

  public static PathAllocation of(BitRate rate, BigFraction share) {
    if (share.signum() == 0) {
      throw new BadInputException("a path's allocation must be above 0 %");
    }
    return new PathAllocation(
        BigFraction.of(esPerTenThousand(rate.bitsPerSecond()), 10_000), share);
  }

  ErrorLimits esLimits(long testMs) {
    return limits(referenceEsRatio, testMs);
  }

  ErrorLimits sesLimits(long testMs) {
    return limits(REFERENCE_SES_RATIO, testMs);
  }

  private ErrorLimits limits(BigFraction reference, long testMs) {
    return ErrorLimits.fromAllocated(
        reference.multiply(share).multiply(testMs).divide(1000).doubleValue());
  }

  private static int esPerTenThousand(long bitsPerSecond) {
    if (bitsPerSecond == 64_000) {
      return 400;
    }
    if (bitsPerSecond < 1_500_000 || bitsPerSecond > 160_000_000) {
      throw new BadInputException(
          "there is no reference ES ratio for "
              + bitsPerSecond
              + " bit/s, only for 64k and for 1.5M to 160M. Give the limits themselves instead");
    }
    if (bitsPerSecond <= 15_000_000) {
      return bitsPerSecond <= 5_000_000 ? 200 : 250;
    }
    return bitsPerSecond <= 55_000_000 ? 375 : 800;
  }
}
