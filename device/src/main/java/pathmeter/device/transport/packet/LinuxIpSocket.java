package pathmeter.device.transport.packet;

import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.sampler.observation.ProbeEvent;

/** A ping, raw or UDP socket, which tells the ICMP errors that its packets draw. */
final class LinuxIpSocket extends LinuxSocket {
  private static final int ICMP = 1;
  private static final int ICMPV6 = 58;
  private static final int SOL_RAW = 255;
  private static final int ICMP_FILTER = 1;
  private static final int ECHO_REPLY_V6 = 129;

  /**
   * Sets "don't fragment", and ignores what is cached about the path, so the path itself answers.
   */
  private static final int PMTUDISC_PROBE = 3;

  private static final int ORIGIN_ICMP = 2;
  private static final int ORIGIN_ICMPV6 = 3;
  private static final int MAX_ERRORS = 4096;
  private static final int MAX_SEND_TRIES = 8;

  private final boolean ipv6;
  private final boolean raw;
  private final int level;
  private final PacketAddress destination = new PacketAddress();
  private @Nullable MessageBlock errors;

  private LinuxIpSocket(int fd, boolean ipv6, boolean raw, NettyLoop loop, Receiver receiver) {
    super(fd, loop, receiver);
    this.ipv6 = ipv6;
    this.raw = raw;
    level = ipv6 ? Libc.SOL_IPV6 : Libc.SOL_IP;
    set(level, ipv6 ? Libc.IPV6_RECVPKTINFO : Libc.IP_PKTINFO, 1);
  }

  static PacketSocket open(SocketSpec.Icmp spec, NettyLoop loop, Receiver receiver) {
    boolean ipv6 = spec.ipv6();
    int fd = create(ipv6, Libc.SOCK_DGRAM, ipv6 ? ICMPV6 : ICMP);
    boolean raw = fd < 0;
    fd = raw ? create(ipv6, Libc.SOCK_RAW, ipv6 ? ICMPV6 : ICMP) : fd;
    if (fd < 0) {
      int errno = Libc.errno();
      throw errno == Libc.EPERM || errno == Libc.EACCES ? notAllowedToPing() : cannotOpen(errno);
    }
    LinuxIpSocket socket = new LinuxIpSocket(fd, ipv6, raw, loop, receiver);
    if (raw) {
      socket.passOnlyEchoReplies();
    }
    socket.prepareToProbe(spec.dscp());
    socket.bind(spec.source(), 0);
    return socket;
  }

  static PacketSocket open(SocketSpec.Udp spec, NettyLoop loop, Receiver receiver) {
    boolean ipv6 = spec.ipv6();
    int fd = create(ipv6, Libc.SOCK_DGRAM, 0);
    if (fd < 0) {
      throw cannotOpen(Libc.errno());
    }
    LinuxIpSocket socket = new LinuxIpSocket(fd, ipv6, false, loop, receiver);
    if (ipv6) {
      socket.set(Libc.SOL_IPV6, Libc.IPV6_V6ONLY, 1);
    }
    if (spec.reflecting()) {
      socket.set(socket.level, ipv6 ? Libc.IPV6_RECVHOPLIMIT : Libc.IP_RECVTTL, 1);
      socket.set(socket.level, ipv6 ? Libc.IPV6_RECVTCLASS : Libc.IP_RECVTOS, 1);
      socket.mark(spec.dscp());
    } else {
      socket.prepareToProbe(spec.dscp());
    }
    // RFC 5357 4.1.2 and 4.2.1, so that the other end can count the hops.
    socket.set(socket.level, ipv6 ? Libc.IPV6_UNICAST_HOPS : Libc.IP_TTL, 255);
    socket.bind(spec.source(), spec.port());
    return socket;
  }

  @Override
  public Sent send(ByteBuf payload, PacketAddress to) {
    return send(payload, to, 0);
  }

