package pathmeter.device.driver.packet;

import io.netty.buffer.ByteBuf;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.packet.PacketSettings.Target;
import pathmeter.device.driver.probe.LossDirection;
import pathmeter.device.driver.probe.ProbeTarget;
import pathmeter.device.loop.Loop;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.Endpoint.Kind;
import pathmeter.device.transport.packet.Packet;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.PacketSocket;
import pathmeter.device.transport.packet.PacketSocket.Sent;
import pathmeter.protocol.ip.EchoData;
import pathmeter.protocol.ip.Ping;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.TestSignal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.Words;

/** One far end of a packet link, as the probe engine sees it. */
final class FarEnd implements ProbeTarget, PacketSocket.Receiver {
  /** How many probes beyond the timeout a late reply is still known. */
  private static final int HISTORY = 64;

  /**
   * A look at the route costs as much as a probe, so a round of probes has no more than this many.
   */
  private static final int MAX_ROUTE_CHECKS = 32;

  private static final String SHORT_REPLIES = "a probe size that is tested on the way out alone";

  final Target target;
  final AccessWatch access;

  private final PacketSettings settings;
  private final Loop loop;
  private final Consumer<String> notices;
  private final SharedSockets sockets;
  private final ProbeFormat format;
  private final LossDirection direction = new LossDirection(0xFFFF_FFFFL, true);
  private final LossCauses causes = new LossCauses();
  private final @Nullable TwampClient twamp;

  private PacketAddress peer;
  private SharedSockets.@Nullable Socket socket;
  private @Nullable Observer circuits;
  private @Nullable CircuitObserver observer;
  private @Nullable Replies replies;
  private @Nullable String trouble;
  private @Nullable String shortReplies;
  private long lastReplied = -1;
  private long last = -1;

  /** {@code key} is random, and tells this sender's replies from all others. */
  FarEnd(
      Target target,
      PacketSettings settings,
      SharedSockets sockets,
      Loop loop,
      long key,
      Consumer<String> notices) {
    this.target = target;
    this.settings = settings;
    this.sockets = sockets;
    this.loop = loop;
    this.notices = notices;
    peer = target.address();
    access = new AccessWatch(sockets, settings.socketTo(target), target, notices);
    int octets = settings.octetsTo(target) - target.headerOctets();
    EchoData data = new EchoData(key);
    Kind kind = target.endpoint().kind();
    format =
        switch (kind) {
          case PING ->
              new PingFormat(new EchoFormat(data, octets - Ping.HEADER_OCTETS), peer.ipv6());
          case ECHO -> new EchoFormat(data, octets);
          case ETH -> new LoopbackFormat(data, octets, settings.level());
          default ->
              new StampFormat(
                  octets,
                  (int) (settings.timeoutMs() / settings.intervalMs()) + HISTORY,
                  settings.stateful(),
                  direction,
                  sockets.network()::unixNanos);
        };
    twamp =
        kind == Kind.TWAMP
            ? new TwampClient(this, settings, octets, sockets.network(), loop)
            : null;
  }

  /** A resumed run keeps to the maintenance point that it had found, and to what it had noted. */
  void resume(Circuit known) {
    shortReplies =
        known.nonStandard().stream()
            .filter(phrase -> phrase.startsWith(SHORT_REPLIES))
            .findFirst()
            .orElse(null);
    if (discovering() && !known.link().equals(target.endpoint().toString())) {
      peer = PacketAddress.parseMac(known.link().substring(known.link().lastIndexOf('/') + 1));
    }
  }

  /** Gets a socket, unless it has one. */
  SharedSockets.Socket open() {
    if (socket == null) {
      socket = sockets.join(settings.socketTo(target), peer, this);
    }
    return socket;
  }

  /** Why probing cannot begin; null if it can. */
  @Nullable String obstacle() {
    String problem = access.obstacle(settings.octetsTo(target), loop.nowMs());
    boolean ownPort = twamp == null && peer.port() != 0 && peer.port() == localPort();
    return problem == null && ownPort && peer.host().isLoopbackAddress()
        ? "the probes would come back from this program's own port. Give --local-port another one"
        : problem;
  }

  CircuitObserver declare(Observer to) {
    circuits = to;
    boolean discovered = target.address().isGroup() && !discovering();
    observer =
        to.circuit(
            new Circuit(
                target.name(),
                discovered
                    ? "eth://" + target.interfaceName() + "/" + peer
                    : target.endpoint().toString(),
                Words.of(target.endpoint().kind()),
                Track.PROBES,
                settings.intervalMs(),
                0,
                false,
                Stream.concat(settings.nonStandard().stream(), Stream.ofNullable(shortReplies))
                    .toList(),
                new TestSignal(
                    settings.octetsTo(target),
                    target.endpoint().kind() == Endpoint.Kind.ETH ? null : settings.dscp(),
                    null,
                    null)));
    return observer;
  }

  void close() {
    if (twamp != null) {
      twamp.close();
    }
    if (socket != null) {
      socket.leave(peer);
    }
  }

  @Nullable TwampClient twamp() {
    return twamp;
  }

  int localPort() {
    return open().io.local().port();
  }

  /** Sends to the port of a new TWAMP test from now on. False if another circuit has that port. */
  boolean beginTest(int port) {
    open().io.drain();
    if (format instanceof StampFormat stamp && moveTo(peer.withPort(port))) {
      stamp.restart();
      return true;
    }
    return false;
  }

