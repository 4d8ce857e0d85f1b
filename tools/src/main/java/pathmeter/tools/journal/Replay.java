package pathmeter.tools.journal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.DelaySummary;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;

/** Gives judges the observations in a journal, as the judges of the live run got them. */
public final class Replay implements Consumer<JournalRecord> {
  private static final int MAX_CIRCUITS = 1 << 20;
  private static final List<Track> TRACKS = List.of(Track.values());
  private static final List<String> TRACK_FIELDS = TRACKS.stream().map(Words::of).toList();

  private final List<Judge> judges;
  private final RunEvents events = new RunEvents();
  private final List<@Nullable CircuitReader> circuits = new ArrayList<>();
  private long wallOffsetMs;

  /** When the process that wrote the present record began to measure. */
  private long measuringSinceMs = Long.MIN_VALUE;

  /** There is a judge for each of the run's links, in their order. */
  public Replay(List<Judge> judges) {
    this.judges = judges;
  }

  @Override
  public void accept(JournalRecord record) {
    long atMs = record.atMs();
    events.accept(record);
    if (record.afterBreak()) {
      readers().forEach(CircuitReader::interrupt);
      judges.forEach(judge -> judge.explainHoles(Cause.DAMAGED));
    }
    if (events.wallOffsetMs() != wallOffsetMs) {
      wallOffsetMs = events.wallOffsetMs();
      judges.forEach(judge -> judge.clockStepped(atMs, wallOffsetMs));
    }
    Long beganMs = events.beganMs();
    if (beganMs == null) {
      return;
    }
    judges.forEach(judge -> judge.begin(beganMs));
    measuringSinceMs = Math.max(measuringSinceMs, beganMs);
    switch (record.type()) {
      case Recorder.CIRCUITS ->
          record.objects(Recorder.CIRCUITS).forEach(fields -> declare(Declaration.from(fields)));
      case Recorder.BEAT -> readBeat(record, atMs);
      case Recorder.DELAYS -> readDelays(record, atMs);
      case RunEvents.RESUME -> resume(atMs);
      case RunEvents.END, Journal.UNSTORED -> judges.forEach(judge -> judge.until(atMs));
      default -> {}
    }
  }

  /** Passes on what is still held. Call it after the last record. */
  public void finish() {
    readers().forEach(CircuitReader::flush);
  }

  public RunEvents events() {
    return events;
  }

  /** The latest description of each circuit. */
  public List<Declaration> declarations() {
    return readers().stream().map(CircuitReader::declaration).toList();
  }

  private void declare(Declaration declaration) {
    int id = declaration.id();
    if (id < 0
        || id > MAX_CIRCUITS
        || declaration.linkIndex() < 0
        || declaration.linkIndex() >= judges.size()) {
      throw new BadInputException(
          "the circuit " + declaration.circuit().name() + " does not fit the run's settings");
    }
    while (circuits.size() <= id) {
      circuits.add(null);
    }
    Judge judge = judges.get(declaration.linkIndex());
    String name = declaration.circuit().name();
    CircuitObserver observer = judge.circuit(declaration.circuit());
    CircuitReader known = circuits.get(id);
    if (known != null && known.fits(declaration)) {
      known.redeclare(declaration);
      return;
    }
    if (known != null) {
      known.flush();
    }
    circuits.set(
        id, new CircuitReader(declaration, observer, stored -> judge.delays(name, stored)));
  }

  private void readBeat(JournalRecord record, long atMs) {
    for (int i = 0; i < TRACKS.size(); i++) {
      if (record.has(TRACK_FIELDS.get(i))) {
        readTrack(TRACKS.get(i), new FieldScanner(record.text(TRACK_FIELDS.get(i))), atMs);
      }
    }
    if (record.has(Recorder.BINS)) {
      readBins(new FieldScanner(record.text(Recorder.BINS)), atMs);
    }
    if (record.has(Recorder.FRAMES)) {
      readFrames(new FieldScanner(record.text(Recorder.FRAMES)), atMs);
    }
    if (record.has(Recorder.EVENTS)) {
      readEvents(new FieldScanner(record.text(Recorder.EVENTS)), atMs);
    }
    for (JournalRecord doubt : record.objects(Recorder.DOUBTS)) {
      CircuitReader reader = reader(doubt.number("id"));
      if (reader != null) {
        reader.doubt(doubt);
      }
    }
    for (JournalRecord bits : record.objects(Recorder.BITS)) {
      CircuitReader reader = reader(bits.number("id"));
      if (reader != null) {
        reader.bits(bits);
      }
    }
    if (record.has(Recorder.STEPS)) {
      readSteps(new FieldScanner(record.text(Recorder.STEPS)), atMs);
    }
    judges.forEach(judge -> judge.until(atMs));
  }

