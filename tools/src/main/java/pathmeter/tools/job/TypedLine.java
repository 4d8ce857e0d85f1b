package pathmeter.tools.job;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.Endpoint;
import pathmeter.sampler.units.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Reads a command line as people type it, and catches what they cannot have meant. */
public final class TypedLine {
  /** Enough for "1 day 2 hours 30 minutes and 10 seconds". */
  private static final int MAX_VALUE_WORDS = 10;

  private TypedLine() {}

  /** Parses the words after a command's name. */
  public static ParseResult parse(CommandLine parser, List<String> words) {
    return parser.parseArgs(mended(parser.getCommandSpec(), words).toArray(new String[0]));
  }

  /** Refuses a word that was parsed as something that it is not, before any work is done. */
  public static void check(CommandSpec command, Consumer<String> notices) {
    OptionSpec out = command.findOption("--out");
    if (out != null) {
      out.originalStringValues().forEach(name -> RunOptions.requireFolderName(name, Path.of("")));
    }
    for (ArgSpec argument : command.positionalParameters()) {
      List<String> endpoints =
          Parsers.isEndpoint(argument) ? argument.originalStringValues() : List.of();
      for (String word : endpoints) {
        String doubt = doubtAbout(word);
        if (doubt != null && endpoints.size() > 1) {
          throw new BadInputException(doubt);
        }
        if (doubt != null) {
          // Alone it may be a port that is missing, which has an exit code of its own.
          notices.accept(doubt + ".");
        }
      }
    }
  }

  /** Why a word that would be opened as a serial port is none; null if it may be one. */
  private static @Nullable String doubtAbout(String word) {
    // An address is left to the endpoint's own parser, which never repeats a password.
    if (word.matches("(?is).*[:@].*|COM\\d+|")) {
      return null;
    }
    if (word.endsWith(".toml") && new File(word).isFile()) {
      return "'" + word + "' is a file, not an endpoint. A job file goes after --job";
    }
    File file = new File(word);
    if (word.matches("(?s).*[/\\\\].*")
        || (file.exists() && !file.isDirectory() && !file.isFile())
        || Endpoint.isBareHost(word, Path.of(""))) {
      return null;
    }
    return "'"
        + word
        + "' is no option, address or serial port. If it is a host, write ping://"
        + word
        + "; if it belongs to the value before it, put that value in quotes";
  }

  /** Gives each option its stored name, and joins a value that the shell split at its spaces. */
  private static List<String> mended(CommandSpec start, List<String> words) {
    CommandSpec command = start;
    List<String> mended = new ArrayList<>();
    int at = 0;
    while (at < words.size() && !words.get(at).equals("--")) {
      String word = words.get(at++);
      String[] parts = word.split("=", 2);
      String name = word.startsWith("--") ? "--" + OptionNames.stored(parts[0].substring(2)) : "";
      OptionSpec option = command.optionsMap().get(name);
      if (option == null || option.arity().max() == 0) {
        CommandLine child = command.subcommands().get(word);
        command = child == null ? command : child.getCommandSpec();
        mended.add(word);
        continue;
      }
      boolean attached = parts.length == 2;
      if (!attached && (at == words.size() || words.get(at).startsWith("-"))) {
        mended.add(name);
        if (at < words.size() && option.arity().min() > 0) {
          mended.add(words.get(at++));
        }
        continue;
      }
      String value = attached ? parts[1] : words.get(at++);
      int end = endOfValue(Amount.of(option), value, words, at);
      // A value that may be left out, as that of --accept, is known by its look.
      boolean optional = option.arity().min() == 0;
      if (!attached && optional && !Amount.of(option).lacksUnit(value) && exists(value)) {
        end = at;
      }
      String whole =
          String.join(
              " ", Stream.concat(Stream.of(value), words.subList(at, end).stream()).toList());
      if (attached || end > at || (optional && Amount.isDuration(value) && !exists(value))) {
        mended.add(name + "=" + whole);
      } else {
        mended.addAll(List.of(name, value));
      }
      at = end;
    }
    mended.addAll(words.subList(at, words.size()));
    return mended;
  }

  /** The index after the last word of a value. A file's name never joins a value that is whole. */
  private static int endOfValue(Amount amount, String value, List<String> words, int from) {
    int end = from;
    int limit = amount == Amount.NONE ? from : Math.min(words.size(), from + MAX_VALUE_WORDS);
    for (int at = from; at < limit && !words.get(at).startsWith("-"); at++) {
      String word = words.get(at);
      if (at == from && amount.lacksUnit(value) && word.matches("\\p{L}+")) {
        // A wrong unit is joined too, so that the error is about it.
        end = at + 1;
      } else if (exists(word)) {
        break;
      } else if (amount.continues(value, String.join(" ", words.subList(from, at + 1)))) {
        end = at + 1;
      }
    }
    return end;
  }

  private static boolean exists(String name) {
    return new File(name).exists();
  }
}
