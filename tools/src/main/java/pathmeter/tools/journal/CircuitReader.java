package pathmeter.tools.journal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.Track;

/** Decodes one circuit's entries for its judge. */
final class CircuitReader {
  private final CircuitObserver judge;
  private final TrackReader probes;
  private final TrackReader status;
  private final TrackReader seconds;
  private Declaration declaration;
  private @Nullable CounterBin latestBin;

  CircuitReader(Declaration declaration, CircuitObserver judge) {
    this.declaration = declaration;
    this.judge = judge;
    probes = new TrackReader(judge, Track.PROBES, declaration.circuit());
    status = new TrackReader(judge, Track.STATUS, declaration.circuit());
    seconds = new TrackReader(judge, Track.SECONDS, declaration.circuit());
  }

  Declaration declaration() {
    return declaration;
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

  void growBin(long moreSeconds) {
    if (latestBin != null) {
      bin(BinCoding.grown(latestBin, moreSeconds));
    }
  }

  void flush() {
    List.of(probes, status, seconds).forEach(TrackReader::flush);
  }

  /** Forgets where the circuit stood, because records are missing. */
  void interrupt() {
    List.of(probes, status, seconds).forEach(TrackReader::interrupt);
    latestBin = null;
  }
}
