package pathmeter.tools.report.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import pathmeter.sampler.objective.Proof;
import pathmeter.sampler.objective.Verdict;
import pathmeter.tools.result.CaveatSummary;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.CustomerWording;
import pathmeter.tools.result.Headline;
import pathmeter.tools.result.Report;
import pathmeter.tools.text.TextWidth;

/** The few sentences that say why a whole report has its verdict, and what its data prove. */
final class VerdictReasons {
  private static final int MAX_TERMS_WIDTH = 360;
  private static final int MAX_NAMED = 4;
  private static final int MAX_NAME_WIDTH = 40;

  private VerdictReasons() {}

  static List<String> of(Report report, boolean everything) {
    List<String> sentences = new ArrayList<>(ofVerdict(report, everything));
    List<String> caveats = new CaveatSummary(report).caveats();
    if (!caveats.isEmpty()) {
      sentences.add("Caveats: " + String.join("; ", caveats) + ".");
    }
    if (!report.changedTerms().isEmpty()) {
      sentences.add(report.changeOfTerms(TextWidth.clip(changes(report), MAX_TERMS_WIDTH)));
    }
    return sentences;
  }

  /** Proof is for the details, unless it was asked for . */
  static boolean showsProof(CircuitResult circuit, boolean everything) {
    return everything || circuit.basis().terms().requireConfidence();
  }

  static List<String> changedTerms(Report report) {
    return report.changedTerms().stream().map(CustomerWording::ofChangedTerm).toList();
  }

  /** Whether the changed terms are too long to stand beside the verdict in full. */
  static boolean clipsTerms(Report report) {
    return !TextWidth.clip(changes(report), MAX_TERMS_WIDTH).equals(changes(report));
  }

  private static String changes(Report report) {
    return String.join("; ", changedTerms(report));
  }

  private static List<String> ofVerdict(Report report, boolean everything) {
    List<CircuitResult> circuits = report.circuits();
    if (circuits.isEmpty()) {
      return List.of("No circuit was measured.");
    }
    List<CircuitResult> worstFirst = report.worstCircuits(circuits.size());
    CircuitResult worst = worstFirst.get(0);
    String reasons = Headline.of(worst).sentence();
    boolean proved = showsProof(worst, everything);
    if (circuits.size() == 1) {
      Proof proof = worst.proof();
      return proof == null || !proved ? List.of(reasons) : List.of(reasons, proof.sentence());
    }
    if (report.verdict() == Verdict.NONE) {
      return List.of("No objective was given, so the figures are not judged.");
    }
    List<String> sentences = new ArrayList<>();
    List<String> notPassed =
        worstFirst.stream()
            .filter(each -> each.verdict().and(Verdict.PASS) != Verdict.PASS)
            .map(each -> TextWidth.clip(report.title(each), MAX_NAME_WIDTH))
            .toList();
    if (report.count(Verdict.PASS) == circuits.size()) {
      sentences.add(
          "All "
              + circuits.size()
              + " circuits "
              + (AcceptanceHtml.allAreTests(report)
                  ? "kept every limit."
                  : "met their objective."));
    } else {
      sentences.add("Circuits: " + counts(worstFirst) + ".");
    }
    if (!notPassed.isEmpty()) {
      sentences.add(
          (notPassed.size() == 1
                  ? notPassed.get(0) + ": "
                  : "The worst is " + notPassed.get(0) + ". ")
              + reasons);
    }
    if (notPassed.size() > 1) {
      int named = Math.min(notPassed.size(), MAX_NAMED);
      sentences.add(
          "See also "
              + String.join(", ", notPassed.subList(1, named))
              + (named < notPassed.size() ? " and " + (notPassed.size() - named) + " more." : "."));
    }
    if (proved && !report.proofCounts().isEmpty()) {
      sentences.add("The objective, over its whole period: " + report.proofCounts() + ".");
    }
    return sentences;
  }

  private static String counts(List<CircuitResult> worstFirst) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    worstFirst.forEach(circuit -> counts.merge(Headline.word(circuit), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey())
        .collect(Collectors.joining(", "));
  }
}
