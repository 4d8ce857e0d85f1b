package pathmeter.tools.input.capture;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.probe.LossDirection;
import pathmeter.protocol.capture.ProbePacket;
import pathmeter.protocol.capture.ProbePacket.Kind;
import pathmeter.protocol.capture.ProbePacket.Refusal;
import pathmeter.protocol.capture.RecentMap;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.tools.input.capture.LinkEvents.Role;

/**
 * Follows the sequence numbers of a path's sessions. It adds the requests that the capture does not
 * show, and where sessions run side by side it picks the one by which the path is judged.
 */
final class PathFollower implements ProbeMatcher.Sink {
  /** Hears what comes of a path's probes. */
  interface Sink extends ProbeMatcher.Sink {
    default void event(Probe probe, ProbeEvent event) {}

    /** Numbers are missing in this time, and what became of those probes is not known. */
    default void skipped(long fromMs, long toMs) {}
  }

  private static final int MAX_REMEMBERED = 64;
  private static final int MAX_SESSIONS = 32;
  private static final int MAX_SKIPPED = 100_000;
  private static final long MIN_STEP_MICROS = 100;
  private static final List<ProbeEvent> CAUSES = List.of(ProbeEvent.values());

  /** One run of a sender, with one identifier or pair of ports. */
  private static final class Session {
    int sequence;
    long sentMicros;

    /** The time between its last two requests, and between the last two numbers in a row. */
    long stepMicros;

    long numberMicros;
    boolean replyWithoutRequest;
    long latestRepliedMicros;

    // These follow the settled probes, which lag behind the requests.
    long firstSettledMicros;
    long settledMicros;
    long settledStepMicros;
    boolean answered;

    boolean runningAt(long micros) {
      return 2 * (micros - settledMicros) <= 3 * settledStepMicros;
    }

    /** One that has had answers comes first, then one that is much faster, then the older. */
    boolean outranks(Session other) {
      if (answered != other.answered) {
        return answered;
      }
      boolean faster =
          other.settledStepMicros == 0 || 3 * settledStepMicros < 2 * other.settledStepMicros;
      boolean slower = 3 * other.settledStepMicros < 2 * settledStepMicros;
      return faster || (!slower && firstSettledMicros < other.firstSettledMicros);
    }
  }

  private final PacketPath path;
  private final boolean dropped;
  private final Sink sink;
  private final ProbeMatcher matcher;
  private RecentMap<Integer, Session> sessions = new RecentMap<>(MAX_SESSIONS);
  private long lastSentMicros;

  /** {@code dropped} says that the capturing program missed packets. */
  PathFollower(PacketPath path, long timeoutMs, boolean dropped, Sink sink) {
    this.path = path;
    this.dropped = dropped;
    this.sink = sink;
    this.matcher = new ProbeMatcher(timeoutMs, MAX_REMEMBERED, this);
  }

  static long key(int session, int sequence) {
    return (long) session << 32 | Integer.toUnsignedLong(sequence);
  }

  /** Packs the reflector's time and number, as the last value of a reply's event. */
  static long detail(ProbePacket reply) {
    long heldMicros = reply.heldNanos() / 1000;
    return key(
        heldMicros < 0 || heldMicros > Integer.MAX_VALUE ? 0 : (int) heldMicros,
        reply.farSequence());
  }

  static long detail(Refusal why) {
    return CAUSES.indexOf(ProbeEvent.valueOf(why.name()));
  }

  void take(long micros, Role role, long key, long content, long detail) {
    matcher.settleUntil(micros);
    switch (role) {
      case REPLY -> reply(micros, key, content, detail);
      case REFUSED -> refused(micros, key, CAUSES.get((int) detail));
      case FOREIGN -> sink.stray(Mark.FOREIGN, null);
      default -> request(micros, key, content);
    }
  }

  /** Numbers that go by while nothing is captured say nothing of the path. */
  void interrupted(long micros) {
    matcher.abandon(micros);
    sessions = new RecentMap<>(MAX_SESSIONS);
  }

  @Override
  public void settled(Probe probe) {
    Session own = sessions.get(probe.session());
    probe.judged = true;
    if (own != null) {
      boolean first = own.settledMicros == 0;
      own.firstSettledMicros = first ? probe.sentMicros : own.firstSettledMicros;
      own.settledStepMicros = first ? 0 : probe.sentMicros - own.settledMicros;
      own.settledMicros = probe.sentMicros;
      own.answered |= probe.answered;
      for (Session other : sessions.values()) {
        // A session that has been silent since this one began may have ended.
        probe.judged &=
            other == own
                || other.settledMicros < own.firstSettledMicros
                || !other.runningAt(probe.sentMicros)
                || !other.outranks(own);
      }
    }
    sink.settled(probe);
    if (probe.event != null
        && probe.judged
        && probe.answered == (probe.event == ProbeEvent.REORDERED)) {
      sink.event(probe, probe.event);
    }
  }

  @Override
  public void stray(Mark kind, @Nullable Probe probe) {
    sink.stray(probe == null ? Mark.FOREIGN : kind, probe);
  }

