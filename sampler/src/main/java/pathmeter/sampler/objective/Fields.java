package pathmeter.sampler.objective;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Words;

/** An element's spec taken apart at its colons: words in order, and {@code key=value} settings. */
final class Fields {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}(?:[.,]\\d{1,9})?");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
  private static final Pattern LENGTH = Pattern.compile("([\\d., ]+?) ?(km|mi)");
  private static final BigFraction KM_PER_MILE = BigFraction.of(1_609_344, 1_000_000);

  private final String text;
  private final Deque<String> words = new ArrayDeque<>();
  private final Map<String, String> settings = new LinkedHashMap<>();

  Fields(String text) {
    this.text = text;
    for (String field : text.toLowerCase(Locale.ROOT).split(":", -1)) {
      String[] setting = field.split("=", 2);
      if (setting.length == 1) {
        words.add(field.strip());
      } else if (settings.put(setting[0].strip(), setting[1].strip()) != null) {
        throw new BadInputException("'" + setting[0].strip() + "' is given twice");
      }
    }
  }

  String text() {
    return text;
  }

  @Nullable String nextWord() {
    return words.poll();
  }

  boolean takeWord(String word) {
    return words.remove(word);
  }

  /** The next word, which must be one of the choices. */
  String choice(String what, String... choices) {
    String word = words.poll();
    if (word == null) {
      throw new BadInputException(
          "the " + what + " is missing. The choices are: " + String.join(", ", choices));
    }
    return Words.choose(List.of(choices), choice -> choice, what, word);
  }

  @Nullable String setting(String key) {
    return settings.get(key);
  }

  /** Refuses words that were not taken, and settings other than these. */
  void allowOnly(String... keys) {
    if (!words.isEmpty()) {
      throw new BadInputException("'" + words.peek() + "' is one field too many");
    }
    for (String key : settings.keySet()) {
      if (keys.length == 0) {
        throw new BadInputException("it takes no setting such as '" + key + "'");
      }
      if (!List.of(keys).contains(key)) {
        throw new BadInputException(Words.unknown("setting", key, List.of(keys)));
      }
    }
  }

  static BigFraction number(String text) {
    if (!NUMBER.matcher(text).matches()) {
      throw new BadInputException("'" + text + "' is not a number of 0 or more, such as 12 or 0.6");
    }
    if (THOUSANDS.matcher(text).matches()) {
      throw new BadInputException(
          "the comma in '"
              + text
              + "' could mark thousands or decimals: leave it out or use a point");
    }
    return Ratios.of(new BigDecimal(text.replace(',', '.')));
  }

  static BigFraction kilometres(String text) {
    Matcher length = LENGTH.matcher(text);
    if (!length.matches()) {
      throw new BadInputException(
          "'" + text + "' is not a length: give a number of 0 or more and km or mi, as in 450km");
    }
    BigFraction amount = number(length.group(1).replaceAll("(?<=\\d) (?=\\d{3}(?!\\d))", ""));
    return length.group(2).equals("km") ? amount : amount.multiply(KM_PER_MILE);
  }
}
