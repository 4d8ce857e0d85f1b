package pathmeter.tools.run.plan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import pathmeter.sampler.estimate.Sampling;
import pathmeter.sampler.estimate.Sampling.Progress;
import pathmeter.sampler.plan.Plan;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.job.Basis;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.job.RunTerms.LinkTerms;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.StoredJob;
import pathmeter.tools.job.link.TestJob;
import pathmeter.tools.journal.JournalSummary;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.Runs;
import pathmeter.tools.result.Source;
import pathmeter.tools.run.RunFolder;
import pathmeter.tools.run.StoredRun;

/** A run folder that holds a plan, with all that its journal says so far. */
public final class StoredPlan implements Runs.Plan {
  private final StoredRun run;
  private final LinkTerms terms;
  private final PlanRecords records;
  private final JournalSummary summary;

  /** Reads the folder, and refuses a plan that is not as it was stored. */
  public StoredPlan(StoredRun run, RunTerms terms) {
    this.run = run;
    this.terms = terms.links().get(0);
    records = new PlanRecords(PlanFile.read(run), this.terms.basisAsRun().rules());
    summary = run.replay(records);
  }

  /** The plan on its own terms. */
  public static StoredPlan of(StoredRun run) {
    return new StoredPlan(run, RunTerms.of(run.settings().job(), Settings.NONE));
  }

  /** Makes a new run folder. If that fails, it leaves nothing behind. */
  static void create(
      Path path, Settings settings, TestJob test, Plan plan, List<String> nonStandard) {
    StoredJob stored = new StoredJob(StoredJob.Kind.PLAN, Job.single(settings));
    try (RunFolder folder = RunFolder.create(path, stored)) {
      try {
        PlanFile.of(plan, test.circuit(), test.via(), nonStandard, folder.stored()).write(path);
      } catch (RuntimeException e) {
        folder.discard();
        throw e;
      }
    }
  }

  /** What is wrong with a folder's plan, as sentences; nothing if it is intact or needs none. */
  public static List<String> damage(StoredRun run) {
    try {
      if (Files.exists(run.folder().resolve(PlanFile.NAME))
          || run.settings().kind() == StoredJob.Kind.PLAN) {
        var unused = of(run);
      }
      return List.of();
    } catch (BadInputException e) {
      return List.of(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Adds the folder, and what a reader must know about it, such as the warnings about {@code
   * ignoredOptions}.
   */
  void addSourceTo(Report.Builder report, List<String> ignoredOptions) {
    boolean finished = records.campaign().finished();
    if (!finished) {
      report.note(
          run.going()
              ? "The run in " + run.folder() + " is still going."
              : "Nothing is carrying out the plan in "
                  + run.folder()
                  + ". 'pathmeter run' starts or resumes it.");
    }
    ignoredOptions.forEach(report::warning);
    report.source(
        new Source(
            run.folder().toString(), summary.records() == 0 ? null : summary.lastHash(), finished));
    run.warnings(summary).forEach(report::warning);
  }

  @Override
  public Sampling sampling() {
    return sampling(records.campaign().progress());
  }

  Sampling sampling(Progress progress) {
    return records.sampling(terms.endpoint(), progress);
  }

  /**
   * The job of the next test. Once a test has found the PVC, the plan keeps to it: a dead line
   * names no PVC, so its tests would go unmeasured when they should fail. It keeps to the method
   * that answered too, or a loop that is put up during an outage would pass for the far end.
   */
  TestJob nextTest(TestJob asStored) {
    return asStored.keptTo(records.dlci(), records.via());
  }

  StoredRun run() {
    return run;
  }

  @Override
  public Basis basis() {
    return terms.basis();
  }

  PlanRecords records() {
    return records;
  }

  JournalSummary summary() {
    return summary;
  }
}
