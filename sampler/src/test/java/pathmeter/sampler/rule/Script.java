package pathmeter.sampler.rule;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** Plays one-second slots, written like {@code 20. 10S}, into a judge. */
final class Script {
  static final long START_MS = 1_803_859_200_000L;

  final Judge judge;
  final CircuitObserver circuit;
  private final Track track;
  long nowMs = START_MS;

  Script(Track track, RuleSettings settings) {
    this(Circuit.of("c", "test", "test", track, 1000), new Judge(settings));
  }

  Script(Circuit description, Judge judge) {
    this.track = description.track();
    this.judge = judge;
    this.circuit = judge.circuit(description);
  }

  static RuleSettings settings(Rule rule, long floorMs, long periodMs) {
    return new RuleSettings(rule, floorMs, periodMs, false, Exclusions.NONE, null, null);
  }

  /** Excludes the seconds from {@code from} to {@code to} after the start. */
  static Exclusions window(long from, long to) {
    return between(START_MS + 1000 * from, START_MS + 1000 * to);
  }

  /** Excludes the time between two readings of the wall clock. */
  static Exclusions between(long fromMs, long toMs) {
    return new Exclusions() {
      @Override
      public boolean excludes(long wallMs) {
        return wallMs >= fromMs && wallMs < toMs;
      }

      @Override
      public long nextChangeAfter(long wallMs) {
        return wallMs < fromMs ? fromMs : wallMs < toMs ? toMs : Long.MAX_VALUE;
      }
    };
  }

  /** A dot is good, an underscore is a hole, and the letters are those of {@link #signal}. */
  Script play(String runs) {
    Matcher run = Pattern.compile("(\\d+)(\\S)").matcher(runs);
    while (run.find()) {
      play(run.group(2).charAt(0), Long.parseLong(run.group(1)));
    }
    return this;
  }

  void play(char letter, long slots) {
    if (letter != '_') {
      circuit.span(
          track, signal(letter), nowMs, nowMs + 1000 * slots, track == Track.STATUS ? 0 : slots);
    }
    nowMs += 1000 * slots;
  }

  Measurement result() {
    return judge.measurements().get(0);
  }

  Signal signal(char letter) {
    return switch (letter) {
      case '.' ->
          track == Track.PROBES
              ? Signal.ANSWERED
              : track == Track.STATUS ? Signal.ACTIVE : Signal.CLEAN;
      case 'L' -> Signal.LOST;
      case 'I' -> track == Track.PROBES ? Signal.LOST_INACTIVE : Signal.INACTIVE;
      case 'K' -> Signal.LINK_DOWN;
      case 'E' -> Signal.ES;
      case 'S' -> Signal.SES;
      case 'F' -> Signal.CLEAN_FAR_SES;
      case 'B' -> Signal.SES_FAR_SES;
      case 'A' -> Signal.ATTACHING;
      case 'Z' -> Signal.STALLED;
      case 'D' -> Signal.DISCONNECTED;
      default -> throw new IllegalArgumentException("no signal " + letter);
    };
  }
}
