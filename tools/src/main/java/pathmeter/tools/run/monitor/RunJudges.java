package pathmeter.tools.run.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.job.RunTerms.LinkTerms;
import pathmeter.tools.journal.JournalSummary;
import pathmeter.tools.journal.Replay;
import pathmeter.tools.result.Report;
import pathmeter.tools.run.StoredRun;

/** A judge for each link of a continuous run, with the basis on which its result is judged. */
final class RunJudges {
  /**
   * A segment takes 16 bytes. The rest is for its copies, and the outages and report lines made
   * from it.
   */
  private static final long BYTES_PER_SEGMENT = 200;

  private final RunTerms terms;
  private final List<Judge> judges;

  private final Replay replay;

  RunJudges(RunTerms terms, Function<RuleSettings, Judge> newJudge) {
    this.terms = terms;
    judges = terms.links().stream().map(link -> newJudge.apply(link.basis().rules())).toList();
    Duration length = terms.length();
    if (length != null) {
      judges.forEach(judge -> judge.planned(length.toMillis()));
    }
    replay = new Replay(judges);
  }

  /** Judges with all the detail that the heap has room for, so a flapping line cannot fill it. */
  static RunJudges inDetail(RunTerms terms) {
    return within(terms, Runtime.getRuntime().maxMemory());
  }

  /** Judges with all the detail that fits in about so many bytes. */
  static RunJudges within(RunTerms terms, long bytes) {
    long segments = bytes / BYTES_PER_SEGMENT / terms.links().size();
    return new RunJudges(terms, rules -> Judge.within(rules, segments));
  }

  /** Tells the judges all that the journal holds. */
  JournalSummary catchUp(StoredRun run) {
    JournalSummary summary = run.replay(replay);
    replay.finish();
    return summary;
  }

  Replay past() {
    return replay;
  }

  @Nullable Long lengthMs() {
    Duration length = terms.length();
    return length == null ? null : length.toMillis();
  }

  @Nullable Long beganMs() {
    return judges.get(0).startMs();
  }

  RunTerms terms() {
    return terms;
  }

  List<Judge> judges() {
    return judges;
  }

  List<CircuitState> states() {
    return shown(false).stream().flatMap(judge -> judge.states().stream()).toList();
  }

  /** Copies the measurements now, for another thread to judge later. */
  Supplier<Report> resultSoFar() {
    List<List<Measurement>> copies = shown(false).stream().map(Judge::measurements).toList();
    return () -> {
      Report.Builder report = Report.builder(terms.basis());
      for (int i = 0; i < copies.size(); i++) {
        report.add(copies.get(i), terms.links().get(i).basis());
      }
      return report.build();
    };
  }

  Report.Builder newReport() {
    return addTo(Report.builder(terms.basis()), false);
  }

  /** Adds the circuits to a report, which may also hold those of other runs. */
  Report.Builder addTo(Report.Builder report, boolean withOtherRuns) {
    List<Judge> shown = shown(withOtherRuns);
    for (int i = 0; i < shown.size(); i++) {
      report.add(shown.get(i).measurements(), terms.links().get(i).basis());
    }
    return report;
  }

  /**
   * A link that has shown no circuit is shown as one unmeasured circuit, or the result would pass
   * on the other links.
   */
  private List<Judge> shown(boolean withOtherRuns) {
    List<Judge> shown = new ArrayList<>(judges);
    for (int i = 0; i < shown.size() && (withOtherRuns || shown.size() > 1); i++) {
      if (shown.get(i).states().isEmpty()) {
        LinkTerms link = terms.links().get(i);
        String name = Objects.requireNonNullElse(link.name(), link.endpoint());
        shown.set(
            i,
            shown.get(i).standIn(Circuit.of(name, link.endpoint(), link.via(), Track.STATUS, 0)));
      }
    }
    return shown;
  }
}
