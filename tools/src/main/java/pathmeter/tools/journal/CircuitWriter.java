package pathmeter.tools.journal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.FrameCounts;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.SlowestDelays;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.observation.Trouble;

/** Passes a circuit's observations to its judge, and keeps them for the next record. */
final class CircuitWriter implements CircuitObserver {
  /** Keeps a record of many circuits short where polls are frequent. */
  private static final int MAX_HELD_POLLS = 12;

  private final CircuitObserver judge;
  private final Consumer<CircuitWriter> onUrgent;
  private final Map<Track, TrackWriter> tracks = new EnumMap<>(Track.class);
  private final Map<Long, CounterBin> bins = new LinkedHashMap<>();
  private final Map<Map.Entry<Long, String>, Trouble> doubts = new LinkedHashMap<>();
  private final List<FrameCounts> frames = new ArrayList<>();
  private final List<ComparedBits> bits = new ArrayList<>();
  private final EventCoding events;
  private final SlowestDelays slowestOfRun = new SlowestDelays();
  private SlowestDelays slowest = new SlowestDelays();
  private @Nullable DelayStepWriter steps;
  private Declaration declaration;
  private DelaySummary delay = new DelaySummary();
  private @Nullable CounterBin writtenBin;
  private @Nullable CounterBin latestBin;
  private boolean losingSeconds;
  private boolean losingFrames;
  private boolean countedApartUnwritten;
  private long runEndMs = Long.MAX_VALUE;

  /**
   * {@code onUrgent} is told of a doubt, and when counters show that an outage has begun or ended.
   */
  CircuitWriter(Declaration declaration, CircuitObserver judge, Consumer<CircuitWriter> onUrgent) {
    this.declaration = declaration;
    this.judge = judge;
    this.onUrgent = onUrgent;
    events = new EventCoding(LetterCodes.stepMs(Track.PROBES, declaration.circuit()));
    for (Track track : Track.values()) {
      tracks.put(track, new TrackWriter(track, LetterCodes.stepMs(track, declaration.circuit())));
    }
  }

  Declaration declaration() {
    return declaration;
  }

  void redeclare(Declaration update) {
    declaration = update;
  }

  void endAt(long atMs) {
    runEndMs = atMs;
  }

  @Override
  public void span(Track track, Signal signal, long startMs, long endMs, long count) {
    long keptEndMs = Math.min(endMs, runEndMs);
    if (keptEndMs <= startMs) {
      return;
    }
    long kept =
        keptEndMs == endMs ? count : -Math.floorDiv(count * (startMs - keptEndMs), endMs - startMs);
    writer(track).span(signal, startMs, keptEndMs, kept);
    judge.span(track, signal, startMs, keptEndMs, kept);
  }

  @Override
  public void mark(Mark mark, long amount) {
    writer(mark.track()).mark(mark, amount);
    judge.mark(mark, amount);
  }

  @Override
  public void roundTrip(long sentMs, long reportedMicros) {
    // Less the far end's own time, a round trip can come out below zero, which cannot be stored.
    long micros = Math.max(0, reportedMicros);
    delay.add(micros);
    slowest.add(micros);
    if (steps != null) {
      steps.add(sentMs, micros);
    }
    judge.roundTrip(sentMs, micros);
  }

  @Override
  public void probeEvent(long sentMs, ProbeEvent event) {
    if (sentMs < runEndMs) {
      judge.probeEvent(events.add(sentMs, event), event);
    }
  }

  void writeEvents(long atMs, FieldBuilder entries) {
    events.write(declaration.id(), atMs, entries);
  }

  @Override
  public void bits(long startMs, long endMs, long compared, boolean inSync) {
    long keptEndMs = Math.min(endMs, runEndMs);
    if (keptEndMs > startMs) {
      ComparedBits kept =
          new ComparedBits(
              startMs, keptEndMs, compared * (keptEndMs - startMs) / (endMs - startMs), inSync);
      kept.addTo(bits);
      kept.tell(judge);
    }
  }

  void writeBits(List<Map<String, Object>> entries) {
    bits.forEach(each -> entries.add(each.fields(declaration.id())));
    bits.clear();
  }

  @Override
  public void doubt(Trouble trouble) {
    doubts.put(Map.entry(trouble.startMs(), trouble.reason()), trouble);
    judge.doubt(trouble);
    onUrgent.accept(this);
  }

