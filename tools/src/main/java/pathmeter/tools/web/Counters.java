package pathmeter.tools.web;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.rule.Totals;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.files.WholeFile;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.text.Json;

/**
 * The counters of the metrics, which never go down: Prometheus would take that for a reset, and
 * count the whole run again. A killed run loses up to a minute of journal that may already have
 * been scraped. So each value is stored before it is served, and after a resume a counter keeps
 * that value until the run passes it.
 */
final class Counters implements AutoCloseable {
  /**
   * What is counted for a continuous circuit. The names, in lower case, are stored. New ones go
   * last.
   */
  enum Kind {
    AVAILABLE_MS,
    UNAVAILABLE_MS,
    UNMEASURED_MS,
    EXCLUDED_MS,
    OUTAGES,
    PROBES_SENT,
    PROBES_LOST,
    ROUND_TRIPS,
    ROUND_TRIP_MICROS,
    DUPLICATE,
    REORDERED,
    UNREACHABLE,
    PORT_CLOSED,
    TTL_EXCEEDED,
    TOO_BIG;

    static final Set<Kind> PROBE_EVENTS =
        Collections.unmodifiableSet(EnumSet.range(DUPLICATE, TOO_BIG));

    static Kind timeIn(State state) {
      return valueOf(state.name() + "_MS");
    }
  }

  static final String FILE = "counters.json";

  private static final int FORMAT = 1;
  private static final long DISK_TIMEOUT_MS = 2000;

  /** These two limit how often the file is written, however often the metrics are scraped. */
  private static final long MIN_INTERVAL_MS = 1000;

  private static final long INTERVAL_MS_PER_CIRCUIT = 50;

  /** Longer than it takes, after the silence limit, to find that no new connection can be made. */
  private static final long REDIAL_MS = 30_000;

  private static final List<String> COLUMNS =
      Stream.of(Kind.values()).map(count -> count.name().toLowerCase(Locale.ROOT)).toList();

  private final @Nullable Path file;
  private final ExecutorService writer = Routes.worker("counters");
  private final Map<String, Map<Kind, Long>> served = new HashMap<>();
  private final Map<String, Map<Kind, Long>> floors = new HashMap<>();
  private volatile CompletableFuture<Void> storing = CompletableFuture.completedFuture(null);
  private long nextUpdateMs = Long.MIN_VALUE;

  /** Without a folder, nothing is read or stored. */
  Counters(@Nullable Path folder, Consumer<String> notices) {
    file = folder == null ? null : folder.resolve(FILE);
    if (file != null && Files.exists(file) && !load(file)) {
      floors.clear();
      notices.accept(file + " cannot be read. The metrics' counters go on from the journal.");
    }
  }

  /** Brings the counters up to date, and stores them. */
  void advance(Status status) {
    long nowMs = status.snapshot().nowMs();
    if (nowMs < nextUpdateMs) {
      return;
    }
    nextUpdateMs =
        nowMs + Math.max(MIN_INTERVAL_MS, INTERVAL_MS_PER_CIRCUIT * status.circuits().size());
    boolean changed = false;
    for (CircuitStatus circuit : status.circuits()) {
      if (circuit.live() != null && circuit.result() instanceof ContinuousResult result) {
        Map<Kind, Long> counts =
            certain(result, circuit.live(), status.snapshot().silenceLimitMs());
        Map<Kind, Long> floor = floors.getOrDefault(result.name(), Map.of());
        counts.replaceAll((count, value) -> Math.max(value, floor.getOrDefault(count, 0L)));
        floors.put(result.name(), counts);
        changed |= !counts.equals(served.put(result.name(), counts));
      }
    }
    if (changed && file != null && storing.isDone()) {
      store(file);
    }
  }

  /** A circuit's counters; none for one that has only just appeared. */
  Map<Kind, Long> of(String circuit) {
    return served.getOrDefault(circuit, Map.of());
  }

  @Override
  public void close() {
    writer.shutdown();
    awaitDisk();
  }

  private void store(Path to) {
    Map<String, List<Long>> rows = new LinkedHashMap<>();
    floors.forEach(
        (name, counts) ->
            rows.put(
                name,
                Stream.of(Kind.values()).map(count -> counts.getOrDefault(count, 0L)).toList()));
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("format", FORMAT);
    object.put("columns", COLUMNS);
    object.put("circuits", rows);
    storing =
        CompletableFuture.runAsync(
            () -> WholeFile.write(to, out -> Json.write(object, out)), writer);
    awaitDisk();
  }

