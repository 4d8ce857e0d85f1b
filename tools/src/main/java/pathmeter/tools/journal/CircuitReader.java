package pathmeter.tools.journal;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.Track;

/** Decodes one circuit's entries for its judge. */
final class CircuitReader {
  private final CircuitObserver judge;
  private final Map<Track, TrackReader> tracks = new EnumMap<>(Track.class);
  private Declaration declaration;
  private @Nullable CounterBin latestBin;

  CircuitReader(Declaration declaration, CircuitObserver judge) {
    this.declaration = declaration;
    this.judge = judge;
    for (Track track : Track.values()) {
      tracks.put(
          track, new TrackReader(judge, track, Letters.stepMs(track, declaration.circuit())));
    }
  }

  Declaration declaration() {
    return declaration;
  }

  void redeclare(Declaration update) {
    declaration = update;
  }

  TrackReader track(Track track) {
    return Objects.requireNonNull(tracks.get(track));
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
    tracks.values().forEach(TrackReader::flush);
  }

  /** Forgets where the circuit stood, because records are missing. */
  void interrupt() {
    tracks.values().forEach(TrackReader::interrupt);
    latestBin = null;
  }
}
