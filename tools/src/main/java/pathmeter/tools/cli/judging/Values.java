package pathmeter.tools.cli.judging;

import java.util.function.Function;
import pathmeter.sampler.units.BadInputException;

/** Reads the text of an option, and names the option if the text is wrong. */
final class Values {
  private Values() {}

  static <T> T read(String option, String text, Function<String, T> parse) {
    try {
      return parse.apply(text);
    } catch (BadInputException e) {
      throw new BadInputException(option + ": " + e.getMessage(), e);
    }
  }
}
