package pathmeter.tools.job.link;

import java.util.function.Supplier;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.Transport;
import pathmeter.device.transport.TransportSettings;
import pathmeter.device.transport.Transports;
import pathmeter.tools.job.BadOption;

/**
 * How a link is reached.
 *
 * @param typed the endpoint as the user wrote it, which is safe to store and show
 */
public record TestAccess(String typed, Endpoint endpoint, TransportSettings settings) {
  /** A new transport, not yet opened. It may read a file of certificates. */
  public Transport connect(NettyLoop loop) {
    return BadOption.blaming(() -> Transports.connect(endpoint, settings, loop), "--ca");
  }

  /** Gives one new transport after another. What would be wrong with them is refused now. */
  Supplier<Transport> lines(NettyLoop loop) {
    connect(loop);
    return () -> connect(loop);
  }

  boolean datagrams() {
    return endpoint.kind() == Endpoint.Kind.UDP;
  }
}
