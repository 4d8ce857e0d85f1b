package pathmeter.tools.run.accept;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.RunOptions;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.monitor.MonitorJob;
import pathmeter.tools.result.Report;
import pathmeter.tools.run.ReportPage;
import pathmeter.tools.run.RunFolder;
import pathmeter.tools.run.RunHost;
import pathmeter.tools.run.monitor.MonitorRun;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.Desktop;
import pathmeter.tools.terminal.Prompt;
import pathmeter.tools.terminal.ShellWords;

/** Waits for a link's far end, runs the acceptance test and leaves the report to sign. */
public final class AcceptanceRun {
  /** How long the far end is waited for when nobody is there to give up. */
  private static final Duration UNATTENDED_WAIT = Duration.ofSeconds(30);

  private final ReportPage page = new ReportPage();
  private final RunHost host;
  private final Console console;
  private final @Nullable Duration wait;

  /** {@code wait} is how long the far end may take to answer; null for the usual time. */
  public AcceptanceRun(RunHost host, @Nullable Duration wait) {
    this.host = host.leaving(page);
    this.console = host.console();
    this.wait = wait;
  }

  /** The host for going on with a stored run. An acceptance test has its report written again. */
  public static RunHost hostFor(Job stored, RunHost host) {
    return stored.eachLink().stream().allMatch(AcceptanceRun::accepts)
        ? host.leaving(new ReportPage())
        : host;
  }

  /** Asks nothing and remembers nothing. Returns the exit code. */
  public int unattended(Job asked) {
    FarEndWait farEnd = new FarEndWait(console, null, wait == null ? UNATTENDED_WAIT : wait);
    return new MonitorRun(host).start(farEnd.await(completed(asked)));
  }

  /**
   * Asks for what is missing first. Returns the exit code.
   *
   * @param given the options of the command line, and {@code typed} its words
   */
  public int attended(Job asked, Settings given, List<String> typed, Prompt prompt) {
    Job completed = completed(asked);
    Remembered remembered = new Remembered(console);
    Questions questions = new Questions(completed, prompt, remembered, console);
    Job answered = questions.ask();
    if (!questions.words().isEmpty()) {
      List<String> words = new ArrayList<>(typed);
      words.addAll(questions.words());
      prompt.tell("");
      prompt.tell("Next time, this runs the same test with no questions:");
      prompt.tell("  pathmeter accept " + ShellWords.join(words) + " --no-prompt");
      prompt.tell("");
    }
    MonitorJob job = new FarEndWait(console, prompt, wait).await(answered);
    remembered.keep(given.overlaidWith(questions.answers()));
    int exitCode = new MonitorRun(host).start(job);
    Desktop desktop = Desktop.of(console.environment());
    Report report = page.written();
    if (desktop != null && report != null && !host.output().json() && prompt.offer("Open it?")) {
      desktop.open(Objects.requireNonNull(report.page()), console);
    }
    return exitCode;
  }

  /** The result that the report shows; null until that is written. */
  public @Nullable Report result() {
    return page.written();
  }

  /** Adds what makes a job an acceptance test in local time, and refuses what is wrong already. */
  private static Job completed(Job asked) {
    Settings usual =
        Settings.NONE.with("accept", "true").with("zone", ZoneId.systemDefault().getId());
    Job job = new Job(usual.overlaidWith(asked.common()), asked.links());
    for (Settings link : job.eachLink()) {
      if (!accepts(link)) {
        throw link.located(
            BadOption.of(
                "--accept",
                "false would leave a link out of the verdict. Use 'pathmeter monitor' for that"));
      }
    }
    MonitorJob.requireLength(job, RunTerms.of(job, Settings.NONE));
    Path out = job.common().applyTo(new RunOptions()).out();
    if (out != null) {
      RunFolder.requireUnused(out);
    }
    return job;
  }

  private static boolean accepts(Settings link) {
    return link.has("accept") && !"false".equalsIgnoreCase(link.value("accept"));
  }
}
