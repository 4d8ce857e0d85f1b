package pathmeter.device.responder.packet;

import io.netty.buffer.ByteBuf;
import pathmeter.device.transport.packet.Packet;
import pathmeter.protocol.ethernet.Loopback;
import pathmeter.protocol.ethernet.LoopbackReply;

/** Answers LBMs. An LBR is as long as its LBM and draws no answer, so no guard is needed. */
final class EthernetAnswers implements Answers {

  private final PacketFarEnd farEnd;
  private final int level;

  EthernetAnswers(PacketFarEnd farEnd, int level) {
    this.farEnd = farEnd;
    this.level = level;
  }

  @Override
  public int answer(Packet request, ByteBuf reply) {
    ByteBuf message = request.payload();
    if (LoopbackReply.write(reply, message, level)) {
      return Math.max(0, request.trafficClass()) >> 2;
    }
    boolean otherLevel = Loopback.is(message, Loopback.LBM) && Loopback.level(message) != level;
    return farEnd.ignore(
        request,
        otherLevel
            ? "its LBM has level " + Loopback.level(message) + ", and --level is " + level
            : "its LBM is malformed");
  }

  @Override
  public int damageAt(ByteBuf packet, boolean outward) {
    return LoopbackReply.lastValueOctet(packet);
  }
}
