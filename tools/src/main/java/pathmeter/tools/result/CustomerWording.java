package pathmeter.tools.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Rewords the program's own remarks for a reader who has never used it. Advice on options and
 * commands is left out. A fact stays, with each option in it put into words. The user's own text
 * must not come here.
 */
public final class CustomerWording {
  private static final String OPTION = "(?<![^\\s(])--([a-z]+(?:-[a-z]+)*)(?![\\w/-]|\\.\\w)";
  private static final String COMMAND = "'pathmeter [a-z][^']*'|PATHMETER_[A-Z_]+(?:=\\S+)?";
  private static final Pattern NAMED = Pattern.compile(OPTION + "|" + COMMAND);
  private static final Pattern CLAUSE_END = Pattern.compile("(?<=[.;]) ");
  private static final Pattern BRACKETS = Pattern.compile(" \\([^()]*\\)");
  private static final Pattern ORDER =
      Pattern.compile(
          "(?i)(?:^|[,:] (?:and |or )?)(?:give|use|try|check|raise|lower|add|allow|choose|name|set|run) |^(?:if|to) ");
  private static final Pattern IDLE_OPTION = Pattern.compile("^--.* do(?:es)? nothing without ");

  private static final Map<String, String> NAMES =
      Map.ofEntries(
          Map.entry("accept", "acceptance test"),
          Map.entry("allocation", "path's share of the error objective"),
          Map.entry("es-limits", "limits on errored seconds"),
          Map.entry("exclude", "maintenance window"),
          Map.entry("from", "start of the period"),
          Map.entry("interval", "interval"),
          Map.entry("loss-threshold", "loss threshold"),
          Map.entry("max-ber", "limit on the bit error ratio"),
          Map.entry("max-calls", "limit on calls of"),
          Map.entry("max-delay", "limit on the round trip"),
          Map.entry("max-jitter", "limit on round trip variation"),
          Map.entry("max-loss", "limit on loss"),
          Map.entry("min-outage", "shortest outage"),
          Map.entry("objective", "objective"),
          Map.entry("objective-period", "objective's period"),
          Map.entry("on-disconnect", "state of time without test access"),
          Map.entry("path-rate", "path rate"),
          Map.entry("period", "length of a loss block"),
          Map.entry("require-confidence", "demand for proof"),
          Map.entry("rule", "rule"),
          Map.entry("service-hours", "service hours"),
          Map.entry("ses-limits", "limits on severely errored seconds"),
          Map.entry("ses-loss", "loss that makes a second severely errored"),
          Map.entry("slow-repairs", "allowance for slow repairs"),
          Map.entry("timeout", "timeout"),
          Map.entry("to", "end of the period"),
          Map.entry("transient", "setting for transient outages"),
          Map.entry("via", "method"),
          Map.entry("zone", "time zone"));

  private CustomerWording() {}

  /** The remarks that hold more than advice. */
  public static List<String> of(List<String> remarks) {
    return remarks.stream().map(CustomerWording::of).filter(text -> !text.isEmpty()).toList();
  }

  /** One remark; empty if it is all advice. */
  public static String of(String remark) {
    if (!names(remark)) {
      return remark;
    }
    if (IDLE_OPTION.matcher(remark).find()) {
      return "";
    }
    String plain = BRACKETS.matcher(remark).replaceAll(aside -> names(aside.group()) ? "" : "$0");
    List<String> kept = new ArrayList<>();
    for (String clause : CLAUSE_END.split(plain, -1)) {
      boolean advice =
          names(clause)
              && (ORDER.matcher(clause).find()
                  || (!kept.isEmpty() && NAMED.matcher(clause).lookingAt()));
      if (!advice) {
        kept.add(NAMED.matcher(clause).replaceAll(found -> inWords(found, clause)));
      } else if (!kept.isEmpty() && !clause.endsWith(";")) {
        int last = kept.size() - 1;
        kept.set(last, kept.get(last).replaceFirst(";$", clause.endsWith(".") ? "." : ""));
      }
    }
    return String.join(" ", kept);
  }

  /** One of {@link Report#changedTerms}, which starts with its option. */
  public static String ofChangedTerm(String term) {
    String[] parts = term.substring(2).split(" ", 2);
    return NAMES.getOrDefault(parts[0], parts[0].replace('-', ' ')) + ": " + parts[1];
  }

  private static boolean names(String text) {
    return NAMED.matcher(text).find();
  }

  private static String inWords(MatchResult found, String clause) {
    String article =
        found.start() == 0 ? "The " : clause.startsWith(" no ", found.start() - 4) ? "" : "the ";
    return article
        + (found.group(1) == null
            ? "program"
            : NAMES.getOrDefault(found.group(1), "operator's setting"));
  }
}
