package pathmeter.device.transport;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.BitRate;

/**
 * The rate and character format of an asynchronous line.
 *
 * @param parity N, O, E, M or S
 */
public record SerialFormat(int rate, int dataBits, char parity, int stopBits) {
  public static final SerialFormat DEFAULT = new SerialFormat(9600, 8, 'N', 1);

  /** A UART still works at a rate that is this far off. */
  private static final double RATE_TOLERANCE = 0.03;

  private static final int MIN_RATE = 50;
  private static final int MAX_RATE = 16_000_000;
  private static final Pattern FORMAT =
      Pattern.compile(
          "([\\d.]+ ?[KM]?(?:BIT/S|BPS|B/S)?)(?:[ ,:/-]+([5-8])[ ,-]?([NOEMS])[ ,-]?([12]))?");

  /** Reads {@code 19200}, {@code 115.2k} or {@code 9600,7E1}. */
  public static SerialFormat parse(String text) {
    Matcher format = FORMAT.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!format.matches()) {
      throw new BadInputException(
          "'" + text + "' is not a rate with an optional format, such as 19200 or 9600,7E1");
    }
    long rate = BitRate.parse(format.group(1)).bitsPerSecond();
    if (rate < MIN_RATE || rate > MAX_RATE) {
      throw new BadInputException(
          "a serial line runs at " + MIN_RATE + " to " + MAX_RATE + " bit/s, not at " + rate);
    }
    return format.group(2) == null
        ? new SerialFormat((int) rate, 8, 'N', 1)
        : new SerialFormat(
            (int) rate,
            Integer.parseInt(format.group(2)),
            format.group(3).charAt(0),
            Integer.parseInt(format.group(4)));
  }

  /** Whether a port that really runs at this rate will do. */
  boolean worksAt(long realRate) {
    return Math.abs(realRate - rate) <= rate * RATE_TOLERANCE;
  }

  /** The rate of an 8N1 line that carries as many characters a second. */
  int rateAtTenBits() {
    return rate * 10 / (1 + dataBits + (parity == 'N' ? 0 : 1) + stopBits);
  }

  @Override
  public String toString() {
    return rate + "," + dataBits + parity + stopBits;
  }
}
