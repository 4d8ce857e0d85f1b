package pathmeter.sampler.rule;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CallCounts;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.FrameCounts;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.StoredDelays;
import pathmeter.sampler.observation.StoredDelays.Step;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.observation.Trouble;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;

/** Judges all tracks of one circuit, and makes its measurement from the one that its rule reads. */
final class CircuitJudge implements CircuitObserver {
  private final Judge judge;
  private final Scope scope;
  private final Map<Track, TrackJudge> tracks = new EnumMap<>(Track.class);
  private final Map<Mark, Long> marksBeforeData = new EnumMap<>(Mark.class);
  private final ProbeDetails details = new ProbeDetails();
  private final BitStats bits;
  private Circuit circuit;
  private @Nullable BinJudge bins;
  private @Nullable BlockJudge blocks;
  private boolean framesCountedApart;
  private @Nullable ReportedDoubts doubts;
  private @Nullable Long firstMs;
  private long coveredUntilMs = Long.MIN_VALUE;
  private State announced = State.UNMEASURED;
  private @Nullable LiveCircuit live;

  CircuitJudge(Judge judge, Scope scope, Circuit circuit) {
    this.judge = judge;
    this.scope = scope;
    this.circuit = circuit;
    bits = new BitStats(scope);
  }

  void describe(Circuit update) {
    circuit = update;
  }

  Circuit circuit() {
    return circuit;
  }

  LiveCircuit follow(boolean withHistory) {
    live = new LiveCircuit(this, scope, withHistory);
    return live;
  }

  @Override
  public void span(Track track, Signal signal, long startMs, long endMs, long count) {
    track(track, startMs).span(signal, startMs, endMs, count);
    if (signal == Signal.ANSWERED) {
      judge.answered(startMs);
    }
    if (track == trackOf(rule())) {
      if (live != null) {
        live.span(track, signal, startMs, endMs, count);
      }

      announce();
    }
  }

  @Override
  public void mark(Mark mark, long amount) {
    TrackJudge track = tracks.get(mark.track());
    if (track == null) {
      marksBeforeData.merge(mark, amount, Long::sum);
    } else {
      track.mark(mark, amount);
    }
  }

  @Override
  public void roundTrip(long sentMs, long micros) {
    track(Track.PROBES, sentMs).stats().roundTrip(sentMs, micros);
    if (live != null) {
      live.roundTrip(sentMs, micros);
    }
    if (scope.at(sentMs).judged()) {
      details.extremes().add(micros);
    }
  }

  @Override
  public void probeEvent(long sentMs, ProbeEvent event) {
    if (scope.at(sentMs).judged()) {
      long intervalMs = circuit.intervalMs() > 0 ? circuit.intervalMs() : Durations.SECOND_MS;
      details.add(event, scope.wallMs(sentMs), intervalMs, judge.segmentLimit());
    }
  }

  @Override
  public void bits(long startMs, long endMs, long compared, boolean inSync) {
    bits.add(startMs, endMs, compared, inSync);
  }

  @Override
  public void bin(CounterBin bin) {
    if (bins == null) {
      bins = new BinJudge(judge, scope);
    }
    bins.add(bin);
    announce();
  }

  @Override
  public void frames(FrameCounts counts) {
    covers(counts.startMs(), counts.endMs());
    blocks().add(counts);
    announce();
  }

  @Override
  public void calls(CallCounts counts) {
    covers(counts.startMs(), counts.endMs());
    blocks().add(counts);
    announce();
  }

  @Override
  public void framesCountedApart() {
    framesCountedApart = true;
  }

  @Override
  public void doubt(Trouble trouble) {
    if (doubts == null) {
      doubts = new ReportedDoubts(judge::segmentLimit);
    }
    doubts.add(trouble);
    covers(trouble.startMs(), trouble.endMs());
  }

  @Override
  public void covers(long startMs, long endMs) {
    if (judge.startMs() == null) {
      firstMs = firstMs == null ? startMs : Math.min(firstMs, startMs);
      coveredUntilMs = Math.max(coveredUntilMs, endMs);
    }
  }

  List<CounterBin> latestBins(int count) {
    return bins == null ? List.of() : bins.latest(count);
  }

