package pathmeter.device.driver.packet;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.Loop;
import pathmeter.device.transport.packet.PacketNetwork;
import pathmeter.protocol.stamp.Control;
import pathmeter.protocol.stamp.Timestamps;
import pathmeter.sampler.observation.ProbeEvent;

/**
 * Keeps a TWAMP test open. A server may forget a test without a word, in an outage above all, so a
 * new one is asked for whenever the present one is silent. The old one is kept until then.
 */
final class TwampClient implements ControlDialogue.Listener {
  /**
   * After so much silence a new test is asked for. The wait doubles while new ones stay silent too.
   */
  private static final long MIN_SILENCE_MS = 3000;

  private static final long MAX_WAIT_MS = 30_000;
  private static final long RETRY_MS = 500;
  private static final long MIN_CONNECT_MS = 2000;

  /** The connection and four exchanges, each of which may take as long as a probe. */
  private static final int ROUND_TRIPS = 5;

  private static final long NEVER = Long.MAX_VALUE;

  private final FarEnd farEnd;
  private final PacketSettings settings;
  private final int octets;
  private final PacketNetwork network;
  private final Loop loop;

  private @Nullable ControlDialogue current;
  private @Nullable ControlDialogue attempt;
  private Loop.Timer timer = () -> {};
  private @Nullable String refusal;
  private @Nullable ProbeEvent cause;
  private boolean negotiated;
  private boolean tried;
  private boolean closed;

  /** The server has ended a test that worked, and the first attempt at another is under way. */
  private boolean handingOver;

  private long silentSinceMs = NEVER;
  private long repliedMs;
  private long notBeforeMs;
  private long waitMs = MIN_SILENCE_MS;

  TwampClient(
      FarEnd farEnd, PacketSettings settings, int octets, PacketNetwork network, Loop loop) {
    this.farEnd = farEnd;
    this.settings = settings;
    this.octets = octets;
    this.network = network;
    this.loop = loop;
  }

  /** Asks for a test if one is needed, and it is time. */
  void keepOpen() {
    long nowMs = loop.nowMs();
    boolean needed = current == null || nowMs - MIN_SILENCE_MS >= silentSinceMs;
    if (needed && attempt == null && !closed && nowMs >= notBeforeMs) {
      long connectMs = Math.max(MIN_CONNECT_MS, settings.timeoutMs());
      ControlDialogue dialogue =
          new ControlDialogue(
              events ->
                  network.connect(settings.source(), farEnd.target.address(), connectMs, events),
              this::writeRequest,
              this);
      attempt = dialogue;
      after(ROUND_TRIPS * connectMs, () -> dialogue.ended(null));
    }
  }

  /** Whether the first attempt has come to an end. */
  boolean tried() {
    return tried;
  }

  /** Whether there has ever been a test. */
  boolean negotiated() {
    return negotiated;
  }

  /** Why the server will not run a test, if that is its last word. */
  @Nullable String refusal() {
    return refusal;
  }

  /**
   * Tells whether there is a port to send a probe to. Without a test, a probe is lost if the server
   * cannot be reached, and shows nothing if the server is in the way.
   */
  boolean beforeProbe(long number, long nowMs) {
    keepOpen();
    if (refusal != null) {
      farEnd.access.lose(refusal, nowMs);
    } else if (handingOver) {
      farEnd.access.excuse(nowMs);
    } else if (!negotiated && cause != null) {
      farEnd.failed(number, cause, LossCauses.describe(cause, farEnd.target.address(), null));
    }
    return negotiated;
  }

  void lost(long sentMs) {
    if (sentMs >= repliedMs) {
      silentSinceMs = Math.min(silentSinceMs, sentMs);
      keepOpen();
    }
  }

  void replied() {
    silentSinceMs = NEVER;
    repliedMs = loop.nowMs();
    if (current != null) {
      waitMs = MIN_SILENCE_MS;
      notBeforeMs = 0;
      abandonAttempt();
    }
  }

  /** A test's port is closed. Tells whether that is news of a test that had worked until then. */
  boolean forgotten() {
    if (current != null && silentSinceMs == NEVER && notBeforeMs == 0) {
      dropCurrent();
      handingOver = true;
      farEnd.access.excuse(loop.nowMs());
      loop.execute(this::keepOpen);
    }
    return handingOver;
  }

  void close() {
    closed = true;
    abandonAttempt();
    dropCurrent();
  }

  @Override
  public void started(ControlDialogue dialogue, int port) {
    attempt = null;
    if (!farEnd.beginTest(port)) {
      dialogue.close();
      refused("the server gives a port that another circuit has");
      return;
    }
    boolean handedOver = silentSinceMs == NEVER;
    dropCurrent();
    current = dialogue;
    negotiated = true;
    refusal = null;
    endAttempt(backOff());
    if (handedOver) {
      farEnd.access.excuse(loop.nowMs() - 1);
      farEnd.repeatProbe();
    }
  }

  /** A server may allow one connection only, so a refusal counts once the old one is gone. */
  @Override
  public void refused(String why) {
    refusal = current == null ? why : null;
    dropCurrent();
    endAttempt(refusal == null ? RETRY_MS : backOff());
  }

  @Override
  public void ended(ControlDialogue dialogue, @Nullable ProbeEvent why) {
    if (dialogue.equals(current)) {
      current = null;
      handingOver = silentSinceMs == NEVER && notBeforeMs == 0;
      keepOpen();
    } else {
      cause = why;
      refusal = null;
      endAttempt(RETRY_MS);
    }
  }

  /** Some servers fail on port 0, so the number of our own port is asked for. */
  private void writeRequest(ByteBuf out) {
    int port = farEnd.localPort();
    long start = Timestamps.ntp(network.unixNanos());
    Control.writeRequest(
        out, farEnd.target.address().ipv6(), port, port, octets, start, settings.dscp());
  }

  private long backOff() {
    long thisMs = waitMs;
    waitMs = Math.min(MAX_WAIT_MS, 2 * waitMs);
    return thisMs;
  }

  private void endAttempt(long pauseMs) {
    attempt = null;
    tried = true;
    handingOver = false;
    notBeforeMs = loop.nowMs() + pauseMs;
    after(pauseMs, this::keepOpen);
  }

  private void abandonAttempt() {
    timer.cancel();
    if (attempt != null) {
      attempt.close();
      attempt = null;
    }
  }

  private void dropCurrent() {
    if (current != null) {
      current.close();
      current = null;
    }
  }

  private void after(long delayMs, Runnable step) {
    timer.cancel();
    timer = loop.schedule(delayMs, step);
  }
}