  @Override
  public Sent reply(ByteBuf payload, PacketAddress to, @Nullable PacketAddress from, int dscp) {
    int start = out.control(0);
    int end = out.beginControl(start, level, ipv6 ? Libc.IPV6_TCLASS : Libc.IP_TOS, Integer.BYTES);
    out.fields.putInt(start + MessageBlock.CONTROL_HEADER, dscp << 2);
    if (from != null) {
      int data = end + MessageBlock.CONTROL_HEADER;
      end =
          out.beginControl(end, level, ipv6 ? Libc.IPV6_PKTINFO : Libc.IP_PKTINFO, ipv6 ? 20 : 12);
      SocketAddresses.writeHost(out.fields, ipv6 ? data : data + 4, from);
    }
    return send(payload, to, end - start);
  }

  @Override
  public @Nullable PacketAddress destination() {
    int at = in.find(current, level, ipv6 ? Libc.IPV6_PKTINFO : Libc.IP_PKTINFO);
    if (at < 0) {
      return null;
    }
    return ipv6
        ? SocketAddresses.readIpv6(in.fields, at, 0, 0, destination)
        : SocketAddresses.readIpv4(in.fields, at + 8, 0, destination);
  }

  @Override
  public int interfaceIndex() {
    int at = in.find(current, level, ipv6 ? Libc.IPV6_PKTINFO : Libc.IP_PKTINFO);
    return at < 0 ? 0 : in.fields.getInt(ipv6 ? at + 16 : at);
  }

  @Override
  public boolean reassembled() {
    return in.find(current, level, ipv6 ? Libc.IPV6_RECVFRAGSIZE : Libc.IP_RECVFRAGSIZE) >= 0;
  }

  @Override
  public int ttl() {
    int at = in.find(current, level, ipv6 ? Libc.IPV6_HOPLIMIT : Libc.IP_TTL);
    return at < 0 ? super.ttl() : in.fields.getInt(at);
  }

  @Override
  public int trafficClass() {
    int at = in.find(current, level, ipv6 ? Libc.IPV6_TCLASS : Libc.IP_TOS);
    return at < 0 ? super.trafficClass() : Byte.toUnsignedInt(in.fields.get(at));
  }

  @Override
  boolean accept() {
    ByteBuf payload = payload();
    if (raw && !ipv6) {
      payload.skipBytes(4 * (payload.getByte(0) & 15));
    }
    return errors != null || sentToUsAlone();
  }

  @Override
  void readFailed() {
    readErrors();
  }

  /**
   * For a broadcast the kernel names another address to answer from than the one that was asked.
   */
  private boolean sentToUsAlone() {
    PacketAddress asked = destination();
    int at = ipv6 ? -1 : in.find(current, level, Libc.IP_PKTINFO);
    return (asked == null || !asked.isGroup())
        && (at < 0 || in.fields.getInt(at + 4) == in.fields.getInt(at + 8));
  }

  /** An ICMP error for an earlier packet, to any host, fails the next send, so that is repeated. */
  private Sent send(ByteBuf payload, PacketAddress to, int controlOctets) {
    out.payload(0).setBytes(0, payload, payload.readerIndex(), payload.readableBytes());
    out.setLengths(
        0, SocketAddresses.writeIp(out.name(0), to), controlOctets, payload.readableBytes());
    int errno = transmit();
    for (int tries = 1;
        errno != 0 && (readErrors() || tries == 1) && tries < MAX_SEND_TRIES;
        tries++) {
      errno = transmit();
    }
    return outcome(errno);
  }

  /** Empties the queue of errors, and tells whether any had come from the network. */
  private boolean readErrors() {
    boolean any = false;
    for (int i = 0; errors != null && i < MAX_ERRORS; i++) {
      errors.makeRoom(0);
      if (Libc.recvmmsg(fd, errors.memory, 1, Libc.MSG_ERRQUEUE, null) < 1) {
        break;
      }
      int at = errors.find(0, level, ipv6 ? Libc.IPV6_RECVERR : Libc.IP_RECVERR);
      if (at >= 0 && errors.fields.get(at + 4) == (ipv6 ? ORIGIN_ICMPV6 : ORIGIN_ICMP)) {
        any = true;
        ProbeEvent cause = cause(errors.fields.get(at + 5), errors.fields.get(at + 6));
        if (cause != null) {
          receiver.undelivered(
              SocketAddresses.read(errors.name(0), 0, new PacketAddress()),
              errors.received(0),
              cause,
              SocketAddresses.read(errors.fields, at + 16, new PacketAddress()));
        }
      }
    }
    return any;
  }