  /** No equipment counts errored or extra frames, so the journal has no place for them. */
  @Override
  public void frames(FrameCounts counts) {
    FrameCounts kept = counts.between(counts.startMs(), Math.min(counts.endMs(), runEndMs));
    if (kept.endMs() > kept.startMs()) {
      frames.add(kept);
      judge.frames(kept);
      // Loss reaches the disk at once, long before its block is decided.
      boolean losing = kept.received() + kept.receivedDe() < kept.sent() + kept.sentDe();
      if ((losing && !losingFrames) || frames.size() >= MAX_HELD_POLLS) {
        onUrgent.accept(this);
      }
      losingFrames = losing;
    }
  }

  @Override
  public void framesCountedApart() {
    countedApartUnwritten = true;
    judge.framesCountedApart();
  }

  void writeFrames(long atMs, FieldBuilder entries) {
    if (countedApartUnwritten) {
      entries.addOwn(declaration.id()).append(FrameCoding.COUNTED_APART);
      countedApartUnwritten = false;
    }
    if (!frames.isEmpty()) {
      FrameCoding.write(frames, atMs, entries.addOwn(declaration.id()));
      frames.clear();
    }
  }

  /** Starts or stops keeping round trips in time steps, besides their summary. */
  void keepSteps(boolean keep) {
    steps = !keep ? null : steps == null ? new DelayStepWriter() : steps;
  }

  @Nullable DelayStepWriter steps() {
    return steps;
  }

  void writeDoubts(List<Map<String, Object>> entries) {
    for (Trouble doubt : doubts.values()) {
      entries.add(
          new TreeMap<>(
              Map.of(
                  "id",
                  declaration.id(),
                  "from",
                  doubt.startMs(),
                  "to",
                  doubt.endMs(),
                  "ms",
                  doubt.amountMs(),
                  "reason",
                  doubt.reason())));
    }
    doubts.clear();
  }

  @Override
  public void bin(CounterBin bin) {
    bins.remove(bin.startMs());
    bins.put(bin.startMs(), bin);
    judge.bin(bin);
    if (latestBin == null || bin.startMs() >= latestBin.startMs()) {
      long before =
          latestBin != null && latestBin.startMs() == bin.startMs()
              ? unavailableSeconds(latestBin)
              : 0;
      boolean losing = unavailableSeconds(bin) > before;
      if (losing != losingSeconds) {
        onUrgent.accept(this);
      }
      losingSeconds = losing;
      latestBin = bin;
    }
  }

  /** Makes the next entries independent of earlier ones, so that a new file can be read alone. */
  void forgetWritten() {
    tracks.values().forEach(TrackWriter::forgetWritten);
    writtenBin = null;
  }

  void writeTrack(Track track, long atMs, FieldBuilder entries) {
    writer(track).write(declaration.id(), atMs, entries);
  }

  void writeBins(long atMs, FieldBuilder entries) {
    StringBuilder text = null;
    for (CounterBin bin : bins.values()) {
      long more = writtenBin == null ? 0 : bin.seconds() - writtenBin.seconds();
      if (bins.size() == 1
          && more > 0
          && writtenBin != null
          && bin.equals(BinCoding.grown(writtenBin, more))) {
        entries.addShared(declaration.id(), Long.toString(more));
      } else {
        text = text == null ? entries.addOwn(declaration.id()) : text;
        BinCoding.write(bin, atMs, text);
      }
      writtenBin = bin;
    }
    bins.clear();
  }

  void writeDelays(FieldBuilder entries) {
    if (delay.count() > 0) {
      DelayCoding.write(delay, entries.addOwn(declaration.id()));
      delay = new DelaySummary();
    }
  }

  void writeSlowest(FieldBuilder entries) {
    if (delay.count() > 0) {
      SlowestCoding.write(slowest, slowestOfRun, entries.addOwn(declaration.id()));
      slowest = new SlowestDelays();
    }
  }

  private TrackWriter writer(Track track) {
    return Objects.requireNonNull(tracks.get(track));
  }

  private static long unavailableSeconds(CounterBin bin) {
    Long far = bin.far() == null ? null : bin.far().uas();
    return Objects.requireNonNullElse(bin.near().uas(), 0L) + Objects.requireNonNullElse(far, 0L);
  }
}
