package pathmeter.tools.input.capture;

import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pathmeter.protocol.capture.CaptureException;
import pathmeter.protocol.capture.CaptureListener;
import pathmeter.protocol.capture.CaptureReader;
import pathmeter.protocol.capture.Remark;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.protocol.framerelay.Reassembler;
import pathmeter.protocol.lmi.LmiCodec;
import pathmeter.protocol.lmi.LmiDialect;
import pathmeter.protocol.lmi.LmiMessage;
import pathmeter.protocol.lmi.ReportType;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;
import pathmeter.tools.files.TextInput;
import pathmeter.tools.input.capture.Link.Segment;
import pathmeter.tools.input.reader.InputFile;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.JsonObject;

/** Reads one capture: stores its packets as events of their links, and says what it held. */
final class CaptureFile implements CaptureListener {
  /** A frame may be this much out of order. A longer step back starts another segment. */
  private static final long DISORDER_MICROS = 1_000_000;

  private static final int MAX_SEGMENTS = 10_000;
  private static final int MAX_DLCIS = 2048;
  private static final int MAX_DLCIS_SHOWN = 12;

  private final InputFile file;
  private final Function<String, Link> links;
  private final Supplier<PacketPaths> paths;
  private final EventStore events;
  private final PcapReader.Settings settings;
  private final LoopbackFrames loopbacks;
  private final Reassembler reassembler = new Reassembler();
  private final Map<Port, Segment> segments = new HashMap<>();
  private final Set<String> namesInSection = new HashSet<>();
  private final Set<Link> seen = new HashSet<>();
  private final Map<Port, Long> lastMicrosByPort = new HashMap<>();
  private @Nullable PacketFrames packetFrames;
  private @Nullable Segment packetSegment;
  private int section;
  private int segmentCount;

  // What the file holds, whether or not a verdict follows from it.
  private final Map<Integer, Long> framesByDlci = new TreeMap<>();
  private final Map<Integer, Long> otherLinkTypes = new TreeMap<>();
  private final Map<LmiDialect, LmiCounts> dialects = new EnumMap<>(LmiDialect.class);
  private long packets;
  private long firstMicros = Long.MAX_VALUE;
  private long lastMicros;
  private long malformed;
  private long damaged;
  private long dropped;

  private static final class LmiCounts {
    long enquiries;
    long statuses;
    long fullStatuses;
  }

  /**
   * {@code links} gives the link on the interface of a name, and {@code paths} that of IP and
   * Ethernet.
   */
  CaptureFile(
      InputFile file,
      Function<String, Link> links,
      Supplier<PacketPaths> paths,
      EventStore events,
      PcapReader.Settings settings) {
    this.file = file;
    this.links = links;
    this.paths = paths;
    this.events = events;
    this.settings = settings;
    this.loopbacks = new LoopbackFrames(events, settings.profile());
  }

  /** Returns the links that the file shows. */
  Set<Link> read(TextInput input) {
    boolean whole;
    try {
      whole = CaptureReader.read(input.bytes(), this);
    } catch (CaptureException e) {
      throw new BadInputException(
          file.name() + " " + e.getMessage() + " (after " + Formats.count(frames(), "frame") + ")",
          e);
    } catch (IOException e) {
      throw TextInput.unreadable(input.name(), e);
    }
    describe();
    file.fact("cut_off", !whole);
    if (!whole) {
      file.warn(
          "%s is cut off in mid-packet after %s. The result goes up to the cut."
              .formatted(file.name(), Formats.count(frames(), "whole frame")));
    }
    if (dropped > 0) {
      file.warn(
          "The program that made %s missed at least %s, so what looks lost may not have been."
              .formatted(file.name(), Formats.count(dropped, "packet")));
    }
    if (loopbacks.unfollowed() > 0) {
      file.warn(
          "%s has loopbacks of too many senders, and %s are left out. --dlci chooses circuits."
              .formatted(file.name(), Formats.count(loopbacks.unfollowed(), "frame")));
    }
    leftOut(file, reassembler.discarded(), "fragment", "of FRF.12 that made no whole frame");
    leftOut(
        file,
        loopbacks.fromFarEnd(),
        "loopback",
        "that the capturing host answered, since only their sender sees which are lost");
    return seen;
  }

