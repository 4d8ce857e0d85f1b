package pathmeter.device.transport.packet;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.protocol.ethernet.Loopback;

/**
 * A packet socket for the loopback messages of one interface and VLAN.
 *
 * <p>Linux removes a reply's VLAN tag, so a sender does not check it.
 */
final class LinuxEthernetSocket extends LinuxSocket {
  private static final int VLAN_TYPE = 0x8100;
  private static final int ALL_TYPES = 3;
  private static final int PACKET_HOST = 0;
  private static final int PACKET_MULTICAST = 2;

  /**
   * Also what the kernel calls a frame whose VLAN it has no device for, once it has cut the tag.
   */
  private static final int PACKET_OTHERHOST = 3;

  private final SocketSpec.Ethernet spec;
  private int index;

  private LinuxEthernetSocket(int fd, SocketSpec.Ethernet spec, NettyLoop loop, Receiver receiver) {
    super(fd, loop, receiver);
    this.spec = spec;
  }

  static PacketSocket open(SocketSpec.Ethernet spec, NettyLoop loop, Receiver receiver) {
    if (Libc.if_nametoindex(spec.interfaceName()) == 0) {
      throw new DeviceException(
          "this machine has no interface '" + spec.interfaceName() + "'. 'ip link' lists them");
    }
    int fd = Libc.socket(Libc.AF_PACKET, Libc.SOCK_DGRAM | Libc.SOCK_NONBLOCK_CLOEXEC, 0);
    if (fd < 0) {
      int errno = Libc.errno();
      throw new DeviceException(
              "cannot send Ethernet frames: "
                  + reason(errno)
                  + (errno == Libc.EAFNOSUPPORT
                      ? ". A service needs RestrictAddressFamilies=AF_PACKET"
                      : ". They need the capability CAP_NET_RAW: run pathmeter with sudo, or give a"
                          + " service AmbientCapabilities=CAP_NET_RAW"))
          .lasting();
    }
    LinuxEthernetSocket socket = new LinuxEthernetSocket(fd, spec, loop, receiver);
    socket.passOnly(spec.reflecting() ? Loopback.LBM : Loopback.LBR);
    socket.set(Libc.SOL_PACKET, Libc.PACKET_AUXDATA, 1);
    if (!socket.attach()) {
      throw socket.failure("cannot use " + spec.interfaceName(), Libc.errno());
    }
    return socket;
  }

  @Override
  public Sent send(ByteBuf payload, PacketAddress to) {
    return reply(payload, to, null, 0);
  }

  /**
   * The tag's priority stands for the top three bits of a DSCP, here and in {@link #trafficClass}.
   */
  @Override
  public Sent reply(ByteBuf payload, PacketAddress to, @Nullable PacketAddress from, int dscp) {
    ByteBuf frame = out.payload(0).clear();
    if (spec.vlan() != 0) {
      frame.writeShort((dscp >> 3) << 13 | spec.vlan()).writeShort(Loopback.ETHER_TYPE);
    }
    frame.writeBytes(payload, payload.readerIndex(), payload.readableBytes());
    int type = spec.vlan() == 0 ? Loopback.ETHER_TYPE : VLAN_TYPE;
    out.setLengths(
        0, SocketAddresses.writeLink(out.name(0), type, index, to.low()), 0, frame.writerIndex());
    int errno = transmit();
    if (errno != 0) {
      idle();
    }
    return outcome(errno);
  }

  @Override
  boolean accept() {
    int kind = in.name(current).get(10);
    if (!spec.reflecting()) {
      return kind == PACKET_HOST || (kind == PACKET_OTHERHOST && spec.vlan() != 0);
    }
    return (kind == PACKET_HOST || kind == PACKET_MULTICAST) && (tag() & 0xFFF) == spec.vlan();
  }

  @Override
  public int trafficClass() {
    return (tag() >> 13) << 5;
  }

  private int tag() {
    int at = in.find(current, Libc.SOL_PACKET, Libc.PACKET_AUXDATA);
    return at < 0 ? 0 : Short.toUnsignedInt(in.fields.getShort(at + 16));
  }

  /** The one error is that the interface went down, and the next send says so too. */
  @Override
  void readFailed() {}

  /** An adapter that was pulled comes back under another index. */
  @Override
  void idle() {
    int now = Libc.if_nametoindex(spec.interfaceName());
    if (now != 0 && now != index && !attach()) {
      index = 0;
    }
  }

  /**
   * Only a socket for all types is told a frame's VLAN. It sees frames before the local firewall,
   * so it is used only where the VLAN decides whether to answer.
   */
  private boolean attach() {
    index = Libc.if_nametoindex(spec.interfaceName());
    int type = spec.reflecting() && spec.vlan() != 0 ? ALL_TYPES : Loopback.ETHER_TYPE;
    ByteBuffer name = Libc.struct(SocketAddresses.MAX_OCTETS);
    if (Libc.bind(fd, Libc.octets(name), SocketAddresses.writeLink(name, type, index, 0)) < 0) {
      return false;
    }
    ByteBuffer group = Libc.struct(16).putInt(index).putShort((short) 0).putShort((short) 6);
    group.putLong(Long.reverseBytes(Loopback.discoveryAddress(spec.level()) << 16));
    return !spec.reflecting()
        || Libc.setsockopt(fd, Libc.SOL_PACKET, Libc.PACKET_ADD_MEMBERSHIP, Libc.octets(group), 16)
            == 0;
  }

  /** Continuity checks share the EtherType, and at 300 a second would soon fill the buffer. */
  private void passOnly(int opcode) {
    long[] program = {
      instruction(0x28, 0, -0x1000), // Load the EtherType.
      instruction(0x15, 3, Loopback.ETHER_TYPE), // Unless it is ours, drop.
      instruction(0x30, 0, 1), // Load the opcode.
      instruction(0x15, 1, opcode), // Unless it is the one, drop.
      instruction(0x06, 0, -1), // Pass.
      instruction(0x06, 0, 0) // Drop.
    };
    try (Memory code = new Memory((long) Long.BYTES * program.length)) {
      code.write(0, program, 0, program.length);
      ByteBuffer filter = Libc.struct(2 * MessageBlock.WORD).putShort(0, (short) program.length);
      long address = Pointer.nativeValue(code);
      set(
          Libc.SOL_SOCKET,
          Libc.SO_ATTACH_FILTER,
          MessageBlock.WORD == 8 ? filter.putLong(8, address) : filter.putInt(4, (int) address));
    }
  }

  /** A {@code sock_filter} of classic BPF. */
  private static long instruction(int code, int skipIfFalse, int operand) {
    return code | (long) skipIfFalse << 24 | (long) operand << 32;
  }
}
