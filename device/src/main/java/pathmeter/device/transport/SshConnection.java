package pathmeter.device.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.Loop;
import pathmeter.device.loop.NettyLoop;

/** One SSH connection. JSch blocks, so one thread logs in and reads, and another writes. */
final class SshConnection implements Connection {
  /** Short enough for a check of ten seconds to say what is wrong. */
  private static final long GREETING_MS = 8000;

  /** An old router is slow at key exchange, and may wait for a TACACS server that is down. */
  private static final long LOGIN_MS = 45_000;

  private static final int CHUNK_BYTES = 8192;
  private static final int CHUNKS_IN_FLIGHT = 16;
  private static final byte[] END = new byte[0];

  private final Endpoint endpoint;
  private final SshSession session;
  private final SshSocket socket;
  private final NettyLoop loop;
  private final Events events;
  private final Runnable loggedIn;
  private final Function<SshFailure, DeviceException> judge;
  private final BlockingQueue<byte[]> outgoing = new LinkedBlockingQueue<>();
  private final AtomicInteger queued = new AtomicInteger();
  private final Semaphore room = new Semaphore(CHUNKS_IN_FLIGHT);
  private final CompletableFuture<Void> released = new CompletableFuture<>();
  private Loop.Timer deadline = () -> {};
  private @Nullable SshFailure overdue;
  private boolean ended;
  private boolean started;
  private boolean open;

  /** {@code loggedIn} and {@code judge} are called on the loop. */
  SshConnection(
      Endpoint endpoint,
      SshSession session,
      SshSocket socket,
      NettyLoop loop,
      Events events,
      Runnable loggedIn,
      Function<SshFailure, DeviceException> judge) {
    this.endpoint = endpoint;
    this.session = session;
    this.socket = socket;
    this.loop = loop;
    this.events = events;
    this.loggedIn = loggedIn;
    this.judge = judge;
  }

  void start(List<InetAddress> addresses) {
    if (!ended) {
      started = true;
      deadline = loop.schedule(GREETING_MS, this::requireGreeting);
      loop.startThread("ssh-reader", () -> own(addresses));
    }
  }

  void fail(DeviceException cause) {
    if (!ended) {
      ended = true;
      events.failed(cause);
    }
  }

  @Override
  public boolean send(ByteBuf bytes) {
    if (ended || queued.get() >= MAX_QUEUED) {
      return false;
    }
    if (bytes.isReadable()) {
      queued.addAndGet(bytes.readableBytes());
      outgoing.add(ByteBufUtil.getBytes(bytes));
    }
    return true;
  }

  @Override
  public void close(Runnable done) {
    ended = true;
    deadline.cancel();
    outgoing.add(END);
    if (!started) {
      loop.execute(done);
      return;
    }
    Loop.Timer abort = loop.schedule(open ? FLUSH_MS : 0, socket::abort);
    var unused =
        released.thenRun(
            () ->
                loop.execute(
                    () -> {
                      abort.cancel();
                      done.run();
                    }));
  }

  private void requireGreeting() {
    if (socket.awaitsGreeting()) {
      giveUp("it does not answer as an SSH server. Check the port; for telnet write tcp://HOST:23");
    } else {
      deadline = loop.schedule(LOGIN_MS - GREETING_MS, () -> giveUp("the login got no answer"));
    }
  }

  /** The failure is told once the login's thread has ended, so no password can follow it. */
  private void giveUp(String why) {
    overdue = new SshFailure(SshFailure.Kind.NETWORK, why);
    socket.abort();
  }

  private void own(List<InetAddress> addresses) {
    try {
      session.logIn(addresses);
      loop.execute(loggedIn);
      SshSession.Shell shell = session.openShell();
      loop.startThread("ssh-writer", () -> write(shell.out()));
      tell(this::announce);
      read(shell.in());
      tell(() -> fail(HungUp.exception(endpoint + " closed the connection")));
    } catch (SshFailure e) {
      tell(() -> fail(judge.apply(overdue == null ? e : overdue)));
    } catch (IOException e) {
      tell(() -> fail(NetworkProblems.cannotConnect(endpoint, e)));
    } finally {
      session.close();
      socket.abort();
      released.complete(null);
    }
  }

  private void read(InputStream in) {
    try {
      while (!loop.closed()) {
        // A loop that falls behind leaves the bytes with the server, so memory stays bounded.
        if (room.tryAcquire(FLUSH_MS, TimeUnit.MILLISECONDS)) {
          byte[] chunk = new byte[CHUNK_BYTES];
          int count = in.read(chunk);
          if (count < 0) {
            return;
          }
          loop.execute(room::release);
          tell(() -> events.received(Unpooled.wrappedBuffer(chunk, 0, count)));
        }
      }
    } catch (IOException e) {
      // JSch has lost the connection, which is told as any other end of the stream is.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void write(OutputStream out) {
    try {
      for (byte[] bytes = outgoing.take(); bytes.length > 0; bytes = outgoing.take()) {
        out.write(bytes);
        out.flush();
        queued.addAndGet(-bytes.length);
      }
    } catch (IOException e) {
      // Closing the session ends the reader, which tells of the loss.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      session.close();
    }
  }

  private void announce() {
    open = true;
    deadline.cancel();
    events.opened();
  }

  private void tell(Runnable event) {
    loop.execute(
        () -> {
          if (!ended) {
            event.run();
          }
        });
  }
}
