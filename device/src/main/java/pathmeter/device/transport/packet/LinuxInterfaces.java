package pathmeter.device.transport.packet;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Asks Linux about an interface by its name. Java knows only those that have an IP address. */
final class LinuxInterfaces {
  private static final int SIOCGIFFLAGS = 0x8913;
  private static final int SIOCGIFMTU = 0x8921;
  private static final int UP_AND_RUNNING = 0x1 | 0x40;
  private static final int NAME_OCTETS = 16;

  /**
   * Any socket will do for asking. It is kept, so that a lack of descriptors never reads as "down".
   */
  private static final int SOCKET =
      Libc.socket(Libc.AF_INET, Libc.SOCK_DGRAM | Libc.SOCK_NONBLOCK_CLOEXEC, 0);

  private LinuxInterfaces() {}

  static boolean isUp(String name) {
    return (ask(name, SIOCGIFFLAGS) & UP_AND_RUNNING) == UP_AND_RUNNING;
  }

  /** 0 if there is no such interface. */
  static int mtu(String name) {
    return ask(name, SIOCGIFMTU);
  }

  private static int ask(String name, int question) {
    ByteBuffer request = Libc.struct(40).put(0, name.getBytes(StandardCharsets.UTF_8));
    return Libc.ioctl(SOCKET, question, Libc.octets(request)) < 0 ? 0 : request.getInt(NAME_OCTETS);
  }
}
