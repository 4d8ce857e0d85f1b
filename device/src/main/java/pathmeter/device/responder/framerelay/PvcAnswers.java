package pathmeter.device.responder.framerelay;

import io.netty.buffer.ByteBuf;
import pathmeter.device.responder.framerelay.FarEndSettings.Answer;
import pathmeter.protocol.framerelay.InArp;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.protocol.ip.IcmpEcho;
import pathmeter.protocol.ip.Ipv4Address;
import pathmeter.protocol.oam.OamResponder;

/** Answers the frames of one line's PVCs. No answer is longer than its request. */
final class PvcAnswers {
  /** From the block that RFC 5737 keeps for examples, so that it is nobody's real address. */
  private static final int USUAL_ADDRESS = Ipv4Address.parse("192.0.2.2").bits();

  private final FarEndSettings settings;
  private final OamResponder oam;
  private final IcmpEcho echo = new IcmpEcho();

  PvcAnswers(FarEndSettings settings, long firstEpoch) {
    this.settings = settings;
    oam = new OamResponder(settings.oam(), firstEpoch);
  }

  /** Appends the answer, if there is one, and tells what it was. */
  Count answer(ByteBuf frame, ByteBuf out) {
    if (settings.answers().contains(Answer.LOOP)) {
      out.writeBytes(frame, frame.readerIndex(), frame.readableBytes());
      return Count.FRAMES_LOOPED;
    }
    if (settings.answers().contains(Answer.OAM) && oam.answer(frame, out)) {
      return Count.OAM_ANSWERED;
    }
    return settings.answers().contains(Answer.ICMP) ? answerIp(frame, out) : Count.FRAMES_IGNORED;
  }

  private Count answerIp(ByteBuf frame, ByteBuf out) {
    if (echo.read(frame) && !echo.reply() && echo.intact() && isOurs(echo.destination())) {
      echo.writeReply(out);
      return Count.PINGS_ANSWERED;
    }
    InArp request = InArp.decode(frame);
    if (request == null || request.reply()) {
      return Count.FRAMES_IGNORED;
    }
    new InArp(true, addressFor(request.senderIp()), request.senderIp())
        .write(out, Q922.dlci(frame));
    // A request in Cisco's shorter encapsulation has no room for the answer.
    return out.readableBytes() <= frame.readableBytes()
        ? Count.INARP_ANSWERED
        : Count.FRAMES_IGNORED;
  }

  private boolean isOurs(int destination) {
    Ipv4Address address = settings.address();
    return address == null ? new Ipv4Address(destination).unicast() : address.bits() == destination;
  }

  private int addressFor(int asker) {
    Ipv4Address address = settings.address();
    if (address != null) {
      return address.bits();
    }
    return asker == USUAL_ADDRESS ? USUAL_ADDRESS - 1 : USUAL_ADDRESS;
  }
}