  void delays(StoredDelays stored) {
    DelaySummary whole = stored.whole();
    List<Long> slowest = stored.slowestMicros();
    List<Step> judged = new ArrayList<>();
    boolean allJudged = true;
    for (Step step : stored.steps()) {
      track(Track.PROBES, step.fromMs()).stats().delays(step.fromMs(), step.toMs(), step.summary());
      long judgedMs = scope.judgedMs(step.fromMs(), step.toMs());
      allJudged &= judgedMs == step.toMs() - step.fromMs();
      if (judgedMs > 0 && step.summary().count() > 0) {
        judged.add(step);
      }
    }
    if (whole != null && !judged.isEmpty() && (allJudged || stored.steps().size() == 1)) {
      details
          .extremes()
          .addWhole(whole, slowest.isEmpty() ? List.of(whole.maxMicros()) : slowest, allJudged);
    } else {
      judged.forEach(
          step -> details.extremes().addStep(step.summary(), slowest, whollyJudged(step)));
    }
  }

  private boolean whollyJudged(Step step) {
    return scope.judgedMs(step.fromMs(), step.toMs()) == step.toMs() - step.fromMs();
  }

  void gapUntil(long endMs, Cause cause) {
    tracks.values().forEach(track -> track.gapUntil(endMs, cause));
    if (blocks != null) {
      blocks.gapUntil(endMs, cause);
    }
    announce();
  }

  void explainHole(Cause cause) {
    tracks.values().forEach(track -> track.explainHole(cause));
    if (blocks != null) {
      blocks.explainHole(cause);
    }
  }

  /** How many segments its tracks hold. */
  long segmentCount() {
    return tracks.values().stream().mapToLong(TrackJudge::segmentCount).sum();
  }

  CircuitState state() {
    if (blocks != null && rule() == Rule.LOSS) {
      return blocks.state(circuit, startMs(0));
    }
    if (bins != null && rule() == Rule.SES) {
      return bins.state(circuit);
    }
    TrackJudge track = tracks.get(trackOf(rule()));
    if (track == null) {
      long startMs = startMs(0);
      return new CircuitState(
          circuit, Cause.NO_DATA, scope.wallMs(startMs), false, 0, startMs, Totals.ZERO, 0);
    }
    Timeline latest = track.latest();
    boolean excluded = scope.at(track.endMs() - 1).excluded();
    return new CircuitState(
        circuit,
        latest.cause(),
        scope.wallMs(latest.stateSinceMs()),
        excluded,
        track.silentMs(),
        track.endMs(),
        latest.totals(),
        latest.outageCount());
  }

  Measurement measurement() {
    return measurement(rule());
  }

  private Measurement measurement(Rule rule) {

    long startMs = startMs(scope.settings().fromMs() == null ? 0 : scope.fromMs());
    long endMs = Math.max(startMs, endMs(coveredUntilMs));
    Measurement counted = byCounts(rule, startMs, endMs);
    if (counted != null) {
      return withRunCaveats(counted);
    }
    TrackJudge judged = tracks.get(trackOf(rule));
    TrackRules rules = (judged == null ? newTrack(trackOf(rule), startMs) : judged).closedAt(endMs);
    TrackJudge probes = tracks.get(Track.PROBES);
    TrackRules withCounts = rule == Rule.STATUS && probes != null ? probes.closedAt(endMs) : rules;
    Map<Counter, Long> counters = withCounts.counters();
    if (rule != Rule.CONNECTIVITY) {
      counters.remove(Counter.SENT_WHILE_AVAILABLE);
      counters.remove(Counter.LOST_WHILE_AVAILABLE);
    }
    List<String> notes = new ArrayList<>(rules.notes());
    if (judged == null && (trackOf(rule) != circuit.track() || blocks != null)) {
      notes.add(
          "The "
              + Words.of(rule)
              + " rule has nothing to judge here. This circuit's data suits the "
              + Words.of(defaultRule())
              + " rule.");
    }
    List<Trouble> doubtful = new ArrayList<>(rules.stats().doubtful());
    boolean probed = rule == Rule.STATUS && probes != null;
    if (probed) {
      doubtful.addAll(doubtsFromProbes(withCounts, endMs));
    }
    boolean neverAnswered = probed && !withCounts.answered();
    if (neverAnswered) {
      notes.add(
          "No probe was answered, so this rests on the switch's word alone. It does not show that"
              + " frames get through.");
    }
    Caveats caveats =
        new Caveats(
            doubtful,
            rules.stats().heavyLoss(endMs),
            List.of(),
            withCounts.firstAnswerMs(),
            neverAnswered ? measurement(Rule.CONNECTIVITY) : null,
            rules.badAtStart(),
            rules.badAtEnd(),
            0,
            false,
            withCounts.stats().delayAtEdges(),
            withCounts.stats().delayStepMs());
    Timeline timeline = rules.timeline();
    return withRunCaveats(
        new Measurement(
            circuit,
            rule,
            timeline.firstWallMs(),
            timeline.lastWallMs(),
            timeline.totals(),
            timeline.withoutExclusions(),
            timeline.outageCount(),
            timeline.outages(),
            timeline.segments(),
            timeline.complete(),
            counters,
            withCounts.stats().delay(),
            withCounts.stats().trend(),
            rules.otherTotals(),
            null,
            notes,
            caveats,
            TrafficTotals.NONE,
            ProbeDetails.of(List.of(details)),
            rule == Rule.SES ? bits.count(timeline.totals(), counters) : null));
  }