  @Override
  public void packet(Port port, long micros, Direction direction, ByteBuf frame, long missing) {
    packets++;
    firstMicros = Math.min(firstMicros, micros);
    lastMicros = Math.max(lastMicros, micros);
    if (port.ethernetOrCooked()) {
      includePacket(port, micros);
      packetFrames().take(port, micros, direction, frame, missing);
      return;
    }
    if (!port.frameRelay()) {
      otherLinkTypes.merge(port.linkType(), 1L, Long::sum);
      return;
    }
    Link link = segment(port, micros).link;
    int dlci = Q922.dlci(frame);
    if (dlci == Q922.INVALID) {
      malformed++;
      return;
    }
    if (framesByDlci.size() < MAX_DLCIS || framesByDlci.containsKey(dlci)) {
      framesByDlci.merge(dlci, 1L, Long::sum);
    }
    if (LmiCodec.isLmiDlci(dlci) && missing > 0) {
      link.lmi().sawCutMessage();
      LmiMessage.Status start = LmiCodec.decodeCut(frame);
      if (start != null) {
        lmi(link, micros, direction, start);
      }
    } else if (LmiCodec.isLmiDlci(dlci)) {
      LmiMessage message = LmiCodec.decode(frame);
      if (message == null && LmiCodec.beginsAsStatus(frame)) {
        events.malformedStatus(link, micros);
      }
      lmi(link, micros, direction, message);
    } else if (settings.wants(dlci) && Reassembler.isFragment(frame)) {
      fragment(link, micros, direction, frame, missing);
    } else if (settings.wants(dlci)) {
      loopbacks.take(link, micros, direction, frame, missing);
    }
  }

  @Override
  public void damaged(Port port) {
    damaged++;
  }

  @Override
  public void dropped(Port port, long count) {
    dropped = Math.max(dropped, port.frameRelay() || port.ethernetOrCooked() ? count : 0);
    if (port.ethernetOrCooked()) {
      packetFrames().paths.dropped = true;
    }
  }

  @Override
  public void remark(Port port, long micros, Remark remark) {
    if (port.frameRelay()) {
      Segment segment = segment(port, micros);
      segment.recorded = true;
      if (remark.kind() == Remark.Kind.BEGIN) {
        segment.begin = remark;
        segment.beginMs = micros / 1000;
      }
      // A stall is recorded after it ends, even after later frames, so date it back to its start.
      long agoMs =
          remark.kind() == Remark.Kind.STALLED
              ? Math.min(remark.agoMs(), (micros - segment.firstMicros) / 1000)
              : 0;
      events.remark(
          segment.link,
          micros - agoMs * 1000,
          agoMs > 0 ? Remark.of(remark.kind(), agoMs) : remark);
    }
  }

  private void fragment(
      Link link, long micros, Direction direction, ByteBuf fragment, long missing) {
    int line = 2 * link.id() + (direction == Direction.OUTBOUND ? 1 : 0);
    ByteBuf whole =
        reassembler.take(line, direction == Direction.UNKNOWN ? 2 : 1, fragment, missing);
    if (whole != null) {
      loopbacks.take(link, micros, direction, whole, reassembler.missing());
    }
  }

  private void lmi(Link link, long micros, Direction direction, @Nullable LmiMessage message) {
    if (message == null) {
      malformed++;
      return;
    }
    LmiCounts counts = dialects.computeIfAbsent(message.dialect(), unused -> new LmiCounts());
    if (message instanceof LmiMessage.Status) {
      counts.statuses++;
      counts.fullStatuses += message.report() == ReportType.FULL ? 1 : 0;
      link.lmi().statusWent(direction);
    } else {
      counts.enquiries++;
    }
    link.lmi().add(micros / 1000, message);
    events.lmi(link, micros, message);
  }

  private Segment segment(Port port, long micros) {
    enterSection(port);
    Segment segment = segments.get(port);
    if (segment == null || micros < segment.lastMicros - DISORDER_MICROS) {
      segment = open(segment == null ? links.apply(name(port)) : segment.link, micros);
      segments.put(port, segment);
    }
    segment.include(micros);
    return segment;
  }

