package pathmeter.tools.run.monitor;

import java.time.Duration;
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
    long segments = Runtime.getRuntime().maxMemory() / BYTES_PER_SEGMENT / terms.links().size();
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
    return judges.stream().flatMap(judge -> judge.states().stream()).toList();
  }

  /** Copies the measurements now, for another thread to judge later. */
  Supplier<Report> resultSoFar() {
    List<List<Measurement>> copies = judges.stream().map(Judge::measurements).toList();
    return () -> {
      Report.Builder report = Report.builder(terms.basis());
      for (int i = 0; i < copies.size(); i++) {
        report.add(copies.get(i), terms.links().get(i).basis());
      }
      return report.build();
    };
  }

  Report.Builder newReport() {
    return addTo(Report.builder(terms.basis()));
  }

  Report.Builder addTo(Report.Builder report) {
    for (int i = 0; i < judges.size(); i++) {
      List<Measurement> circuits = judges.get(i).measurements();
      LinkTerms link = terms.links().get(i);
      circuits.forEach(each -> SentProbes.describe(link, each.circuit()).ifPresent(report::sent));
      report.add(
          circuits.isEmpty() && judges.size() > 1 ? withoutCircuits(link) : circuits, link.basis());
    }
    return report;
  }

  /**
   * A link that has shown no circuit is reported as one unmeasured circuit, or the run would pass
   * on the other links.
   */
  private List<Measurement> withoutCircuits(LinkTerms link) {
    Judge standIn = new Judge(link.basis().rules());
    standIn.circuit(
        Circuit.of(
            Objects.requireNonNullElse(link.name(), link.endpoint()),
            link.endpoint(),
            link.via(),
            Track.STATUS,
            0));
    standIn.begin(Objects.requireNonNullElse(beganMs(), 0L));
    states().forEach(state -> standIn.until(state.observedUntilMs()));
    return standIn.measurements();
  }
}
