package pathmeter.tools.report.html;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pathmeter.sampler.objective.Acceptance;
import pathmeter.sampler.objective.AcceptanceLimits;
import pathmeter.sampler.objective.PathAllocation;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Words;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Markup;

/** What the HTML report says about the acceptance test of a new link. */
final class AcceptanceHtml {
  private static final int MAX_LIMITS = 8;

  private AcceptanceHtml() {}

  static boolean allAreTests(Report report) {
    return !report.circuits().isEmpty()
        && report.circuits().stream().allMatch(circuit -> circuit.acceptance() != null);
  }

  /** The checks of all the report's tests, grouped by what they hold to which limit. */
  private static Collection<List<Acceptance.Check>> byLimit(Report report) {
    Map<List<String>, List<Acceptance.Check>> groups = new LinkedHashMap<>();
    report.circuits().stream()
        .flatMap(circuit -> Stream.ofNullable(circuit.acceptance()))
        .flatMap(test -> test.checks().stream())
        .forEach(
            check ->
                groups
                    .computeIfAbsent(List.of(check.name(), check.limit()), key -> new ArrayList<>())
                    .add(check));
    return groups.values();
  }

  /** Whether the circuits' limits are few enough for page 1. If not, each circuit shows its own. */
  static boolean limitsFit(Report report) {
    return report.circuits().size() == 1 || byLimit(report).size() <= MAX_LIMITS;
  }

  /** The rows of printed text that {@link #writeSummary} takes. */
  static int rows(Report report) {
    int limits = limitsFit(report) ? byLimit(report).size() : 0;
    return limits == 0 ? 0 : 2 + (3 * limits + 1) / 2;
  }

  /** One circuit's checks, or each limit with the number of circuits that kept it. */
  static void writeSummary(Markup page, Report report) {
    if (rows(report) == 0) {
      return;
    }
    if (report.circuits().size() == 1) {
      report.distinct(CircuitResult::acceptance).forEach(test -> writeChecks(page, test));
      return;
    }
    HtmlPage.openTable(page, "checks", "Check", "Circuits that met it", "Limit", "Result");
    for (List<Acceptance.Check> checks : byLimit(report)) {
      long kept =
          checks.stream().filter(check -> check.outcome() == Acceptance.Outcome.ACCEPTED).count();
      writeRow(
          page,
          Collections.max(checks, Comparator.comparing(Acceptance.Check::outcome)),
          kept + " of " + checks.size());
    }
    page.close().close();
  }

  static void writeChecks(Markup page, Acceptance test) {
    HtmlPage.openTable(page, "checks", "Check", "Measured", "Limit", "Result");
    test.checks().forEach(check -> writeRow(page, check, check.value()));
    page.close().close();
  }

  private static void writeRow(Markup page, Acceptance.Check check, String value) {
    page.open("tr");
    for (String cell : List.of(Formats.capitalised(check.label()), value, check.limit())) {
      HtmlPage.prose(page.open("td"), cell).close();
    }
    String style = "word " + Words.of(check.outcome().verdict());
    page.open("td").element("span", result(check.outcome()), "class", style);
    page.close().close().line();
  }

  static String method(Acceptance test, AcceptanceLimits limits) {
    List<String> rules = new ArrayList<>();
    rules.add("Any outage rejects, and 95 % of the test must be measured.");
    if (test.es() != null || test.ses() != null) {
      rules.add(
          "A count of errored seconds between the limit that accepts and the one that rejects makes the result provisional.");
    }
    if (limits.maxBer() != null) {
      rules.add(
          "The limit on the bit error ratio is kept only if enough bits were compared to show it with 95 % confidence, and the pattern stayed in sync.");
    }
    PathAllocation path = limits.allocation();
    if (path != null && (limits.es() == null || limits.ses() == null)) {
      rules.add(
          "Limits that were not given are B ± 2√B, where B is half of: the test's seconds × the path's allocation of %s × the reference ratio (ES %s, SES 0.1 %%)."
              .formatted(
                  Ratios.percentUp(path.share()), Ratios.percentUp(path.referenceEsRatio())));
    }
    rules.add("These rules are pathmeter's own, modelled on ITU-T M.2100 and M.2110.");
    return String.join(" ", rules);
  }

  private static String result(Acceptance.Outcome outcome) {
    return switch (outcome) {
      case ACCEPTED -> "Met";
      case PROVISIONAL, INCONCLUSIVE -> "Open";
      case REJECTED -> "Not met";
    };
  }
}
