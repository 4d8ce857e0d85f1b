package pathmeter.sampler.objective;

import pathmeter.sampler.units.BadInputException;

/**
 * The bringing-into-service limits of one count: accept up to {@code s1}, reject from {@code s2}.
 */
public record ErrorLimits(long s1, long s2) {

  /** Reads {@code S1,S2}, or one number, above which the link is rejected. */
  public static ErrorLimits parse(String text) {
    if (!text.strip().matches("\\d{1,9}(\\s*[,/]\\s*\\d{1,9})?")) {
      throw new BadInputException(
          "'" + text + "' is not a pair of limits in whole seconds, S1,S2, such as 137,187");
    }
    String[] limits = text.split("[,/]", -1);
    long s1 = Long.parseLong(limits[0].strip());
    long s2 = limits.length == 1 ? s1 + 1 : Long.parseLong(limits[1].strip());
    if (s2 < s1) {
      throw new BadInputException("in '" + text + "', S1 is above S2: give the lower limit first");
    }
    return new ErrorLimits(s1, s2);
  }

  /** The limits around BISO, which is half the allocated performance objective APO. */
  static ErrorLimits fromAllocated(double apoSeconds) {
    double biso = apoSeconds / 2;
    double spread = 2 * Math.sqrt(biso);
    return new ErrorLimits(Math.max(0, Math.round(biso - spread)), Math.round(biso + spread));
  }
}
