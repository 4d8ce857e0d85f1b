package pathmeter.device.responder.packet;

import io.netty.buffer.ByteBuf;
import pathmeter.device.transport.packet.Packet;

/** UDP echo (RFC 862). */
final class EchoAnswers implements Answers {
  /** Leaves room for a sender that repeats one payload ten times a second. */
  private static final long MIN_REPEAT_MS = 80;

  /** A second pathmeter may be as far away as a satellite hop. */
  private static final long MIN_TWIN_REPEAT_MS = 800;

  /** Our replies start with a TTL of 255, and those of common systems with 128 at most. */
  private static final int MAX_USUAL_TTL = 128;

  private final PacketFarEnd farEnd;

  EchoAnswers(PacketFarEnd farEnd) {
    this.farEnd = farEnd;
  }

  @Override
  public int answer(Packet request, ByteBuf reply) {
    long nowMs = farEnd.loop.nowMs();
    int rounds = farEnd.bounces.rounds(request, false, nowMs);
    if (rounds >= BounceGuard.MAX_ROUNDS) {
      return farEnd.withhold(Count.BOUNCES_STOPPED, request, BounceGuard.REASON);
    }
    long gapMs = request.ttl() > MAX_USUAL_TTL ? MIN_TWIN_REPEAT_MS : MIN_REPEAT_MS;
    if (farEnd.bounces.repeats(request, gapMs, nowMs)) {
      return farEnd.withhold(
          Count.BOUNCES_STOPPED,
          request,
          "it repeats one payload as fast as another echo service would");
    }
    ByteBuf payload = request.payload();
    reply.writeBytes(payload, payload.readerIndex(), payload.readableBytes());
    farEnd.bounces.replied(request.source(), reply, rounds, nowMs);
    return Math.max(0, request.trafficClass()) >> 2;
  }

  @Override
  public int damageAt(ByteBuf packet, boolean outward) {
    return packet.readableBytes() - 1;
  }
}
