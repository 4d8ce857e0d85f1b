package pathmeter.device.responder.packet;

import io.netty.util.NetUtil;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.ResponderHost;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.HostLookup;
import pathmeter.device.transport.Server;
import pathmeter.device.transport.packet.PacketNetwork;
import pathmeter.device.transport.packet.Routes;
import pathmeter.device.transport.packet.SocketSpec;
import pathmeter.sampler.units.BadInputException;

/**
 * Makes the far end of an IP or Ethernet link. Call it off the loop, since it may look a name up.
 */
public final class Reflectors {
  private final ResponderContext context;
  private final PacketNetwork network;

  public Reflectors(ResponderContext context, PacketNetwork network) {
    this.context = context;
    this.network = network;
  }

  /** A STAMP reflector. One that is stateless returns the sender's numbers in place of a count. */
  public ResponderHost stamp(Endpoint endpoint, boolean stateless) {
    PacketFarEnd farEnd = farEnd(Count.CONNECTIONS, Count.TESTS, Count.REFUSALS);
    return udp(farEnd, endpoint, new StampAnswers(farEnd, stateless));
  }

  public ResponderHost echo(Endpoint endpoint) {
    PacketFarEnd farEnd =
        farEnd(Count.CONNECTIONS, Count.TESTS, Count.REFUSALS, Count.REPLIES_LIMITED);
    return udp(farEnd, endpoint, new EchoAnswers(farEnd));
  }

  /** A TWAMP server, whose control connections come from the server that {@code tcp} makes. */
  public ResponderHost twamp(Endpoint endpoint, Function<Endpoint, Server> tcp) {
    PacketFarEnd farEnd = farEnd(Count.REPLIES_LIMITED);
    InetAddress address = address(endpoint);
    return new ResponderHost(
        tcp.apply(numeric(endpoint, address)), context, new TwampServer(farEnd, address));
  }

  /** An Ethernet maintenance point; {@code vlan} is 0 for no tag. */
  public ResponderHost ethernet(Endpoint endpoint, int level, int vlan) {
    PacketFarEnd farEnd =
        farEnd(
            Count.CONNECTIONS,
            Count.TESTS,
            Count.REFUSALS,
            Count.REPLIES_LIMITED,
            Count.BOUNCES_STOPPED);
    SocketSpec spec = new SocketSpec.Ethernet(endpoint.place(), level, vlan, true);
    return host(new ReflectorServer(farEnd, endpoint, spec, new EthernetAnswers(farEnd, level)));
  }

  private PacketFarEnd farEnd(Count... notCounted) {
    return new PacketFarEnd(
        context, network, EnumSet.complementOf(EnumSet.copyOf(List.of(notCounted))));
  }

  private ResponderHost udp(PacketFarEnd farEnd, Endpoint endpoint, Answers answers) {
    InetAddress address = address(endpoint);
    SocketSpec spec =
        new SocketSpec.Udp(address instanceof Inet6Address, address, endpoint.port(), 0, true);
    return host(new ReflectorServer(farEnd, numeric(endpoint, address), spec, answers));
  }

  private ResponderHost host(ReflectorServer server) {
    return new ResponderHost(server, context, server);
  }

  private static Endpoint numeric(Endpoint endpoint, InetAddress address) {
    boolean named = !endpoint.place().contains(":");
    return named
        ? new Endpoint(endpoint.kind(), NetUtil.toAddressString(address), endpoint.port())
        : endpoint;
  }

  private static InetAddress address(Endpoint endpoint) {
    InetAddress address = HostLookup.await(endpoint.place()).get(0);
    if (!address.isAnyLocalAddress()
        && (address.isMulticastAddress() || Routes.isBroadcast(address))) {
      throw new BadInputException(
          endpoint.place()
              + " is a broadcast or multicast address. Give one of this machine's own");
    }
    return address;
  }
}
