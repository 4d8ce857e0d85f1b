package pathmeter.tools.cli;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.ResponderHost;
import pathmeter.device.responder.packet.Reflectors;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.TransportSettings;
import pathmeter.device.transport.Transports;
import pathmeter.device.transport.packet.SystemNetwork;
import pathmeter.protocol.ethernet.Loopback;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.BadOption;
import picocli.CommandLine.Option;

/** The far ends of IP and Ethernet links, which the endpoint's scheme chooses. */
final class ReflectorRole {
  private static final int MAX_VLAN = 4094;

  /** The options that go with every scheme. */
  private static final Set<String> COMMON =
      Set.of("--for", "--script", "--fault", "--seed", "--json");

  private static final Map<String, Endpoint.Kind> OWN =
      Map.of(
          "--stateless",
          Endpoint.Kind.STAMP,
          "--level",
          Endpoint.Kind.ETH,
          "--vlan",
          Endpoint.Kind.ETH);

  @Option(
      names = "--stateless",
      description =
          "For stamp://: return each sender's own sequence numbers (default: count the replies to each, which shows the direction of loss).")
  private boolean stateless;

  @Option(
      names = "--level",
      paramLabel = "N",
      defaultValue = "0",
      description = "For eth://: the maintenance level, from 0 to 7 (default: ${DEFAULT-VALUE}).")
  private int level;

  @Option(
      names = "--vlan",
      paramLabel = "ID",
      description = "For eth://: the VLAN to answer on (default: frames with no tag).")
  private @Nullable Integer vlan;

  /** Refuses the options that were given and do not go with the endpoint, whatever its kind. */
  void check(Endpoint endpoint, List<String> given) {
    if (endpoint.kind() == Endpoint.Kind.PING) {
      throw new BadInputException(
          "the kernel answers pings by itself, so ping:// needs no far end. To play faults or to see the direction of loss, respond on stamp://ADDRESS");
    }
    for (String option : given) {
      Endpoint.Kind owner = OWN.get(option);
      if (owner != null && owner != endpoint.kind()) {
        throw BadOption.of(option, "is for " + Words.of(owner) + "://, not for " + endpoint);
      }
      if (owner == null && endpoint.kind().packet() && !COMMON.contains(option)) {
        throw BadOption.of(
            option,
            "does not go with "
                + Words.of(endpoint.kind())
                + "://"
                + (option.equals("--via") ? ", which says the role itself" : ""));
      }
    }
  }

  ResponderHost host(Endpoint endpoint, ResponderContext context, NettyLoop loop) {
    Reflectors reflectors = new Reflectors(context, new SystemNetwork(loop));
    return switch (endpoint.kind()) {
      case STAMP -> reflectors.stamp(endpoint, stateless);
      case ECHO -> reflectors.echo(endpoint);
      case TWAMP ->
          reflectors.twamp(
              endpoint,
              address -> Transports.listen(address, TransportSettings.DEFAULT, null, null, loop));
      default -> ethernet(endpoint, reflectors);
    };
  }

  private ResponderHost ethernet(Endpoint endpoint, Reflectors reflectors) {
    if (endpoint.place().contains("/")) {
      throw new BadInputException(
          "respond answers at the interface's own address: write eth://INTERFACE, with no MAC");
    }
    if (level < 0 || level > Loopback.MAX_LEVEL) {
      throw BadOption.of("--level", "must be from 0 to " + Loopback.MAX_LEVEL);
    }
    if (vlan != null && (vlan < 1 || vlan > MAX_VLAN)) {
      throw BadOption.of("--vlan", "must be from 1 to " + MAX_VLAN);
    }
    return reflectors.ethernet(endpoint, level, vlan == null ? 0 : vlan);
  }
}
