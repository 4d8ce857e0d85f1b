package pathmeter.tools.check;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Printable;

/** A check's result for people. It knows no driver: facts are shown under their own names. */
final class CheckText {
  private static final Pattern ACRONYM = Pattern.compile("\\b(lmi|dlci|fcs|ip|es|ses|uas|snmp)\\b");

  /** The table gives these. */
  private static final Set<String> IMPLIED = Set.of("dlcis", "dlci");

  private static final int MAX_NAMED = 4;

  private CheckText() {}

  static void print(CheckResult result, PrintWriter out) {
    out.println(
        Printable.line(
            result.endpoint().replaceFirst("^a group ", "The group ") + summary(result)));
    List<List<String>> facts = new ArrayList<>();
    result
        .facts()
        .forEach(
            (name, value) -> {
              if (!IMPLIED.contains(name) && !text(value).isEmpty()) {
                facts.add(List.of(heading(name), text(value)));
              }
            });
    table(facts, out);
    table(circuits(result.circuits()), out);
    for (String sentence : result.advice()) {
      out.println();
      out.println(Printable.line(sentence));
    }
  }

  private static String summary(CheckResult result) {
    List<String> unanswered = result.unanswered();
    if (!result.answering()) {
      return ": nothing to measure.";
    }
    if (unanswered.isEmpty()) {
      return " answers.";
    }
    String named =
        unanswered.size() > MAX_NAMED
            ? Formats.count(unanswered.size(), "circuit")
            : String.join(", ", unanswered);
    return unanswered.size() == result.circuits().size()
        ? ": only the switch replies. No probe is answered on " + named + "."
        : " answers, but not on " + named + ".";
  }

  private static List<List<String>> circuits(List<Map<String, @Nullable Object>> circuits) {
    Set<String> columns = new LinkedHashSet<>();
    circuits.forEach(circuit -> columns.addAll(circuit.keySet()));
    columns.removeIf(
        name -> IMPLIED.contains(name) || circuits.stream().allMatch(c -> c.get(name) == null));
    List<List<String>> rows = new ArrayList<>();
    if (!circuits.isEmpty()) {
      rows.add(
          columns.stream().map(name -> name.equals("name") ? "Circuit" : heading(name)).toList());
    }
    for (Map<String, @Nullable Object> circuit : circuits) {
      rows.add(columns.stream().map(name -> text(circuit.get(name))).toList());
    }
    return rows;
  }

  private static void table(List<List<String>> rows, PrintWriter out) {
    if (rows.isEmpty()) {
      return;
    }
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    out.println();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] + 2 - row.get(i).length()));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  /** A count of zero inside a group of counts is left out. */
  private static String text(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .filter(entry -> entry.getValue() != null && !entry.getValue().equals(0L))
          .map(entry -> words(String.valueOf(entry.getKey())) + " " + text(entry.getValue()))
          .collect(Collectors.joining(", "));
    }
    if (value instanceof Collection<?> items) {
      String between = items.stream().anyMatch(Map.class::isInstance) ? "; " : ", ";
      return items.stream().map(CheckText::text).collect(Collectors.joining(between));
    }
    if (value instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    return value == null ? "-" : Printable.line(value.toString());
  }

  private static String heading(String name) {
    String words = words(name);
    return Formats.capitalised(words);
  }

  private static String words(String name) {
    String spaced = Printable.line(name).replaceFirst("_ms$", " (ms)").replace('_', ' ');
    return ACRONYM.matcher(spaced).replaceAll(word -> word.group().toUpperCase(Locale.ROOT));
  }
}
