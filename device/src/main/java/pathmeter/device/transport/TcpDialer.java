package pathmeter.device.transport;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.ConnectException;
import java.net.InetAddress;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.Connection.Events;
import pathmeter.device.transport.Endpoint.Kind;

/** Connects over TCP, with TLS or telnet on top where the endpoint calls for it. */
final class TcpDialer implements Dialer {
  static final int CONNECT_TIMEOUT_MS = 5000;

  private final Endpoint endpoint;
  private final TransportSettings settings;
  private final NettyLoop loop;
  private final HostLookup lookup;
  private final @Nullable Tls tls;

  TcpDialer(Endpoint endpoint, TransportSettings settings, NettyLoop loop) {
    this.endpoint = endpoint;
    this.settings = settings;
    this.loop = loop;
    lookup = new HostLookup(endpoint.place(), loop);
    tls = endpoint.kind() == Kind.TLS ? Tls.client(settings.ca()) : null;
  }

  @Override
  public Connection dial(Events events, boolean text) {
    SerialFormat port = endpoint.kind() == Kind.RFC2217 ? settings.formatOrDefault() : null;
    Function<Events, Connection> stream =
        port == null && !text
            ? this::socket
            : screen ->
                new TelnetConnection(endpoint.toString(), port, text, loop, screen, this::socket);
    return new ScreenedConnection(endpoint, text, loop, events, stream);
  }

  private Connection socket(Events events) {
    SocketConnection connection = new SocketConnection(endpoint, loop, events);
    lookup.find(addresses -> connect(connection, addresses), connection::fail);
    return connection;
  }

  /** Tries each of a host's addresses in turn. */
  private void connect(SocketConnection connection, List<InetAddress> addresses) {
    if (connection.ended()) {
      return;
    }
    ChannelFuture connecting =
        new Bootstrap()
            .group(loop.eventLoop())
            .channelFactory(NioSocketChannel::new)
            .disableResolver()
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_TIMEOUT_MS)
            .option(ChannelOption.AUTO_READ, false)
            .handler(new ChannelInboundHandlerAdapter())
            .connect(addresses.get(0), endpoint.port());
    loop.whenDone(connecting, () -> finish(connection, connecting, addresses));
  }

  private void finish(
      SocketConnection connection, ChannelFuture connecting, List<InetAddress> addresses) {
    Throwable problem = connecting.cause();
    if (problem == null && NetworkProblems.reachedItself(connecting.channel())) {
      var unused = connecting.channel().close();
      problem = new ConnectException("Connection refused");
    }
    if (problem == null) {
      connection.start(connecting.channel(), tls);
    } else if (addresses.size() > 1) {
      connect(connection, addresses.subList(1, addresses.size()));
    } else {
      connection.fail(NetworkProblems.cannotConnect(endpoint, problem));
    }
  }
}
