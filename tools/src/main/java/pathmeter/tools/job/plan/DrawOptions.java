package pathmeter.tools.job.plan;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.plan.Design;
import pathmeter.sampler.plan.Planner;
import pathmeter.sampler.time.Times;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.job.Basis;
import pathmeter.tools.job.JudgingOptions;
import pathmeter.tools.job.PlanFilter;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.link.LinkOptions;
import pathmeter.tools.job.link.TestJob;
import pathmeter.tools.job.link.TestOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code plan ar} and {@code plan mo} share. */
public abstract class DrawOptions {

  @Option(
      names = "--over",
      paramLabel = "DURATION",
      description = "The period to spread the plan over. Default: 180d, or longer if it must be.")
  @Nullable Duration over;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description = "When the period starts, in ISO 8601. Default: in a minute or two.")
  private @Nullable String start;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed, start and options give the same schedule. Default: at random.")
  private @Nullable Long seed;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Store the plan for ENDPOINT as a run, which 'pathmeter run DIR' carries out.")
  private @Nullable Path out;

  @Mixin private LinkOptions link = new LinkOptions();
  @Mixin private TestOptions test = new TestOptions();
  @Mixin private JudgingOptions judging = new JudgingOptions();

  /**
   * Checks the options that say what the plan is made of, and notes how they break the standard.
   */
  abstract Design design(long testMs, @Nullable Objective objective, List<String> nonStandard);

  /** What the plan can prove at best, as sentences. */
  abstract List<String> reach(Design design, @Nullable Objective objective);

  /** What to add to the refusal of a period that is too short; it starts with a full stop. */
  abstract String waysToShorten(Design design);

  /** Checks the options, which were parsed from {@code given}. */
  public final PlanRequest resolve(Settings given) {
    PlanFilter.refuse(given);
    Basis basis = judging.basisOfRun(judging, null);
    Objective objective = basis.terms().objective();
    List<String> nonStandard = new ArrayList<>(test.nonStandard(link));
    Design design = design(test.lengthMs(), objective, nonStandard);
    TestJob job = link.hasEndpoint() || out != null ? test.resolve(link).validated() : null;
    test.check();
    if (over != null && over.toMillis() > Planner.LONGEST_MS) {
      throw BadOption.of("--over", "may be 50y at most");
    }
    // The defaults that decide a test are stored too, so that no later release changes them.
    Settings stored =
        Settings.defaultsOf(new TestOptions())
            .overlaidWith(link.defaultTiming().without("interval"))
            .overlaidWith(given.without("out"))
            .overlaidWith(link.addresses());
    return new PlanRequest(
        design,
        start == null ? null : Times.parse(start, judging.zone()),
        over,
        seed,
        basis,
        nonStandard,
        reach(design, objective),
        waysToShorten(design),
        job,
        out,
        stored.selfContained());
  }

  static int checkedCount(long count, String what) {
    if (count < 1 || count > Design.MOST_SLOTS) {
      throw new BadInputException(
          what + " is " + count + ", but a plan has from 1 to " + Design.MOST_SLOTS);
    }
    return (int) count;
  }
}
