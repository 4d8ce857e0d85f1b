package pathmeter.tools.result;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.TestSignal;
import pathmeter.sampler.rule.BitCount;
import pathmeter.sampler.units.Rounded;
import pathmeter.tools.job.Labels;
import pathmeter.tools.text.Line;

/**
 * What was tested and with what, in a customer's words. What the run did not record is left out.
 */
public final class SetupFacts {
  /** The label of the endpoint or file. */
  public static final String LINK = "Measured via";

  private SetupFacts() {}

  /** Whose circuit it is, where it runs and how it was tested. Each label comes once at most. */
  public static List<Line> of(CircuitResult circuit) {
    return Stream.concat(
            of(circuit.basis().labels()).stream(),
            Stream.of(
                    line(LINK, circuit.link()),
                    line("Test probes", probes(circuit)),
                    line("Test pattern", pattern(circuit)))
                .filter(Objects::nonNull))
        .toList();
  }

  /** The part of that which the user gave. */
  public static List<Line> of(Labels labels) {
    return Stream.of(
            line("Customer", labels.customer()),
            line("Order", labels.order()),
            line("Circuit ID", labels.circuitId()),
            rate(labels),
            line("Site", labels.site()),
            line("Far site", labels.farSite()),
            line("Operator", labels.operator()))
        .filter(Objects::nonNull)
        .toList();
  }

  private static @Nullable Line line(String label, @Nullable String text) {
    return text == null ? null : new Line(label, text);
  }

  /** The line rate, or else the nearest rate that the run knows, under its own name. */
  private static @Nullable Line rate(Labels labels) {
    if (labels.lineRate() != null) {
      return new Line("Line rate", rate(labels.lineRate().bitsPerSecond()));
    }
    if (labels.pathRate() != null) {
      return new Line("Path rate", rate(labels.pathRate().bitsPerSecond()));
    }
    return labels.cir() == null
        ? null
        : new Line("Committed rate", rate(labels.cir().bitsPerSecond()));
  }

  /** The probes' size, interval and class: {@code 84-byte IP packets, one every 1s, …}. */
  private static @Nullable String probes(CircuitResult result) {
    Circuit circuit = watched(result);
    if (circuit == null || circuit.intervalMs() == 0) {
      return null;
    }
    TestSignal signal = circuit.signal();
    String unit =
        signal.dscp() != null
            ? "IP packets"
            : circuit.via().equals("eth") ? "Ethernet payloads" : "frames";
    return (signal.probeOctets() == null ? "" : signal.probeOctets() + "-byte " + unit + ", ")
        + "one every "
        + Rounded.exactTime(circuit.intervalMs())
        + (signal.dscp() == null ? "" : ", traffic class (DSCP) " + signal.dscp());
  }

  /** A bit error test's pattern and the rate at which it was sent. */
  static @Nullable String pattern(CircuitResult result) {
    Circuit circuit = watched(result);
    TestSignal signal = circuit == null ? TestSignal.UNKNOWN : circuit.signal();
    if (signal.pattern() == null || signal.patternRate() == null) {
      return null;
    }
    return "%s (%s-random bits, ITU-T O.150), sent at %s"
        .formatted(
            signal.pattern().toUpperCase(Locale.ROOT),
            signal.pattern().equals("qrss") ? "quasi" : "pseudo",
            rate(signal.patternRate()));
  }

  /** The bits of a bit error test; null for other tests, and for a journal that lacks them. */
  public static @Nullable BitCount bits(CircuitResult result) {
    return result instanceof ContinuousResult continuous ? continuous.measurement().bits() : null;
  }

  /** The errors, the bits and the ratio of a bit error test, if they are known. */
  public static List<Line> bitErrors(CircuitResult circuit) {
    BitCount count = bits(circuit);
    return count == null ? List.of() : List.of(new Line("Bit errors", describe(count)));
  }

  private static String describe(BitCount count) {
    return "%s in %s bits: a ratio %s%s"
        .formatted(
            count.errors() == 0 ? "none" : grouped(count.errors()),
            grouped(count.bits()),
            count.errors() == 0 ? count.text() + ", with 95 % confidence" : "of " + count.text(),
            count.outOfSyncMs() == 0
                ? ""
                : "; errors could not be counted for "
                    + Rounded.time(count.outOfSyncMs())
                    + " out of sync");
  }

  /** A count in groups of three digits, with spaces at which no line breaks. */
  private static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count).replace(',', '\u00a0');
  }

  private static String rate(long bitsPerSecond) {
    int thousands = Math.min(3, (Long.toString(bitsPerSecond).length() - 1) / 3);
    return BigDecimal.valueOf(bitsPerSecond, 3 * thousands).stripTrailingZeros().toPlainString()
        + List.of(" bit/s", " kbit/s", " Mbit/s", " Gbit/s").get(thousands);
  }

  private static @Nullable Circuit watched(CircuitResult result) {
    return result instanceof ContinuousResult continuous
        ? continuous.measurement().circuit()
        : null;
  }
}
