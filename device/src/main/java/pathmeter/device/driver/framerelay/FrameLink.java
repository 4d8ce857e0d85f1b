package pathmeter.device.driver.framerelay;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.probe.Ticker;
import pathmeter.device.loop.Loop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.FrameChannel;
import pathmeter.device.transport.FrameTap;
import pathmeter.device.transport.Transport;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.protocol.framerelay.Reassembler;
import pathmeter.protocol.framing.Accm;
import pathmeter.protocol.lmi.LmiCodec;
import pathmeter.protocol.lmi.PvcStatus;

/**
 * The user's end of a Frame Relay link: keeps LMI going, knows each PVC's status, and hands frames
 * to their PVCs. What to send on them, and when, is up to its listener.
 */
final class FrameLink {
  /** Hears from the link, on the loop. */
  interface Listener {
    /** The access has opened, and LMI is about to start afresh. */
    default void reconnecting() {}

    /** The access is open, and the first enquiry has left. */
    void connected();

    void disconnected(long sinceMs, DeviceException cause);

    /** A valid STATUS has come. It may have added to {@link #pvcs}, or changed their state. */
    default void statusArrived() {}

    /** Replies in flight may have been lost with a connection that was replaced. */
    default void renewed() {}

    /** The instrument was not running from that time until now. */
    default void stalled(long sinceMs) {}

    /** Runs at least once a second and at {@link Ticker#wakeAt}; returns when it is next needed. */
    default long tick(long nowMs) {
      return Long.MAX_VALUE;
    }

    /** Whether the next enquiry is to ask for full status, whatever its turn. */
    default boolean wantsFullStatus() {
      return true;
    }
  }

  /** With no --accm given, how long to wait for an answer before escaping all control octets. */
  private static final long UNESCAPED_TRIAL_MS = 2500;

  private static final long NEVER = Long.MAX_VALUE;

  private final Loop loop;
  private final Transport transport;
  private final LinkSettings settings;
  private final Listener listener;
  private final FrameChannel channel;
  private final Ticker ticker;
  private final LineBudget budget;
  private final ProbeCodec codec;
  private final StatusTimeline timeline;
  private final LmiPoller lmi;
  private final @Nullable Pvc[] byDlci = new Pvc[Q922.LAST_USER_DLCI + 1];
  private final List<Pvc> pvcs = new ArrayList<>();
  private final UnknownDlcis unknownDlcis = new UnknownDlcis();
  private final Reassembler reassembler = new Reassembler();

  private boolean connected;
  private boolean sending;
  private long escapeAllAtMs = NEVER;
  private boolean triedEscaping;

  FrameLink(
      Loop loop, Transport transport, LinkSettings settings, FrameTap tap, Listener listener) {
    this.loop = loop;
    this.transport = transport;
    this.settings = settings;
    this.listener = listener;
    this.budget =
        new LineBudget(transport.baud(), transport.datagrams() ? Accm.NONE : settings.firstAccm());
    this.codec = new ProbeCodec(settings, ThreadLocalRandom.current().nextLong());
    this.channel = new FrameChannel(transport, settings.firstAccm(), tap, new Line());
    this.ticker = new Ticker(loop, this::tick);
    this.timeline = new StatusTimeline(settings.lmiIntervalMs());
    this.lmi = new LmiPoller(settings, this, listener);
  }

  /** Follows the DLCIs of the settings, and opens the transport. */
  void open() {
    settings.dlcis().forEach(this::follow);
    ticker.start();
    channel.open();
  }

  /** Stops LMI and the timer, and closes the transport. */
  void close(Runnable done) {
    connected = false;
    ticker.stop();
    transport.close(done);
  }

  /** The PVCs that were given, or else those that LMI has reported, in the order they came. */
  List<Pvc> pvcs() {
    return Collections.unmodifiableList(pvcs);
  }

  boolean connected() {
    return connected;
  }

  /** Whether anything that was sent has had an answer or come back, usable or not. */
  boolean answered() {
    return lmi.answers() > 0
        || lmi.rejection() != null
        || lmi.otherEnquirer() == LmiPoller.OtherEnquirer.OURSELVES
        || pvcs.stream().anyMatch(pvc -> pvc.hasReplied() || pvc.otherAnswer() != null);
  }

