package pathmeter.device.responder.packet;

import io.netty.buffer.ByteBuf;
import io.netty.util.NetUtil;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pathmeter.device.responder.Responder;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.Transport;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.SocketSpec;
import pathmeter.protocol.stamp.ServerControl;

/** A TWAMP server: its control connections, and the UDP port of each test. */
final class TwampServer implements Responder {
  /** SERVWAIT and REFWAIT of RFC 5357 3.1 and 4.2. */
  static final long MAX_IDLE_MS = 900_000;

  static final int MAX_CONNECTIONS = 256;
  static final int MAX_TESTS = 256;

  private static final long SWEEP_MS = 1000;
  private static final int MIN_UNPRIVILEGED_PORT = 1024;
  private static final int TWAMP_PORT = 862;

  private record Port(int number, Reflector reflector) {}

  final PacketFarEnd farEnd;
  final long upSince;
  private final InetAddress address;
  private final Set<TwampConnection> connections = new HashSet<>();
  private final Map<TwampSession, Port> tests = new HashMap<>();
  private boolean sweeping;
  private int accepted;

  TwampServer(PacketFarEnd farEnd, InetAddress address) {
    this.farEnd = farEnd;
    this.address = address;
    upSince = farEnd.timestamp();
  }

  @Override
  public void serve(Transport line) {
    String host = Endpoint.parse(line.name()).place();
    line.open(
        new TwampConnection(
            this, line, PacketAddress.of(NetUtil.createInetAddressFromIpAddressString(host), 0)));
  }

  @Override
  public Map<String, Object> summary() {
    return farEnd.counters.byName();
  }

  @Override
  public void close() {
    tests.values().forEach(port -> port.reflector().close());
    tests.clear();
  }

  boolean ipv6() {
    return address instanceof Inet6Address;
  }

  /** Takes a connection in, if there is room for it. */
  boolean join(TwampConnection connection) {
    if (connections.size() >= MAX_CONNECTIONS) {
      return false;
    }
    connections.add(connection);
    farEnd.counters.count(Count.CONNECTIONS);
    if (!sweeping) {
      sweep();
    }
    return true;
  }

  void leave(TwampConnection connection) {
    connections.remove(connection);
  }

  /** Gives a test a port, and returns the Accept-Session; null if there is no room. */
  @Nullable ByteBuf open(TwampSession test, PacketAddress client, int wanted) {
    Port port = takeOver(test, client, wanted);
    if (port == null && (tests.size() < MAX_TESTS || dropAbandoned())) {
      // A client must not make us take the port of one of this machine's own services.
      port = wanted >= MIN_UNPRIVILEGED_PORT || wanted == TWAMP_PORT ? bind(test, wanted) : null;
      port = port == null ? bind(test, 0) : port;
    }
    if (port == null) {
      return null;
    }
    tests.put(test, port);
    farEnd.counters.count(Count.TESTS);
    byte[] octets = address.getAddress();
    return ServerControl.accept(
        port.number(),
        ByteBuffer.wrap(octets).getInt(octets.length - 4),
        farEnd.timestamp(),
        ++accepted);
  }

  /**
   * A client that comes back gets its port again, which may be the only one that a firewall passes.
   */
  private @Nullable Port takeOver(TwampSession test, PacketAddress client, int wanted) {
    for (Map.Entry<TwampSession, Port> entry : tests.entrySet()) {
      TwampSession old = entry.getKey();
      Port port = entry.getValue();
      if (port.number() == wanted && old.abandoned() && old.serves(client)) {
        tests.remove(old);
        port.reflector().handOver(test);
        return port;
      }
    }
    return null;
  }

  private @Nullable Port bind(TwampSession test, int number) {
    try {
      Reflector reflector =
          new Reflector(farEnd, new SocketSpec.Udp(ipv6(), address, number, 0, true), test);
      return new Port(reflector.local().port(), reflector);
    } catch (DeviceException e) {
      if (number == 0) {
        farEnd.notice("bind", () -> String.valueOf(e.getMessage()));
      }
      return null;
    }
  }

  private boolean dropAbandoned() {
    Optional<TwampSession> oldest =
        tests.keySet().stream()
            .filter(TwampSession::abandoned)
            .min(Comparator.comparingLong(TwampSession::endMs));
    oldest.ifPresent(this::drop);
    return oldest.isPresent();
  }

  private void drop(TwampSession test) {
    Objects.requireNonNull(tests.remove(test)).reflector().close();
  }

  private void sweep() {
    List.copyOf(connections).forEach(TwampConnection::closeIfIdle);
    tests.keySet().stream().filter(TwampSession::ended).toList().forEach(this::drop);
    sweeping = !connections.isEmpty() || !tests.isEmpty();
    if (sweeping) {
      farEnd.loop.schedule(SWEEP_MS, this::sweep);
    }
  }
}
