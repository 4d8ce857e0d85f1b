package pathmeter.device.transport;

import io.netty.channel.Channel;
import io.netty.channel.ConnectTimeoutException;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.util.Locale;
import java.util.Objects;

/** Words for what goes wrong with sockets: the cause, and the next step. */
final class NetworkProblems {
  private NetworkProblems() {}

  static DeviceException cannotConnect(Endpoint endpoint, Throwable problem) {
    String reason = reason(problem);
    String explanation;
    if (problem instanceof ConnectTimeoutException || problem instanceof SocketTimeoutException) {
      explanation =
          "no answer. Check the address, that the equipment is on, and any firewall on the way";
    } else if (problem instanceof PortUnreachableException || reason.contains("refused")) {
      explanation =
          "connection refused. Nothing listens on that port: check its number, and that the far"
              + " end is running";
    } else {
      explanation = reason + ". Check the address, and this machine's network";
    }
    return new DeviceException("cannot connect to " + endpoint + ": " + explanation, problem);
  }

  /** {@code action} reads like "listen on tcp://127.0.0.1:4001". */
  static DeviceException cannotBind(String action, Throwable problem) {
    String reason = reason(problem);
    String step;
    if (reason.contains("in use")) {
      step = "Stop the program that has the port, or choose another";
    } else if (reason.contains("denied")) {
      step = "Choose a port from 1024 up";
    } else {
      step = "Give one of this machine's addresses, or 0.0.0.0 for all of them";
    }
    return new DeviceException("cannot " + action + ": " + reason + ". " + step, problem)
        .lastingIf(reason.contains("denied"));
  }

  /** The system's own words, without the address that Netty adds. */
  static String reason(Throwable problem) {
    Throwable root = problem;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return Objects.requireNonNullElse(root.getMessage(), "input/output error")
        .toLowerCase(Locale.ROOT);
  }

  /**
   * Whether the system gave a socket the very port that it was sent to. It then hears its own
   * bytes, and a far end that is down would pass for a perfect loop.
   */
  static boolean reachedItself(Channel channel) {
    return channel.localAddress() != null && channel.localAddress().equals(channel.remoteAddress());
  }
}
