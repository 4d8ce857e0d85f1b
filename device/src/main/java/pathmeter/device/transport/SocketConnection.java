package pathmeter.device.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.Loop;
import pathmeter.device.loop.NettyLoop;

/** A TCP connection, made or accepted. */
final class SocketConnection extends SimpleChannelInboundHandler<ByteBuf> implements Connection {
  /** Finds a dead peer within two minutes even where nothing is being sent. */
  private static final Map<String, Integer> KEEP_ALIVE =
      Map.of("TCP_KEEPIDLE", 60, "TCP_KEEPINTERVAL", 10, "TCP_KEEPCOUNT", 6);

  private static final int BATCH_BYTES = 1024;

  private final Endpoint endpoint;
  private final NettyLoop loop;
  private final Events events;
  private final Runnable flush = this::flush;
  private @Nullable Channel channel;

  /** All that one task sends leaves in one write, since a system call is most of a probe's cost. */
  private @Nullable ByteBuf batch;

  /** Set while the server has yet to show that it accepts our side of a TLS handshake. */
  private @Nullable Tls unconfirmed;

  private long openedMs;
  private boolean open;
  private boolean ended;

  SocketConnection(Endpoint endpoint, NettyLoop loop, Events events) {
    this.endpoint = endpoint;
    this.loop = loop;
    this.events = events;
  }

  /** Takes over a connected channel that has not read anything yet. */
  void start(Channel connected, @Nullable Tls tls) {
    if (ended) {
      var unused = connected.close();
      return;
    }
    channel = connected;
    configure(connected.config());
    if (tls == null) {
      connected.pipeline().addLast(this);
      announce();
    } else {
      unconfirmed = tls;
      tls.secure(connected, endpoint, loop, this, this::announce, this::fail);
    }
    connected.config().setAutoRead(true);
  }

  boolean ended() {
    return ended;
  }

  void fail(DeviceException cause) {
    if (!ended) {
      ended = true;
      events.failed(cause);
    }
  }

  @Override
  public boolean send(ByteBuf bytes) {
    if (ended || channel == null || !channel.isWritable()) {
      return false;
    }
    if (batch != null && batch.writableBytes() < bytes.readableBytes()) {
      flush();
    }
    if (batch == null) {
      batch = channel.alloc().ioBuffer(Math.max(BATCH_BYTES, bytes.readableBytes()));
      loop.execute(flush);
    }
    batch.writeBytes(bytes, bytes.readerIndex(), bytes.readableBytes());
    return true;
  }

  @Override
  public void close(Runnable done) {
    ended = true;
    flush();
    Channel closing = channel;
    if (closing == null || !closing.isOpen()) {
      loop.execute(done);
      return;
    }
    Loop.Timer deadline = loop.schedule(open ? FLUSH_MS : 0, () -> abort(closing));
    loop.whenDone(
        closing.closeFuture(),
        () -> {
          deadline.cancel();
          done.run();
        });
    closing.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
    if (open && !ended) {
      unconfirmed = null;
      loop.guard(() -> events.received(bytes));
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    lost(endpoint + " closed the connection", false);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (cause instanceof IOException || cause.getCause() instanceof IOException) {
      lost("the connection to " + endpoint + " broke: " + NetworkProblems.reason(cause), true);
    } else {
      loop.crash(cause);
    }
  }

  private void flush() {
    ByteBuf full = batch;
    batch = null;
    if (full != null && channel != null) {
      var unused = channel.writeAndFlush(full, channel.voidPromise());
    }
  }

  /** It is told as a task of its own, since a send can fail and must not call its caller back. */
  private void lost(String message, boolean broken) {
    if (open) {
      boolean atOnce = loop.nowMs() - openedMs <= ScreenedConnection.PROBATION_MS;
      DeviceException refusal =
          unconfirmed != null && atOnce ? unconfirmed.refusal(endpoint) : null;
      loop.execute(() -> fail(refusal == null ? HungUp.exception(message, broken) : refusal));
    }
  }

  private void announce() {
    if (!ended) {
      open = true;
      openedMs = loop.nowMs();
      events.opened();
    }
  }

  /** Drops what a peer that does not read has left waiting, so that it cannot arrive hours late. */
  private static void abort(Channel channel) {
    if (channel.isOpen()) {
      channel.config().setOption(ChannelOption.SO_LINGER, 0);
      var unused = channel.close();
    }
  }

  private static void configure(ChannelConfig config) {
    config.setWriteBufferWaterMark(new WriteBufferWaterMark(MAX_QUEUED / 2, MAX_QUEUED));
    try {
      config.setOption(ChannelOption.TCP_NODELAY, true);
      config.setOption(ChannelOption.SO_KEEPALIVE, true);
      // By name, since not every system has these.
      for (ChannelOption<?> option : config.getOptions().keySet()) {
        Integer value = KEEP_ALIVE.get(option.name());
        if (value != null) {
          config.setOption(asInteger(option), value);
        }
      }
    } catch (ChannelException e) {
      // The peer has already hung up, which the first read will show.
    }
  }

  @SuppressWarnings("unchecked") // The JDK declares the three keep-alive options as Integer.
  private static ChannelOption<Integer> asInteger(ChannelOption<?> option) {
    return (ChannelOption<Integer>) option;
  }
}
