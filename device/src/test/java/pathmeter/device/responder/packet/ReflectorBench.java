package pathmeter.device.responder.packet;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import pathmeter.device.responder.FaultScript;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.ResponderHost;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.PacketNetwork;
import pathmeter.device.transport.packet.PacketSocket;
import pathmeter.device.transport.packet.SocketSpec;
import pathmeter.protocol.stamp.TestPacket;

/** A far end on a simulated clock, with sockets that a test feeds and reads. */
final class ReflectorBench implements PacketNetwork {
  record Reply(ByteBuf payload, PacketAddress to, int dscp, long atMs) {}

  final SimulatedLoop loop;
  final List<String> notices = new ArrayList<>();
  final List<Reply> replies = new ArrayList<>();
  final Map<Integer, PacketSocket.Receiver> ports = new HashMap<>();
  final ResponderContext context;
  final Reflectors reflectors;
  Consumer<Reply> onReply = reply -> {};
  int ttl = 64;
  private int nextPort = 40_000;

  ReflectorBench(String script) {
    this(script, new SimulatedLoop());
  }

  ReflectorBench(String script, SimulatedLoop loop) {
    this.loop = loop;
    context = new ResponderContext(loop, FaultScript.parse("script", script), 1, notices::add);
    reflectors = new Reflectors(context, this);
  }

  static PacketAddress address(String host, int port) {
    return PacketAddress.of(NetUtil.createInetAddressFromIpAddressString(host), port);
  }

  static ByteBuf request(int sequence, int octets) {
    ByteBuf request = Unpooled.buffer();
    TestPacket.writeRequest(request, sequence, (sequence + 1L) << 32, octets);
    return request;
  }

  /** Starts "stamp", "stateless" or "echo". */
  ReflectorBench start(String kind, int port) {
    Endpoint endpoint = new Endpoint(Endpoint.Kind.STAMP, "0.0.0.0", port);
    return start(
        kind.equals("echo")
            ? reflectors.echo(endpoint)
            : reflectors.stamp(endpoint, kind.equals("stateless")));
  }

  ReflectorBench start(ResponderHost host) {
    var unused = host.start(name -> {});
    loop.advance(0);
    return this;
  }

  /** Passes a packet that has waited 2 ms in the socket. */
  void deliver(int port, PacketAddress from, ByteBuf payload) {
    ports.get(port).received(new Request(payload, from, null, loop.nanoTime() - 2_000_000, ttl, 0));
  }

  <T> List<T> each(Function<ByteBuf, T> field) {
    return replies.stream().map(Reply::payload).map(field).toList();
  }

  @Override
  public PacketSocket open(SocketSpec spec, PacketSocket.Receiver receiver) {
    int wanted = spec instanceof SocketSpec.Udp udp ? udp.port() : 0;
    int port = wanted == 0 ? nextPort++ : wanted;
    if (ports.putIfAbsent(port, receiver) != null) {
      throw new DeviceException("address already in use");
    }
    return new PacketSocket() {
      @Override
      public Sent send(ByteBuf payload, PacketAddress to) {
        return reply(payload, to, null, 0);
      }

      @Override
      public Sent reply(ByteBuf payload, PacketAddress to, PacketAddress from, int dscp) {
        Reply reply =
            new Reply(
                Unpooled.copiedBuffer(payload), to, dscp, loop.nowMs() - SimulatedLoop.START_MS);
        replies.add(reply);
        onReply.accept(reply);
        return Sent.OK;
      }

      @Override
      public long sentNanos() {
        return loop.nanoTime();
      }

      @Override
      public void drain() {}

      @Override
      public void drainAtOnce() {}

      @Override
      public PacketAddress local() {
        return address("192.0.2.2", port);
      }

      @Override
      public void close() {
        ports.remove(port);
      }
    };
  }

  @Override
  public String egress(SocketSpec spec, PacketAddress to) {
    return null;
  }

  @Override
  public InterfaceState state(String interfaceName) {
    return new InterfaceState(true, 1, 0);
  }

  @Override
  public Stream connect(
      InetAddress source, PacketAddress to, long timeoutMs, Stream.Events events) {
    throw new AssertionError("a far end connects to no one");
  }

  @Override
  public long unixNanos() {
    return loop.nowMs() * 1_000_000;
  }
}
