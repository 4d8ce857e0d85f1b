package pathmeter.tools.cli;

import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lays help out in lines of a given width. */
final class HelpText {
  private static final int LABEL_COLUMNS = 26;

  private final StringBuilder text = new StringBuilder();
  private final int width;

  HelpText(int width) {
    this.width = width;
  }

  /** The command as it is typed after the program's name, such as {@code plan ar}. */
  static String nameOf(CommandLine command) {
    return command.getCommandSpec().qualifiedName().substring("pathmeter ".length());
  }

  static String label(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option)) {
      return argument.paramLabel();
    }
    String value = option.arity().min() > 0 ? option.paramLabel() : "[" + option.paramLabel() + "]";
    return String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + value : "");
  }

  /** Picocli's descriptions, which are format strings, as one text. */
  static String plain(String... description) {
    return String.join(" ", description).replace("%n", " ").replace("%%", "%");
  }

  HelpText usage(CommandLine command) {
    return line("Usage: " + command.getHelp().synopsis(0).strip());
  }

  /** Adds a line as it is. */
  HelpText line(String line) {
    text.append(line).append('\n');
    return this;
  }

  HelpText heading(String title) {
    return line("").line(title + ":");
  }

  /** Adds a paragraph. One that is indented is a row of a table, and is not wrapped. */
  HelpText paragraph(String paragraph) {
    return paragraph.startsWith(" ") ? line(paragraph) : wrap("", paragraph);
  }

  HelpText entry(ArgSpec argument) {
    return entry(label(argument), plain(argument.description()));
  }

  HelpText entry(String label, String meaning) {
    return entry(label, LABEL_COLUMNS, meaning);
  }

  /** Adds a label, and its meaning from a column on. */
  HelpText entry(String label, int column, String meaning) {
    String start = "  " + label;
    if (start.length() + 2 > column) {
      line(start);
      start = "";
    }
    return wrap(start + " ".repeat(column - start.length()), meaning);
  }

  private HelpText wrap(String start, String words) {
    StringBuilder line = new StringBuilder(start);
    for (String word : words.strip().split("\\s+", -1)) {
      if (line.length() > start.length() && line.length() + word.length() > width) {
        line(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(start.length()));
      }
      line.append(word).append(' ');
    }
    return line(line.toString().stripTrailing());
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
