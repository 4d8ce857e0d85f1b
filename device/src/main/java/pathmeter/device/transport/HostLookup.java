package pathmeter.device.transport;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.function.Consumer;
import pathmeter.device.loop.NettyLoop;

/**
 * Looks a host up off the loop, afresh each time. A failing name server does not cut a line off.
 */
public final class HostLookup {
  private final String host;
  private final NettyLoop loop;
  private volatile List<InetAddress> lastKnown = List.of();

  HostLookup(String host, NettyLoop loop) {
    this.host = host;
    this.loop = loop;
  }

  /** Calls one of the two on the loop. The list is never empty. */
  void find(Consumer<List<InetAddress>> found, Consumer<DeviceException> failed) {
    loop.startThread(
        "lookup",
        () -> {
          List<InetAddress> addresses = resolve();
          loop.execute(
              addresses.isEmpty()
                  ? () -> failed.accept(unknown(host))
                  : () -> found.accept(addresses));
        });
  }

  private List<InetAddress> resolve() {
    try {
      lastKnown = List.of(InetAddress.getAllByName(host));
      return lastKnown;
    } catch (UnknownHostException e) {
      return lastKnown;
    }
  }

  /** Looks a host up on this thread, which must not be the loop. The list is never empty. */
  public static List<InetAddress> await(String host) {
    try {
      return List.of(InetAddress.getAllByName(host));
    } catch (UnknownHostException e) {
      throw unknown(host);
    }
  }

  private static DeviceException unknown(String host) {
    return new DeviceException(
        "cannot find the host '" + host + "'. Check its spelling and DNS, or give its address");
  }
}
