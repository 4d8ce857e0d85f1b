package pathmeter.device.responder.framerelay;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.device.responder.Impairments;
import pathmeter.device.responder.framerelay.FarEndSettings.Answer;
import pathmeter.device.responder.framerelay.FarEndSettings.LmiSide;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Transport;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.protocol.framing.Deframer;
import pathmeter.protocol.framing.Framer;
import pathmeter.protocol.lmi.LmiCodec;
import pathmeter.protocol.lmi.LmiMessage;

/** One line of the far end. */
final class Port implements Transport.Listener {
  private final FrameRelayResponder farEnd;
  private final Transport line;
  private final Deframer deframer;
  private final Impairments.Sink inward = this::take;
  private final Impairments.Sink outward = this::transmit;
  private final ByteBuf reply = Unpooled.buffer();
  private final ByteBuf stream = Unpooled.buffer();
  private @Nullable PvcAnswers answers;
  private @Nullable SwitchSide switchSide;
  private @Nullable UserSide userSide;
  private boolean acknowledged;
  private long badFrames;

  Port(FrameRelayResponder farEnd, Transport line) {
    this.farEnd = farEnd;
    this.line = line;
    deframer =
        new Deframer(
            farEnd.settings.accm(),
            frame -> {
              farEnd.counters.count(Count.FRAMES_RECEIVED);
              farEnd.pass(false, frame, inward);
            });
  }

  @Override
  public void connected() {
    deframer.reset();
    answers = farEnd.join(this);
    LmiSide side = farEnd.settings.side();
    if (side == LmiSide.USER || side == LmiSide.EITHER) {
      userSide = new UserSide(farEnd.settings, farEnd.context, this::sendLmi);
      userSide.start();
    }
  }

  @Override
  public void received(ByteBuf bytes) {
    if (line.datagrams()) {
      deframer.datagram(bytes);
    } else {
      deframer.stream(bytes);
    }
    long dropped = deframer.counts().dropped();
    farEnd.counters.add(Count.BAD_FRAMES, dropped - badFrames);
    badFrames = dropped;
  }

  @Override
  public void disconnected(long sinceMs, DeviceException cause) {
    stopPolling();
    switchSide = null;
    if (answers != null) {
      farEnd.leave(this, answers);
      answers = null;
    }
  }

  void pvcsChanged() {
    if (switchSide != null) {
      List<LmiMessage.Status> reports = switchSide.update(farEnd.pvcs.listed());
      if (switchSide.polled() && (acknowledged || !line.datagrams())) {
        reports.forEach(this::sendLmi);
      }
    }
  }

  private void take(ByteBuf frame, boolean badFcs) {
    Count outcome = badFcs ? Count.BAD_FRAMES : answer(frame);
    if (outcome != null) {
      farEnd.counters.count(outcome);
    }
  }

  /** Tells what became of the frame; null for a STATUS, which needs no answer. */
  private @Nullable Count answer(ByteBuf frame) {
    if (answers == null) {
      return Count.FRAMES_IGNORED;
    }
    int dlci = Q922.dlci(frame);
    boolean plainLoop =
        farEnd.settings.side() == LmiSide.NONE && farEnd.settings.answers().contains(Answer.LOOP);
    if (LmiCodec.isLmiDlci(dlci) && !plainLoop) {
      return takeLmi(frame);
    }
    boolean carried =
        Q922.isUserDlci(dlci)
            ? farEnd.pvcs.carries(dlci, switchSide != null && switchSide.polled())
            : plainLoop;
    Count outcome = carried ? answers.answer(frame, reply.clear()) : Count.FRAMES_IGNORED;
    if (outcome != Count.FRAMES_IGNORED) {
      farEnd.pass(true, reply, outward);
    }
    return outcome;
  }

  private @Nullable Count takeLmi(ByteBuf frame) {
    LmiMessage message = LmiCodec.decode(frame);
    LmiSide side = farEnd.settings.side();
    if (message instanceof LmiMessage.Enquiry enquiry
        && (side == LmiSide.NETWORK || side == LmiSide.EITHER)) {
      return answerEnquiry(enquiry, frame.readableBytes());
    }
    boolean valid =
        message instanceof LmiMessage.Status status
            && userSide != null
            && userSide.received(status);
    return valid ? null : Count.FRAMES_IGNORED;
  }

  private Count answerEnquiry(LmiMessage.Enquiry enquiry, int length) {
    stopPolling();
    if (switchSide == null) {
      switchSide = new SwitchSide(farEnd.settings, farEnd.pvcs.listed());
    }
    long nowMs = farEnd.context.loop().nowMs();
    boolean inSequence = switchSide.acknowledges(enquiry);
    acknowledged |= inSequence;
    LmiMessage.Status status = switchSide.answer(enquiry, nowMs);
    if (status == null) {
      return Count.FRAMES_IGNORED;
    }
    LmiCodec.write(status, reply.clear());
    boolean unverified = line.datagrams() && !inSequence;
    if (unverified && !farEnd.amplification.spend(reply.readableBytes() - length, nowMs)) {
      return Count.FRAMES_IGNORED;
    }
    farEnd.pass(true, reply, outward);
    return Count.LMI_ANSWERED;
  }

  private void stopPolling() {
    if (userSide != null) {
      userSide.stop();
      userSide = null;
    }
  }

  private void sendLmi(LmiMessage message) {
    LmiCodec.write(message, reply.clear());
    farEnd.pass(true, reply, outward);
  }

  /** A datagram has no FCS: one that fails its own check is dropped before any program sees it. */
  private void transmit(ByteBuf frame, boolean badFcs) {
    if (line.datagrams() && badFcs) {
      farEnd.counters.count(Count.DROPPED_BY_SCRIPT);
    } else if (line.send(line.datagrams() ? frame : framed(frame, badFcs))) {
      farEnd.counters.count(Count.FRAMES_SENT);
    }
  }

  private ByteBuf framed(ByteBuf frame, boolean badFcs) {
    Framer.write(frame, farEnd.settings.accm(), stream.clear());
    if (badFcs) {
      // Damage the FCS. The new octet has bit 04 clear, so it is never a flag or an escape.
      int last = stream.writerIndex() - 2;
      int octet = stream.getByte(last);
      stream.setByte(last, (octet & 0x04) != 0 ? octet ^ 0x04 : octet ^ 0x01);
    }
    return stream;
  }
}
