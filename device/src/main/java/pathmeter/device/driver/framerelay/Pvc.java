package pathmeter.device.driver.framerelay;

import io.netty.buffer.ByteBuf;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.probe.LossDirection;
import pathmeter.device.driver.probe.ProbeTarget;
import pathmeter.protocol.framerelay.Encapsulation;
import pathmeter.protocol.framerelay.InArp;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.protocol.ip.Ipv4Address;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;

/**
 * One PVC of a {@link FrameLink}: sends its probes and sorts what comes in. Until its method is
 * known, a probe goes out in every form that might be answered, and the first answer decides.
 */
final class Pvc implements ProbeTarget {
  /** Just under a second, so that InARP can go with every probe at one a second despite jitter. */
  private static final long INARP_GAP_MS = 900;

  /** InARP gives way on a full line, where it would push probes out. */
  private static final long MAX_INARP_WAIT_MS = 100;

  private static final long NEVER = Long.MAX_VALUE;

  private final FrameLink link;
  private final ProbeCodec codec;
  private final PvcState state;
  private final boolean mayAsk;
  private final boolean peerGiven;

  private @Nullable Replies replies;
  private Runnable onMethodFound = () -> {};
  private @Nullable Method method;
  private @Nullable Method otherAnswer;
  private @Nullable Ipv4Address peer;
  private @Nullable Encapsulation encapsulation;
  private long latest = -1;
  private int latestOctets;
  private boolean replied;
  private long otherFrames;
  private long lostWhileActive;

  /** When to repeat InARP if pings stay unanswered; NEVER while none is unanswered. */
  private long inArpDueMs;

  Pvc(FrameLink link, ProbeCodec codec, PvcState state, LinkSettings settings) {
    this.link = link;
    this.codec = codec;
    this.state = state;
    this.method = settings.method();
    this.peer = settings.ip().peer();
    this.peerGiven = peer != null;
    this.mayAsk = settings.ip().local() != null;
    this.encapsulation = settings.ip().encapsulation();
  }

  @Override
  public void listen(Replies to) {
    replies = to;
  }

  /** {@code action} runs when an answer fixes the method, before that answer is passed on. */
  void onMethodFound(Runnable action) {
    onMethodFound = action;
  }

  @Override
  public boolean send(long number) {
    return probe(number, 0);
  }

  @Override
  public boolean hasRoom(long nowMs, long maxWaitMs) {
    return link.budget().hasRoom(nowMs, maxWaitMs);
  }

  @Override
  public void answered(long sentMs) {
    state.answered(sentMs);
  }

  @Override
  public Signal lost(long number, long sentMs) {
    Signal signal = state.lostSignal(sentMs);
    lostWhileActive += signal == Signal.LOST && state.latest() == Signal.ACTIVE ? 1 : 0;
    return signal;
  }

  @Override
  public void roundTrip(long micros) {
    link.budget().roundTrip(minFrameOctets(), micros);
  }

  @Override
  public LossDirection lossDirection() {
    return codec.lossDirection();
  }

  /** Probes that went unanswered while the switch called the PVC active. */
  long lostWhileActive() {
    return lostWhileActive;
  }

  int dlci() {
    return state.dlci();
  }

  /** The circuit's name in results. */
  String name() {
    return "dlci-" + dlci();
  }

  PvcState state() {
    return state;
  }

  /** Null while nothing has answered. */
  @Nullable Method method() {
    return method;
  }

  /**
   * Whether there is anything to send. An echo needs the peer's address, or a way to ask for it.
   */
  @Override
  public boolean canProbe() {
    return method != Method.LMI && (method != Method.ICMP || peer != null || mayAsk);
  }

  /** The length of a probe that is not padded, from its address on. */
  int minFrameOctets() {
    return codec.minFrameOctets(Objects.requireNonNullElse(method, Method.OAM));
  }

  /**
   * Sends a probe, and tells whether the transport took it.
   *
   * @param number from 0, and higher each time
   * @param frameOctets the length to pad it to, or 0; all padded probes in flight must have one
   */
  boolean probe(long number, int frameOctets) {
    latest = number;
    latestOctets = Math.max(frameOctets, 0);
    if (method == Method.ICMP) {
      return peer == null ? mayAsk && link.send(codec.inArpRequest(dlci())) : ping(peer);
    }
    boolean sent = link.send(codec.loopback(dlci(), number, frameOctets));
    if (method == null && peer != null) {
      ping(peer);
    } else if (method == null && mayAsk) {
      link.send(codec.inArpRequest(dlci()));
    }
    return sent;
  }

  /** Sends a probe whose reply will count for nothing. */
  void sendTrial() {
    if (canProbe()) {
      probe(-1, 0);
    }
  }

