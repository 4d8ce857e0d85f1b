package pathmeter.device.responder;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;

/**
 * The words after a fault's verb, in lower case. Each method takes its words away, and any that are
 * left over are an error. Take named words first, then those known by their place.
 */
public final class FaultWords {
  private static final Pattern PERCENTAGE = Pattern.compile("\\d{1,3}([.,]\\d{1,12})?%");

  private final List<String> rest;
  private final TreeSet<String> known = new TreeSet<>(List.of("at", "for", "every"));

  FaultWords(List<String> words) {
    rest = new ArrayList<>(words);
  }

  /** Whether the word is there. */
  public boolean flag(String word) {
    known.add(word);
    return rest.remove(word);
  }

  /** The word that follows a key, as in {@code dlci 100}. */
  public Optional<String> after(String key) {
    known.add(key);
    int place = rest.indexOf(key);
    if (place < 0) {
      return Optional.empty();
    }
    if (place == rest.size() - 1) {
      throw new BadInputException("'" + key + "' needs a value after it");
    }
    rest.remove(place);
    String value = rest.remove(place);
    if (rest.contains(key)) {
      throw new BadInputException("'" + key + "' is given twice");
    }
    return Optional.of(value);
  }

  /** The duration that follows a key. */
  public Optional<Long> millisAfter(String key) {
    return after(key).map(text -> Durations.parse(text).toMillis());
  }

  /** The next word; {@code what} describes it in the error, as in "a cause". */
  public String next(String what) {
    if (rest.isEmpty()) {
      throw new BadInputException("this fault needs " + what);
    }
    return rest.remove(0);
  }

  public boolean hasNext() {
    return !rest.isEmpty();
  }

  /** The next word, a percentage, as a ratio from 0 to 1. */
  public double share() {
    String word = next("a percentage, such as 20%");
    if (PERCENTAGE.matcher(word).matches()) {
      double percent = Double.parseDouble(word.replace("%", "").replace(',', '.'));
      if (percent <= 100) {
        return percent / 100;
      }
    }
    throw new BadInputException("'" + word + "' is not a percentage from 0% to 100%");
  }

  /** The next word, a duration. */
  public long millis() {
    return Durations.parse(next("a duration, such as 300ms")).toMillis();
  }

  List<String> rest() {
    return List.copyOf(rest);
  }

  void requireAllTaken() {
    if (!rest.isEmpty()) {
      throw new BadInputException(
          "unexpected word '" + rest.get(0) + "'." + Words.suggestion(rest.get(0), known));
    }
  }
}
