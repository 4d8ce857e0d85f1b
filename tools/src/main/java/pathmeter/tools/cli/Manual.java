package pathmeter.tools.cli;

import static pathmeter.tools.cli.ShortHelp.DURATIONS;
import static pathmeter.tools.cli.ShortHelp.EXIT_CODES;
import static pathmeter.tools.cli.ShortHelp.PURPOSE;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;
import pathmeter.tools.text.Resources;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Every option of every command: as text, a reference page, a man page or shell completion. */
final class Manual {
  private static final int WIDTH = 100;

  private Manual() {}

  /** What {@code --help-all} prints for one command. */
  static String help(CommandLine command) {
    SharedOptions shared = new SharedOptions(everyCommand());
    HelpText help = ownHelp(command, shared);
    shared
        .groupsOf(command)
        .forEach((title, options) -> options.forEach(help.heading(title)::entry));
    return help.toString().contains(" DURATION") ? help + "\n" + DURATIONS + "\n" : help.toString();
  }

  /** What {@code pathmeter --help-all} prints. */
  static String text() {
    List<CommandLine> commands = everyCommand();
    SharedOptions shared = new SharedOptions(commands);
    StringBuilder page = new StringBuilder(ShortHelp.overview());
    for (CommandLine command : commands) {
      page.append('\n')
          .append(
              ownHelp(command, shared).paragraph(shared.referenceFrom(command, title -> title)));
    }
    HelpText groups = new HelpText(WIDTH);
    shared.groups().forEach((title, options) -> options.forEach(groups.heading(title)::entry));
    return page + groups.toString();
  }

  private static HelpText ownHelp(CommandLine command, SharedOptions shared) {
    CommandSpec spec = command.getCommandSpec();
    HelpText help = new HelpText(WIDTH).usage(command);
    for (String line : spec.usageMessage().description()) {
      help.paragraph(HelpText.plain(line));
    }
    spec.positionalParameters().forEach(help::entry);
    shared.ownOf(command).forEach(help::entry);
    return help;
  }

  /** What {@code pathmeter help} prints with this option. */
  static String in(String form) {
    return switch (form) {
      case "--markdown" -> markdown();
      case "--man" -> man();
      case "--bash" -> bash();
      default ->
          throw new BadInputException(
              Words.unknown("option", form, List.of("--markdown", "--man", "--bash")));
    };
  }

  private static String markdown() {
    StringBuilder page =
        new StringBuilder(
            """
            # Commands

            This page is the output of `--help-all`, and a test keeps it so. After changing an option,
            run `tools/pathmeter help --markdown > docs/commands.md`.

            Results go to standard output, all else to standard error. With `--json` the result is one
            object, and so is an error: `{"error": "...", "exit_code": 2}`.

            """);
    page.append(DURATIONS).append("\n\n").append(block(ShortHelp.overview()));
    List<CommandLine> commands = everyCommand();
    SharedOptions shared = new SharedOptions(commands);
    for (CommandLine command : commands) {
      page.append("\n## ").append(HelpText.nameOf(command)).append("\n\n");
      page.append(block(ownHelp(command, shared).toString())).append('\n');
      page.append(shared.referenceFrom(command, Manual::link)).append('\n');
    }
    page.append("\n## Shared options\n");
    shared
        .groups()
        .forEach(
            (title, options) -> {
              HelpText group = new HelpText(WIDTH);
              options.forEach(group::entry);
              page.append("\n### ").append(title).append("\n\n").append(block(group.toString()));
            });
    return page.toString();
  }

  private static String block(String text) {
    return "```text\n" + text + "```\n";
  }

  private static String link(String title) {
    return "[" + title + "](#" + title.toLowerCase(Locale.ROOT).replace(' ', '-') + ")";
  }