  /** See {@link LiveCircuit#irrevocable}. */
  @Nullable Measurement irrevocable(long revocableMs) {
    Rule rule = rule();
    TrackJudge judged = tracks.get(trackOf(rule));
    TrackJudge probes = tracks.get(Track.PROBES);
    // Until a probe is answered, it is open whether the probes or the status will be judged.
    boolean ruleOpen =
        scope.settings().rule() == null
            && probes != null
            && tracks.containsKey(Track.STATUS)
            && !probes.answered();
    boolean byCounts = rule == Rule.SES ? bins != null : rule == Rule.LOSS && blocks != null;
    if (judged == null || ruleOpen || byCounts) {
      return null;
    }
    TrackRules rules = judged.irrevocable(revocableMs, judge.answeredMs());
    Timeline timeline = rules.timeline();
    long startMs = startMs(0);
    long endMs = judged.endMs();
    long toComeMs = judge.toComeMs(endMs);
    long openMs = Math.max(0, endMs - scope.periodStart(startMs) - timeline.totals().totalMs());
    // The journal's summaries of round trips may reach into time that is not judged.
    boolean exactDelays = scope.judgedMs(startMs, endMs + toComeMs) == endMs + toComeMs - startMs;
    return new Measurement(
        circuit,
        rule,
        timeline.firstWallMs(),
        timeline.lastWallMs(),
        timeline.totals(),
        timeline.withoutExclusions(),
        timeline.outageCount(),
        timeline.outages(),
        timeline.segments(),
        timeline.complete(),
        rules.counters(),
        exactDelays ? rules.stats().delay() : new DelaySummary(),
        List.of(),
        null,
        null,
        List.of(),
        Caveats.settled(rules.stats().settledHeavyLoss(), toComeMs == 0 ? 0 : toComeMs + openMs),
        TrafficTotals.NONE,
        ProbeDetails.of(List.of(details)),
        rule == Rule.SES ? bits.count(timeline.totals(), rules.counters()) : null);
  }

  /** The measurement from counter bins or blocks of traffic; null if the rule reads neither. */
  private @Nullable Measurement byCounts(Rule rule, long startMs, long endMs) {
    if (bins != null && firstMs != null) {
      bins.coverFrom(firstMs);
    }
    if (bins != null && rule == Rule.SES) {
      Measurement byBins = bins.measurement(circuit, coveredUntilMs);
      return blocks == null
          ? byBins
          : SecondOpinion.onBins(
              byBins, blocks.measurement(circuit, startMs, endMs), scope.settings().periodMs());
    }
    if (rule == Rule.LOSS && blocks != null) {
      Measurement byBlocks = blocks.measurement(circuit, startMs, endMs);
      return bins == null
          ? byBlocks
          : SecondOpinion.onFrames(byBlocks, bins.measurement(circuit, coveredUntilMs));
    }
    return null;
  }

  private BlockJudge blocks() {
    if (blocks == null) {
      blocks = new BlockJudge(judge, scope);
    }
    return blocks;
  }

