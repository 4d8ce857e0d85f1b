package pathmeter.tools.job;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.BitRate;
import pathmeter.sampler.units.Durations;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The kinds of option value whose unit may be typed as a word of its own, as in {@code 24 hours}.
 */
enum Amount {
  DURATION,
  RATE,
  PERCENTAGE,
  OBJECTIVE,
  /** Every other value is one word. */
  NONE;

  private static final Pattern UNIT = Pattern.compile("(?i)\\d\\h*([a-z]+)");

  static Amount of(OptionSpec option) {
    if (option.type() == Duration.class) {
      return DURATION;
    }
    if (option.type() == BitRate.class) {
      return RATE;
    }
    if (option.type() == Double.TYPE) {
      return PERCENTAGE;
    }
    return switch (option.paramLabel()) {
      case "DURATION", "LENGTH", "PERIOD", "WINDOW" -> DURATION;
      case "RATE", "RATE[,FORMAT]" -> RATE;
      case "PERCENT" -> PERCENTAGE;
      case "SPEC" -> OBJECTIVE;
      default -> NONE;
    };
  }

  /**
   * Whether the value cannot stand alone, so that a word after it can only be meant as its unit.
   */
  boolean lacksUnit(String value) {
    return this == DURATION && value.matches("(.*/)?\\d+([.,]\\d+)?") && !value.equals("0");
  }

  /** Whether the words that follow a value belong to it. */
  boolean continues(String value, String more) {
    boolean number = value.matches(".*\\d");
    return switch (this) {
      case DURATION -> isDuration(value.substring(value.lastIndexOf('/') + 1) + " " + more);
      case RATE -> number && more.matches("(?i)[kmg]|[kmg]?(bits?(/s)?|bps|b/s)");
      case PERCENTAGE -> number && more.matches("(?i)%|per ?cent");
      case OBJECTIVE ->
          (number && more.matches("(?i)(%|per ?cent|km|mi)([:+].*)?"))
              || (value.contains(":mo=")
                  && isDuration(value.replaceFirst(".*:mo=", "") + " " + more));
      case NONE -> false;
    };
  }

  /**
   * Whether the text is a duration whose units get smaller. In {@code --min-outage 10s 24h} the
   * last word is a run folder, even if it is missing.
   */
  static boolean isDuration(String text) {
    try {
      Durations.parse(text);
    } catch (BadInputException e) {
      return false;
    }
    List<Duration> units =
        UNIT.matcher(text).results().map(unit -> Durations.parse("1" + unit.group(1))).toList();
    return units.equals(units.stream().distinct().sorted(Comparator.reverseOrder()).toList());
  }
}
