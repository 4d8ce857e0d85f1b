package pathmeter.tools.journal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.Loop;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;

/** Decides when a continuous run's observations go to its journal. It is used on the loop only. */
public final class Recorder {
  static final String CIRCUITS = "circuits";
  static final String BEAT = "beat";
  static final String DELAYS = "delays";
  static final String BINS = "bins";
  static final String FRAMES = "frames";
  static final String DOUBTS = "doubts";
  static final String BITS = "bits";
  static final String STEPS = "steps";
  static final String EVENTS = "events";
  static final String SLOWEST = "slowest";

  private static final long HEARTBEAT_MS = 60_000;
  private static final long FIRST_BEAT_MS = 10_000;

  /** Changes this close together share a record. It still reaches the disk within a second. */
  private static final long COALESCE_MS = 100;

  private static final long MIN_SPACING_MS = 700;

  /** A change writes every circuit, at most once in this time multiplied by their number. */
  private static final long WHOLE_BEAT_MS_PER_CIRCUIT = 10;

  private static final long DELAY_PERIOD_MS_PER_CIRCUIT = 15 * Durations.MINUTE_MS;
  private static final long MAX_DELAY_PERIOD_MS = 2 * Durations.HOUR_MS;
  private static final int CIRCUITS_PER_RECORD = 1000;
  private static final long NO_STEPS = Long.MIN_VALUE;

  private final Loop loop;
  private final Journal journal;
  private final long beganMs;
  private final Map<String, CircuitWriter> circuits = new LinkedHashMap<>();
  private final Set<CircuitWriter> changed = new LinkedHashSet<>();
  private final Set<CircuitWriter> undeclared = new LinkedHashSet<>();
  private final Set<CircuitWriter> declaredOnce = new LinkedHashSet<>();
  private final Map<String, Integer> earlierIds = new LinkedHashMap<>();
  private final DelayStepPolicy stepPolicy = new DelayStepPolicy();
  private final long startedMs;
  private Loop.Timer heartbeat;
  private Loop.@Nullable Timer coalescing;
  private long wallOffsetMs;
  private long endMs = Long.MAX_VALUE;
  private int nextId;
  private long fileDay;
  private long lastRecordMs;
  private long lastWholeBeatMs;
  private long delaysSinceMs;
  private long stepMs;

  /**
   * Starts recording.
   *
   * @param earlier the circuits that the journal already has, which keep their numbers
   */
  public Recorder(
      Loop loop,
      Journal journal,
      long beganMs,
      long wallOffsetMs,
      Collection<Declaration> earlier) {
    this.loop = loop;
    this.journal = journal;
    this.beganMs = beganMs;
    this.wallOffsetMs = wallOffsetMs;
    startedMs = loop.nowMs();
    delaysSinceMs = startedMs;
    fileDay = (startedMs - beganMs) / Durations.DAY_MS;
    for (Declaration declaration : earlier) {
      earlierIds.put(declaration.circuit().name(), declaration.id());
      nextId = Math.max(nextId, declaration.id() + 1);
    }
    heartbeat = loop.schedule(FIRST_BEAT_MS, this::onHeartbeat);
  }

  /** Declares a circuit to its link's judge, and records all that the judge is told of it. */
  public CircuitObserver circuit(int linkIndex, Circuit circuit, Observer judge) {
    CircuitObserver judged = judge.circuit(circuit);
    CircuitWriter writer = circuits.get(circuit.name());
    if (writer == null) {
      int id = earlierIds.computeIfAbsent(circuit.name(), name -> nextId++);
      writer = new CircuitWriter(new Declaration(id, linkIndex, circuit), judged, this::storeSoon);
      writer.endAt(endMs);
      circuits.put(circuit.name(), writer);
      chooseStep(writer);
    } else if (writer.declaration().circuit().equals(circuit)) {
      return writer;
    }
    writer.redeclare(new Declaration(writer.declaration().id(), linkIndex, circuit));
    undeclared.add(writer);
    storeSoon(writer);
    return writer;
  }

  /** Takes a circuit's observations to the disk within a second. */
  public void stateChanged(String circuit) {
    CircuitWriter writer = circuits.get(circuit);
    if (writer != null) {
      storeSoon(writer);
    }
  }