  /** Waits only briefly, since the metrics must still be served to report a failed or hung disk. */
  private void awaitDisk() {
    storing
        .exceptionally(failure -> null)
        .completeOnTimeout(null, DISK_TIMEOUT_MS, MILLISECONDS)
        .join();
  }

  private boolean load(Path from) {
    try {
      if (!(JSON.std.anyFrom(from.toFile()) instanceof Map<?, ?> object
          && Integer.valueOf(FORMAT).equals(object.get("format"))
          && object.get("columns") instanceof List<?> columns
          && Collections.indexOfSubList(COLUMNS, columns) == 0
          && object.get("circuits") instanceof Map<?, ?> rows)) {
        return false;
      }
      return rows.entrySet().stream()
          .allMatch(row -> load(String.valueOf(row.getKey()), row.getValue(), columns.size()));
    } catch (IOException unreadable) {
      return false;
    }
  }

  private boolean load(String circuit, Object row, int columns) {
    if (!(row instanceof List<?> values) || values.size() != columns) {
      return false;
    }
    Map<Kind, Long> counts = new EnumMap<>(Kind.class);
    for (Kind count : Arrays.copyOf(Kind.values(), columns)) {
      if (!(values.get(counts.size()) instanceof Number value)) {
        return false;
      }
      counts.put(count, value.longValue());
    }
    floors.put(circuit, counts);
    return true;
  }

  /**
   * The counts without the latest silence, which is unmeasured and no outage if the connection
   * turns out to be lost. They can therefore be lower than at the last call.
   */
  private static Map<Kind, Long> certain(
      ContinuousResult result, CircuitState now, long silenceLimitMs) {
    Measurement measurement = result.measurement();
    long intervalMs = now.circuit().intervalMs();
    long maxDoubtMs = silenceLimitMs + REDIAL_MS + 2 * intervalMs;
    long silenceMs = Math.min(now.silentMs(), maxDoubtMs);
    // Under the loss rule, silence spoils the whole block in which it began.
    long blockMs = measurement.rule() == Rule.LOSS ? result.basis().rules().periodMs() : 0;
    // Under the ses rule, it may complete a run of ten seconds that had replies.
    long runMs = measurement.secondsFromProbes() ? 10 * Durations.SECOND_MS : 0;
    long doubtMs = silenceMs == 0 ? 0 : silenceMs + blockMs + runMs;
    boolean outageInDoubt =
        now.state() == State.UNAVAILABLE && silenceMs > 0 && now.silentMs() <= maxDoubtMs;
    Totals settled = now.settled();
    Map<Kind, Long> counts = new EnumMap<>(Kind.class);
    counts.put(Kind.AVAILABLE_MS, settled.availableMs());
    counts.put(Kind.UNAVAILABLE_MS, settled.unavailableMs() - doubtMs);
    counts.put(Kind.UNMEASURED_MS, settled.unmeasuredMs());
    counts.put(Kind.EXCLUDED_MS, settled.excludedMs());
    counts.put(Kind.OUTAGES, now.outages() - (outageInDoubt ? 1 : 0));
    Long sent = measurement.counters().get(Counter.SENT);
    if (sent != null && now.circuit().track() == Track.PROBES) {
      long doubted = intervalMs == 0 ? 0 : Math.round((double) silenceMs / intervalMs);
      counts.put(Kind.PROBES_SENT, sent - doubted);
      counts.put(Kind.PROBES_LOST, measurement.counters().getOrDefault(Counter.LOST, 0L) - doubted);
      counts.put(Kind.ROUND_TRIPS, measurement.delay().count());
      counts.put(Kind.ROUND_TRIP_MICROS, measurement.delay().sumMicros());
      counts.put(Kind.DUPLICATE, measurement.counters().getOrDefault(Counter.DUPLICATE, 0L));
      for (ProbeEvent event : ProbeEvent.values()) {
        counts.put(Kind.valueOf(event.name()), measurement.probes().count(event));
      }
    }
    counts.replaceAll((count, value) -> Math.max(0, value));
    return counts;
  }
}
