package pathmeter.sampler.units;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rate such as {@code 64000}, {@code 64k} or {@code 2.048M}. */
public record BitRate(long bitsPerSecond) {
  private static final Pattern RATE =
      Pattern.compile("(\\d{1,9}(?:[.,]\\d{1,9})?)[\\s\\h]*([kmg]?)(?:bits?(?:/s)?|bps|b/s)?");

  public static BitRate parse(String text) {
    Matcher rate = RATE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (rate.matches()) {
      if (rate.group(1).matches("[1-9]\\d{0,2},\\d{3}")) {
        throw new BadInputException(
            "the comma in '"
                + text
                + "' could mark thousands or decimals: leave it out or use a point");
      }
      int exponent = rate.group(2).isEmpty() ? 0 : 3 * (1 + "kmg".indexOf(rate.group(2)));
      BigDecimal bits = new BigDecimal(rate.group(1).replace(',', '.')).movePointRight(exponent);
      if (bits.stripTrailingZeros().scale() <= 0) {
        return new BitRate(bits.longValueExact());
      }
    }
    throw new BadInputException(
        "'" + text + "' is not a rate in whole bit/s, such as 64000, 64k or 2.048M");
  }
}
