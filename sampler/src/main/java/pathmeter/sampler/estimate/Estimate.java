package pathmeter.sampler.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.Sampling.Progress;
import pathmeter.sampler.rule.Exclusions;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Durations;

/** What the minimal tests of one circuit show. Immutable. */
public final class Estimate {
  private final Sampling sampling;
  private final List<Sample> tests;
  private final List<Interval> intervals;
  private final List<Sample> arTests;
  private final ArCounter counter;
  private final ArEstimate ar;
  private final @Nullable MoEstimate mo;
  private final int repeatedRows;
  private final boolean slowRepairs;

  private Estimate(Sampling sampling, RuleSettings settings, boolean slowRepairs) {
    this.sampling = sampling;
    this.slowRepairs = slowRepairs;
    Progress plan = sampling.progress();
    List<Sample> all =
        plan == null ? UnplannedTests.normalised(sampling.samples()) : sampling.samples();
    repeatedRows = sampling.samples().size() - all.size();
    tests = all.stream().map(test -> leftOut(test, settings) ? test.excluded() : test).toList();
    intervals = Interval.of(tests);
    List<Sample> alone = tests.stream().filter(test -> test.interval() == null).toList();
    arTests = alone.isEmpty() ? firstTestsApart() : alone;
    counter = ArCounter.of(arTests, slowRepairs);
    ar = counter.ar();
    mo =
        intervals.isEmpty() && (plan == null || plan.intervalMs() == 0)
            ? null
            : intervals.stream().map(Interval::counters).reduce(MoEstimate.ZERO, MoEstimate::plus);
  }

  /** Leaves out the tests in excluded time, and outside the settings' period. */
  public static Estimate of(Sampling sampling, RuleSettings settings) {
    return of(sampling, settings, false);
  }

  /**
   * With {@code slowRepairs}, the bounds on AR hold for an MTTR up to 24 hours even if no
   * neighbours failed.
   */
  public static Estimate of(Sampling sampling, RuleSettings settings, boolean slowRepairs) {
    return new Estimate(sampling, settings, slowRepairs);
  }

  boolean slowRepairs() {
    return slowRepairs;
  }

  public Sampling sampling() {
    return sampling;
  }

  /** Every test, in the order they came. */
  public List<Sample> tests() {
    return tests;
  }

  public List<Interval> intervals() {
    return intervals;
  }

  /**
   * The tests behind {@link #ar}: those on their own or, in an MO plan, the first tests of
   * intervals that are far enough apart.
   */
  public List<Sample> arTests() {
    return arTests;
  }

  /** Its bounds are widened if two neighbouring tests failed, or slow repairs were asked for. */
  public ArEstimate ar() {
    return ar;
  }

  /** The longest MTTR for which the bounds of {@link #ar} hold, up to 24 hours. */
  public long maxMttrMs() {
    return counter.maxMttrMs();
  }

  /** AR with bounds that hold for an MTTR up to 24 hours, whether or not neighbours failed. */
  public ArEstimate arWithSlowRepairs() {
    return maxMttrMs() == ArCounter.MAX_MTTR_MS ? ar : counter.withSlowRepairs();
  }

  /** The time that each further test is taken to need. Widened bounds depend on the pace. */
  long paceMs() {
    long spacingMs = spacingMs();
    return ar.widened() ? Math.max(spacingMs, counter.meanGapMs()) : spacingMs;
  }

  /** Null unless tests were made in intervals. */
  public @Nullable MoEstimate mo() {
    return mo;
  }

  /** Whether the tests were made to estimate AR, and it is not a by-product of intervals. */
  public boolean sampledForAr() {
    return mo == null || (!arTests.isEmpty() && arTests.get(0).interval() == null);
  }

  public int count(State state) {
    return count(tests, state);
  }

  /** The share of tests, or of intervals, that were made and not missed. */
  public @Nullable BigFraction coverage() {
    List<Sample> due = sampledForAr() ? arTests : intervals.stream().map(Interval::first).toList();
    int measured = arOf(due).samples();
    int all = measured + count(due, State.UNMEASURED);
    return all == 0 ? null : BigFraction.of(measured, all);
  }

  /** AR with every unmeasured test counted as failed. */
  public @Nullable BigFraction worstCase() {
    return new ArEstimate(ar.samples() + count(arTests, State.UNMEASURED), ar.available())
        .availability();
  }

  /** The failure rate, lambda = F / A, for each millisecond of available time. */
  public @Nullable BigFraction failureRate() {
    return mo == null || mo.outages() == 0 || mo.availableMs() == 0
        ? null
        : BigFraction.of(mo.outages(), mo.availableMs());
  }

  /** MO (1 - AR) / AR; null until each estimate has met an outage. */
  public @Nullable BigFraction mttrMs() {
    BigFraction rate = failureRate();
    return rate == null || ar.failures() == 0 || ar.available() == 0
        ? null
        : BigFraction.of(ar.failures(), ar.available()).divide(rate);
  }