  /** RFC 792 and RFC 4443. A redirect, for one, is no loss. */
  private @Nullable ProbeEvent cause(int type, int code) {
    if (type == (ipv6 ? 3 : 11)) {
      return ProbeEvent.TTL_EXCEEDED;
    }
    if (ipv6 ? type == 2 : (type == 3 && code == 4)) {
      return ProbeEvent.TOO_BIG;
    }
    if (type != (ipv6 ? 1 : 3)) {
      return null;
    }
    return code == (ipv6 ? 4 : 3) ? ProbeEvent.PORT_CLOSED : ProbeEvent.UNREACHABLE;
  }

  private void prepareToProbe(int dscp) {
    errors = new MessageBlock(1);
    mark(dscp);
    set(level, ipv6 ? Libc.IPV6_RECVERR : Libc.IP_RECVERR, 1);
    set(level, ipv6 ? Libc.IPV6_RECVFRAGSIZE : Libc.IP_RECVFRAGSIZE, 1);
    set(level, ipv6 ? Libc.IPV6_MTU_DISCOVER : Libc.IP_MTU_DISCOVER, PMTUDISC_PROBE);
    if (ipv6) {
      set(level, Libc.IPV6_DONTFRAG, 1);
    }
  }

  private void mark(int dscp) {
    set(level, ipv6 ? Libc.IPV6_TCLASS : Libc.IP_TOS, dscp << 2);
  }

  /** Both filters have a bit for each ICMP type, which blocks it. */
  private void passOnlyEchoReplies() {
    ByteBuffer blocked = Libc.struct(ipv6 ? 32 : 4);
    Arrays.fill(Libc.octets(blocked), (byte) -1);
    int type = ipv6 ? ECHO_REPLY_V6 : 0;
    set(ipv6 ? ICMPV6 : SOL_RAW, ICMP_FILTER, blocked.put(type / 8, (byte) ~(1 << type % 8)));
  }

  private void bind(@Nullable InetAddress source, int port) {
    PacketAddress local = PacketAddress.orAny(source, ipv6, port);
    ByteBuffer name = Libc.struct(SocketAddresses.MAX_OCTETS);
    if (Libc.bind(fd, Libc.octets(name), SocketAddresses.writeIp(name, local)) < 0) {
      int errno = Libc.errno();
      close();
      String step =
          switch (errno) {
            case Libc.EADDRINUSE -> "Stop the program that has the port, or choose another";
            case Libc.EACCES ->
                "Choose a port from 1024 up, or allow this one: sudo sysctl -w"
                    + " net.ipv4.ip_unprivileged_port_start="
                    + port;
            default -> "Give one of this machine's addresses";
          };
      throw new DeviceException("cannot use " + local + ": " + reason(errno) + ". " + step)
          .lastingIf(errno == Libc.EACCES);
    }
  }

  private static int create(boolean ipv6, int type, int protocol) {
    return Libc.socket(
        ipv6 ? Libc.AF_INET6 : Libc.AF_INET, type | Libc.SOCK_NONBLOCK_CLOEXEC, protocol);
  }

  private static DeviceException notAllowedToPing() {
    int group = Libc.getgid();
    return new DeviceException(
            "this user may not send pings. Allow its group, for IPv4 and IPv6: sudo sysctl -w"
                + " net.ipv4.ping_group_range='%d %d'. Or grant the capability CAP_NET_RAW"
                    .formatted(group, group))
        .lasting();
  }

  private static DeviceException cannotOpen(int errno) {
    return new DeviceException("cannot open a socket: " + reason(errno)).lasting();
  }
}