  private static String man() {
    StringBuilder page =
        new StringBuilder(
            """
            .TH PATHMETER 1 "" "pathmeter %s" "User Commands"
            .nh
            .ad l
            .SH NAME
            pathmeter \\- tell %s
            .SH SYNOPSIS
            .B pathmeter
            .IR COMMAND " [" OPTIONS ]
            .PP
            %s
            .SH COMMANDS
            """
                .formatted(Resources.version(), PURPOSE, DURATIONS));
    List<CommandLine> commands = everyCommand();
    SharedOptions shared = new SharedOptions(commands);
    for (CommandLine command : commands) {
      CommandSpec spec = command.getCommandSpec();
      page.append(".SS ").append(roff(command.getHelp().synopsis(0).strip()));
      page.append(roff(spec.usageMessage().description()));
      page.append(entries(spec.positionalParameters())).append(entries(shared.ownOf(command)));
      page.append(".PP\n").append(roff(shared.referenceFrom(command, title -> title)));
    }
    page.append(".SH SHARED OPTIONS\n");
    shared
        .groups()
        .forEach(
            (title, options) -> page.append(".SS ").append(roff(title)).append(entries(options)));
    return page
        + """
        .SH EXIT STATUS
        %s
        .SH ENVIRONMENT
        .TP
        .B PATHMETER_JAVA_OPTS
        More options for Java, such as \\-Xmx2g.
        .TP
        .B PATHMETER_DEBUG
        If set, an internal error is shown with its details.
        .SH SEE ALSO
        The manual in /usr/share/doc/pathmeter/docs.
        """
            .formatted(EXIT_CODES);
  }

  private static String bash() {
    CommandLine all = new CommandLine(CommandSpec.create().name("pathmeter"));
    for (String name : Commands.NAMES) {
      all.addSubcommand(name, Commands.parser(name).setCommandName(name));
    }
    all.getCommandSpec().mixinStandardHelpOptions(true);
    everyOption(all).stream()
        .filter(option -> option.type().isEnum())
        .forEach(Manual::completeAsTyped);
    return AutoComplete.bash("pathmeter", all);
  }

  /** picocli would offer the constants' Java names, which users do not type. */
  private static void completeAsTyped(OptionSpec option) {
    List<String> words = new ArrayList<>();
    for (Object constant : option.type().getEnumConstants()) {
      words.add(Words.of((Enum<?>) constant));
    }
    CommandSpec command = option.command();
    command.remove(option);
    command.addOption(
        OptionSpec.builder(option.names())
            .type(String.class)
            .paramLabel(option.paramLabel())
            .completionCandidates(words)
            .build());
  }

  private static List<OptionSpec> everyOption(CommandLine command) {
    List<OptionSpec> options = new ArrayList<>(command.getCommandSpec().options());
    command.getSubcommands().values().forEach(child -> options.addAll(everyOption(child)));
    return options;
  }

  private static List<CommandLine> everyCommand() {
    List<CommandLine> commands = new ArrayList<>();
    for (String name : Commands.NAMES) {
      CommandLine command = Commands.parser(name);
      commands.add(command);
      commands.addAll(command.getSubcommands().values());
    }
    return commands;
  }

  private static String entries(List<? extends ArgSpec> arguments) {
    return arguments.stream()
        .map(each -> ".TP\n.B " + roff(HelpText.label(each)) + roff(each.description()))
        .collect(Collectors.joining());
  }

  /** Help texts, which are format strings, as one line that roff takes for plain text. */
  private static String roff(String... texts) {
    String text = HelpText.plain(texts);
    StringBuilder line = new StringBuilder("\\&");
    for (int c : text.replaceAll("\\s+", " ").strip().codePoints().toArray()) {
      line.append(
          switch (c) {
            case '\\' -> "\\e";
            case '-' -> "\\-";
            case '"' -> "\\(dq";
            case '\'' -> "\\(aq";
            default ->
                c < 0x7f ? Character.toString(c) : String.format(Locale.ROOT, "\\[u%04X]", c);
          });
    }
    return line.append('\n').toString();
  }
}
