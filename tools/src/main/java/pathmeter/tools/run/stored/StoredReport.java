package pathmeter.tools.run.stored;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.Rule;
import pathmeter.tools.job.PlanFilter;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.StoredJob;
import pathmeter.tools.result.ChangedTerms;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.run.StoredRun;
import pathmeter.tools.run.monitor.MonitorReport;
import pathmeter.tools.run.plan.PlanReport;
import pathmeter.tools.run.plan.StoredPlan;

/** Judges run folders again, on their own terms or with options that are given later. */
public final class StoredReport {
  private record Run(StoredRun folder, StoredJob.Kind kind, RunTerms terms) {
    Run asRun() {
      return new Run(folder, kind, terms.asRun());
    }
  }

  private StoredReport() {}

  /** The result of all folders. It names the terms that {@code later} changes. */
  public static Report of(List<Path> folders, Settings later) {
    List<Run> runs = new ArrayList<>();
    for (StoredRun folder : folders.stream().map(StoredRun::open).toList()) {
      StoredJob settings = folder.settings();
      runs.add(new Run(folder, settings.kind(), RunTerms.of(settings.job(), later)));
    }
    Report.Builder report = judge(runs, later);
    if (!later.isEmpty() && !changes(runs, null).isEmpty()) {
      Report asRun = judge(runs.stream().map(Run::asRun).toList(), Settings.NONE).build();
      report.changed(changes(runs, commonRule(asRun)), asRun.verdict());
    }
    return report.build();
  }

  private static Report.Builder judge(List<Run> runs, Settings later) {
    Report.Builder report = Report.builder(runs.get(0).terms().basis());
    List<StoredPlan> plans =
        runs.stream()
            .filter(run -> run.kind() == StoredJob.Kind.PLAN)
            .map(run -> new StoredPlan(run.folder(), run.terms()))
            .toList();
    PlanReport joined =
        new PlanReport(plans, plans.isEmpty() ? List.of() : PlanFilter.warnings(later));
    Iterator<StoredPlan> nextPlan = plans.iterator();
    for (Run run : runs) {
      switch (run.kind()) {
        case MONITOR -> MonitorReport.addTo(report, run.folder(), run.terms(), runs.size() > 1);
        case PLAN -> joined.addTo(report, nextPlan.next());
      }
    }
    return report.combineRuns();
  }

  private static List<String> changes(List<Run> runs, @Nullable Rule usualRule) {
    return runs.stream()
        .flatMap(run -> run.terms().links().stream())
        .flatMap(link -> ChangedTerms.between(link.basisAsRun(), link.basis(), usualRule).stream())
        .distinct()
        .toList();
  }

  private static @Nullable Rule commonRule(Report report) {
    List<Rule> rules =
        report.circuits().stream()
            .filter(ContinuousResult.class::isInstance)
            .map(circuit -> ((ContinuousResult) circuit).measurement().rule())
            .distinct()
            .toList();
    return rules.size() == 1 ? rules.get(0) : null;
  }
}
