package pathmeter.device.responder.packet;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import pathmeter.device.responder.Impairments;
import pathmeter.device.transport.packet.Packet;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.PacketSocket;
import pathmeter.device.transport.packet.SocketSpec;
import pathmeter.sampler.units.Words;

/** One socket that answers. The scripted faults lie outside its answers, as the path does. */
final class Reflector implements PacketSocket.Receiver {
  private final PacketFarEnd farEnd;
  private final PacketSocket socket;
  private final ByteBuf reply = Unpooled.buffer();
  private Answers answers;
  private boolean closed;

  /** Throws a {@code DeviceException} if the socket cannot be opened. */
  Reflector(PacketFarEnd farEnd, SocketSpec spec, Answers answers) {
    this.farEnd = farEnd;
    this.answers = answers;
    socket = farEnd.network.open(spec, this);
    socket.drainAtOnce();
  }

  PacketAddress local() {
    return socket.local();
  }

  void handOver(Answers successor) {
    answers = successor;
  }

  void close() {
    closed = true;
    socket.close();
  }

  @Override
  public void received(Packet packet) {
    farEnd.counters.count(Count.PACKETS_RECEIVED);
    if (packet.source().isGroup() || (!packet.source().isMac() && packet.source().port() == 0)) {
      farEnd.ignore(packet, "that is not the address of one sender");
    } else if (packet.payload().readableBytes() > PacketSocket.MAX_OCTETS) {
      farEnd.ignore(packet, "its packet is longer than " + PacketSocket.MAX_OCTETS + " octets");
    } else if (farEnd.faults.active().isEmpty()) {
      answer(packet);
    } else {
      Request request = Request.of(packet);
      boolean stamped = packet.arrivedNanos() != Packet.UNKNOWN_TIME;
      // The wait in the socket is our own time, and the scripted delay after it is the path's.
      long waitedNanos = stamped ? farEnd.loop.nanoTime() - packet.arrivedNanos() : 0;
      impair(
          request,
          false,
          packet.payload(),
          (payload, badFcs) ->
              answer(request.arriving(payload, farEnd.loop.nanoTime() - waitedNanos)));
    }
  }

  @Override
  public void overflowed() {
    farEnd.notice(
        "overflow", () -> "this machine dropped requests that came faster than it could answer");
  }

  private void answer(Packet packet) {
    int dscp = closed ? Answers.NONE : answers.answer(packet, reply.clear());
    if (dscp == Answers.NONE) {
      return;
    }
    if (farEnd.faults.active().isEmpty()) {
      send(reply, packet, dscp);
    } else {
      Request request = Request.of(packet);
      impair(request, true, reply, (payload, badFcs) -> send(payload, request, dscp));
    }
  }

  private void impair(Request request, boolean outward, ByteBuf payload, Impairments.Sink sink) {
    int damageAt = answers.damageAt(payload, outward);
    if (!farEnd.impairments.pass(
        farEnd.faults.active(), request.source(), outward, payload, damageAt, sink)) {
      farEnd.counters.count(Count.DROPPED_BY_SCRIPT);
    }
  }

  private void send(ByteBuf payload, Packet request, int dscp) {
    if (closed) {
      return;
    }
    PacketSocket.Sent sent = socket.reply(payload, request.source(), request.destination(), dscp);
    if (sent == PacketSocket.Sent.OK) {
      farEnd.counters.count(Count.PACKETS_SENT);
    } else {
      farEnd.withhold(
          Count.SENDS_FAILED,
          request,
          "this machine could not send it (" + Words.of(sent).replace('-', ' ') + ")");
    }
  }
}
