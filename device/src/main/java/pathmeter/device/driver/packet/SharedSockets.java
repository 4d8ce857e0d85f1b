package pathmeter.device.driver.packet;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.packet.Packet;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.PacketNetwork;
import pathmeter.device.transport.packet.PacketNetwork.InterfaceState;
import pathmeter.device.transport.packet.PacketSocket;
import pathmeter.device.transport.packet.SocketSpec;
import pathmeter.device.transport.packet.SystemNetwork;
import pathmeter.protocol.ethernet.Loopback;
import pathmeter.sampler.observation.ProbeEvent;

/** The sockets and interfaces of one loop. One socket serves all far ends that are probed alike. */
public final class SharedSockets {
  /** An interface's state is looked up at most this often, however many far ends are behind it. */
  private static final long RECHECK_MS = 100;

  private final PacketNetwork network;
  private final List<Socket> sockets = new ArrayList<>();
  private final Map<String, Interface> interfaces = new HashMap<>();

  public SharedSockets(PacketNetwork network) {
    this.network = network;
  }

  public static SharedSockets of(NettyLoop loop) {
    return loop.shared(SharedSockets.class, () -> new SharedSockets(new SystemNetwork(loop)));
  }

  PacketNetwork network() {
    return network;
  }

  /** Two users of one far end get a socket each, so that the far end keeps their counts apart. */
  Socket join(SocketSpec spec, PacketAddress peer, PacketSocket.Receiver user) {
    Socket socket =
        sockets.stream()
            .filter(open -> open.spec.equals(spec) && !open.users.containsKey(peer))
            .findFirst()
            .orElseGet(() -> new Socket(spec));
    socket.users.put(peer, user);
    return socket;
  }

  Interface named(String name) {
    return interfaces.computeIfAbsent(name, Interface::new);
  }

  /** Passes each packet to the user of the far end that it comes from. */
  final class Socket implements PacketSocket.Receiver {
    final PacketSocket io;
    final ByteBuf buffer = Unpooled.buffer();
    private final SocketSpec spec;
    private final Map<PacketAddress, PacketSocket.Receiver> users = new HashMap<>();

    private Socket(SocketSpec spec) {
      this.spec = spec;
      io = network.open(spec, this);
      sockets.add(this);
    }

    /** Has a user hear from another address. False if that has a user already. */
    boolean move(PacketAddress from, PacketAddress to) {
      if (users.containsKey(to)) {
        return from.equals(to);
      }
      users.put(to, users.remove(from));
      return true;
    }

    void leave(PacketAddress peer) {
      users.remove(peer);
      if (users.isEmpty() && sockets.remove(this)) {
        io.close();
      }
    }

    @Override
    public void received(Packet packet) {
      PacketSocket.Receiver user = users.get(packet.source());
      if (user == null && spec instanceof SocketSpec.Ethernet ethernet) {
        user = users.get(PacketAddress.ofMac(Loopback.discoveryAddress(ethernet.level())));
      }
      if (user != null) {
        user.received(packet);
      }
    }

    @Override
    public void undelivered(
        PacketAddress to, ByteBuf quoted, ProbeEvent cause, PacketAddress reporter) {
      PacketSocket.Receiver user = users.get(to);
      if (user != null) {
        user.undelivered(to, quoted, cause, reporter);
      }
    }

    @Override
    public void overflowed() {
      users.values().forEach(PacketSocket.Receiver::overflowed);
    }
  }

  /** One of this machine's interfaces. */
  final class Interface {
    final String name;
    private long recheckMs;
    private @Nullable InterfaceState state;

    private Interface(String name) {
      this.name = name;
    }

    InterfaceState state(long nowMs) {
      if (state == null || nowMs >= recheckMs) {
        recheckMs = nowMs + RECHECK_MS;
        state = network.state(name);
      }
      return state;
    }
  }
}
