package pathmeter.device.transport.packet;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.NettyLoop;
import pathmeter.sampler.observation.ProbeEvent;

/** One TCP connection to a known address, which is not opened again. */
final class TcpStream extends SimpleChannelInboundHandler<ByteBuf> implements PacketNetwork.Stream {
  private final NettyLoop loop;
  private final Events events;
  private final Channel channel;
  private boolean closed;

  TcpStream(
      NettyLoop loop,
      @Nullable InetAddress source,
      PacketAddress to,
      long timeoutMs,
      Events events) {
    this.loop = loop;
    this.events = events;
    ChannelFuture connecting =
        new Bootstrap()
            .group(loop.eventLoop())
            .channelFactory(NioSocketChannel::new)
            .disableResolver()
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) timeoutMs)
            .handler(this)
            .connect(new InetSocketAddress(to.host(), to.port()), new InetSocketAddress(source, 0));
    channel = connecting.channel();
    loop.whenDone(
        connecting,
        () -> {
          if (!connecting.isSuccess()) {
            end(cause(connecting.cause()));
          }
        });
  }

  @Override
  public void send(ByteBuf bytes) {
    var unused = channel.writeAndFlush(bytes.copy());
  }

  @Override
  public void close() {
    closed = true;
    if (channel.isRegistered()) {
      var unused = channel.close();
    }
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
    if (!closed) {
      loop.guard(() -> events.received(bytes));
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    end(null);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    end(null);
  }

  private void end(@Nullable ProbeEvent cause) {
    loop.execute(
        () -> {
          if (!closed) {
            close();
            events.ended(cause);
          }
        });
  }

  private static @Nullable ProbeEvent cause(Throwable problem) {
    if (problem instanceof NoRouteToHostException) {
      return ProbeEvent.UNREACHABLE;
    }
    return String.valueOf(problem.getMessage()).contains("refused") ? ProbeEvent.PORT_CLOSED : null;
  }
}
