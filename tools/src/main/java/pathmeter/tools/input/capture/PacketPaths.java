package pathmeter.tools.input.capture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import pathmeter.protocol.capture.Address;
import pathmeter.protocol.capture.CaptureListener.Direction;
import pathmeter.protocol.capture.LinkHeader;
import pathmeter.protocol.capture.ProbeDecoder;
import pathmeter.protocol.capture.ProbePacket;
import pathmeter.protocol.capture.ProbePacket.Kind;
import pathmeter.protocol.capture.ProbePacket.Refusal;
import pathmeter.protocol.capture.RecentMap;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.input.capture.LinkEvents.Role;

/** Sorts the probes of Ethernet and Linux cooked captures into paths, and stores them as events. */
final class PacketPaths implements ProbeDecoder.Listener {
  private static final int MAX_PATHS = 1000;
  private static final int MAX_RECENT = 8192;

  /** A packet that shows at another interface within this time is the same packet. */
  static final long SAME_PACKET_MICROS = 100_000;

  private record Sender(Kind kind, Address address, int session, int vlans) {
    Sender onAnyVlan() {
      return new Sender(kind, address, session, -1);
    }
  }

  private record Sighting(PacketPath path, Role role, long key, long content) {}

  final Link link;
  private final EventStore events;
  private final List<PacketPath> paths = new ArrayList<>();
  private final Map<PacketPath.Key, PacketPath> byKey = new HashMap<>();
  private final RecentMap<Sender, PacketPath> lastAsked = new RecentMap<>(MAX_RECENT);
  private final RecentMap<Sender, Address> groupsAsked = new RecentMap<>(MAX_RECENT);
  private final RecentMap<Sighting, LinkHeader> sightings = new RecentMap<>(MAX_RECENT);
  private long frames;
  private long toGroups;

  /** Whether the capturing program says that it missed packets. */
  boolean dropped;

  /** Whether the snap length has made frames unreadable that may be probes. */
  boolean cut;

  PacketPaths(Link link, EventStore events) {
    this.link = link;
    this.events = events;
  }

  /** A path's place in this list is the id of its flow. */
  List<PacketPath> all() {
    return paths;
  }

  /** How many requests, replies and errors it has been given. */
  long frames() {
    return frames;
  }

  /** How many of them were of probes to a broadcast or multicast address. */
  long toGroups() {
    return toGroups;
  }

  @Override
  public void probe(LinkHeader frame, ProbePacket packet) {
    frames++;
    PacketPath.Key key = key(frame, packet);
    Sender sender = new Sender(key.kind(), key.sender(), packet.session(), key.vlans());
    if (packet.reply()) {
      reply(frame, packet, key, sender);
    } else if (key.kind() != Kind.ETH && (key.target().group() || frame.destination().group())) {
      toGroups++;
      groupsAsked.put(sender, key.target());
    } else {
      PacketPath before = lastAsked.get(sender);
      // An LBM to the discovery address goes on with the far end that its sender has been testing.
      PacketPath path = before != null && key.target().group() ? before : path(key);
      lastAsked.put(sender, path);
      lastAsked.put(sender.onAnyVlan(), path);
      if (before != null && !before.key.target().equals(path.key.target())) {
        before.sharesNumbers = true;
        path.sharesNumbers = true;
      }
      path.saw(packet, frame);
      add(frame, path, Role.SENT, packet, 0);
    }
  }

  @Override
  public void refused(LinkHeader frame, ProbePacket request, Refusal why) {
    frames++;
    PacketPath.Key key = key(frame, request);
    PacketPath path = byKey.get(key);
    if (!key.target().group()) {
      add(frame, path == null ? path(key) : path, Role.REFUSED, request, PathFollower.detail(why));
    }
  }

  private void reply(LinkHeader frame, ProbePacket packet, PacketPath.Key key, Sender sender) {
    PacketPath path = byKey.get(key);
    PacketPath asked = lastAsked.get(sender);
    // A capture may show the tag in one direction only.
    asked = asked == null ? lastAsked.get(sender.onAnyVlan()) : asked;
    if (asked != null
        && (asked.key.vlans() == key.vlans() || asked.key.vlans() == 0 || key.vlans() == 0)) {
      if (!asked.hasFarEnd()) {
        // The first to answer an LBM without a known destination is the far end.
        asked.key = asked.key.to(key.target());
        byKey.putIfAbsent(asked.key, asked);
        path = asked;
      } else if (path == null && asked.key.target().equals(key.target())) {
        path = asked;
      } else if (path == null && key.kind() == Kind.ETH && frame.cooked()) {
        throw new BadInputException(
            "%s has LBRs from both %s and %s, and the 'any' interface does not show to whom each LBM went. Capture on the Ethernet interface"
                .formatted(link.source(), asked.key.target(), key.target()));
      } else if (path == null) {
        add(frame, asked, Role.FOREIGN, packet, 0);
        return;
      }
    }
    if (path == null && groupsAsked.get(sender) != null) {
      toGroups++;
      return;
    }
    path = path == null ? path(key) : path;
    path.saw(packet, frame);
    add(frame, path, Role.REPLY, packet, PathFollower.detail(packet));
  }

  private static PacketPath.Key key(LinkHeader frame, ProbePacket packet) {
    if (packet.kind() != Kind.ETH) {
      // The "any" interface shows a packet both with and without its tag.
      return new PacketPath.Key(
          packet.kind(), packet.sender(), packet.target(), frame.cooked() ? 0 : frame.vlans(), 0);
    }
    // A cooked LBR does not name the sender, so its direction must tell who asked.
    boolean own = (frame.direction() == Direction.OUTBOUND) != packet.reply();
    Address sender = frame.cooked() ? new Address(0, 0, own ? 0 : 1) : packet.sender();
    return new PacketPath.Key(Kind.ETH, sender, packet.target(), frame.vlans(), packet.session());
  }

  private PacketPath path(PacketPath.Key key) {
    PacketPath path = byKey.get(key);
    if (path == null) {
      if (paths.size() == MAX_PATHS) {
        throw new BadInputException(
            "%s has probes between more than %d pairs of hosts. Pick those that matter with: tshark -r IN -Y ip.addr==HOST -w OUT"
                .formatted(link.source(), MAX_PATHS));
      }
      path = new PacketPath(key, Objects.requireNonNull(link.flow(Flow.Key.ofPath(paths.size()))));
      paths.add(path);
      byKey.put(key, path);
    }
    return path;
  }

  private void add(LinkHeader frame, PacketPath path, Role role, ProbePacket packet, long detail) {
    long key = PathFollower.key(packet.session(), packet.sequence());
    Sighting sighting = new Sighting(path, role, key, packet.content());
    LinkHeader first = sightings.get(sighting);
    if (first == null || Math.abs(frame.micros() - first.micros()) > SAME_PACKET_MICROS) {
      sightings.put(sighting, frame);
    } else if (first.place() != frame.place()) {
      return;
    }
    events.loopback(link, frame.micros(), role, path.flow, key, packet.content(), detail);
  }
}
