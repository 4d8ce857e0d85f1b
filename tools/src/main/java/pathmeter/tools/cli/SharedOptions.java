package pathmeter.tools.cli;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Sorts the options that several commands share into groups, by the class that declares them. */
final class SharedOptions {
  private final Map<String, List<OptionSpec>> byTitle = new LinkedHashMap<>();
  private final Set<Object> shared = new HashSet<>();

  SharedOptions(List<CommandLine> commands) {
    // An option's user object is the field that declares it.
    Set<Object> seen = new HashSet<>();
    for (CommandLine command : commands) {
      for (OptionSpec option : visible(command)) {
        if (!seen.add(option.userObject()) && shared.add(option.userObject())) {
          byTitle.computeIfAbsent(title(option), title -> new ArrayList<>()).add(option);
        }
      }
    }
  }

  /** The groups, by their titles. */
  Map<String, List<OptionSpec>> groups() {
    return byTitle;
  }

  /** The options that no other command has. */
  List<OptionSpec> ownOf(CommandLine command) {
    return visible(command).stream()
        .filter(option -> !shared.contains(option.userObject()))
        .toList();
  }

  /** The part of each group that a command has, by the group's title. */
  Map<String, List<OptionSpec>> groupsOf(CommandLine command) {
    Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();
    for (OptionSpec option : visible(command)) {
      if (shared.contains(option.userObject())) {
        groups.computeIfAbsent(title(option), title -> new ArrayList<>()).add(option);
      }
    }
    return groups;
  }

  /** A sentence that names the groups of a command; {@code link} marks a title up. */
  String referenceFrom(CommandLine command, UnaryOperator<String> link) {
    List<String> phrases = new ArrayList<>();
    groupsOf(command)
        .forEach(
            (title, has) -> {
              List<String> names = has.stream().map(OptionSpec::longestName).toList();
              List<String> lacks =
                  byTitle.getOrDefault(title, List.of()).stream()
                      .map(OptionSpec::longestName)
                      .filter(name -> !names.contains(name))
                      .toList();
              String part =
                  lacks.isEmpty()
                      ? ""
                      : lacks.size() < names.size()
                          ? " (not " + String.join(", ", lacks) + ")"
                          : " (only " + String.join(", ", names) + ")";
              phrases.add(link.apply(title) + part);
            });
    return "It takes these shared options: " + String.join("; ", phrases) + ".";
  }

  private static List<OptionSpec> visible(CommandLine command) {
    return command.getCommandSpec().options().stream()
        .filter(option -> !option.hidden())
        .sorted(Comparator.comparingInt(OptionSpec::order))
        .toList();
  }

  private static String title(OptionSpec option) {
    String owner =
        ((Field) option.userObject()).getDeclaringClass().getSimpleName().replace("Options", "");
    return switch (owner) {
      case "Subcommand" -> "Every command";
      case "Link", "Endpoint" -> "The link";
      case "Packet" -> "IP and Ethernet";
      case "FrameRelay", "Stuffing", "Oam" -> "Frame Relay";
      case "Pattern" -> "Bit patterns";
      case "Equipment", "Login", "Snmp" -> "Equipment";
      case "Ssh" -> "SSH";
      case "Test", "Call", "X25Pvc" -> "Minimal tests";
      case "Draw" -> "Plans";
      case "Run", "MonitorCommand" -> "A continuous run";
      case "Label" -> "Names on the report";
      case "Watch", "Http" -> "Watching a run";
      case "Time" -> "The time that is judged";
      default -> owner.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ");
    };
  }
}
