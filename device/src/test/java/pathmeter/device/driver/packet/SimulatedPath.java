package pathmeter.device.driver.packet;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import pathmeter.device.driver.packet.PacketSettings.Target;
import pathmeter.device.testing.JudgedDriver;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.packet.Packet;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.PacketNetwork;
import pathmeter.device.transport.packet.PacketSocket;
import pathmeter.device.transport.packet.SocketSpec;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Measurement;

/** A driver on a simulated clock and network, with a far end that a test scripts. */
final class SimulatedPath implements PacketNetwork {
  static final PacketAddress NEAR = address("192.0.2.1", 0);
  static final long ONE_WAY_MS = 10;

  final JudgedDriver run = new JudgedDriver();
  final List<ByteBuf> requests = new ArrayList<>();
  int socketsOpened;

  /** Is given each request as it reaches the far end. */
  BiConsumer<PacketAddress, ByteBuf> farEnd = (to, request) -> {};

  /** Is given each attempt to connect. */
  Function<Stream.Events, Stream> server;

  PacketSocket.Sent sending = PacketSocket.Sent.OK;
  String egress = "eth0";
  int ingress = 2;
  boolean fragments;
  boolean carrier = true;
  PacketSocket.Receiver receiver;

  private final List<Runnable> waiting = new ArrayList<>();

  static PacketAddress address(String ip, int port) {
    return PacketAddress.of(NetUtil.createInetAddressFromIpAddressString(ip), port);
  }

  static Target target(String text) {
    Endpoint endpoint = Endpoint.parse(text);
    return new Target(
        endpoint.farEnd(),
        endpoint,
        endpoint.kind() == Endpoint.Kind.ETH
            ? PacketAddress.parseMac(endpoint.farEnd())
            : address(endpoint.place(), endpoint.port()),
        null);
  }

  static PacketSettings settings(boolean stateful, String... endpoints) {
    List<Target> targets = Arrays.stream(endpoints).map(SimulatedPath::target).toList();
    return new PacketSettings(targets, 1000, 2000, null, 0, null, 0, 5, 0, stateful, List.of());
  }

  SimulatedPath start(String... endpoints) {
    return start(settings(false, endpoints));
  }

  SimulatedPath start(PacketSettings settings) {
    run.start(new PacketDriver(settings, new SharedSockets(this)));
    return this;
  }

  /** Whether the clock is within these seconds of the run. */
  boolean between(double from, double to) {
    return run.second() >= from && run.second() < to;
  }

  void reply(PacketAddress from, ByteBuf payload) {
    reply(from, payload, ONE_WAY_MS);
  }

  void reply(PacketAddress from, ByteBuf payload, long afterMs) {
    run.loop.schedule(
        afterMs,
        () -> {
          Reply reply = new Reply(payload.copy(), from, ingress, fragments, run.loop.nanoTime());
          waiting.add(() -> receiver.received(reply));
        });
  }

  void refuse(PacketAddress to, ByteBuf quoted, ProbeEvent cause, long afterMs) {
    run.loop.schedule(
        afterMs,
        () ->
            waiting.add(() -> receiver.undelivered(to, quoted, cause, address("192.0.2.254", 0))));
  }

  Measurement result() {
    return run.measurements().get(0);
  }

  long count(Counter counter) {
    return result().counters().getOrDefault(counter, 0L);
  }

  private record Reply(
      ByteBuf payload,
      PacketAddress source,
      int interfaceIndex,
      boolean reassembled,
      long arrivedNanos)
      implements Packet {}

  @Override
  public PacketSocket open(SocketSpec spec, PacketSocket.Receiver to) {
    socketsOpened++;
    receiver = to;
    return new PacketSocket() {
      @Override
      public Sent send(ByteBuf payload, PacketAddress peer) {
        ByteBuf request = payload.copy();
        if (sending == Sent.OK) {
          requests.add(request.copy());
          run.loop.schedule(ONE_WAY_MS, () -> farEnd.accept(peer, request));
        }
        return sending;
      }

      @Override
      public long sentNanos() {
        return run.loop.nanoTime();
      }

      @Override
      public void drain() {
        while (!waiting.isEmpty()) {
          waiting.remove(0).run();
        }
      }

      @Override
      public void drainAtOnce() {
        throw new AssertionError("a sender reads when it wakes");
      }

      @Override
      public PacketAddress local() {
        return NEAR.withPort(40_000);
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public String egress(SocketSpec spec, PacketAddress to) {
    return sending == PacketSocket.Sent.NO_ROUTE ? null : egress;
  }

  @Override
  public InterfaceState state(String interfaceName) {
    return new InterfaceState(carrier, 2, 1500);
  }

  @Override
  public Stream connect(
      InetAddress source, PacketAddress to, long timeoutMs, Stream.Events events) {
    return server.apply(events);
  }

  @Override
  public long unixNanos() {
    return run.loop.nowMs() * 1_000_000;
  }

  /** A STAMP reply, laid out from RFC 8762's figure and not by the product's codec. */
  static ByteBuf reflect(ByteBuf request, int sequence, double heldSeconds) {
    long received = 7L << 32;
    ByteBuf reply =
        Unpooled.buffer().writeInt(sequence).writeLong(received + (long) (heldSeconds * 0x1p32));
    reply.writeShort(1).writeShort(0).writeLong(received);
    return reply.writeBytes(request, 0, 14).writeShort(0).writeByte(255).writeMedium(0);
  }
}
