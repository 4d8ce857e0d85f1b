package pathmeter.tools.web;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.sampler.estimate.Sample;
import pathmeter.sampler.estimate.Sampling;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.LiveCircuit;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.State;
import pathmeter.tools.job.Basis;
import pathmeter.tools.job.JudgingOptions;
import pathmeter.tools.job.Parsers;
import pathmeter.tools.journal.Journal;
import pathmeter.tools.journal.JournalSummary;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.run.Snapshot;
import pathmeter.tools.run.WatchedRun;

/** The real judge and server, for a run whose observations and clock a test dictates. */
final class StagedRun implements AutoCloseable {
  private static final long START_MS = SimulatedLoop.START_MS;
  private static final long HOUR_MS = 3_600_000;

  final Judge judge;
  final Journal journal;
  final List<String> notices = new CopyOnWriteArrayList<>();
  final AtomicInteger reportsMade = new AtomicInteger();
  volatile boolean diskFull;
  volatile CompletableFuture<Void> loopAnswers = CompletableFuture.completedFuture(null);
  volatile CompletableFuture<Void> journalRead = CompletableFuture.completedFuture(null);

  private final Basis basis;
  private final List<LiveCircuit> followed;
  private final WatchedRun watched;
  private final Map<String, Long> untilMs = new HashMap<>();
  private final List<Sample> tests = new ArrayList<>();
  private boolean plan;
  private long nowMs = START_MS;
  private StatusServer server;

  StagedRun(Path folder, String... options) {
    JudgingOptions judging = new JudgingOptions();
    Parsers.of(judging).parseArgs(options);
    basis = judging.basis();
    judge = Judge.live(basis.rules());
    judge.begin(START_MS);
    followed = judge.follow(true);
    journal =
        Journal.open(
            folder,
            JournalSummary.EMPTY,
            Map.of(),
            START_MS,
            (file, offset, bytes) -> {
              if (diskFull) {
                throw new IOException("No space left on device");
              }
            },
            notice -> {});
    watched =
        new WatchedRun(
            folder,
            journal,
            () -> loopAnswers.thenApply(answers -> snapshot()),
            this::stored,
            () -> 0,
            notices::add);
  }

  /** Adds seconds of one probe each. */
  synchronized StagedRun then(String name, Signal signal, long seconds) {
    return since(name, signal, 0, seconds);
  }

  /** The same, but reaching back over seconds that were told before. */
  synchronized StagedRun since(String name, Signal signal, long backSeconds, long seconds) {
    CircuitObserver circuit =
        judge.circuit(Circuit.of(name, "tcp://192.0.2.10:4001", "oam", Track.PROBES, 1000));
    long fromMs = untilMs.getOrDefault(name, START_MS);
    long toMs = fromMs + 1000 * seconds;
    circuit.span(Track.PROBES, signal, fromMs - 1000 * backSeconds, toMs, seconds);
    if (signal == Signal.ANSWERED) {
      circuit.roundTrip(fromMs, 21_500);
    }
    untilMs.put(name, toMs);
    nowMs = Math.max(nowMs, toMs);
    return this;
  }

  synchronized StagedRun idle(long seconds) {
    nowMs += 1000 * seconds;
    return this;
  }

  /** Makes it a plan of 300 tests, and adds some, eight hours apart. */
  synchronized StagedRun tested(State state, int count) {
    plan = true;
    for (int i = 0; i < count; i++) {
      nowMs += 8 * HOUR_MS;
      String note = state == State.AVAILABLE ? "" : "frame loss 100 % over C1";
      tests.add(new Sample(nowMs - HOUR_MS, 300_000, state, null, false, note));
    }
    return this;
  }

  Status status() {
    return Status.of(snapshot(), watched);
  }

  /** Starts the server, and returns its port. */
  int serve(String token) {
    server = new StatusServer("0", token);
    server.serve(watched);
    return Integer.parseInt(server.announcement().replaceAll(".*:(\\d+)/.*", "$1"));
  }

  @Override
  public void close() {
    diskFull = false;
    if (server != null) {
      server.close();
    }
    journal.close();
  }

  private synchronized Map<String, LiveCircuit.Recent> recent(Set<String> names) {
    return followed.stream()
        .filter(circuit -> names.contains(circuit.name()))
        .collect(Collectors.toMap(LiveCircuit::name, LiveCircuit::recent));
  }

  private Report stored() {
    reportsMade.incrementAndGet();
    journalRead.join();
    return snapshot().result().get();
  }

  private synchronized Snapshot snapshot() {
    if (plan) {
      var progress =
          new Sampling.Progress(300, tests.size(), 0, 300_000, 7 * HOUR_MS, 1, nowMs + HOUR_MS);
      var sampling = new Sampling("dlci-100", "/dev/ttyUSB0", "oam", tests, progress, List.of());
      Supplier<Report> result =
          () -> Report.builder(basis).add(SampledResult.of(sampling, basis)).build();
      return new Snapshot(nowMs, 0, null, null, "Next test in 1h", 0, List.of(), result);
    }
    Snapshot.bringUpToDate(judge, nowMs);
    List<Measurement> copy = judge.measurements();
    Supplier<Report> result = () -> Report.builder(basis).add(copy, basis).build();
    return new Snapshot(
        nowMs,
        0,
        nowMs - START_MS,
        24 * HOUR_MS,
        "Measuring",
        30_000,
        judge.states(),
        result,
        new Snapshot.Live(Map.of(), Map.of(), this::recent));
  }
}
