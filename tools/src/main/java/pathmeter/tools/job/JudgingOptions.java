package pathmeter.tools.job;

import static pathmeter.sampler.units.Durations.MINUTE_MS;
import static pathmeter.sampler.units.Durations.SECOND_MS;
import static pathmeter.sampler.units.Durations.YEAR_MS;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.AcceptanceLimits;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.ObjectivePeriod;
import pathmeter.sampler.objective.Terms;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.time.Schedule;
import pathmeter.sampler.units.BitRate;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;
import pathmeter.sampler.units.Rounded;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How measurements are judged. Asking for a {@link Basis} checks all of the options. */
public final class JudgingOptions {
  private static final long MAX_PERIOD_MS = 100 * YEAR_MS;

  /** G.827 gives transient events no length, so the point from which to warn is our own. */
  private static final long MAX_USUAL_TRANSIENT_MS = 5 * MINUTE_MS;

  /** What the loss of the test access counts as. */
  public enum Disconnect {
    UNMEASURED,
    UNAVAILABLE
  }

  @Option(
      names = "--objective",
      paramLabel = "SPEC",
      description =
          "What to judge against: 99.95%%, g827:npe:standard:450km, any other spec or path file of"
              + " 'pathmeter objective', or none. Default: none.")
  private @Nullable String objective;

  @InPlans(ignored = true)
  @Option(
      names = "--objective-period",
      paramLabel = "PERIOD",
      description =
          "The time over which the objective holds: a calendar month, quarter or year in --zone, or a"
              + " duration such as 30d. Default: month for a percentage, 365d for the ITU's.")
  private @Nullable String objectivePeriod;

  @InPlans(ignored = true)
  @Option(
      names = "--transient",
      paramLabel = "DURATION",
      description =
          "Outages up to this long count in availability, but not against a limit on their number, as"
              + " G.827 has it for brief fades. Default: all count.")
  private Duration maxTransient = Duration.ZERO;

  @Option(
      names = "--require-confidence",
      description = "Call a pass inconclusive unless the data demonstrate it.")
  private boolean requireConfidence;

  @Option(
      names = "--slow-repairs",
      description =
          "For sampled results: use bounds that hold where repairs take up to 24h on average. Default:"
              + " only where neighbouring tests fail.")
  private boolean slowRepairs;

  @InPlans(ignored = true)
  @Option(
      names = "--rule",
      paramLabel = "RULE",
      description = "connectivity, loss, status or ses. Default: the one that fits the data.")
  private @Nullable Rule rule;

  @InPlans(ignored = true)
  @Option(
      names = "--min-outage",
      paramLabel = "DURATION",
      defaultValue = "10s",
      description =
          "The shortest silence that is an outage by the connectivity rule, or the shortest ticket that"
              + " is one. Default: 10s; for tickets under a percentage, 0.")
  private Duration minOutage = Duration.ofMillis(RuleSettings.DEFAULT.minOutageMs());

  @InPlans(ignored = true)
  @Option(
      names = "--period",
      paramLabel = "DURATION",
      defaultValue = "60s",
      description = "The length of a block under the loss rule, 10s to 5m. Default: 60s.")
  private Duration period = Duration.ofMillis(RuleSettings.DEFAULT.periodMs());

  @InPlans(ignored = true)
  @Option(
      names = "--loss-threshold",
      paramLabel = "PERCENT",
      description =
          "A block that loses more is unavailable under the loss rule. Default: 10%%, or 25%% with DE=1.")
  private @Nullable String lossThreshold;

  @InPlans(ignored = true)
  @Option(
      names = "--ses-loss",
      paramLabel = "PERCENT",
      description =
          "A second that loses more of its probes is severely errored under the ses rule. Default: 50%%.")
  private @Nullable String sesLoss;

  @InPlans(refused = false, ignored = true)
  @Option(
      names = "--on-disconnect",
      paramLabel = "STATE",
      defaultValue = "unmeasured",
      description =
          "What time without test access is: unmeasured, or unavailable if the connection itself"
              + " is under test. Default: unmeasured.")
  private Disconnect onDisconnect = Disconnect.UNMEASURED;

  @Spec private @Nullable CommandSpec spec;

  @Mixin private TimeOptions time = new TimeOptions();
  @Mixin private AcceptanceOptions acceptance = new AcceptanceOptions();
  @Mixin private LabelOptions labels = new LabelOptions();

  /** The basis for data that came with no options of their own, such as files. */
  public Basis basis() {
    return basisOfRun(new JudgingOptions(), null);
  }

  /**
   * The basis for a run.
   *
   * @param stored the options with which the run was set up, and over which these are laid; at the
   *     run's start, this object itself
   * @param runLength how long the run was meant to last; null for no end
   */
  public Basis basisOfRun(JudgingOptions stored, @Nullable Duration runLength) {
    return basisOfRun(stored, runLength, null);
  }

  /** The same for a link that may have a committed rate. */
  Basis basisOfRun(JudgingOptions stored, @Nullable Duration runLength, @Nullable BitRate cir) {
    List<DeclaredWindow> windows = time.windows(stored.time);
    Schedule schedule = TimeOptions.schedule(windows);
    Terms terms = terms(schedule, acceptance.limits(runLength));
    return new Basis(
        rules(schedule, time.fromMs(stored.time), time.toMs(stored.time)),
        terms,
        slowRepairs,
        windows,
        zone(),
        labels.labels(acceptance.pathRate(), cir),
        nonStandard(terms),
        warnings(terms));
  }

  public ZoneId zone() {
    return time.zone();
  }

  /** Whether the user named the zone. If not, it is UTC. */
  public boolean hasZone() {
    return time.hasZone();
  }

