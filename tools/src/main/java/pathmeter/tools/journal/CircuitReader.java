package pathmeter.tools.journal;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.FrameCounts;
import pathmeter.sampler.observation.StoredDelays;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.observation.Trouble;

/** Decodes one circuit's entries for its judge. */
final class CircuitReader {
  private final CircuitObserver judge;
  private final TrackReader probes;
  private final TrackReader status;
  private final TrackReader seconds;
  private final DelayStepReader delays;
  private final long probeIntervalMs;
  private final long probeStepMs;
  private Declaration declaration;
  private @Nullable CounterBin latestBin;

  CircuitReader(Declaration declaration, CircuitObserver judge, Consumer<StoredDelays> sink) {
    delays = new DelayStepReader(sink);
    probeIntervalMs = declaration.circuit().intervalMs();
    this.declaration = declaration;
    this.judge = judge;
    probeStepMs = LetterCodes.stepMs(Track.PROBES, declaration.circuit());
    probes = new TrackReader(judge, Track.PROBES, declaration.circuit());
    status = new TrackReader(judge, Track.STATUS, declaration.circuit());
    seconds = new TrackReader(judge, Track.SECONDS, declaration.circuit());
  }

  Declaration declaration() {
    return declaration;
  }

  /** Whether it can keep reading under a new declaration: same name, and same or no interval. */
  boolean fits(Declaration update) {
    long intervalMs = update.circuit().intervalMs();
    return declaration.circuit().name().equals(update.circuit().name())
        && (intervalMs == 0 || intervalMs == probeIntervalMs);
  }

  void redeclare(Declaration update) {
    declaration = update;
  }

  TrackReader track(Track track) {
    return track == Track.PROBES ? probes : track == Track.STATUS ? status : seconds;
  }

  void bin(CounterBin bin) {
    latestBin = bin;
    judge.bin(bin);
  }

  void framesCountedApart() {
    judge.framesCountedApart();
  }

  void frames(FrameCounts counts) {
    judge.frames(counts);
  }

  void events(FieldScanner text, long atMs) {
    EventCoding.read(text, atMs, probeStepMs, judge);
  }

  DelayStepReader delays() {
    return delays;
  }

  void doubt(JournalRecord entry) {
    judge.doubt(
        new Trouble(
            entry.number("from"), entry.number("to"), entry.number("ms"), entry.text("reason")));
  }

  void bits(JournalRecord entry) {
    ComparedBits.from(entry).tell(judge);
  }

  void growBin(long moreSeconds) {
    if (latestBin != null) {
      bin(BinCoding.grown(latestBin, moreSeconds));
    }
  }

  void flush() {
    List.of(probes, status, seconds).forEach(TrackReader::flush);
    delays.flush();
  }

  /** Forgets where the circuit stood, because records are missing. */
  void interrupt() {
    List.of(probes, status, seconds).forEach(TrackReader::interrupt);
    latestBin = null;
  }
}
