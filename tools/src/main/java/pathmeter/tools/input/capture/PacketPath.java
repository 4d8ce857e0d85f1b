package pathmeter.tools.input.capture;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import pathmeter.protocol.capture.Address;
import pathmeter.protocol.capture.CaptureListener.Direction;
import pathmeter.protocol.capture.LinkHeader;
import pathmeter.protocol.capture.ProbePacket;
import pathmeter.protocol.capture.ProbePacket.Kind;
import pathmeter.sampler.units.Words;

/** One sender's pings, STAMP packets or LBMs to one far end, and what their frames show. */
final class PacketPath {
  private static final int MAX_STATEFUL_SESSIONS = 1024;
  private static final int MAX_HOPS = 30;
  private static final long MAX_SENDING_MICROS = 2000;

  /**
   * Tells paths apart.
   *
   * @param level that of an Ethernet loopback; else 0
   */
  record Key(Kind kind, Address sender, Address target, int vlans, int level) {
    Key to(Address other) {
      return new Key(kind, sender, other, vlans, level);
    }
  }

  final Flow flow;

  /** Its target is a group or unknown until the first reply names the far end. */
  Key key;

  /** Whether its sender counts on through probes to other targets, as fping and Windows do. */
  boolean sharesNumbers;

  /** Whether requests were lost before they came to where the capture was made. */
  boolean lostUpstream;

  private final Set<Integer> statefulSessions = new HashSet<>();
  private final Set<Direction> requestDirections = EnumSet.noneOf(Direction.class);
  private final Set<Direction> replyDirections = EnumSet.noneOf(Direction.class);
  private int hopLimit;
  private boolean stamped;
  private boolean stampedHere;

  PacketPath(Key key, Flow flow) {
    this.key = key;
    this.flow = flow;
  }

  void saw(ProbePacket packet, LinkHeader frame) {
    (packet.reply() ? replyDirections : requestDirections).add(frame.direction());
    if (!packet.reply() && packet.stampMicros() != 0) {
      stamped = true;
      stampedHere |= Math.abs(frame.micros() - packet.stampMicros()) <= MAX_SENDING_MICROS;
    }
    hopLimit = packet.reply() ? hopLimit : Math.max(hopLimit, packet.hopLimit());
    if (packet.farSequence() != packet.sequence()
        && statefulSessions.size() < MAX_STATEFUL_SESSIONS) {
      statefulSessions.add(packet.session());
    }
  }

  /** A reflector that only copies our numbers would have every loss blamed on the way back. */
  boolean stateful(int session) {
    return statefulSessions.contains(session);
  }

  boolean hasFarEnd() {
    return !key.target().group() && !key.target().equals(Address.UNKNOWN);
  }

  /** Whether the times in the requests are never those at which they were captured. */
  boolean stampedElsewhere() {
    return stamped && !stampedHere;
  }

  boolean hasRequests() {
    return !requestDirections.isEmpty();
  }

  /** Whether the capturing host is known to have sent the requests. */
  boolean sentHere() {
    return requestDirections.contains(Direction.OUTBOUND) && !routed();
  }

  /** Whether the capture is known to be from the far end, or from behind a router on the way. */
  boolean sentElsewhere() {
    return routed()
        || (!sentHere()
            && replyDirections.contains(Direction.OUTBOUND)
            && !replyDirections.contains(Direction.INBOUND));
  }

  /** Systems send with a hop limit of 64, 128 or 255. */
  private boolean routed() {
    return IntStream.of(64, 128, 255)
        .anyMatch(first -> hopLimit < first && hopLimit >= first - MAX_HOPS);
  }

  /** The far end, and whatever else tells it from the other paths to there. */
  String name(List<PacketPath> all) {
    List<Key> alike =
        all.stream()
            .map(path -> path.key)
            .filter(other -> other.target().equals(key.target()))
            .toList();
    String name = key.target().toString();
    if (alike.stream().anyMatch(other -> other.kind() != key.kind())) {
      name += " " + Words.of(key.kind());
    }
    if (alike.stream().anyMatch(other -> !other.sender().equals(key.sender()))) {
      name += " from " + key.sender();
    }
    if (key.vlans() != 0 && alike.stream().anyMatch(other -> other.vlans() != key.vlans())) {
      name +=
          " vlan " + (key.vlans() > 0xFFF ? (key.vlans() >> 12) + "." : "") + (key.vlans() & 0xFFF);
    }
    return alike.stream().anyMatch(other -> other.level() != key.level())
        ? name + " level " + key.level()
        : name;
  }
}
