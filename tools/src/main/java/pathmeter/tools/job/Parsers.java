package pathmeter.tools.job;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import pathmeter.sampler.units.BitRate;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Words;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Sets picocli up the same way for the command line, job files and stored runs. */
public final class Parsers {
  private Parsers() {}

  /** A parser for an annotated object. It reads durations, rates and enums as users type them. */
  public static CommandLine of(Object annotated) {
    CommandLine parser = new CommandLine(annotated);
    parser.setExpandAtFiles(false);

    parser.registerConverter(Duration.class, converter(Durations::parse));
    parser.registerConverter(BitRate.class, converter(BitRate::parse));
    parser.registerConverter(Integer.class, converter(text -> number(text, Integer::valueOf)));
    parser.registerConverter(Integer.TYPE, converter(text -> number(text, Integer::valueOf)));
    parser.registerConverter(Long.class, converter(text -> number(text, Long::valueOf)));
    parser.registerConverter(Long.TYPE, converter(text -> number(text, Long::valueOf)));
    parser.registerConverter(Double.TYPE, converter(Parsers::ratio));
    configure(parser);
    return parser;
  }

  /** Makes a converter whose error is the message of the {@code IllegalArgumentException}. */
  static <T> ITypeConverter<T> converter(Function<String, T> parse) {
    return text -> {
      try {
        return parse.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  /** Says what is wrong with the arguments, and for an unknown word what may have been meant. */
  public static String explain(ParameterException problem) {
    if (problem instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      CommandLine parser = problem.getCommandLine();
      if (!word.startsWith("-")) {
        return "unexpected argument '"
            + word
            + "'."
            + Words.suggestion(word, parser.getSubcommands().keySet());
      }
      // What follows the name may be a secret, typed where it does not belong.
      String name = word.split("=", 2)[0];
      return "unknown option '" + name + "'." + suggestion(name, parser.getCommandSpec());
    }
    return String.valueOf(problem.getMessage());
  }

  private static String suggestion(String typed, CommandSpec command) {
    List<String> valid =
        command.args().stream()
            .filter(argument -> !argument.hidden() && (argument.isOption() || isEndpoint(argument)))
            .map(Settings::nameOf)
            .toList();
    return OptionNames.meant(typed.replaceFirst("^-+", ""), valid)
        .map(
            name ->
                name.equals(Settings.ENDPOINT)
                    ? " Give the host, address or serial port by itself, as in '"
                        + command.qualifiedName()
                        + " ENDPOINT'."
                    : " Did you mean '--" + name + "'?")
        .orElse("");
  }

  static boolean isEndpoint(ArgSpec argument) {
    return argument.isPositional() && argument.paramLabel().equals("ENDPOINT");
  }

  private static void configure(CommandLine parser) {
    parser.getCommandSpec().usageMessage().abbreviateSynopsis(true);
    for (ArgSpec argument : parser.getCommandSpec().args()) {
      if (argument.type().isEnum()) {
        registerWords(parser, argument.type());
      }
    }
    parser.getSubcommands().values().forEach(Parsers::configure);
  }

  private static <T> void registerWords(CommandLine parser, Class<T> type) {
    parser.registerConverter(
        type,
        converter(
            text ->
                Words.choose(
                    List.of(type.getEnumConstants()),
                    constant -> Words.of((Enum<?>) constant),
                    "value",
                    text)));
  }

  /** Every option with decimals is a ratio, so a comma cannot mark thousands. */
  private static double ratio(String text) {
    String plain = text.strip().replace(',', '.');
    try {
      return plain.endsWith("%")
          ? Ratios.parsePercent(plain).doubleValue()
          : new BigDecimal(plain).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + text + "' is not a ratio such as 0.05 or 5%", e);
    }
  }

  private static <T> T number(String text, Function<String, T> parse) {
    try {
      return parse.apply(text.strip());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + text + "' is not a whole number in range", e);
    }
  }
}