  /**
   * Sends the last probe again if it is unanswered, since the test that it was sent to had ended.
   */
  void repeatProbe() {
    if (lastReplied < last) {
      send(last);
    }
  }

  @Override
  public void listen(Replies to) {
    replies = to;
  }

  /** A probe that cannot leave is settled at its deadline, like any other that gets no reply. */
  @Override
  public boolean send(long number) {
    long nowMs = loop.nowMs();
    last = number;
    boolean checkRoute = number % (1 + settings.targets().size() / MAX_ROUTE_CHECKS) == 0;
    if (!access.works(checkRoute, nowMs) || (twamp != null && !twamp.beforeProbe(number, nowMs))) {
      return true;
    }
    SharedSockets.Socket via = open();
    format.write(via.buffer.clear(), number);
    Sent outcome = via.io.send(via.buffer, access.scoped(peer, nowMs));
    if (outcome != Sent.OK) {
      access.refused(outcome, nowMs);
    } else if (replies != null) {
      replies.sentAt(number, via.io.sentNanos());
    }
    return true;
  }

  @Override
  public void answered(long sentMs) {
    access.worked(sentMs);
    trouble = null;
  }

  @Override
  public Signal lost(long number, long sentMs) {
    if (twamp != null) {
      twamp.lost(sentMs);
    }
    if (access.lostSince(sentMs, loop.nowMs())) {
      return Signal.DISCONNECTED;
    }
    access.worked(sentMs);
    causes.lost(number, sentMs, Objects.requireNonNull(observer));
    return Signal.LOST;
  }

  @Override
  public LossDirection lossDirection() {
    return direction;
  }

  @Override
  public void received(Packet packet) {
    int octets = target.headerOctets() + packet.payload().readableBytes();
    long number = format.read(packet.payload(), last);
    if (replies == null || number == ProbeFormat.NOT_OURS) {
      return;
    }
    if (number == ProbeFormat.CORRUPT) {
      replies.stray(Mark.CORRUPT);
      explain("its replies differ from the probes, in content or length");
    } else if (settings.octets() != null && packet.reassembled()) {
      failed(
          number,
          ProbeEvent.TOO_BIG,
          "its replies come in fragments, so the way back does not carry this size");
    } else if (access.cameBy(packet.interfaceIndex(), loop.nowMs()) && isFarEnd(packet.source())) {
      lastReplied = Math.max(lastReplied, number);
      if (shortReplies == null && settings.octets() != null && octets < settings.octets()) {
        shortReplies = SHORT_REPLIES + ", since replies have " + octets + " octets";
        declare(Objects.requireNonNull(circuits));
      }
      long arrivedNanos = packet.arrivedNanos();
      replies.replied(
          number,
          format.farCount(),
          arrivedNanos == Packet.UNKNOWN_TIME ? Replies.UNKNOWN_TIME : arrivedNanos,
          format.heldNanos());
      if (twamp != null) {
        twamp.replied();
      }
    }
  }

  @Override
  public void undelivered(
      PacketAddress to, ByteBuf quoted, ProbeEvent cause, PacketAddress reporter) {
    long number = format.quoted(quoted, last);
    if (number >= 0 && twamp != null && cause == ProbeEvent.PORT_CLOSED && twamp.forgotten()) {
      return;
    }
    // A firewall's usual refusal names a port, even for a ping, which has none.
    ProbeEvent meant =
        cause == ProbeEvent.PORT_CLOSED && to.port() == 0 ? ProbeEvent.UNREACHABLE : cause;
    failed(number, meant, LossCauses.describe(meant, to, reporter));
  }

  @Override
  public void overflowed() {
    if (replies != null) {
      replies.overflowed();
    }
  }

  /** The network has given a cause for the loss of a probe. */
  void failed(long number, ProbeEvent cause, String clause) {
    if (number >= 0 && observer != null) {
      causes.told(number, cause, observer);
      explain(clause);
    }
  }

  /** Why the probes go unanswered, as far as is known, in sentences. */
  String diagnosis() {
    if (access.problem() != null) {
      return "Test access is lost: " + access.problem() + ".";
    }
    if (trouble != null) {
      return target.endpoint() + ": " + trouble + ".";
    }
    return target.endpoint()
        + (twamp != null && !twamp.negotiated()
            ? " does not answer on its control port. Check the address, and that the server allows"
                + " this client. For TWAMP Light use stamp://."
            : " does not answer. " + format.hint());
  }

  /** What is known beside its observations, by JSON field name. */
  Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("name", target.name());
    facts.put("address", peer.toString());
    Optional.ofNullable(access.interfaceName()).ifPresent(name -> facts.put("interface", name));
    facts.put("octets", settings.octetsTo(target));
    if (format instanceof StampFormat stamp && stamp.stateful()) {
      facts.put("stateful", true);
    }
    return facts;
  }

  private void explain(String clause) {
    if (!clause.equals(trouble)) {
      trouble = clause;
      notices.accept(target.endpoint() + ": " + clause + ".");
    }
  }

  private boolean discovering() {
    return peer.isGroup();
  }

  /** The first maintenance point that answers the discovery address is the far end from then on. */
  private boolean isFarEnd(PacketAddress source) {
    if (discovering() && !source.isGroup() && moveTo(source.copy())) {
      notices.accept("The maintenance point " + peer + " answers, and is the far end from now on.");
      declare(Objects.requireNonNull(circuits));
    }
    return !discovering();
  }

  private boolean moveTo(PacketAddress address) {
    boolean moved = open().move(peer, address);
    peer = moved ? address : peer;
    return moved;
  }
}
