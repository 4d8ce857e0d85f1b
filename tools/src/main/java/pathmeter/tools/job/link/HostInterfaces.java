package pathmeter.tools.job.link;

import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.Routes;
import pathmeter.tools.job.BadOption;

/** The interface under test for each host of a packet link. It is found once, and then holds. */
final class HostInterfaces {
  private final Map<String, String> byHost = new LinkedHashMap<>();
  private @Nullable String forAll;

  /** Takes the values of {@code --egress}. */
  void hold(List<String> values) {
    for (String value : values) {
      int separator = value.lastIndexOf('=');
      String name = value.substring(separator + 1);
      if (!name.matches("[^\\s/]+")
          || name.getBytes(StandardCharsets.UTF_8).length > (Routes.LINUX ? 15 : 256)) {
        throw BadOption.of("--egress", "must be the name of an interface, such as eth0, or 'any'");
      }
      if (separator < 0) {
        forAll = name;
      } else {
        byHost.put(value.substring(0, separator), name);
      }
    }
  }

  /** Null while there is no route. */
  @Nullable String of(String host, @Nullable InetAddress source, PacketAddress address) {
    if (byHost.containsKey(host) || forAll != null || address.host().isLoopbackAddress()) {
      return byHost.getOrDefault(host, forAll);
    }
    return byHost.computeIfAbsent(host, absent -> Routes.egress(source, address));
  }

  /** The values of {@code --egress} that give the same interfaces again. */
  String[] held() {
    return Stream.concat(
            Stream.ofNullable(forAll),
            byHost.entrySet().stream().map(entry -> entry.getKey() + "=" + entry.getValue()))
        .toArray(String[]::new);
  }
}