  void fixMethod(Method known) {
    method = known;
  }

  /** A method that has answered since the last reply, and is not this circuit's. */
  @Nullable Method otherAnswer() {
    return otherAnswer;
  }

  @Nullable Ipv4Address peer() {
    return peer;
  }

  /** Whether pings are wanted, and cannot be sent for lack of the peer's address. */
  boolean awaitsInArp() {
    return peer == null && (method == null || method == Method.ICMP);
  }

  /** Frames of protocols that we do not speak: users' traffic. */
  long otherFrames() {
    return otherFrames;
  }

  boolean hasReplied() {
    return replied;
  }

  void received(ByteBuf frame) {
    if (replies == null) {
      return;
    }
    switch (codec.read(dlci(), frame)) {
      case OURS -> answer(frame, replies);
      case CORRUPT -> stray(Mark.CORRUPT, replies);
      case FOREIGN -> stray(Mark.FOREIGN, replies);
      case RETURNED -> otherAnswer = Method.LOOP;
      case OTHER -> other(frame, replies);
    }
  }

  private void answer(ByteBuf frame, Replies to) {
    long number = codec.number(dlci(), latest);
    int octets = frame.readableBytes() - Q922.addressLength(frame) + Q922.SHORT_ADDRESS;
    int minOctets = codec.minFrameOctets(codec.method());
    if (number < 0) {
      stray(Mark.FOREIGN, to);
    } else if (octets != minOctets && octets != Math.max(minOctets, latestOctets)) {
      stray(Mark.CORRUPT, to);
    } else if (method != null && method != codec.method()) {
      // The first probe left as both OAM and ICMP, so an answer to each is no fault.
      otherAnswer = method == Method.OAM && codec.method() == Method.ICMP ? null : codec.method();
    } else if (codec.method() != Method.ICMP || takeEncapsulation()) {
      long farCount = codec.farCount();
      replied = true;
      inArpDueMs = NEVER;
      otherAnswer = null;
      if (method == null) {
        method = codec.method();
        onMethodFound.run();
      }
      to.replied(number, farCount);
    }
  }

  /** A router may answer both forms of one probe. The second is no duplicate. */
  private boolean takeEncapsulation() {
    encapsulation = Objects.requireNonNullElse(encapsulation, codec.encapsulation());
    return encapsulation == codec.encapsulation();
  }

  private void stray(Mark kind, Replies to) {
    if (method != null && method != codec.method()) {
      to.userTraffic();
    } else if (replied || kind == Mark.CORRUPT) {
      // Foreign replies before our first own one answer an earlier process, and are not counted.
      to.stray(kind);
    }
  }

  private void other(ByteBuf frame, Replies to) {
    InArp inArp = InArp.decode(frame);
    if (inArp == null) {
      otherFrames++;
      to.userTraffic();
      return;
    }
    Ipv4Address sender = new Ipv4Address(inArp.senderIp());
    if (sender.equals(link.settings().ip().local())) {
      otherAnswer = method == Method.ICMP ? Method.LOOP : otherAnswer;
    } else if (sender.unicast()) {
      learn(sender, inArp.reply(), to);
    }
  }

  private void learn(Ipv4Address sender, boolean reply, Replies to) {
    boolean wanted = method == null || method == Method.ICMP;
    if (wanted && mayAsk && !reply) {
      link.send(codec.inArpReply(dlci(), sender.bits()));
    }
    boolean first = peer == null;
    if (!peerGiven) {
      peer = sender;
    }
    if (wanted && first && reply && latest >= 0) {
      to.sentAt(latest, link.nanoTime());
      sendEcho(sender);
    }
  }

  /**
   * A multipoint router answers only while it has a map for our address, and drops that map when
   * the PVC fails. InARP goes ahead of the ping, so that the first ping after an outage is
   * answered.
   */
  private boolean ping(Ipv4Address to) {
    long nowMs = link.nowMs();
    if (inArpDueMs == NEVER) {
      inArpDueMs = nowMs + INARP_GAP_MS;
    } else if (mayAsk && nowMs >= inArpDueMs && hasRoom(nowMs, MAX_INARP_WAIT_MS)) {
      inArpDueMs = nowMs + INARP_GAP_MS;
      link.send(codec.inArpRequest(dlci()));
    }
    return sendEcho(to);
  }

  private boolean sendEcho(Ipv4Address to) {
    return encapsulation == null
        ? sendEcho(to, Encapsulation.IETF) && sendEcho(to, Encapsulation.CISCO)
        : sendEcho(to, encapsulation);
  }

  private boolean sendEcho(Ipv4Address to, Encapsulation form) {
    return link.send(codec.echo(dlci(), form, to.bits(), latest, latestOctets));
  }
}