  /** How long to measure, given {@code --for}: an acceptance test brings its own length. */
  public @Nullable Duration runLength(@Nullable Duration asked) {
    return acceptance.runLength(asked);
  }

  /**
   * The shortest listed outage that counts. The ITU's objectives count none under 10 s (G.827 6).
   */
  public long minListedOutageMs() {
    Objective target = terms(Schedule.always(), null).objective();
    boolean given =
        spec != null && !spec.findOption("--min-outage").originalStringValues().isEmpty();
    return given || (target != null && target.defaultPeriodMs() == YEAR_MS)
        ? minOutage.toMillis()
        : 0;
  }

  private RuleSettings rules(Schedule schedule, @Nullable Long fromMs, @Nullable Long toMs) {
    if (fromMs != null && toMs != null && toMs <= fromMs) {
      throw BadOption.of("--to", "must be later than --from");
    }
    if (period.isZero()) {
      throw BadOption.of("--period", "must be above 0; X.147 allows 10s to 5m");
    }
    return new RuleSettings(
        rule,
        minOutage.toMillis(),
        period.toMillis(),
        onDisconnect == Disconnect.UNAVAILABLE,
        schedule,
        fromMs,
        toMs,
        sesLoss == null ? RuleSettings.DEFAULT.sesLoss() : threshold("--ses-loss", sesLoss),
        lossThreshold == null ? null : threshold("--loss-threshold", lossThreshold));
  }

  private static BigFraction threshold(String option, String text) {
    BigFraction share = BadOption.parse(option, text, Ratios::parsePercent);
    if (!Ratios.exceeds(BigFraction.ONE, share)) {
      throw BadOption.of(option, "must be below 100%, or not even a dead link would exceed it");
    }
    return share;
  }

  private Terms terms(Schedule schedule, @Nullable AcceptanceLimits limits) {
    ObjectivePeriod period =
        objectivePeriod == null
            ? null
            : BadOption.parse("--objective-period", objectivePeriod, ObjectivePeriod::parse);
    if (period != null && (period.lengthMs() < SECOND_MS || period.lengthMs() > MAX_PERIOD_MS)) {
      throw BadOption.of("--objective-period", "must be from 1s to 100y");
    }
    if (objective == null || objective.strip().equalsIgnoreCase("none")) {
      return new Terms(
          null,
          YEAR_MS,
          requireConfidence,
          limits,
          schedule,
          null,
          ZoneOffset.UTC,
          maxTransient.toMillis());
    }
    Objective target = BadOption.parse("--objective", objective, ObjectiveInput::read);
    long periodMs = period == null ? target.defaultPeriodMs() : period.lengthMs();
    return new Terms(
        target,
        periodMs,
        requireConfidence,
        limits,
        schedule,
        period,
        zone(),
        maxTransient.toMillis());
  }

  private List<String> nonStandard(Terms terms) {
    List<String> settings = new ArrayList<>();
    long floorMs = minOutage.toMillis();
    if (floorMs != 0 && floorMs != RuleSettings.DEFAULT.minOutageMs()) {
      settings.add(
          "a shortest outage of " + Durations.format(floorMs) + " (X.147 supports 10s or 0)");
    }
    long blockMs = period.toMillis();
    if (blockMs < 10 * SECOND_MS || blockMs > 5 * MINUTE_MS) {
      settings.add("loss blocks of " + Durations.format(blockMs) + " (X.147 allows 10s to 5m)");
    }
    if (lossThreshold != null) {
      settings.add(
          "a loss threshold of "
              + Ratios.percentUp(threshold("--loss-threshold", lossThreshold))
              + " in place of C1 and C2 (X.147 has 10 % and 25 %)");
    }
    Objective target = terms.objective();
    if (target != null && target.defaultPeriodMs() == YEAR_MS && terms.periodMs() != YEAR_MS) {
      settings.add(
          "an objective period of "
              + (terms.period().months() == 0 ? "" : "a ")
              + terms.period()
              + " (the ITU's is a year)");
    }
    if (terms.transientMs() > 0
        && target != null
        && (target.sources().contains(Objective.Source.F1493)
            || target.sources().contains(Objective.Source.I355))) {
      settings.add(
          "outages of up to "
              + Durations.format(terms.transientMs())
              + " left out of their number (only G.827 provides for that)");
    }
    AcceptanceLimits limits = terms.acceptance();
    if (limits != null && !AcceptanceOptions.isUsualLength(limits.lengthMs())) {
      settings.add(
          "an acceptance test of "
              + Rounded.exactTime(limits.lengthMs())
              + " (usually 15 min, 2 h or 24 h)");
    }
    return settings;
  }

  private List<String> warnings(Terms terms) {
    List<String> warnings = new ArrayList<>();
    if (terms.objective() != null) {
      warnings.addAll(terms.objective().warnings());
    } else if (objective == null && (requireConfidence || objectivePeriod != null)) {
      warnings.add("--require-confidence and --objective-period do nothing without --objective.");
    }
    if (terms.transientMs() > MAX_USUAL_TRANSIENT_MS) {
      warnings.add(
          "--transient leaves outages of up to "
              + Durations.format(terms.transientMs())
              + " out of their number. G.827 means only very brief events, such as radio fades.");
    }
    if (sesLoss != null && rule != Rule.SES) {
      warnings.add("--ses-loss does nothing without --rule ses.");
    }
    if (lossThreshold != null && rule != Rule.LOSS) {
      warnings.add("--loss-threshold decides a verdict on probes only with --rule loss.");
    }
    if (time.assumesUtc()) {
      warnings.add("Times in the options are taken as UTC; --zone names another zone.");
    }
    return warnings;
  }
}
