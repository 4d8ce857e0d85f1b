package pathmeter.sampler.rule;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.observation.ProbeEvent;

/** What a circuit's probes showed in judged time beyond loss: delay variation, and their events. */
public final class ProbeDetails {
  /** For a circuit without probes. */
  public static final ProbeDetails NONE = new ProbeDetails();

  /** Routers limit their error messages, so a pause this short does not end a stretch of them. */
  private static final long MAX_PAUSE_MS = 2000;

  private static final int MAX_STRETCHES = 16_384;

  /** What the network said of an outage's lost probes, and for how long it said so. */
  public record LossReport(ProbeEvent event, long durationMs) {}

  private final DelayExtremes extremes = new DelayExtremes();
  private final Map<ProbeEvent, Long> counts = new EnumMap<>(ProbeEvent.class);

  /** For each cause of loss, the start and end of its latest stretches by the wall clock. */
  private final Map<ProbeEvent, NavigableMap<Long, Long>> stretches =
      new EnumMap<>(ProbeEvent.class);

  ProbeDetails() {}

  /** Those of several runs together. */
  public static ProbeDetails of(List<ProbeDetails> parts) {
    ProbeDetails all = new ProbeDetails();
    for (ProbeDetails part : parts) {
      all.extremes.add(part.extremes);
      part.counts.forEach((event, count) -> all.counts.merge(event, count, Long::sum));
      part.stretches.forEach(
          (event, times) -> times.forEach((startMs, endMs) -> all.cover(event, startMs, endMs)));
    }
    return all;
  }

  /** How often the source reported this event. */
  public long count(ProbeEvent event) {
    return counts.getOrDefault(event, 0L);
  }

  /** The cause of loss that was reported for most of an outage; null if none was. */
  public @Nullable LossReport reportedIn(Outage outage) {
    return stretches.entrySet().stream()
        .map(each -> new LossReport(each.getKey(), overlapMs(each.getValue(), outage)))
        .filter(report -> report.durationMs() > 0)
        .max(Comparator.comparingLong(LossReport::durationMs))
        .orElse(null);
  }

  DelayExtremes extremes() {
    return extremes;
  }

  void add(ProbeEvent event, long sentWallMs, long intervalMs, int maxStretches) {
    counts.merge(event, 1L, Long::sum);
    if (event != ProbeEvent.REORDERED) {
      NavigableMap<Long, Long> times =
          cover(event, sentWallMs, sentWallMs + Math.max(1, intervalMs));
      while (times.size() > Math.min(MAX_STRETCHES, maxStretches)) {
        times.pollFirstEntry();
      }
    }
  }

  private NavigableMap<Long, Long> cover(ProbeEvent event, long fromMs, long toMs) {
    NavigableMap<Long, Long> times = stretches.computeIfAbsent(event, absent -> new TreeMap<>());
    long startMs = fromMs;
    long endMs = toMs;
    Map.Entry<Long, Long> near;
    while ((near = times.floorEntry(endMs + MAX_PAUSE_MS)) != null
        && near.getValue() + MAX_PAUSE_MS >= startMs) {
      startMs = Math.min(startMs, near.getKey());
      endMs = Math.max(endMs, near.getValue());
      times.remove(near.getKey());
    }
    times.put(startMs, endMs);
    return times;
  }

  private static long overlapMs(NavigableMap<Long, Long> times, Outage outage) {
    long sumMs = 0;
    for (Map.Entry<Long, Long> each :
        times.headMap(outage.endMs(), false).descendingMap().entrySet()) {
      if (each.getValue() <= outage.startMs()) {
        break;
      }
      sumMs +=
          Math.min(each.getValue(), outage.endMs()) - Math.max(each.getKey(), outage.startMs());
    }
    return Math.min(sumMs, outage.durationMs());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ProbeDetails that
        && extremes.equals(that.extremes)
        && counts.equals(that.counts)
        && stretches.equals(that.stretches);
  }

  @Override
  public int hashCode() {
    return counts.hashCode();
  }
}
