package pathmeter.device.responder.packet;

import io.netty.buffer.ByteBuf;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.device.responder.AmplificationLimit;
import pathmeter.device.transport.packet.Packet;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.protocol.stamp.Reflection;
import pathmeter.protocol.stamp.TestPacket;

/** A STAMP reflector, which serves TWAMP Light senders too (RFC 8762 4.6). */
final class StampAnswers extends TimedAnswers {
  /** A sender is never forgotten for its silence, but only to make way for a newer one. */
  static final int MAX_SENDERS = 16_384;

  /** What the replies to 1500 of the shortest requests add to them. */
  static final int MAX_EXCESS_OCTETS_PER_SECOND =
      1500 * (TestPacket.OCTETS - TestPacket.MIN_REQUEST_OCTETS);

  /** All senders together get this many times the allowance of one. */
  static final int SHARED_ALLOWANCES = 16;

  private static final int BURST_SECONDS = 2;

  private record Session(PacketAddress source, @Nullable PacketAddress destination, int ssid) {}

  private static final class Sender {
    final AmplificationLimit allowance;
    int replies;
    long lastTimestamp;

    Sender(AmplificationLimit allowance) {
      this.allowance = allowance;
    }
  }

  private final boolean stateless;
  private final AmplificationLimit sharedAllowance;
  private final Map<Session, Sender> senders = new LinkedHashMap<>(16, 0.75f, true);

  StampAnswers(PacketFarEnd farEnd, boolean stateless) {
    super(farEnd);
    this.stateless = stateless;
    sharedAllowance = allowance(SHARED_ALLOWANCES * MAX_EXCESS_OCTETS_PER_SECOND);
  }

  @Override
  int write(Packet request, Reflection.Arrival arrival, ByteBuf reply) {
    ByteBuf payload = request.payload();
    Sender sender = sender(request);
    int excess = TestPacket.OCTETS - payload.readableBytes();
    long nowMs = farEnd.loop.nowMs();
    if (excess > 0
        && !(sender.allowance.spend(excess, nowMs) && sharedAllowance.spend(excess, nowMs))) {
      return farEnd.withhold(
          Count.REPLIES_LIMITED,
          request,
          "too many requests are shorter than their replies. Pad them to 44 octets");
    }
    int sequence = TestPacket.sequence(payload);
    long timestamp = TestPacket.timestamp(payload);
    // A sender that starts again gets a new count, but a late or doubled first packet does not.
    if (sequence == 0 && timestamp - sender.lastTimestamp > 0) {
      sender.replies = 0;
    }
    sender.lastTimestamp = timestamp;
    return Reflection.writeStamp(reply, payload, stateless ? sequence : sender.replies++, arrival);
  }

  private Sender sender(Packet request) {
    PacketAddress asked = request.destination();
    Session session =
        new Session(
            request.source().copy(),
            asked == null ? null : asked.copy(),
            Reflection.ssid(request.payload()));
    Sender sender =
        senders.computeIfAbsent(
            session, unused -> new Sender(allowance(MAX_EXCESS_OCTETS_PER_SECOND)));
    if (senders.size() > MAX_SENDERS) {
      senders.remove(senders.keySet().iterator().next());
    }
    return sender;
  }

  private AmplificationLimit allowance(int octetsPerSecond) {
    return new AmplificationLimit(
        octetsPerSecond, BURST_SECONDS * octetsPerSecond, farEnd.loop.nowMs());
  }
}