  /** Notes the wall clock's offset, which each new file repeats. */
  public void clockStepped(long offsetMs) {
    wallOffsetMs = offsetMs;
  }

  /** Sets the end of measuring. Nothing later is recorded, even if the process wakes late. */
  public void endAt(long atMs) {
    endMs = atMs;
    circuits.values().forEach(writer -> writer.endAt(atMs));
  }

  /** Writes all that is left, as of the end of measuring, and stops. */
  public void stop() {
    heartbeat.cancel();
    if (coalescing != null) {
      coalescing.cancel();
    }
    writeBeat(circuits.values(), endMs, Long.MAX_VALUE);
    writeDelays(endMs);
  }

  private void storeSoon(CircuitWriter writer) {
    changed.add(writer);
    if (coalescing == null) {
      long waitMs = Math.max(COALESCE_MS, lastRecordMs + MIN_SPACING_MS - loop.nowMs());
      coalescing = loop.schedule(waitMs, this::onCoalesced);
    }
  }

  private void onCoalesced() {
    coalescing = null;
    long nowMs = Math.min(loop.nowMs(), endMs);
    if (nowMs - lastWholeBeatMs >= WHOLE_BEAT_MS_PER_CIRCUIT * circuits.size()) {
      lastWholeBeatMs = nowMs;
      writeBeat(circuits.values(), nowMs, NO_STEPS);
    } else {
      writeBeat(changed, nowMs, NO_STEPS);
    }
  }

  private void onHeartbeat() {
    heartbeat = loop.schedule(HEARTBEAT_MS, this::onHeartbeat);
    long nowMs = Math.min(loop.nowMs(), endMs);
    long day = (nowMs - beganMs) / Durations.DAY_MS;
    // Declare each circuit a second time, so that one damaged line cannot lose its name.
    declare(declaredOnce, nowMs);
    if (day > fileDay || journal.lostFile()) {
      fileDay = day;
      journal.startFile(nowMs);
      undeclared.addAll(circuits.values());
      circuits.values().forEach(CircuitWriter::forgetWritten);
    }
    lastWholeBeatMs = nowMs;
    // Summaries are frequent early on, so that even a short run has enough points to plot.
    long maxMs = Math.min(MAX_DELAY_PERIOD_MS, DELAY_PERIOD_MS_PER_CIRCUIT * circuits.size());
    long nextStepMs = stepPolicy.stepMs(day, circuits.size());
    boolean summarise =
        nextStepMs != stepMs
            || nowMs - delaysSinceMs >= Math.min(maxMs, (delaysSinceMs - startedMs) / 2);
    // Before a summary, write all steps. Otherwise keep the current step until it is complete.
    writeBeat(
        circuits.values(),
        nowMs,
        summarise || stepMs == 0 ? Long.MAX_VALUE : nowMs - Math.floorMod(nowMs, stepMs));
    if (summarise) {
      writeDelays(nowMs);
      stepMs = nextStepMs;
      circuits.values().forEach(writer -> writer.keepSteps(stepMs > 0));
    }
  }

  /** Until the first summary, each new circuit may change the step. Later only a summary does. */
  private void chooseStep(CircuitWriter added) {
    long before = stepMs;
    if (delaysSinceMs == startedMs) {
      stepMs = stepPolicy.stepMs(fileDay, circuits.size());
    }
    (stepMs == before ? List.of(added) : circuits.values())
        .forEach(writer -> writer.keepSteps(stepMs > 0));
  }

  private void writeBeat(Collection<CircuitWriter> writers, long atMs, long stepsUntilMs) {
    declaredOnce.addAll(undeclared);
    declare(undeclared, atMs);
    List<List<CircuitWriter>> parts = inGroups(writers);
    for (List<CircuitWriter> part : parts.isEmpty() ? List.of(List.<CircuitWriter>of()) : parts) {
      Map<String, Object> fields = new LinkedHashMap<>();
      for (Track track : Track.values()) {
        put(
            fields,
            Words.of(track),
            part,
            (writer, entries) -> writer.writeTrack(track, atMs, entries));
      }
      put(fields, BINS, part, (writer, entries) -> writer.writeBins(atMs, entries));
      put(fields, FRAMES, part, (writer, entries) -> writer.writeFrames(atMs, entries));
      put(fields, EVENTS, part, (writer, entries) -> writer.writeEvents(atMs, entries));
      putObjects(fields, DOUBTS, part, CircuitWriter::writeDoubts);
      putObjects(fields, BITS, part, CircuitWriter::writeBits);
      if (stepMs > 0 && stepsUntilMs != NO_STEPS) {
        putSteps(fields, part, atMs, stepsUntilMs);
      }
      journal.append(BEAT, atMs, fields);
    }
    changed.clear();
    lastRecordMs = atMs;
  }

