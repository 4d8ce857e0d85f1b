package pathmeter.device.transport.packet;

import io.netty.buffer.ByteBuf;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketOption;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;

/**
 * UDP with Java's own means, for Windows and macOS. Java tells neither ICMP errors nor a packet's
 * TTL, DSCP and destination, and it cannot set the TTL.
 */
final class JavaUdpSocket extends QueuedSocket {
  /** Every path carries IP packets of 576 octets (RFC 791) or of 1280 (RFC 8200 5). */
  private static final int MAX_WHOLE_OCTETS = 576;

  private static final int MAX_WHOLE_OCTETS_V6 = 1280;

  /** A flood is left in the socket after this many packets, so that the timers can run. */
  private static final int MAX_READS = 4096;

  private final NettyLoop loop;
  private final SocketSpec.Udp spec;
  private final DatagramChannel channel;
  private final Selector selector;
  private final ByteBuffer in = ByteBuffer.allocate(MAX_OCTETS);
  private final PacketAddress local;
  private final boolean mayFragment;
  private int markedDscp;

  private JavaUdpSocket(
      SocketSpec.Udp spec, DatagramChannel channel, NettyLoop loop, Receiver receiver)
      throws IOException {
    super(loop, receiver);
    this.spec = spec;
    this.channel = channel;
    this.loop = loop;
    mayFragment = !spec.reflecting() && !forbidFragments(channel);
    mark(spec.dscp());
    channel.setOption(StandardSocketOptions.SO_RCVBUF, MAX_QUEUED_OCTETS);
    channel.bind(new InetSocketAddress(host(spec), spec.port()));
    local = address((InetSocketAddress) channel.getLocalAddress());
    channel.configureBlocking(false);
    selector = Selector.open();
    channel.register(selector, SelectionKey.OP_READ);
  }

  static PacketSocket open(SocketSpec.Udp spec, NettyLoop loop, Receiver receiver) {
    DatagramChannel channel = null;
    try {
      channel =
          DatagramChannel.open(
              spec.ipv6() ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET);
      JavaUdpSocket socket = new JavaUdpSocket(spec, channel, loop, receiver);
      loop.startThread("packets", socket::watch);
      return socket;
    } catch (BindException e) {
      closeQuietly(channel);
      throw new DeviceException(
          "cannot use %s: %s. Give one of this machine's addresses, and a port that is free"
              .formatted(PacketAddress.of(host(spec), spec.port()), reason(e)),
          e);
    } catch (IOException | UnsupportedOperationException e) {
      closeQuietly(channel);
      throw new DeviceException("cannot open a socket: " + reason(e), e);
    }
  }

  @Override
  public void expect(int ipOctets, long timeoutMs) {
    int limit = spec.ipv6() ? MAX_WHOLE_OCTETS_V6 : MAX_WHOLE_OCTETS;
    if (mayFragment && ipOctets > limit) {
      throw new DeviceException(
          ("this Java cannot forbid fragments, so it cannot test IP packets of more than %d octets."
                  + " Give a smaller --size, or use Linux or Java 19 or later")
              .formatted(limit));
    }
  }

  @Override
  public Sent send(ByteBuf payload, PacketAddress to) {
    return reply(payload, to, null, spec.dscp());
  }

  @Override
  public Sent reply(ByteBuf payload, PacketAddress to, @Nullable PacketAddress from, int dscp) {
    InetSocketAddress target = new InetSocketAddress(to.host(), to.port());
    try {
      mark(dscp);
      sending();
      int octets = channel.send(payload.nioBuffer(), target);
      return octets == payload.readableBytes() ? Sent.OK : Sent.DROPPED;
    } catch (IOException e) {
      return closed() ? Sent.INTERFACE_DOWN : outcome(reason(e));
    }
  }

  /** After a stall the loop may run before the reader does, so it looks for itself. */
  @Override
  public void drain() {
    readWaiting();
    super.drain();
  }

  @Override
  public PacketAddress local() {
    return local;
  }

  /** The reader closes the selector, once that has let go of the channel. */
  @Override
  void release() {
    closeQuietly(channel);
    selector.wakeup();
  }

  private void watch() {
    try (selector;
        channel) {
      while (!selector.keys().isEmpty() && !loop.closed()) {
        selector.select(key -> {}, 1000);
        readWaiting();
      }
    } catch (IOException e) {
      throw new DeviceException("cannot read from " + local + ": " + reason(e), e);
    }
  }

  private void readWaiting() {
    int reads = 0;
    while (reads < MAX_READS && !closed() && readOne()) {
      reads++;
    }
  }

  /** The lock keeps the packets in the order of their arrival. */
  private synchronized boolean readOne() {
    try {
      InetSocketAddress from = (InetSocketAddress) channel.receive(in.clear());
      long arrivedNanos = loop.nanoTime();
      if (from == null) {
        return false;
      }
      PacketAddress source = address(from);
      // Java's IPv6 sockets take IPv4 as well.
      if (source.ipv6() == spec.ipv6()) {
        queueReceived(Arrays.copyOf(in.array(), in.position()), source, arrivedNanos);
      }
      return true;
    } catch (IOException e) {
      // Windows fails one read for each "time exceeded" that an earlier packet drew.
      return true;
    }
  }

  private void mark(int dscp) throws IOException {
    if (dscp != markedDscp) {
      channel.setOption(StandardSocketOptions.IP_TOS, dscp << 2);
      markedDscp = dscp;
    }
  }

  /** The option came with Java 19. */
  @SuppressWarnings("unchecked")
  private static boolean forbidFragments(DatagramChannel channel) throws IOException {
    for (SocketOption<?> option : channel.supportedOptions()) {
      if (option.name().equals("IP_DONTFRAGMENT")) {
        channel.setOption((SocketOption<Boolean>) option, true);
        return true;
      }
    }
    return false;
  }

  /** Java gives only the system's words for an error. */
  private static Sent outcome(String reason) {
    if (reason.contains("too long") || reason.contains("larger than")) {
      return Sent.TOO_BIG;
    }
    if (reason.contains("permi")) {
      return Sent.BLOCKED;
    }
    return reason.contains("buffer space") ? Sent.DROPPED : Sent.NO_ROUTE;
  }

  private static InetAddress host(SocketSpec.Udp spec) {
    return PacketAddress.orAny(spec.source(), spec.ipv6(), 0).host();
  }

  private static PacketAddress address(InetSocketAddress address) {
    return PacketAddress.of(address.getAddress(), address.getPort());
  }

  private static String reason(Exception e) {
    return String.valueOf(e.getMessage()).replaceFirst(": bind$", "").toLowerCase(Locale.ROOT);
  }

  private static void closeQuietly(@Nullable Closeable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (IOException e) {
      // A datagram socket holds nothing that could be lost.
    }
  }
}
