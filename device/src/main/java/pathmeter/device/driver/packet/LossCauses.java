package pathmeter.device.driver.packet;

import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.ProbeEvent;

/**
 * Gives each lost probe the cause that the network has sent for it. That may come before the
 * deadline, or after it, as when a router has waited three seconds for ARP.
 */
final class LossCauses {
  /** How many probes after its deadline a probe's cause may still come. */
  private static final int REMEMBERED = 64;

  private final TreeMap<Long, ProbeEvent> unsettled = new TreeMap<>();
  private final TreeMap<Long, Long> sentMsOfLost = new TreeMap<>();

  void told(long number, ProbeEvent cause, CircuitObserver observer) {
    Long sentMs = sentMsOfLost.remove(number);
    if (sentMs == null) {
      unsettled.put(number, cause);
      unsettled.headMap(number - ProbeSettings.MAX_IN_FLIGHT).clear();
    } else {
      observer.probeEvent(sentMs, cause);
    }
  }

  void lost(long number, long sentMs, CircuitObserver observer) {
    ProbeEvent cause = unsettled.remove(number);
    if (cause == null) {
      sentMsOfLost.put(number, sentMs);
      sentMsOfLost.headMap(number - REMEMBERED).clear();
    } else {
      observer.probeEvent(sentMs, cause);
    }
  }

  /** What a cause means for the user, as a clause. */
  static String describe(ProbeEvent cause, PacketAddress to, @Nullable PacketAddress reporter) {
    String who = reporter == null ? "the network" : reporter.withPort(0).toString();
    return switch (cause) {
      case PORT_CLOSED -> "nothing listens on port " + to.port() + " of " + to.withPort(0);
      case TTL_EXCEEDED -> who + " says that the probes pass too many hops, as in a routing loop";
      case TOO_BIG -> who + " says that the probes are too long for the path";
      case UNREACHABLE, REORDERED -> who + " says that " + to.withPort(0) + " is unreachable";
    };
  }
}
