package pathmeter.sampler.units;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** The words by which users name a choice, and help when they mistype one. */
public final class Words {
  private static final int MAX_COMPARED_LENGTH = 64;

  private Words() {}

  /** The user's spelling of a constant: {@code LONG_HAUL} is {@code long-haul}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Finds a constant by its word, in any letter case; {@code what} names it in the error. */
  public static <E extends Enum<E>> E parse(Class<E> type, String what, String text) {
    return choose(List.of(type.getEnumConstants()), Words::of, what, text);
  }

  /** Finds the choice whose word is the text, in any letter case. */
  public static <T> T choose(List<T> choices, Function<T, String> word, String what, String text) {
    for (T choice : choices) {
      if (word.apply(choice).equalsIgnoreCase(text.strip())) {
        return choice;
      }
    }
    throw new BadInputException(unknown(what, text, choices.stream().map(word).toList()));
  }

  /** An error message that gives the nearest valid word and all the choices. */
  public static String unknown(String what, String text, Collection<String> valid) {
    return "unknown "
        + what
        + " '"
        + text
        + "'."
        + suggestion(text, valid)
        + " The choices are: "
        + String.join(", ", valid);
  }

  /** A sentence, after a space, that offers the word that was mistyped; empty if there is none. */
  public static String suggestion(String text, Collection<String> valid) {
    return nearest(text, valid).map(word -> " Did you mean '" + word + "'?").orElse("");
  }

  /** The valid word of which the text is a slip of the fingers. */
  public static Optional<String> nearest(String text, Collection<String> valid) {
    if (text.length() > MAX_COMPARED_LENGTH) {
      return Optional.empty();
    }
    String typed = text.strip().toLowerCase(Locale.ROOT);
    return valid.stream()
        .filter(word -> isSlip(typed, word.toLowerCase(Locale.ROOT)))
        .min(Comparator.comparingInt(word -> distance(typed, word.toLowerCase(Locale.ROOT))));
  }

  /**
   * More edits than these make another word, as 'duration' is from 'period' and 'max' from 'min'.
   */
  private static boolean isSlip(String typed, String word) {
    int length = Math.max(typed.length(), word.length());
    int allowed = length < 3 ? 0 : length >= 8 && typed.regionMatches(0, word, 0, 3) ? 2 : 1;
    return distance(typed, word) <= allowed;
  }

  /** Edits from one word to the other, where swapping two neighbours is one edit. */
  private static int distance(String from, String to) {
    int[][] edits = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[from.length()][to.length()];
  }
}