  /** The restoration rate, mu = 1 / MTTR, for each millisecond of unavailable time. */
  public @Nullable BigFraction repairRate() {
    BigFraction mttrMs = mttrMs();
    return mttrMs == null ? null : mttrMs.reciprocal();
  }

  /** The ways in which the tests break the standard, as phrases. */
  public List<String> nonStandard() {
    List<String> breaches = new ArrayList<>(sampling.nonStandard());
    Progress plan = sampling.progress();
    if (sampledForAr()) {
      Standard.breachByCount(ar.samples() + (plan == null ? 0 : plan.remaining()))
          .ifPresent(breaches::add);
    }
    if (plan == null) {
      breaches.addAll(UnplannedTests.breachesOfSpacing(arTests));
      breaches.addAll(UnplannedTests.breachesOfIntervals(intervals));
    }
    return breaches.stream().distinct().toList();
  }

  /** What a reader must know to trust the figures, as sentences. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (repeatedRows > 0) {
      notes.add("Tests that were listed again are counted once: " + repeatedRows + ".");
    }
    boolean mayGoOn = sampling.progress() != null && !sampling.progress().finished();
    int ended = Math.max(0, intervals.size() - (mayGoOn ? 1 : 0));
    if (intervals.subList(0, ended).stream().anyMatch(UnplannedTests::lacksExtraTest)) {
      notes.add("Intervals without the extra test overestimate MO (I.355 A.3).");
    }
    Stream.ofNullable(noteOnBounds()).forEach(notes::add);
    return notes;
  }

  /** The one of the notes that says what the bounds on AR assume; null with under two tests. */
  public @Nullable String noteOnBounds() {
    return ar.samples() < 2 ? null : ar.widened() ? noteOnNeighbours() : noteOnRepairs();
  }

  private String noteOnNeighbours() {
    ArEstimate independent = new ArEstimate(ar.samples(), ar.available());
    String why =
        counter.longestRun() > 1
            ? counter.longestRun() + " tests in a row failed, perhaps in one outage"
            : "Repairs may be slow";
    return "%s, so the %d tests count as %d independent. That widens the lower bound on AR from %s to %s%s. The bounds hold for an MTTR up to 24h."
        .formatted(
            why,
            ar.samples(),
            Math.round(ar.samples() / ar.groupSize()),
            independent.atLeast(),
            ar.atLeast(),
            ar.failures() == 0
                ? ""
                : ", and the upper from " + independent.atMost() + " to " + ar.atMost());
  }

  private String noteOnRepairs() {
    return maxMttrMs() == ArCounter.MAX_MTTR_MS
        ? "The bound on AR holds for an MTTR up to 24h."
        : "The bound on AR holds for an MTTR up to %s, and can be too high if repairs are slower. For an MTTR up to 24h, AR is at least %s."
            .formatted(Durations.format(maxMttrMs()), arWithSlowRepairs().atLeast());
  }

  private long spacingMs() {
    return sampling.progress() == null ? Standard.SPACING_MS : sampling.progress().spacingMs();
  }

  /** The first tests that are far enough apart. They are chosen by time alone, to avoid bias. */
  private List<Sample> firstTestsApart() {
    long spacingMs = spacingMs();
    List<Sample> apart = new ArrayList<>();
    for (Interval interval : intervals) {
      Sample first = interval.first();
      if (apart.isEmpty()
          || Math.abs(first.timeMs() - apart.get(apart.size() - 1).timeMs()) >= spacingMs) {
        apart.add(first);
      }
    }
    return List.copyOf(apart);
  }

  /** Uses the planned length, or failing tests, which take longer, would be left out more often. */
  private boolean leftOut(Sample test, RuleSettings settings) {
    long startMs = test.timeMs();
    long lengthMs = sampling.progress() == null ? test.lengthMs() : sampling.progress().testMs();
    if ((settings.fromMs() != null && startMs < settings.fromMs())
        || (settings.toMs() != null && startMs >= settings.toMs())) {
      return true;
    }
    return touches(settings.exclusions(), startMs, startMs + lengthMs);
  }

  /** Whether any of the time from {@code startMs} to just before {@code endMs} is excluded. */
  public static boolean touches(Exclusions exclusions, long startMs, long endMs) {
    for (long atMs = startMs; atMs < endMs; atMs = exclusions.nextChangeAfter(atMs)) {
      if (exclusions.excludes(atMs)) {
        return true;
      }
    }
    return false;
  }

  /** The estimate from those of the tests that were measured. */
  static ArEstimate arOf(List<Sample> tests) {
    return ArCounter.of(tests, false).ar();
  }

  private static int count(List<Sample> samples, State state) {
    return (int) samples.stream().filter(sample -> sample.state() == state).count();
  }
}