  /** Whether all control octets are now escaped, because nothing answered before. */
  boolean triedEscaping() {
    return triedEscaping;
  }

  /** Whether LMI has answered and then failed. */
  boolean lmiDown() {
    return lmi.answers() > 0 && timeline.down();
  }

  Pvc follow(int dlci) {
    Pvc pvc = byDlci[dlci];
    if (pvc == null) {
      pvc = new Pvc(this, codec, timeline.follow(dlci, loop.nowMs()), settings);
      byDlci[dlci] = pvc;
      pvcs.add(pvc);
    }
    return pvc;
  }

  /** Follows a PVC that a STATUS lists, unless --dlci chose others or the link is full. */
  void listed(PvcStatus status) {
    int dlci = status.dlci();
    if (!Q922.isUserDlci(dlci)) {
      unknownDlcis.unusableListed = true;
    } else if (byDlci[dlci] == null && !status.deleted()) {
      if (settings.dlcis().isEmpty() && pvcs.size() < LinkSettings.MAX_CIRCUITS) {
        follow(dlci);
      } else {
        unknownDlcis.listed.set(dlci);
      }
    }
  }

  boolean send(ByteBuf frame) {
    budget.charge(frame.readableBytes(), loop.nowMs());
    sending = true;
    boolean sent = channel.send(frame);
    sending = false;
    return sent;
  }

  long nowMs() {
    return loop.nowMs();
  }

  long nanoTime() {
    return loop.nanoTime();
  }

  Ticker ticker() {
    return ticker;
  }

  LinkSettings settings() {
    return settings;
  }

  Transport transport() {
    return transport;
  }

  LineBudget budget() {
    return budget;
  }

  StatusTimeline timeline() {
    return timeline;
  }

  LmiPoller lmi() {
    return lmi;
  }

  FrameChannel channel() {
    return channel;
  }

  UnknownDlcis unknownDlcis() {
    return unknownDlcis;
  }

  long discardedFragments() {
    return reassembler.discarded();
  }

  private long tick(long nowMs) {
    if (ticker.stalled()) {
      long sinceMs = nowMs - ticker.lateByMs();
      lmi.stalled(sinceMs, nowMs);
      listener.stalled(sinceMs);
    }
    if (nowMs >= escapeAllAtMs) {
      escapeAllUnlessAnswered();
    }
    return Math.min(escapeAllAtMs, Math.min(lmi.tick(nowMs), listener.tick(nowMs)));
  }

  private void escapeAllUnlessAnswered() {
    escapeAllAtMs = NEVER;
    if (connected && !answered()) {
      triedEscaping = true;
      channel.sendWith(Accm.ALL);
      lmi.connected();
    }
  }

  private final class Line implements Transport.Listener {
    @Override
    public void connected() {
      ticker.noticeStall();
      connected = true;
      if (settings.accm() == null && !transport.datagrams() && !triedEscaping) {
        escapeAllAtMs = loop.nowMs() + UNESCAPED_TRIAL_MS;
      }
      listener.reconnecting();
      lmi.connected();
      listener.connected();
    }

    @Override
    public void received(ByteBuf frame) {
      ticker.noticeStall();
      int dlci = Q922.dlci(frame);
      Pvc pvc = Q922.isUserDlci(dlci) ? byDlci[dlci] : null;
      if (!connected) {
        return;
      } else if (pvc != null) {
        ByteBuf whole = Reassembler.isFragment(frame) ? reassembler.take(frame) : frame;
        if (whole != null) {
          pvc.received(whole);
        }
      } else if (dlci == Q922.INVALID) {
        unknownDlcis.badAddresses++;
      } else if (LmiCodec.isLmiDlci(dlci) && lmi.polling()) {
        lmi.received(frame);
      } else {
        unknownDlcis.frames++;
        if (Q922.isUserDlci(dlci)) {
          unknownDlcis.heard.set(dlci);
        }
      }
    }

    @Override
    public void disconnected(long sinceMs, DeviceException cause) {
      if (sending) {
        // A write can fail at once, in the middle of a probe or a poll. Let that finish first.
        loop.execute(() -> disconnected(sinceMs, cause));
        return;
      }
      ticker.noticeStall();
      connected = false;
      lmi.pause();
      listener.disconnected(sinceMs, cause);
    }

    @Override
    public void renewed() {
      listener.renewed();
    }
  }
}