  private void readTrack(Track track, FieldScanner text, long atMs) {
    do {
      long first = text.number();
      long last = lastOfRange(text, first);
      if (text.skip('=')) {
        Signal signal = LetterCodes.signal(text.letter());
        long lag = text.number();
        if (signal == null) {
          throw text.malformed();
        }
        for (long id = first; id <= last; id++) {
          CircuitReader reader = reader(id);
          if (reader != null) {
            reader.track(track).continueWith(signal, atMs, lag);
          }
        }
      } else if (reader(first) == null) {
        text.skipEntry();
      } else {
        Objects.requireNonNull(reader(first)).track(track).read(text, atMs);
      }
    } while (text.nextEntry());
  }

  private void readBins(FieldScanner text, long atMs) {
    do {
      long first = text.number();
      long last = lastOfRange(text, first);
      long moreSeconds = text.skip('=') ? text.number() : 0;
      for (long id = first; id <= last; id++) {
        CircuitReader reader = reader(id);
        if (reader != null && moreSeconds > 0) {
          reader.growBin(moreSeconds);
        }
        while (reader != null && text.skip(' ')) {
          reader.bin(BinCoding.read(text, atMs));
        }
      }
      text.skipEntry();
    } while (text.nextEntry());
  }

  private void readFrames(FieldScanner text, long atMs) {
    do {
      CircuitReader reader = reader(text.number());
      if (text.skip(FrameCoding.COUNTED_APART) && reader != null) {
        reader.framesCountedApart();
      }
      FrameCoding.read(text, atMs, reader == null ? counts -> {} : reader::frames);
    } while (text.nextEntry());
  }

  private void readEvents(FieldScanner text, long atMs) {
    do {
      CircuitReader reader = reader(text.number());
      if (reader == null) {
        text.skipEntry();
      } else {
        reader.events(text, atMs);
      }
    } while (text.nextEntry());
  }

  private void readSteps(FieldScanner text, long atMs) {
    long stepMs = JournalRecord.plausible(1000.0 * Math.max(1, text.number()));
    text.expect(' ');
    long first = Math.floorDiv(atMs, stepMs) - text.number();
    while (text.nextEntry()) {
      CircuitReader reader = reader(text.number());
      text.expect(' ');
      for (DelayStepCoding.Step step : DelayStepCoding.read(text, first)) {
        long startMs = JournalRecord.plausible((double) step.number() * stepMs);
        long fromMs = Math.max(startMs, measuringSinceMs);
        if (reader != null) {
          reader
              .delays()
              .step(fromMs, Math.max(fromMs + 1, Math.min(startMs + stepMs, atMs)), step);
        }
      }
    }
  }

  private void readDelays(JournalRecord record, long atMs) {
    long fromMs = Math.min(record.number("from"), atMs - 1);
    Map<Long, long[]> belowMax = new HashMap<>();
    if (record.has(Recorder.SLOWEST)) {
      FieldScanner slowest = new FieldScanner(record.text(Recorder.SLOWEST));
      do {
        belowMax.put(slowest.number(), SlowestCoding.read(slowest));
      } while (slowest.nextEntry());
    }
    FieldScanner text = new FieldScanner(record.text(Recorder.DELAYS));
    do {
      long id = text.number();
      CircuitReader reader = reader(id);
      DelaySummary summary = DelayCoding.read(text);
      if (reader != null) {
        List<Long> slowest =
            SlowestCoding.below(summary.maxMicros(), belowMax.getOrDefault(id, new long[1]));
        reader.delays().summary(fromMs, atMs, summary, slowest);
      }
    } while (text.nextEntry());
  }

  private void resume(long atMs) {
    finish();
    measuringSinceMs = atMs;
    judges.forEach(judge -> judge.gapUntil(atMs, Cause.NOT_RUNNING));
  }

  private long lastOfRange(FieldScanner text, long first) {
    return Math.min(text.skip('-') ? text.number() : first, circuits.size());
  }

  /** Null if the circuit's declaration has been lost. */
  private @Nullable CircuitReader reader(long id) {
    return id >= 0 && id < circuits.size() ? circuits.get((int) id) : null;
  }

  private List<CircuitReader> readers() {
    return circuits.stream().filter(Objects::nonNull).toList();
  }
}
