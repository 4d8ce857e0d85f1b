package pathmeter.tools.journal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.ProbeEvent;

/**
 * Run-length codes one circuit's probe events between two records. {@code u@-3708,9,2,1} says that
 * from 3708 ms before the record, 9 probes had event {@code u}, 2 did not, and 1 did.
 */
final class EventCoding {
  /** A probe that left this near to a whole number of intervals after another is in its series. */
  private static final long MAX_JITTER_MS = 50;

  private static final int MAX_PROBES = 1 << 16;

  /** The probes that had one event, numbered in intervals from the first. */
  private record Series(ProbeEvent event, long startMs, BitSet probes) {}

  private final long stepMs;
  private final List<Series> held = new ArrayList<>();

  EventCoding(long stepMs) {
    this.stepMs = stepMs;
  }

  /** Keeps an event, and returns the time of sending that a replay will give it. */
  long add(long sentMs, ProbeEvent event) {
    for (int i = held.size() - 1; i >= 0; i--) {
      Series series = held.get(i);
      if (series.event() == event) {
        long number = Math.floorDiv(sentMs - series.startMs() + stepMs / 2, stepMs);
        long onGridMs = series.startMs() + number * stepMs;
        if (number >= 0
            && number < MAX_PROBES
            && Math.abs(sentMs - onGridMs) <= Math.min(MAX_JITTER_MS, stepMs / 4)
            && !series.probes().get((int) number)) {
          series.probes().set((int) number);
          return onGridMs;
        }
        break;
      }
    }
    held.add(new Series(event, sentMs, BitSet.valueOf(new long[] {1})));
    return sentMs;
  }

  /** Writes what has come since the last call, if anything. */
  void write(int id, long atMs, FieldBuilder entries) {
    if (held.isEmpty()) {
      return;
    }
    StringBuilder text = entries.addOwn(id);
    for (Series series : held) {
      text.append(' ').append(letter(series.event())).append('@').append(series.startMs() - atMs);
      BitSet probes = series.probes();
      for (int at = 0; at < probes.length(); ) {
        int next = probes.get(at) ? probes.nextClearBit(at) : probes.nextSetBit(at);
        text.append(',').append(next - at);
        at = next;
      }
    }
    held.clear();
  }

  static void read(FieldScanner text, long atMs, long stepMs, CircuitObserver observer) {
    while (text.skip(' ')) {
      char letter = text.letter();
      ProbeEvent event =
          Stream.of(ProbeEvent.values())
              .filter(each -> letter(each) == letter)
              .findAny()
              .orElseThrow(text::malformed);
      text.expect('@');
      long startMs = JournalRecord.plausible((double) atMs + text.signed());
      long number = 0;
      for (boolean had = true; text.skip(','); had = !had) {
        long end = number + text.number();
        if (end > MAX_PROBES) {
          throw text.malformed();
        }
        for (; had && number < end; number++) {
          observer.probeEvent(JournalRecord.plausible(startMs + (double) number * stepMs), event);
        }
        number = end;
      }
    }
  }

  private static char letter(ProbeEvent event) {
    return switch (event) {
      case REORDERED -> 'r';
      case UNREACHABLE -> 'u';
      case PORT_CLOSED -> 'p';
      case TTL_EXCEEDED -> 't';
      case TOO_BIG -> 'b';
    };
  }
}
