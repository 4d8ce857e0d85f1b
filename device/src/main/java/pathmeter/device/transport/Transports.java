package pathmeter.device.transport;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.Endpoint.Kind;
import pathmeter.sampler.units.BadInputException;

/** Makes the transport or the server for an endpoint. It checks the settings and opens no line. */
public final class Transports {
  private Transports() {}

  public static Transport connect(Endpoint endpoint, TransportSettings settings, NettyLoop loop) {
    return reconnecting(endpoint, settings, loop);
  }

  private static ReconnectingTransport reconnecting(
      Endpoint endpoint, TransportSettings settings, NettyLoop loop) {
    if (endpoint.kind() != Kind.SERIAL && endpoint.port() == 0) {
      throw new BadInputException("port 0 cannot be connected to: give the far end's port");
    }
    Dialer dialer =
        switch (endpoint.kind()) {
          case SERIAL ->
              (events, text) ->
                  new SerialConnection(endpoint.place(), settings.formatOrDefault(), loop, events);
          case UDP -> new UdpDialer(endpoint, settings.localPort(), loop);
          case TCP, TLS, RFC2217 -> new TcpDialer(endpoint, settings, loop);
          case SSH -> new SshDialer(endpoint, Objects.requireNonNull(settings.ssh()), loop);
          case PING, STAMP, TWAMP, ECHO, ETH -> throw notALine(endpoint);
        };
    return new ReconnectingTransport(endpoint, settings, dialer, loop);
  }

  /**
   * A TCP, TLS or UDP address is listened on. A serial port, local or behind RFC 2217, and a UDP
   * peer that is sent to from a fixed local port, are opened as one line.
   *
   * @param certificate with {@code key}, the PEM files that a TLS listener shows
   */
  public static Server listen(
      Endpoint endpoint,
      TransportSettings settings,
      @Nullable Path certificate,
      @Nullable Path key,
      NettyLoop loop) {
    int baud = baud(endpoint, settings);
    return switch (endpoint.kind()) {
      case SERIAL, RFC2217 -> new PortServer(reconnecting(endpoint, settings, loop));
      case UDP ->
          settings.localPort() == 0
              ? new UdpServer(endpoint, baud, loop)
              : new PortServer(towardsPeer(endpoint, settings, loop));
      case TCP, TWAMP -> new TcpServer(endpoint, baud, null, loop);
      case TLS -> new TcpServer(endpoint, baud, Tls.server(certificate, key), loop);
      case SSH ->
          throw new BadInputException(
              "'respond' has no SSH server. Listen on tcp://HOST:PORT or tls://HOST:PORT");
      case PING, STAMP, ECHO, ETH -> throw notALine(endpoint);
    };
  }

  static int baud(Endpoint endpoint, TransportSettings settings) {
    boolean setsPort = endpoint.kind() == Kind.SERIAL || endpoint.kind() == Kind.RFC2217;
    return setsPort || settings.format() != null ? settings.formatOrDefault().rateAtTenBits() : 0;
  }

  /** A far end may well be started before its peer, so it does not mind being refused. */
  private static ReconnectingTransport towardsPeer(
      Endpoint endpoint, TransportSettings settings, NettyLoop loop) {
    if (endpoint.port() == 0) {
      throw new BadInputException("with --local-port the endpoint is the peer: give its port");
    }
    Dialer dialer = new UdpDialer(endpoint, settings.localPort(), loop).ignoringRefusals();
    return new ReconnectingTransport(endpoint, settings, dialer, loop);
  }

  private static BadInputException notALine(Endpoint endpoint) {
    return new BadInputException(endpoint + " does not lead to a line");
  }
}
