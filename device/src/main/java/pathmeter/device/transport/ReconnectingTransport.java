package pathmeter.device.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.Loop;
import pathmeter.device.transport.Endpoint.Kind;

/** Keeps a line open through one connection after another, and knows when it was last sound. */
final class ReconnectingTransport implements Transport {
  private static final long FIRST_RETRY_MS = 100;
  private static final long MAX_RETRY_MS = 2000;

  /** A connection that ends sooner than this does not make the retries quick again. */
  private static final long STABLE_MS = 3000;

  /**
   * A terminal server takes a moment to free its port for the next connection, and until then
   * refuses it. Five retries span 3 s.
   */
  private static final int RENEWAL_RETRIES = 5;

  /** After this long a failing renewal is no longer put down to a busy port. */
  private static final long MAX_RENEWAL_MS = 4500;

  private enum State {
    NEW,
    /** No connection, and the listener has not been told. */
    OPENING,
    /** No connection, and the listener has been told. */
    DOWN,
    UP,
    /** Up for the listener, while a silent connection is being replaced. */
    RENEWING,
    CLOSED
  }

  private final Endpoint endpoint;
  private final TransportSettings settings;
  private final Dialer dialer;
  private final Loop loop;
  private final SilenceWatch silence;
  private final ByteBuf held = Unpooled.buffer(0);
  private final List<Runnable> awaitingProof = new ArrayList<>();
  private State state = State.NEW;
  private @Nullable Listener listener;
  private @Nullable Attempt attempt;
  private Loop.Timer retry = () -> {};
  private UnaryOperator<Listener> wrapper = UnaryOperator.identity();
  private boolean text;
  private int failures;
  private long provedMs;
  private long renewalStartMs;

  /** Why the peer closed the last sound connection, until the next one shows if it holds. */
  private @Nullable DeviceException closedByPeer;

  ReconnectingTransport(Endpoint endpoint, TransportSettings settings, Dialer dialer, Loop loop) {
    this.endpoint = endpoint;
    this.settings = settings;
    this.dialer = dialer;
    this.loop = loop;
    silence = new SilenceWatch(loop, settings.silenceMs(), this::renew);
  }

  @Override
  public String name() {
    return endpoint.toString();
  }

  @Override
  public boolean datagrams() {
    return endpoint.kind() == Kind.UDP;
  }

  @Override
  public int baud() {
    return Transports.baud(endpoint, settings);
  }

  @Override
  public void renewAfterSilence(long limitMs) {
    silence.limit(limitMs);
  }

  @Override
  public void carryText() {
    text = true;
  }

  /** Has the listener that {@link #open} will be given wrapped in another. */
  void wrapListener(UnaryOperator<Listener> with) {
    wrapper = with;
  }

  @Override
  public void open(Listener listener) {
    if (state == State.NEW) {
      this.listener = wrapper.apply(listener);
      state = State.OPENING;
      provedMs = loop.nowMs();
      retry = loop.schedule(0, this::dialUnlessUnfit);
    }
  }

  @Override
  public boolean send(ByteBuf bytes) {
    if (attempt != null && attempt.open) {
      if (silenceIsAmbiguous()) {
        silence.sent();
      }
      return attempt.connection.send(bytes);
    }
    // Text is not held back: a command must not reach the next connection's login prompt.
    boolean holds =
        state == State.RENEWING && !text && held.readableBytes() < Connection.MAX_QUEUED;
    if (holds) {
      held.writeBytes(bytes, bytes.readerIndex(), bytes.readableBytes());
    }
    return holds;
  }

  @Override
  public void proveAccess(Runnable done) {
    if (state == State.UP && silence.inDoubt()) {
      renew();
    }
    if (state == State.DOWN && closedByPeer != null) {
      lose(closedByPeer, false);
    }
    if (state == State.RENEWING) {
      awaitingProof.add(done);
    } else {
      done.run();
    }
  }

  @Override
  public void close(Runnable done) {
    state = State.CLOSED;
    retry.cancel();
    hangUp(
        () -> {
          endRenewal();
          done.run();
        });
  }

  private boolean silenceIsAmbiguous() {
    return endpoint.kind() != Kind.SERIAL && endpoint.kind() != Kind.UDP;
  }

  private void dialUnlessUnfit() {
    SerialFormat format = settings.formatOrDefault();
    if (text || format.dataBits() == 8) {
      dial();
    } else {
      lose(
          new DeviceException(
              name() + ": frames and patterns need 8 data bits, but --baud is " + format),
          false);
    }
  }

  private void dial() {
    if (state != State.CLOSED) {
      attempt = new Attempt();
    }
  }

  private void renew() {
    if (state == State.UP) {
      state = State.RENEWING;
      renewalStartMs = loop.nowMs();
      failures = 0;
      hangUp(this::dial);
    }
  }

  private void hangUp(Runnable done) {
    silence.reset();
    Attempt last = attempt;
    attempt = null;
    if (last == null) {
      loop.execute(done);
    } else {
      last.connection.close(done);
    }
  }

  private void fail(DeviceException cause, boolean wasProved) {
    boolean racing =
        state == State.RENEWING
            && failures < RENEWAL_RETRIES
            && loop.nowMs() - renewalStartMs < MAX_RENEWAL_MS;
    long delayMs = Math.min(MAX_RETRY_MS, FIRST_RETRY_MS << failures);
    failures = Math.min(failures + 1, RENEWAL_RETRIES);
    long holdOffMs = dialer.holdOffMs();
    hangUp(
        () -> {
          if (state != State.CLOSED && holdOffMs != Dialer.NEVER) {
            retry = loop.schedule(Math.max(delayMs, holdOffMs), this::dial);
          }
        });
    if (holdOffMs > 0 || (!racing && state != State.DOWN)) {
      lose(cause, wasProved && silenceIsAmbiguous() && cause.getCause() instanceof HungUp);
    }
  }

  /**
   * Reports the loss. A peer that closes the connection was reachable until then, so the silence
   * before that counts against the line. This is taken back if no sound connection follows.
   */
  private void lose(DeviceException cause, boolean closed) {
    state = State.DOWN;
    closedByPeer = closed ? cause : null;
    listener().disconnected(closed ? loop.nowMs() : provedMs, cause);
    endRenewal();
  }

  private void endRenewal() {
    held.clear();
    List<Runnable> waiting = List.copyOf(awaitingProof);
    awaitingProof.clear();
    waiting.forEach(Runnable::run);
  }

  private Listener listener() {
    return Objects.requireNonNull(listener);
  }

  private final class Attempt implements Connection.Events {
    private final Connection connection = dialer.dial(this, text);
    private boolean open;
    private boolean everProved;
    private long openedMs;

    @Override
    public void opened() {
      open = true;
      openedMs = loop.nowMs();
      if (state == State.RENEWING) {
        if (held.isReadable()) {
          connection.send(held);
          held.clear();
        }
        listener().renewed();
      } else {
        state = State.UP;
        provedMs = closedByPeer == null ? openedMs : provedMs;
        listener().connected();
      }
    }

    @Override
    public void received(ByteBuf bytes) {
      listener().received(bytes);
    }

    @Override
    public void proved() {
      provedMs = loop.nowMs();
      everProved = true;
      closedByPeer = null;
      silence.heard();
      if (state == State.RENEWING) {
        state = State.UP;
        endRenewal();
      }
    }

    @Override
    public void failed(DeviceException cause) {
      if (open && loop.nowMs() - openedMs >= STABLE_MS) {
        failures = 0;
      }
      fail(cause, everProved);
    }
  }
}