  private void request(long micros, long key, long content) {
    Probe known = matcher.find(key);
    if (known != null
        && known.unseen
        && known.replies == 0
        && ahead(key) < 0
        && ahead(key) > -MAX_REMEMBERED) {
      // It was overtaken on the way, and not lost.
      return;
    }
    if (known != null
        && known.content == content
        && micros - known.sentMicros <= PacketPaths.SAME_PACKET_MICROS) {
      known.copies++;
      return;
    }
    follow(micros, key);
    send(micros, key, content).timed = !path.sentElsewhere();
  }

  private void reply(long micros, long key, long content, long detail) {
    int id = (int) (key >> 32);
    Session session = sessions.get(id);
    Probe probe = matcher.find(key);
    boolean first = probe != null && probe.replies == 0;
    if (probe != null && first) {
      probe.heldMicros = detail >> 32;
    } else if (probe == null && session != null && ahead(key) > 0) {
      session.replyWithoutRequest = true;
    }
    boolean comparable =
        content != ProbePacket.ANY_CONTENT
            && (probe == null || probe.content != ProbePacket.ANY_CONTENT);
    long farCount =
        path.stateful(id) ? LossDirection.farCount(detail + 1, id) : LossDirection.UNKNOWN;
    matcher.loopback(
        micros,
        Role.REPLY,
        path.flow,
        key,
        comparable || probe == null ? content : probe.content,
        farCount);
    if (probe != null && session != null && first && probe.replies > 0) {
      if (probe.answered && probe.sentMicros < session.latestRepliedMicros) {
        probe.event = ProbeEvent.REORDERED;
      }
      session.latestRepliedMicros = Math.max(session.latestRepliedMicros, probe.sentMicros);
    }
  }

  private void refused(long micros, long key, ProbeEvent cause) {
    Probe probe = matcher.find(key);
    Session session = sessions.get((int) (key >> 32));
    if (session == null || ahead(key) > 0) {
      // The request never left, as when the next hop does not answer ARP. Its error comes late.
      long dueMicros =
          session == null || session.numberMicros == 0
              ? micros
              : session.sentMicros + Math.min(ahead(key), MAX_SKIPPED) * session.numberMicros;
      long sentMicros = Math.max(lastSentMicros, Math.min(micros, dueMicros));
      follow(sentMicros, key);
      probe = sendUnseen(sentMicros, key);
    }
    if (probe != null && !probe.answered && probe.event == null) {
      probe.event = cause;
      if (probe.judged) {
        sink.event(probe, cause);
      }
    }
  }

  /** How far a number lies beyond its session's last, across a wrap. */
  private int ahead(long key) {
    Session session = sessions.get((int) (key >> 32));
    int numbers = session == null ? 0 : (int) key - session.sequence;
    return path.key.kind() == Kind.PING ? (short) numbers : numbers;
  }

  private void follow(long micros, long key) {
    Session session = sessions.get((int) (key >> 32));
    if (session == null) {
      session = new Session();
      sessions.put((int) (key >> 32), session);
    } else {
      long stepMicros = micros - session.sentMicros;
      // A long outage can take ping's numbers more than half way round. A restart begins at 0 or 1.
      int numbers =
          path.key.kind() == Kind.PING && (int) key > 1 && ahead(key) < -MAX_REMEMBERED
              ? ahead(key) & 0xFFFF
              : ahead(key);
      if (numbers == 1) {
        session.numberMicros = stepMicros;
      } else if (numbers > 1 && stepMicros / numbers >= MIN_STEP_MICROS) {
        skip(session, key, numbers, stepMicros);
      }
      session.stepMicros = stepMicros;
    }
    session.sequence = (int) key;
    session.sentMicros = micros;
    session.replyWithoutRequest = false;
  }

  private void skip(Session session, long key, int numbers, long stepMicros) {
    long eachMicros = stepMicros / numbers;
    long fromMicros = session.sentMicros + eachMicros;
    long toMs = (session.sentMicros + stepMicros) / 1000;
    if (path.sharesNumbers) {
      if (session.stepMicros > 0 && 2 * stepMicros > 3 * session.stepMicros) {
        sink.skipped((session.sentMicros + session.stepMicros) / 1000, toMs);
      }
      return;
    }
    boolean borneOut = 2 * Math.abs(eachMicros - session.numberMicros) < session.numberMicros;
    // At the sender they never left, which may be the fault of its own port.
    if (!borneOut
        || dropped
        || session.replyWithoutRequest
        || path.sentHere()
        || numbers > MAX_SKIPPED
        || fromMicros < lastSentMicros) {
      sink.skipped(fromMicros / 1000, toMs);
      return;
    }
    path.lostUpstream = true;
    int mask = path.key.kind() == Kind.PING ? 0xFFFF : -1;
    for (int i = 1; i < numbers; i++) {
      long sentMicros = session.sentMicros + i * eachMicros;
      matcher.settleUntil(sentMicros);
      sendUnseen(sentMicros, key((int) (key >> 32), (session.sequence + i) & mask));
    }
  }

  private Probe sendUnseen(long micros, long key) {
    Probe probe = send(micros, key, ProbePacket.ANY_CONTENT);
    probe.unseen = true;
    probe.timed = false;
    return probe;
  }

  private Probe send(long micros, long key, long content) {
    Probe probe = new Probe(path.flow, key, content, micros);
    lastSentMicros = micros;
    matcher.send(probe);
    return probe;
  }
}
