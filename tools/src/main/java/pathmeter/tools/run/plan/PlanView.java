package pathmeter.tools.run.plan;

import static pathmeter.sampler.units.Durations.MINUTE_MS;
import static pathmeter.sampler.units.Durations.SECOND_MS;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.ArEstimate;
import pathmeter.sampler.estimate.Estimate;
import pathmeter.sampler.estimate.Hours;
import pathmeter.sampler.estimate.MoEstimate;
import pathmeter.sampler.estimate.Sample;
import pathmeter.sampler.estimate.Sampling;
import pathmeter.sampler.estimate.Sampling.Progress;
import pathmeter.sampler.plan.Campaign;
import pathmeter.sampler.plan.Event;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;
import pathmeter.tools.hook.OutageTracker;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.run.ActiveRun;
import pathmeter.tools.run.Snapshot;
import pathmeter.tools.terminal.Styled;
import pathmeter.tools.text.Formats;

/** What the user sees while a plan is carried out. Once that has begun, it is used on the loop. */
final class PlanView implements Scheduler.Listener {
  private static final int BAR_WIDTH = 20;

  private final ActiveRun active;
  private final StoredPlan plan;
  private final Campaign campaign;
  private final OutageTracker outages;
  private final String unit;
  private @Nullable Long nextMs;
  private boolean idle;
  private String doing = "";
  private String estimateSoFar = "";

  PlanView(ActiveRun active, StoredPlan plan, OutageTracker outages) {
    this.active = active;
    this.outages = outages;
    this.plan = plan;
    campaign = plan.records().campaign();
    unit = campaign.plan().design().unit();
  }

  void introduce() {
    boolean resumed = plan.records().events().beganMs() != null;
    SampledResult result = result();
    active.notice(
        "%s the plan on %s: %s. Ctrl-C stops it, and 'pathmeter run' goes on."
            .formatted(
                resumed ? "Resuming" : "Starting",
                result.link(),
                PlanOutput.describe(campaign.plan().design())));
    if (!result.nonStandard().isEmpty()) {
      active.notice("Non-standard: " + String.join("; ", result.nonStandard()) + ".");
    }
    estimateSoFar = estimateSoFar(result);
    if (resumed) {
      active.change(done() + ". " + estimateSoFar);
    }
  }

  @Override
  public void happened(List<Event> events) {
    List<Event> missed = events.stream().filter(Event.Missed.class::isInstance).toList();
    if (!missed.isEmpty() && missed.get(0) instanceof Event.Missed first) {
      active.notice(
          "%s  %s %s. Replacements follow the plan's end."
              .formatted(
                  time(first.wallMs()),
                  missed.size() == 1 ? unit + " " + first.slot() : missed.size() + " " + unit + "s",
                  first.why()));
    }
    Event last = events.get(events.size() - 1);
    if (last instanceof Event.Tested test) {
      Sampling sampling = plan.sampling(progress());
      outages.tested(
          sampling.name(),
          sampling.link(),
          new Sample(test.wallMs(), test.lengthMs(), test.state(), null, false, test.note()));
    }
    if (last instanceof Event.Begun begun) {
      idle = false;
      nextMs = null;
      testing("Opening the link.");
      active.change(time(begun.wallMs()) + "  " + unit + " " + begun.slot() + " begins");
    } else if (last instanceof Event.Tested test && test.last()) {
      estimateSoFar = estimateSoFar(result());
      active.notice(
          "%s  %s %d %s%s"
              .formatted(
                  time(test.wallMs()),
                  unit,
                  test.slot(),
                  Words.of(test.state()),
                  test.note().isEmpty() ? "" : ": " + test.note()));
      active.change(done() + ". " + estimateSoFar);
    } else if (last instanceof Event.Replaced drawn) {
      active.notice("Drew " + Formats.count(drawn.timesMs().size(), "replacement") + ".");
    }
  }

  @Override
  public void waiting(@Nullable Long untilMs) {
    if (idle && Objects.equals(untilMs, nextMs)) {
      return;
    }
    idle = true;
    nextMs = untilMs;
    doing =
        untilMs == null
            ? "Waiting for this machine's clock to be set"
            : "Next test at " + time(untilMs);
    active.change(doing);
  }

  @Override
  public void gaveUp(int slots, String lastNote) {
    active.notice(
        "Stopping: %d tests in a row measured nothing. Put the cause right, and 'pathmeter run' goes on. The last one: %s"
            .formatted(slots, lastNote));
  }

  /** Takes what the test under way has to tell. */
  void testing(String sentence) {
    doing = "Testing. " + sentence;
  }

  Supplier<List<Styled>> block() {
    // A countdown in minutes needs one redraw a minute, just after its figure changes.
    long leftMs = leftMs();
    active.redrawEvery(leftMs > MINUTE_MS ? leftMs % MINUTE_MS + 1 : SECOND_MS / 2);
    Progress progress = campaign.progress(nextMs);
    int filled = BAR_WIDTH * progress.done() / progress.planned();
    List<Styled> lines =
        Stream.of(
                "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + done(),
                estimateSoFar,
                doing + countdown())
            .map(Styled::of)
            .toList();
    return () -> lines;
  }

  Report.Builder newReport() {
    return Report.builder(plan.basis()).add(result());
  }

  Snapshot snapshot() {
    Sampling copy = plan.sampling(progress());
    return new Snapshot(
        active.loop().nowMs(),
        active.clock().wallOffsetMs(),
        null,
        null,
        doing + countdown(),
        0,
        List.of(),
        () -> Report.builder(plan.basis()).add(SampledResult.of(copy, plan.basis())).build());
  }

  private SampledResult result() {
    return SampledResult.of(plan.sampling(progress()), plan.basis());
  }

  private Progress progress() {
    return nextMs == null ? campaign.progress() : campaign.progress(nextMs);
  }

  private String countdown() {
    if (nextMs == null) {
      return "";
    }
    long leftMs = leftMs();
    return ", in "
        + Durations.format(leftMs - leftMs % (leftMs < MINUTE_MS ? SECOND_MS : MINUTE_MS));
  }

  private long leftMs() {
    return nextMs == null
        ? 0
        : Math.max(0, nextMs - active.loop().nowMs() - active.clock().wallOffsetMs());
  }

  private String done() {
    Progress progress = campaign.progress(nextMs);
    return progress.done() + " of " + Formats.count(progress.planned(), unit) + " done";
  }

  private static String estimateSoFar(SampledResult result) {
    Estimate estimate = result.estimate();
    ArEstimate ar = estimate.ar();
    MoEstimate mo = estimate.mo();
    if (ar.samples() == 0 && (mo == null || mo.availableMs() == 0)) {
      return "No estimate yet";
    }
    String marked = result.nonStandard().isEmpty() ? "" : " (non-standard)";
    if (mo == null) {
      return "So far AR %s, at least %s%s%s"
          .formatted(
              Formats.percent(ar.availability()),
              Formats.percent(BigFraction.from(ar.lowerBound())),
              ar.widened() ? " (widened)" : "",
              marked);
    }
    BigFraction moMs = mo.moMs();
    return "So far A %s, F %d, MO %sat least %s%s"
        .formatted(
            Hours.down(mo.availableMs()),
            mo.outages(),
            moMs == null ? "" : Hours.down(moMs.doubleValue()) + ", ",
            Hours.down(mo.lowerBoundMs()),
            marked);
  }

  private String time(long wallMs) {
    return Formats.time(wallMs, plan.basis().zone());
  }
}
