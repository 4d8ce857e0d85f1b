package pathmeter.device.driver.packet;

import java.net.InetAddress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.packet.PacketSettings.Target;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.PacketSocket.Sent;
import pathmeter.device.transport.packet.SocketSpec;

/**
 * Tells when this machine's own way to a far end fails. One interface is the link under test, so
 * what leaves or comes in by another, such as Wi-Fi, says nothing of it.
 */
final class AccessWatch {
  private final SharedSockets sockets;
  private final SocketSpec spec;
  private final PacketAddress peer;
  private final Consumer<String> notices;
  private final boolean anyInterface;
  private SharedSockets.@Nullable Interface own;
  private @Nullable String problem;
  private long lostMs = Long.MIN_VALUE;

  AccessWatch(SharedSockets sockets, SocketSpec spec, Target target, Consumer<String> notices) {
    this.sockets = sockets;
    this.spec = spec;
    this.notices = notices;
    peer = target.address();
    String egress = target.egress();
    anyInterface =
        Target.ANY_INTERFACE.equals(egress) || (!peer.isMac() && peer.host().isLoopbackAddress());
    own = egress == null || anyInterface ? null : sockets.named(egress);
  }

  /** Says why probes of this length cannot leave; null if they can. */
  @Nullable String obstacle(int octets, long nowMs) {
    String obstacle = own != null && !own.state(nowMs).up() ? null : wrongRoute(nowMs);
    if (obstacle != null || own == null) {
      return obstacle;
    }
    int mtu = own.state(nowMs).mtu();
    if (mtu > 0 && octets > mtu) {
      return "probes of %d octets do not fit the MTU of %s, which is %d. Lower --size"
          .formatted(octets, own.name, mtu);
    }
    return own.state(nowMs).up() ? null : describe(Sent.INTERFACE_DOWN);
  }

  /** Whether a probe may leave. The route is looked up if asked, and while the access is lost. */
  boolean works(boolean checkRoute, long nowMs) {
    String fault = own != null && !own.state(nowMs).up() ? describe(Sent.INTERFACE_DOWN) : null;
    if (fault == null && (checkRoute || problem != null)) {
      fault = wrongRoute(nowMs);
    }
    if (fault != null) {
      lose(fault, nowMs);
    }
    return fault == null;
  }

  /** The address as it must be written now: a link-local one holds its interface's index. */
  PacketAddress scoped(PacketAddress address, long nowMs) {
    return own == null ? address : address.onInterface(own.state(nowMs).index());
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

  /** Whether a reply has come over the link under test. */
  boolean cameBy(int interfaceIndex, long nowMs) {
    if (own == null || interfaceIndex == 0 || interfaceIndex == own.state(nowMs).index()) {
      return true;
    }
    if (works(true, nowMs)) {
      lose("the replies do not come in by " + own.name + ", the interface under test", nowMs);
    }
    return false;
  }

  /**
   * Whether the access has failed since a probe left, so that its loss says nothing of the link.
   */
  boolean lostSince(long sentMs, long nowMs) {
    return lostMs >= sentMs || !works(true, nowMs);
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

  private @Nullable String wrongRoute(long nowMs) {
    String egress = sockets.network().egress(spec, scoped(peer, nowMs));
    if (egress == null) {
      return describe(Sent.NO_ROUTE);
    }
    own = own == null && !anyInterface ? sockets.named(egress) : own;
    return own == null || own.name.equals(egress)
        ? null
        : "the route leaves by "
            + egress
            + ", and not by "
            + own.name
            + ", the interface under test";
  }

  private String describe(Sent outcome) {
    String name = own == null ? "its interface" : own.name;
    InetAddress from = spec.source();
    return switch (outcome) {
      case INTERFACE_DOWN -> name + " is down, or has no carrier";
      case BLOCKED -> "this machine's firewall blocks the probes";
      case TOO_BIG -> "the probes do not fit the MTU of " + name;
      case DROPPED -> "this machine drops the probes before they leave " + name;
      case OK, NO_ROUTE ->
          "this machine has no route to "
              + peer.withPort(0)
              + (from == null ? "" : " from " + PacketAddress.of(from, 0));
    };
  }
}
