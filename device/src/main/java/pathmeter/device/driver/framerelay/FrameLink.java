package pathmeter.device.driver.framerelay;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.FrameChannel;
import pathmeter.device.transport.FrameTap;
import pathmeter.device.transport.Loop;
import pathmeter.device.transport.Transport;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.protocol.ip.Ipv4Address;
import pathmeter.protocol.lmi.LmiCodec;
import pathmeter.protocol.lmi.LmiMessage;
import pathmeter.protocol.lmi.PvcStatus;
import pathmeter.protocol.lmi.ReportType;
import pathmeter.sampler.observation.Signal;

/**
 * The user's end of a Frame Relay link: keeps LMI going, knows each PVC's status, and hands frames
 * to their PVCs. What to send on them, and when, is up to its listener.
 */
public final class FrameLink {
  /** Hears from the link, on the loop. */
  public interface Listener {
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

    /** Runs at least once a second and at {@link #wakeAt}; returns when it is next needed. */
    default long tick(long nowMs) {
      return Long.MAX_VALUE;
    }

    /** Whether the next enquiry is to ask for full status, whatever its turn. */
    default boolean wantsFullStatus() {
      return true;
    }
  }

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
  private final Strangers strangers = new Strangers();
  private final ByteBuf enquiry = Unpooled.buffer();

  private boolean connected;
  private boolean polling;
  private boolean sending;
  private long octetsAtEnquiry;
  private int longestStatusOctets;

  /** What has come in for DLCIs that are not followed. */
  static final class Strangers {
    final BitSet listed = new BitSet();
    final BitSet heard = new BitSet();
    boolean unusableListed;
    long frames;
    long badAddresses;
  }

  public FrameLink(
      Loop loop, Transport transport, LinkSettings settings, FrameTap tap, Listener listener) {
    this.loop = loop;
    this.transport = transport;
    this.settings = settings;
    this.listener = listener;
    this.polling = settings.lmi() != LmiMode.NONE;
    this.budget = new LineBudget(transport.baud());
    this.codec = new ProbeCodec(settings, ThreadLocalRandom.current().nextLong());
    this.timeline = new StatusTimeline(settings.lmiIntervalMs());
    this.channel = new FrameChannel(transport, tap, new Line());
    this.ticker = new Ticker(loop, this::tick);
    this.lmi = new LmiPoller(settings, timeline, new Management());
  }

  /** Follows the DLCIs of the settings, and opens the transport. */
  public void open() {
    settings.dlcis().forEach(this::follow);
    ticker.start();
    channel.open();
  }

  /** Stops LMI and the timer, and closes the transport. */
  public void close(Runnable done) {
    connected = false;
    ticker.stop();
    transport.close(done);
  }

  /** The PVCs that were given, or else those that LMI has reported, in the order they came. */
  public List<Pvc> pvcs() {
    return Collections.unmodifiableList(pvcs);
  }

  public boolean connected() {
    return connected;
  }

  /** Whether LMI has answered and then failed. */
  public boolean lmiDown() {
    return lmi.answers() > 0 && timeline.down();
  }

  /** Has the listener's {@code tick} run no later than this. */
  public void wakeAt(long atMs) {
    ticker.wakeAt(atMs);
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

  boolean send(ByteBuf frame) {
    budget.charge(frame.readableBytes(), loop.nowMs());
    sending = true;
    boolean sent = channel.send(frame);
    sending = false;
    return sent;
  }

  void stopPolling() {
    polling = false;
    lmi.pause();
  }

  boolean isLocal(Ipv4Address address) {
    return address.equals(settings.ip().local());
  }

  Ticker ticker() {
    return ticker;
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

  Strangers strangers() {
    return strangers;
  }

  private long tick(long nowMs) {
    if (ticker.lateByMs() > Ticker.STALL_MS) {
      stalled(nowMs - ticker.lateByMs(), nowMs);
    }
    // When we are late, the answer that the next poll would miss may be waiting to be read.
    boolean readFirst =
        !ticker.punctual() && lmi.waiting() && nowMs - lmi.dueMs() < Ticker.STALL_MS;
    if (!readFirst) {
      lmi.run(nowMs);
    }
    long lmiDueMs = Math.max(lmi.dueMs(), readFirst ? nowMs + Ticker.CATCH_UP_MS : 0);
    return Math.min(lmiDueMs, listener.tick(nowMs));
  }

  private void stalled(long sinceMs, long nowMs) {
    if (connected && polling) {
      timeline.gap(Signal.STALLED, sinceMs, nowMs);
      if (lmi.missedPoll(nowMs)) {
        lmi.attach(nowMs);
      } else if (nowMs >= lmi.dueMs()) {
        lmi.excuseEnquiry();
      }
    }
    listener.stalled(sinceMs);
  }

  private void receivedLmi(ByteBuf frame) {
    long answers = lmi.answers();
    LmiMessage message = LmiCodec.decode(frame);
    lmi.received(message, loop.nowMs());
    if (message instanceof LmiMessage.Status) {
      longestStatusOctets = Math.max(longestStatusOctets, frame.readableBytes());
      if (lmi.answers() > answers && anyAttaching()) {
        lmi.hasten();
      }
      ticker.wakeAt(lmi.dueMs());
      if (lmi.answers() > 0) {
        listener.statusArrived();
      }
    }
  }

  private boolean anyAttaching() {
    return pvcs.stream().anyMatch(pvc -> pvc.state().latest() == Signal.ATTACHING);
  }

  private final class Line implements Transport.Listener {
    @Override
    public void connected() {
      ticker.noticeStall();
      connected = true;
      listener.reconnecting();
      if (polling) {
        lmi.attach(loop.nowMs());
        ticker.wakeAt(lmi.dueMs());
      }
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
        pvc.received(frame);
      } else if (dlci == Q922.INVALID) {
        strangers.badAddresses++;
      } else if (LmiCodec.isLmiDlci(dlci) && polling) {
        receivedLmi(frame);
      } else {
        strangers.frames++;
        if (Q922.isUserDlci(dlci)) {
          strangers.heard.set(dlci);
        }
      }
    }

    @Override
    public void disconnected(long sinceMs, DeviceException cause) {
      if (sending) {
        // A write can fail at once, when its sender is in the midst of a slot or a poll.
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

  private final class Management implements LmiPoller.Owner {
    @Override
    public void send(LmiMessage.Enquiry message) {
      octetsAtEnquiry = channel.counts().octets();
      LmiCodec.write(message, enquiry.clear());
      FrameLink.this.send(enquiry);
      if (message.report() != ReportType.LINK_INTEGRITY) {
        // Replies will queue behind the list.
        budget.charge(longestStatusOctets, loop.nowMs());
      }
    }

    @Override
    public boolean wantsFullStatus() {
      return listener.wantsFullStatus() || anyAttaching();
    }

    @Override
    public boolean heardSinceEnquiry() {
      return channel.counts().octets() > octetsAtEnquiry;
    }

    @Override
    public void listed(List<PvcStatus> statuses) {
      for (PvcStatus status : statuses) {
        int dlci = status.dlci();
        if (!Q922.isUserDlci(dlci)) {
          strangers.unusableListed = true;
        } else if (byDlci[dlci] == null && !status.deleted()) {
          if (settings.dlcis().isEmpty() && pvcs.size() < LinkSettings.MOST_CIRCUITS) {
            follow(dlci);
          } else {
            strangers.listed.set(dlci);
          }
        }
      }
    }
  }
}
