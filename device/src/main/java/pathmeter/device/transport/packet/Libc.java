package pathmeter.device.transport.packet;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The calls and numbers of Linux that the sockets need. They are the same on x86 and ARM. */
final class Libc {
  static final int AF_INET = 2;
  static final int AF_INET6 = 10;
  static final int AF_PACKET = 17;
  static final int SOCK_DGRAM = 2;
  static final int SOCK_RAW = 3;
  static final int SOCK_NONBLOCK_CLOEXEC = 0x800 | 0x80000;
  static final int MSG_ERRQUEUE = 0x2000;

  static final int SOL_SOCKET = 1;
  static final int SO_SNDBUF = 7;
  static final int SO_RCVBUF = 8;
  static final int SO_ATTACH_FILTER = 26;
  static final int SO_TIMESTAMPNS = 35;
  static final int SO_MEMINFO = 55;

  static final int SOL_IP = 0;
  static final int IP_TOS = 1;
  static final int IP_TTL = 2;
  static final int IP_PKTINFO = 8;
  static final int IP_MTU_DISCOVER = 10;
  static final int IP_RECVERR = 11;
  static final int IP_RECVTTL = 12;
  static final int IP_RECVTOS = 13;

  static final int SOL_IPV6 = 41;
  static final int IPV6_UNICAST_HOPS = 16;
  static final int IPV6_MTU_DISCOVER = 23;
  static final int IPV6_RECVERR = 25;
  static final int IPV6_V6ONLY = 26;
  static final int IPV6_RECVPKTINFO = 49;
  static final int IPV6_PKTINFO = 50;
  static final int IPV6_RECVHOPLIMIT = 51;
  static final int IPV6_HOPLIMIT = 52;
  static final int IPV6_DONTFRAG = 62;
  static final int IPV6_RECVTCLASS = 66;
  static final int IPV6_TCLASS = 67;

  static final int SOL_PACKET = 263;
  static final int PACKET_ADD_MEMBERSHIP = 1;
  static final int PACKET_AUXDATA = 8;

  static final int EPERM = 1;
  static final int ENXIO = 6;
  static final int EAGAIN = 11;
  static final int EACCES = 13;
  static final int ENODEV = 19;
  static final int EMSGSIZE = 90;
  static final int EAFNOSUPPORT = 97;
  static final int EADDRINUSE = 98;

  static final int ENETDOWN = 100;
  static final int ENOBUFS = 105;

  static {
    Native.register(Libc.class, NativeLibrary.getProcess());
  }

  private Libc() {}

  static native int socket(int family, int type, int protocol);

  static native int setsockopt(int fd, int level, int option, byte[] value, int length);

  static native int getsockopt(int fd, int level, int option, int[] value, int[] length);

  static native int bind(int fd, byte[] address, int length);

  static native int getsockname(int fd, byte[] address, int[] length);

  static native int sendmsg(int fd, Pointer message, int flags);

  static native int recvmmsg(
      int fd, Pointer messages, int count, int flags, @Nullable Pointer wait);

  static native int poll(int[] descriptorAndEvents, NativeLong count, int waitMs);

  static native int ioctl(int fd, int request, byte[] argument);

  static native int close(int fd);

  static native int if_nametoindex(String name);

  static native int getgid();

  static native String strerror(int errno);

  static int errno() {
    return Native.getLastError();
  }

  /** A zeroed structure. */
  static ByteBuffer struct(int octets) {
    return ByteBuffer.allocate(octets).order(ByteOrder.nativeOrder());
  }

  @SuppressWarnings("ByteBufferBackingArray") // A structure is the whole of its array.
  static byte[] octets(ByteBuffer struct) {
    return struct.array();
  }
}
