package pathmeter.tools.input.capture;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.protocol.capture.Remark;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.input.reader.InputFile;
import pathmeter.tools.input.series.ProbePace;
import pathmeter.tools.input.series.SeriesSettings;
import pathmeter.tools.text.Formats;

/** One Frame Relay link, or all Ethernet and cooked interfaces, as one or several files show it. */
final class Link {
  private static final int MAX_FLOWS = 4096;

  /** Files that a capturing program began one after another have no break between them. */
  private static final long JOINED_MICROS = 5_000_000;

  private final int id;
  private final String name;
  private final InputFile file;
  private final SeriesSettings settings;
  private final List<Segment> segments = new ArrayList<>();
  private final List<Flow> flows = new ArrayList<>();
  private final Map<Flow.Key, Flow> flowsByKey = new HashMap<>();
  private final LmiSurvey lmi = new LmiSurvey();
  private final BitSet unfollowed = new BitSet();
  private @Nullable Remark runSettings;

  Link(int id, String name, InputFile file, SeriesSettings settings) {
    this.id = id;
    this.name = name;
    this.file = file;
    this.settings = settings;
  }

  int id() {
    return id;
  }

  /** The name of its interface. */
  String name() {
    return name;
  }

  /** The first of its files. */
  InputFile file() {
    return file;
  }

  String source() {
    long others = segments.stream().map(segment -> segment.file).distinct().count() - 1;
    return file.name() + (others == 0 ? "" : " and " + Formats.count(others, "more file"));
  }

  LmiSurvey lmi() {
    return lmi;
  }

  List<Flow> flows() {
    return flows;
  }

  /** The PVCs that have a flow beyond the limit. */
  BitSet unfollowed() {
    return unfollowed;
  }

  /** Null if there are too many. */
  @Nullable Flow flow(Flow.Key key) {
    Flow flow = flowsByKey.get(key);
    if (flow == null && flows.size() < MAX_FLOWS) {
      flow = new Flow(flows.size(), key, settings.intervalMs());
      flows.add(flow);
      flowsByKey.put(key, flow);
    }
    return flow;
  }

  Segment open(InputFile in, long frame, long micros) {
    segments.add(new Segment(this, in, frame, micros));
    return segments.get(segments.size() - 1);
  }

  /** Whether a run in the capture has other settings than the longest, by which all is judged. */
  boolean isOtherRun(Remark begin) {
    return !begin.equals(runSettings);
  }

  long timeoutMs() {
    return settings.timeoutMs() == null && runSettings != null && runSettings.timeoutMs() > 0
        ? Math.min(runSettings.timeoutMs(), Durations.DAY_MS)
        : settings.timeoutOrDefaultMs();
  }

  ProbePace pace(Flow flow) {
    return settings.intervalMs() == null && runSettings != null && runSettings.intervalMs() > 0
        ? new ProbePace(Math.min(runSettings.intervalMs(), Durations.DAY_MS))
        : flow.pace();
  }

  long pollMs() {
    return runSettings != null && runSettings.lmiIntervalMs() > 0
        ? runSettings.lmiIntervalMs()
        : lmi.pollMs();
  }

  /** Orders the segments, and marks where the capture is interrupted. */
  void close(EventStore events) {
    segments.sort(Comparator.comparingLong(segment -> segment.firstMicros));
    runSettings =
        segments.stream()
            .filter(segment -> segment.begin != null)
            .max(Comparator.comparingLong(segment -> segment.lastMicros - segment.firstMicros))
            .map(segment -> segment.begin)
            .orElse(null);
    for (int i = 0; i < segments.size(); i++) {
      Segment segment = segments.get(i);
      Segment next = i + 1 < segments.size() ? segments.get(i + 1) : null;
      if (next != null && next.firstMicros < segment.lastMicros) {
        throw overlap(segment, next);
      }
      if (next == null
          || segment.recorded
          || next.firstMicros - segment.lastMicros > JOINED_MICROS) {
        events.interrupted(this, segment.lastMicros);
      }
    }
  }

  /** The start of its period: that of the run if pathmeter recorded it, or the first frame. */
  long startMs() {
    return startsWithRun() ? segments.get(0).beginMs : segments.get(0).firstMicros / 1000;
  }

  boolean startsWithRun() {
    return segments.get(0).begin != null;
  }

  long lastMicros() {
    return segments.get(segments.size() - 1).lastMicros;
  }

  private static BadInputException overlap(Segment one, Segment other) {
    return new BadInputException(
        "%s and %s both cover %s. %s"
            .formatted(
                one.describe(),
                other.describe(),
                Formats.utc(other.firstMicros / 1000),
                one.file.equals(other.file)
                    ? "If the frames are only out of order, sort them with reordercap; if the clock was set back, split the file there with editcap and give --separate"
                    : "If they are of different links, give --separate; if of one link's two directions, join them with mergecap -F pcap"));
  }

  /** A part of a link's time that one file covers without a break. */
  static final class Segment {
    final Link link;
    final InputFile file;
    final long firstFrame;
    long firstMicros;
    long lastMicros;

    /** Whether pathmeter recorded it, as one run of its process. */
    boolean recorded;

    /** The settings of that run, and when it began to measure. */
    @Nullable Remark begin;

    long beginMs;

    Segment(Link link, InputFile file, long firstFrame, long micros) {
      this.link = link;
      this.file = file;
      this.firstFrame = firstFrame;
      this.firstMicros = micros;
      this.lastMicros = micros;
    }

    void include(long micros) {
      firstMicros = Math.min(firstMicros, micros);
      lastMicros = Math.max(lastMicros, micros);
    }

    String describe() {
      return file.name() + (firstFrame > 1 ? " from frame " + firstFrame : "");
    }
  }
}
