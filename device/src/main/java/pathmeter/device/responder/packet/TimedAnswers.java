package pathmeter.device.responder.packet;

import io.netty.buffer.ByteBuf;
import pathmeter.device.transport.packet.Packet;
import pathmeter.protocol.stamp.Reflection;
import pathmeter.protocol.stamp.TestPacket;
import pathmeter.protocol.stamp.Timestamps;

/** What STAMP and TWAMP reflectors share: the checks on a request, and the two timestamps. */
abstract class TimedAnswers implements Answers {
  private static final int LAST_OF_T1_IN_REQUEST = 11;
  private static final int LAST_OF_T1_IN_REPLY = 35;

  final PacketFarEnd farEnd;

  TimedAnswers(PacketFarEnd farEnd) {
    this.farEnd = farEnd;
  }

  /** As {@link #answer}, for a request that has passed the checks, and without T3. */
  abstract int write(Packet request, Reflection.Arrival arrival, ByteBuf reply);

  @Override
  public final int answer(Packet request, ByteBuf reply) {
    if (request.payload().readableBytes() < TestPacket.MIN_REQUEST_OCTETS) {
      return farEnd.ignore(request, "its packet is too short for STAMP or TWAMP");
    }
    long nowMs = farEnd.loop.nowMs();
    int rounds = farEnd.bounces.rounds(request, true, nowMs);
    if (rounds >= BounceGuard.MAX_ROUNDS) {
      return farEnd.withhold(Count.BOUNCES_STOPPED, request, BounceGuard.REASON);
    }
    // Both timestamps come from one reading of the wall clock, so a step cannot fall between them.
    long wallAheadNanos = farEnd.network.unixNanos() - farEnd.loop.nanoTime();
    long arrivedNanos =
        request.arrivedNanos() == Packet.UNKNOWN_TIME
            ? farEnd.loop.nanoTime()
            : request.arrivedNanos();
    Reflection.Arrival arrival =
        new Reflection.Arrival(
            Timestamps.ntp(arrivedNanos + wallAheadNanos),
            request.ttl(),
            Math.max(0, request.trafficClass()));
    int dscp = write(request, arrival, reply);
    if (dscp != NONE) {
      Reflection.setSent(reply, Timestamps.ntp(farEnd.loop.nanoTime() + wallAheadNanos));
      farEnd.bounces.replied(request.source(), reply, rounds, nowMs);
    }
    return dscp;
  }

  @Override
  public final int damageAt(ByteBuf packet, boolean outward) {
    return outward ? LAST_OF_T1_IN_REPLY : LAST_OF_T1_IN_REQUEST;
  }
}
