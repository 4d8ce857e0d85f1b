package pathmeter.tools.job.link;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.HostLookup;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.job.BadOption;

/** The one address of each host of a packet link. A name is looked up once, and then holds. */
final class HostAddresses {
  private final Map<String, InetAddress> byName = new LinkedHashMap<>();

  /** Takes the values of {@code --resolve}. */
  void hold(List<String> pairs) {
    for (String pair : pairs) {
      String[] parts = pair.split("=", -1);
      if (parts.length != 2) {
        throw BadOption.of("--resolve", "must be NAME=ADDRESS");
      }
      byName.put(parts[0], BadOption.parse("--resolve", parts[1], HostAddresses::literal));
    }
  }

  /** The values of {@code --resolve} that give the same addresses again. */
  String[] held() {
    return byName.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue().getHostAddress())
        .toArray(String[]::new);
  }

  /** Of a name's addresses it takes the first, or the first in the family of {@code source}. */
  InetAddress of(String host, @Nullable InetAddress source) {
    if (host.contains(":") || host.matches("[\\d.]+")) {
      return literal(host);
    }
    return byName.computeIfAbsent(
        host,
        name -> {
          List<InetAddress> all = HostLookup.await(name);
          return all.stream()
              .filter(each -> source == null || sameFamily(each, source))
              .findFirst()
              .orElse(all.get(0));
        });
  }

  /** Lets go of an address that cannot be probed, so that the name is looked up again. */
  void forget(String host) {
    byName.remove(host);
  }

  static boolean sameFamily(InetAddress one, InetAddress other) {
    return one.getAddress().length == other.getAddress().length;
  }

  /** Reads an address without asking DNS. */
  static InetAddress literal(String text) {
    if (!NetUtil.isValidIpV4Address(text) && !NetUtil.isValidIpV6Address(text)) {
      throw new BadInputException("'" + text + "' is not an IP address");
    }
    try {
      return InetAddress.getByName(text);
    } catch (UnknownHostException e) {
      throw new BadInputException(
          "'" + text + "' names no interface of this machine that has IPv6", e);
    }
  }
}