  /** Time in which probes did not get through is doubtful, whatever status the switch gave. */
  private static List<Trouble> doubtsFromProbes(TrackRules probes, long endMs) {
    String reason = "probes were lost while the switch called the PVC active";
    List<Trouble> doubts = new ArrayList<>(probes.stats().doubtful());
    for (Trouble block : probes.stats().heavyLoss(endMs)) {
      doubts.add(new Trouble(block.startMs(), block.endMs(), block.amountMs(), reason));
    }
    Timeline timeline = probes.timeline();
    long droppedMs = timeline.totals().unavailableMs();
    for (Segment part : timeline.segments()) {
      droppedMs -= part.state() == State.UNAVAILABLE ? part.durationMs() : 0;
      if (part.cause() == Cause.NO_REPLY && !part.excluded()) {
        doubts.add(Trouble.throughout(part.startMs(), part.endMs(), reason));
      }
    }
    doubts.add(new Trouble(timeline.firstWallMs(), timeline.lastWallMs(), droppedMs, reason));
    return doubts;
  }

  /** Adds the caveats that do not depend on which track is judged. */
  private Measurement withRunCaveats(Measurement measurement) {
    Caveats own = measurement.caveats();
    long endMs = endMs(startMs(0));
    List<Trouble> doubtful = new ArrayList<>(own.doubtful());
    if (doubts != null) {
      doubtful.addAll(
          doubts.within(scope, startMs(0), judge.endMs() == null ? Long.MAX_VALUE : endMs));
    }
    return measurement.with(
        new Caveats(
            doubtful,
            own.heavyLoss(),
            own.inBins(),
            own.firstAnswerMs(),
            own.unansweredProbes(),
            own.badAtStart(),
            own.badAtEnd(),
            judge.toComeMs(endMs),
            measurement.rule() == Rule.STATUS
                && scope.settings().toMs() != null
                && scope.toMs() > judge.presentMs(),
            own.delayAtEdges(),
            own.delayStepMs()));
  }

  private Rule rule() {
    Rule chosen = scope.settings().rule();
    return chosen == null || (chosen == Rule.LOSS && framesCountedApart) ? defaultRule() : chosen;
  }

  private Track trackOf(Rule rule) {
    boolean fromProbes =
        rule == Rule.SES
            && !tracks.containsKey(Track.SECONDS)
            && (circuit.track() == Track.PROBES || tracks.containsKey(Track.PROBES));
    return fromProbes ? Track.PROBES : rule.track();
  }

  private Rule defaultRule() {
    return blocks != null && bins == null && tracks.isEmpty()
        ? Rule.LOSS
        : Rule.defaultFor(circuit.track());
  }

  private long startMs(long withoutData) {
    Long startMs = judge.startMs() == null ? firstMs : judge.startMs();
    return startMs == null ? withoutData : startMs;
  }

  /** The end of the run, or {@code ofFile} for a file, unless a track goes on later. */
  private long endMs(long ofFile) {
    long endMs =
        Math.max(
            Objects.requireNonNullElse(judge.endMs(), ofFile),
            blocks == null ? Long.MIN_VALUE : blocks.endMs());
    return tracks.values().stream().mapToLong(TrackJudge::endMs).reduce(endMs, Math::max);
  }

  private TrackJudge track(Track track, long atMs) {
    TrackJudge known = tracks.get(track);
    if (known != null) {
      return known;
    }
    firstMs = firstMs == null ? atMs : Math.min(firstMs, atMs);
    TrackJudge opened = newTrack(track, startMs(atMs));
    tracks.put(track, opened);
    return opened;
  }

  private TrackJudge newTrack(Track track, long startMs) {
    TrackRules rules =
        new TrackRules(track, circuit, scope, judge::segmentLimit, judge.plots(), startMs);
    marksBeforeData.forEach(
        (mark, amount) -> {
          if (mark.track() == track) {
            rules.mark(mark, startMs, amount);
          }
        });
    return new TrackJudge(rules, scope.settings().disconnectIsOutage(), startMs);
  }

  private void announce() {
    Consumer<CircuitState> listener = judge.listener();
    TrackJudge track = tracks.get(trackOf(rule()));
    if (listener == null) {
      return;
    }
    Cause cause = bins != null || track == null ? state().cause() : track.latest().cause();
    if (cause.state() != announced) {
      CircuitState now = state();
      announced = now.state();
      listener.accept(now);
    }
  }
}