  /**
   * Writes {@code 10 7;0 Kx3;1 9fA}: a step's seconds, how many steps back the first lies, and each
   * circuit.
   */
  private void putSteps(
      Map<String, Object> fields, List<CircuitWriter> writers, long atMs, long untilMs) {
    long firstMs =
        writers.stream()
            .flatMap(writer -> Stream.ofNullable(writer.steps()))
            .mapToLong(DelayStepWriter::firstMs)
            .min()
            .orElse(Long.MAX_VALUE);
    if (firstMs >= untilMs) {
      return;
    }
    long first = Math.floorDiv(Math.min(firstMs, atMs), stepMs);
    StringBuilder text =
        new StringBuilder()
            .append(stepMs / 1000)
            .append(' ')
            .append(Math.floorDiv(atMs, stepMs) - first);
    for (CircuitWriter writer : writers) {
      DelayStepWriter held = writer.steps();
      List<DelayStepCoding.Step> steps = held == null ? List.of() : held.take(stepMs, untilMs);
      if (!steps.isEmpty()) {
        DelayStepCoding.write(
            steps, first, text.append(';').append(writer.declaration().id()).append(' '));
      }
    }
    fields.put(STEPS, text.toString());
    stepPolicy.written(text.length());
  }

  private void writeDelays(long atMs) {
    for (List<CircuitWriter> part : inGroups(circuits.values())) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("from", delaysSinceMs);
      put(fields, SLOWEST, part, CircuitWriter::writeSlowest);
      put(fields, DELAYS, part, CircuitWriter::writeDelays);
      if (fields.containsKey(DELAYS)) {
        stepPolicy.written(String.valueOf(fields.get(SLOWEST)).length());
        journal.append(DELAYS, atMs, fields);
      }
    }
    delaysSinceMs = atMs;
  }

  private void declare(Set<CircuitWriter> writers, long atMs) {
    for (List<CircuitWriter> part : inGroups(writers)) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("began", beganMs);
      fields.put(RunEvents.WALL_OFFSET, wallOffsetMs);
      fields.put(CIRCUITS, part.stream().map(writer -> writer.declaration().fields()).toList());
      journal.append(CIRCUITS, atMs, fields);
    }
    writers.clear();
  }

  private static void put(
      Map<String, Object> fields,
      String name,
      List<CircuitWriter> writers,
      BiConsumer<CircuitWriter, FieldBuilder> write) {
    FieldBuilder entries = new FieldBuilder();
    writers.forEach(writer -> write.accept(writer, entries));
    String text = entries.text();
    if (!text.isEmpty()) {
      fields.put(name, text);
    }
  }

  private static void putObjects(
      Map<String, Object> fields,
      String name,
      List<CircuitWriter> writers,
      BiConsumer<CircuitWriter, List<Map<String, Object>>> write) {
    List<Map<String, Object>> entries = new ArrayList<>();
    writers.forEach(writer -> write.accept(writer, entries));
    if (!entries.isEmpty()) {
      fields.put(name, entries);
    }
  }

  /** The circuits by number, cut into groups that keep a line short. */
  private static List<List<CircuitWriter>> inGroups(Collection<CircuitWriter> writers) {
    List<CircuitWriter> sorted = new ArrayList<>(writers);
    sorted.sort(Comparator.comparingInt(writer -> writer.declaration().id()));
    List<List<CircuitWriter>> parts = new ArrayList<>();
    for (int from = 0; from < sorted.size(); from += CIRCUITS_PER_RECORD) {
      parts.add(sorted.subList(from, Math.min(sorted.size(), from + CIRCUITS_PER_RECORD)));
    }
    return parts;
  }
}
