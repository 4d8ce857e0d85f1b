package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.StoredDelays;

/**
 * Turns observations into measurements, whether they come from a live run, a journal or a file. It
 * streams: what it keeps grows with the changes of state, never with the probes or seconds.
 *
 * <p>Without {@link #begin} and {@link #until}, each circuit's period is that of its own data. Not
 * thread-safe.
 */
public final class Judge implements Observer {
  private static final int LATEST_BINS = 8;
  private static final int LIVE_SEGMENT_BUDGET = 65_536;
  private static final int MIN_SEGMENTS = 32;
  private static final int MAX_LIVE_SEGMENTS = 4096;

  private static final int APPENDS_BETWEEN_COUNTS = 4096;

  private final Scope scope;
  private final long maxSegments;
  private final boolean live;
  private final Map<String, CircuitJudge> circuits = new LinkedHashMap<>();
  private @Nullable Long startMs;
  private @Nullable Long endMs;
  private @Nullable Consumer<CircuitState> listener;
  private long plannedMs;
  private long presentMs = Long.MAX_VALUE;
  private long appends;
  private boolean overBudget;
  private @Nullable List<LiveCircuit> followed;
  private boolean withHistory;
  private long answeredMs = Long.MIN_VALUE;

  /** A judge that keeps every segment, and the trends for plots. */
  public Judge(RuleSettings settings) {
    this(new Scope(settings), false, Long.MAX_VALUE);
  }

  private Judge(Scope scope, boolean live, long maxSegments) {
    this.maxSegments = maxSegments;
    this.scope = scope;
    this.live = live;
  }

  /** A judge of fixed size, for a run of months. It keeps exact totals and the latest segments. */
  public static Judge live(RuleSettings settings) {
    return new Judge(new Scope(settings), true, LIVE_SEGMENT_BUDGET);
  }

  /**
   * A judge that keeps every segment while there are at most about {@code maxSegments} in all. Past
   * that, circuits with more than their share keep exact totals and their latest segments.
   */
  public static Judge within(RuleSettings settings, long maxSegments) {
    return new Judge(new Scope(settings), false, maxSegments);
  }

  @Override
  public CircuitObserver circuit(Circuit circuit) {
    CircuitJudge judge =
        circuits.computeIfAbsent(circuit.name(), name -> new CircuitJudge(this, scope, circuit));
    judge.describe(circuit);
    if (followed != null && followed.size() < circuits.size()) {
      followed.add(judge.follow(withHistory));
    }
    return judge;
  }

  /** Starts the period of all circuits. It comes before any observation; only the first counts. */
  public void begin(long atMs) {
    if (startMs == null) {
      startMs = atMs;
    }
  }

  /** Says how long the run is meant to last, from {@link #begin}. */
  public void planned(long lengthMs) {
    plannedMs = lengthMs;
  }

  /** Gives the current wall-clock time. A list of outages cannot cover anything later. */
  public void present(long wallMs) {
    presentMs = wallMs;
  }

  /** Says that the period of all circuits lasts at least until this time. */
  public void until(long atMs) {
    endMs = endMs == null ? atMs : Math.max(endMs, atMs);
  }

  /** Gives the reason why no circuit has observations from its latest until this time. */
  public void gapUntil(long atMs, Cause cause) {
    until(atMs);
    circuits.values().forEach(circuit -> circuit.gapUntil(atMs, cause));
  }

  /** Gives the reason for any hole between each circuit's latest observation and its next. */
  public void explainHoles(Cause cause) {
    circuits.values().forEach(circuit -> circuit.explainHole(cause));
  }

  /** From {@code atMs} on, the wall clock is ahead of the run's clock by this much. */
  public void clockStepped(long atMs, long wallOffsetMs) {
    scope.clockStepped(atMs, wallOffsetMs);
  }

  /** Adds a declared circuit's round trips of a whole stretch, unless none of it is judged. */
  public void delays(String circuit, long fromMs, long toMs, DelaySummary summary) {
    delays(
        circuit,
        new StoredDelays(
            List.of(new StoredDelays.Step(fromMs, toMs, summary)), summary, List.of()));
  }

  /** Adds a declared circuit's round trips, from those steps of which some time is judged. */
  public void delays(String circuit, StoredDelays stored) {
    CircuitJudge judge = circuits.get(circuit);
    if (judge != null) {
      judge.delays(stored);
    }
  }

  /** A circuit's last few counter bins, oldest first, from which a resumed driver goes on. */
  public List<CounterBin> latestBins(String circuit) {
    CircuitJudge judge = circuits.get(circuit);
    return judge == null ? List.of() : judge.latestBins(LATEST_BINS);
  }

  /** Has each change of a circuit's state reported, as soon as its rule has settled it. */
  public void onChange(Consumer<CircuitState> changed) {
    listener = changed;
  }

  /**
   * Starts to follow the circuits for a live view. Call it once.
   *
   * @param withHistory whether to keep their recent history, at 3 kB each
   * @return a list that grows as circuits are declared
   */
  public List<LiveCircuit> follow(boolean withHistory) {
    this.withHistory = withHistory;
    List<LiveCircuit> all = new ArrayList<>();
    circuits.values().forEach(circuit -> all.add(circuit.follow(withHistory)));
    followed = all;
    return Collections.unmodifiableList(all);
  }

  /** Where each circuit stands, in the order of declaration. */
  public List<CircuitState> states() {
    return circuits.values().stream().map(CircuitJudge::state).toList();
  }

  /** The result if the data ended here, in the order of declaration. More data may follow. */
  public List<Measurement> measurements() {
    return circuits.values().stream().map(CircuitJudge::measurement).toList();
  }

  /** A judge with this one's period so far, whose only circuit has had no observation in it. */
  public Judge standIn(Circuit unseen) {
    Judge standIn = new Judge(scope, live, maxSegments);
    standIn.startMs = startMs;
    standIn.endMs = endMs;
    standIn.circuit(unseen);
    return standIn;
  }

  /** The time given to {@link #begin}, if any. */
  public @Nullable Long startMs() {
    return startMs;
  }

  @Nullable Long endMs() {
    return endMs;
  }

  /** The judged time between {@code atMs} and the planned end of the run. */
  long toComeMs(long atMs) {
    if (startMs == null || scope.settings().toMs() != null) {
      // With an end set for the period, the time after the data is already counted as unmeasured.
      return 0;
    }
    return Math.max(0, startMs + plannedMs - Math.max(atMs, scope.periodStart(atMs)));
  }

  void answered(long sentMs) {
    answeredMs = Math.max(answeredMs, sentMs);
  }

  /** When the latest answered probe of any circuit left. The test access was sound until then. */
  long answeredMs() {
    return answeredMs;
  }

  long presentMs() {
    return presentMs;
  }

  @Nullable Consumer<CircuitState> listener() {
    return listener;
  }

  boolean plots() {
    return !live;
  }

  int segmentLimit() {
    if (!live && !overBudget) {
      overBudget =
          ++appends % APPENDS_BETWEEN_COUNTS == 0
              && circuits.values().stream().mapToLong(CircuitJudge::segmentCount).sum()
                  > maxSegments;
      return Integer.MAX_VALUE;
    }
    long share = Math.max(MIN_SEGMENTS, maxSegments / Math.max(1, circuits.size()));
    return (int) Math.min(live ? MAX_LIVE_SEGMENTS : Integer.MAX_VALUE, share);
  }
}
