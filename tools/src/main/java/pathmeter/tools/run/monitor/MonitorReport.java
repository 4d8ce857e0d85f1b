package pathmeter.tools.run.monitor;

import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Rounded;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.journal.JournalSummary;
import pathmeter.tools.journal.RunEvents;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.Source;
import pathmeter.tools.run.StoredRun;
import pathmeter.tools.text.Formats;

/** Derives a continuous run's result again from its journal. */
public final class MonitorReport {
  private MonitorReport() {}

  /** Adds the run's circuits, judged on these terms. */
  public static void addTo(Report.Builder report, StoredRun run, RunTerms terms) {
    RunJudges judges = RunJudges.inDetail(terms);
    JournalSummary summary = judges.catchUp(run);
    RunEvents events = judges.past().events();
    boolean going = !events.ended() && run.going();
    long lastLabelMs = summary.lastAtMs() + events.wallOffsetMs();
    String last = Formats.time(lastLabelMs, terms.basis().zone());
    if (going) {
      long ageMs = Math.max(0, System.currentTimeMillis() - lastLabelMs);
      report.note(
          "The run in "
              + run.folder()
              + " is still going. Its latest record is "
              + Durations.format(ageMs - ageMs % 1000)
              + " old.");
    } else if (events.beganMs() == null) {
      report.warning("The run in " + run.folder() + " has measured nothing yet.");
    } else if (!events.ended()) {
      report.warning(
          "The run in "
              + run.folder()
              + " was cut off. Nothing is known after "
              + last
              + ". 'pathmeter run' resumes it.");
    }
    if (!going) {
      noteShortfall(report, run, judges, summary.lastAtMs());
    }
    judges
        .addTo(report)
        .source(new Source(run.folder().toString(), summary.lastHash(), events.finished()));
    run.warnings(summary).forEach(report::warning);
  }

  /** Says so if the run stopped at {@code stoppedMs}, before it had lasted its length. */
  static void noteShortfall(
      Report.Builder report, StoredRun run, RunJudges judges, long stoppedMs) {
    Long lengthMs = judges.lengthMs();
    Long beganMs = judges.beganMs();
    if (lengthMs != null && beganMs != null && stoppedMs < beganMs + lengthMs) {
      report.note(
          "The run in "
              + run.folder()
              + " stopped after "
              + Rounded.times(stoppedMs - beganMs, lengthMs).time()
              + " of its "
              + Rounded.exactTime(lengthMs)
              + ". The figures cover only that time.");
    }
  }
}