  /**
   * These interfaces share a segment. Each is in order by itself, but they are written in turns.
   */
  private void includePacket(Port port, long micros) {
    enterSection(port);
    if (packetSegment == null
        || micros < lastMicrosByPort.getOrDefault(port, 0L) - DISORDER_MICROS) {
      lastMicrosByPort.clear();
      packetSegment = open(packetFrames().paths.link, micros);
    }
    packetSegment.include(micros);
    lastMicrosByPort.merge(port, micros, Math::max);
  }

  private PacketFrames packetFrames() {
    if (packetFrames == null) {
      packetFrames = new PacketFrames(paths.get());
    }
    return packetFrames;
  }

  private void enterSection(Port port) {
    if (port.section() != section) {
      section = port.section();
      segments.clear();
      namesInSection.clear();
      packetSegment = null;
    }
  }

  private Segment open(Link link, long micros) {
    if (++segmentCount > MAX_SEGMENTS) {
      throw new BadInputException(
          file.name() + " starts afresh or goes back in time too often. Sort it with reordercap");
    }
    seen.add(link);
    return link.open(file, frames(), micros);
  }

  private String name(Port port) {
    boolean own = !port.name().isEmpty() && namesInSection.add(port.name());
    return own ? port.name() : "if" + port.number();
  }

  /** Says what the file holds, or refuses a file that has only other kinds of link. */
  private void describe() {
    long others = otherLinkTypes.values().stream().mapToLong(Long::longValue).sum();
    String types =
        otherLinkTypes.keySet().stream()
            .limit(MAX_DLCIS_SHOWN)
            .map(CaptureFile::linkType)
            .collect(Collectors.joining(", "));
    if (others > 0 && others == packets) {
      throw new BadInputException(
          "%s is a capture of %s, and only Ethernet, Linux cooked and Frame Relay captures are judged. On Linux, capture with -i any"
              .formatted(file.name(), types));
    }
    BigDecimal seconds = BigDecimal.valueOf(packets == 0 ? 0 : lastMicros - firstMicros, 6);
    String from =
        packets == 0 ? "" : " in " + seconds + " s from " + Formats.utc(firstMicros / 1000);
    file.is("capture", "a capture, " + Formats.count(frames(), "frame") + from);
    file.fact("frames", frames());
    file.fact("seconds", seconds);
    if (packets > 0) {
      file.fact("first_frame", Formats.utc(firstMicros / 1000));
    }
    describeDlcis();
    describeLmi();
    if (packetFrames != null) {
      packetFrames.describe(file);
    }
    leftOut(file, others, "frame", "of " + types);
    leftOut(file, damaged, "frame", "received in error");
    leftOut(file, malformed, "frame", "with a bad address or a malformed LMI message");
  }

  private void describeDlcis() {
    Map<String, Long> json = new LinkedHashMap<>();
    framesByDlci.forEach((dlci, count) -> json.put(dlci.toString(), count));
    file.fact("frames_by_dlci", json);
    if (!json.isEmpty()) {
      file.holds(
          json.entrySet().stream()
              .limit(MAX_DLCIS_SHOWN)
              .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
              .collect(
                  Collectors.joining(
                      ", ", "Frames by DLCI: ", json.size() > MAX_DLCIS_SHOWN ? " and more" : "")));
    }
  }

  private void describeLmi() {
    Map<String, Object> json = new LinkedHashMap<>();
    dialects.forEach(
        (dialect, counts) -> {
          json.put(
              Words.of(dialect),
              new JsonObject()
                  .put("enquiries", counts.enquiries)
                  .put("statuses", counts.statuses)
                  .put("full_statuses", counts.fullStatuses)
                  .toMap());
          file.holds(
              "LMI %s: %d STATUS ENQUIRY, %d STATUS (%d full)"
                  .formatted(
                      Words.of(dialect), counts.enquiries, counts.statuses, counts.fullStatuses));
        });
    file.fact("lmi", json);
  }

  static void leftOut(InputFile file, long count, String noun, String why) {
    if (count > 0) {
      file.note("Left out: " + Formats.count(count, noun) + " " + why + ".");
    }
  }

  private long frames() {
    return packets + damaged;
  }

  private static String linkType(int number) {
    return switch (number) {
      case 9, 50, 204 -> "PPP (link type " + number + ")";
      case 104, 205 -> "Cisco HDLC (link type " + number + ")";

      default -> "link type " + number;
    };
  }
}
