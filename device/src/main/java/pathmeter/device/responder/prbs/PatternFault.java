package pathmeter.device.responder.prbs;

import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import pathmeter.device.responder.FaultWords;
import pathmeter.sampler.units.BadInputException;

/**
 * One line of a script for the bit error test. It acts on what the far end sends.
 *
 * @param ratio the chance of each bit being wrong
 */
record PatternFault(Kind kind, double ratio) {
  private static final Pattern RATIO = Pattern.compile("\\d([.,]\\d{1,15})?(e-\\d{1,2})?");

  static final Map<String, Function<FaultWords, PatternFault>> VERBS =
      Map.of(
          "cut", words -> new PatternFault(Kind.CUT, 0),
          "ones", words -> new PatternFault(Kind.ONES, 0),
          "slip", words -> new PatternFault(Kind.SLIP, 0),
          "errors", words -> new PatternFault(Kind.ERRORS, ratio(words)));

  enum Kind {
    CUT,
    /** All ones in place of the pattern, as in an alarm indication signal. */
    ONES,
    /** One octet goes missing when the fault begins. */
    SLIP,
    ERRORS
  }

  private static double ratio(FaultWords words) {
    String word = words.next("a bit error ratio, such as 1e-4");
    double ratio = RATIO.matcher(word).matches() ? Double.parseDouble(word.replace(',', '.')) : 0;
    if (ratio <= 0 || ratio > 0.5) {
      throw new BadInputException(
          "'" + word + "' is not a bit error ratio above 0 and up to 0.5, such as 1e-4");
    }
    return ratio;
  }
}
