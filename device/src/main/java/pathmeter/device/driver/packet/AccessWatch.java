package pathmeter.device.driver.packet;

import java.net.InetAddress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.PacketNetwork.Egress;
import pathmeter.device.transport.packet.PacketSocket.Sent;
import pathmeter.device.transport.packet.SocketSpec;

/**
 * Tells when this machine's own way to a far end fails. The interface that the probes first left by
 * is the link under test, so replies that come by another, such as Wi-Fi, earn nothing.
 */
final class AccessWatch {
  private final SharedSockets sockets;
  private final SocketSpec spec;
  private final PacketAddress peer;
  private final Consumer<String> notices;
  private SharedSockets.@Nullable Interface own;
  private @Nullable PacketAddress source;
  private @Nullable String problem;
  private long lostMs = Long.MIN_VALUE;

  AccessWatch(
      SharedSockets sockets, SocketSpec spec, PacketAddress peer, Consumer<String> notices) {
    this.sockets = sockets;
    this.spec = spec;
    this.peer = peer;
    this.notices = notices;
  }

  /**
   * Finds the interface, and says why probes of this length cannot leave by it; null if they can.
   */
  @Nullable String begin(int octets, long nowMs) {
    Egress egress = sockets.network().egress(spec, peer);
    if (egress == null) {
      return describe(Sent.NO_ROUTE);
    }
    keepTo(egress);
    if (egress.mtu() > 0 && octets > egress.mtu()) {
      return "probes of %d octets do not fit the MTU of %s, which is %d. Lower --size"
          .formatted(octets, egress.name(), egress.mtu());
    }
    return own == null || own.isUp(nowMs) ? null : describe(Sent.INTERFACE_DOWN);
  }

  boolean interfaceUp(long nowMs) {
    if (own != null && !own.isUp(nowMs)) {
      refused(Sent.INTERFACE_DOWN, nowMs);
      return false;
    }
    return true;
  }

  /** Stands in for a send where there is nothing to send yet. */
  void checkRoute(long nowMs) {
    if (sockets.network().egress(spec, peer) == null) {
      refused(Sent.NO_ROUTE, nowMs);
    }
  }

  void refused(Sent outcome, long nowMs) {
    lose(describe(outcome), nowMs);
  }

  /** The probes sent until now may go unanswered for a reason that is not worth telling. */
  void excuse(long nowMs) {
    lostMs = Math.max(lostMs, nowMs);
  }

  void lose(String why, long nowMs) {
    excuse(nowMs);
    if (!why.equals(problem)) {
      problem = why;
      notices.accept("Test access is lost: " + why + ".");
    }
  }

  /** Whether a reply to this address of ours has come over the link under test. */
  boolean sameWay(@Nullable PacketAddress ours, long nowMs) {
    if (ours == null || (source != null && source.sameHost(ours))) {
      return true;
    }
    Egress egress = sockets.network().egress(spec, peer);
    if (egress != null && own != null && !egress.name().equals(own.name)) {
      lose("the route now leaves by " + egress.name() + ", and not by " + own.name, nowMs);
      return false;
    }
    if (egress != null) {
      keepTo(egress);
      source = ours.copy();
    }
    return true;
  }

  /**
   * Whether the access has failed since a probe left, so that its loss says nothing of the link.
   */
  boolean lostSince(long sentMs, long nowMs) {
    return !interfaceUp(nowMs) || lostMs >= sentMs;
  }

  /** A probe of this time was answered, or was lost beyond this machine. */
  void worked(long sentMs) {
    if (problem != null && sentMs > lostMs) {
      problem = null;
      notices.accept("Test access is back.");
    }
  }

  /** What is wrong at present, if anything is. */
  @Nullable String problem() {
    return problem;
  }

  @Nullable String interfaceName() {
    return own == null ? null : own.name;
  }

  /** Whether the far end is this machine itself. */
  boolean loopsBack() {
    return source != null && (source.sameHost(peer) || peer.host().isLoopbackAddress());
  }

  private void keepTo(Egress egress) {
    own = egress.name().isEmpty() ? null : sockets.named(egress.name());
    source = egress.source();
  }

  private String describe(Sent outcome) {
    String name = own == null ? "this machine's interface" : own.name;
    InetAddress from = spec.source();
    return switch (outcome) {
      case INTERFACE_DOWN -> name + " is down, or has no carrier";
      case BLOCKED -> "this machine's firewall blocks the probes";
      case TOO_BIG -> "the probes do not fit the MTU of " + name;
      case DROPPED -> "a queue or filter of " + name + " drops the probes";
      case OK, NO_ROUTE ->
          "this machine has no route to "
              + peer.withPort(0)
              + (from == null ? "" : " from " + PacketAddress.of(from, 0));
    };
  }
}
