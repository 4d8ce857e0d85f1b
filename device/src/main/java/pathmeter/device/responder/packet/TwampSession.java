package pathmeter.device.responder.packet;

import io.netty.buffer.ByteBuf;
import pathmeter.device.transport.packet.Packet;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.protocol.stamp.Reflection;
import pathmeter.protocol.stamp.ServerControl;

/**
 * One negotiated TWAMP test. It answers the control client's address, from any port, since NAT may
 * change that at any time. TCP has proved the address, so longer replies need no limit.
 */
final class TwampSession extends TimedAnswers {
  private final PacketAddress client;
  private final ServerControl.Request terms;
  private boolean started;
  private boolean stopped;
  private boolean abandoned;
  private long endMs;
  private int replies;

  TwampSession(PacketFarEnd farEnd, PacketAddress client, ServerControl.Request terms) {
    super(farEnd);
    this.client = client;
    this.terms = terms;
    endMs = farEnd.loop.nowMs() + TwampServer.MAX_IDLE_MS;
  }

  void start() {
    started = true;
    endMs = farEnd.loop.nowMs() + TwampServer.MAX_IDLE_MS;
  }

  /** Packets that are on their way are still answered, for the time that the client asked. */
  void stop() {
    stopped = true;
    abandoned = true;
    endMs = Math.min(endMs, farEnd.loop.nowMs() + (started ? terms.lingerMs() : 0));
  }

  /** A cut that breaks the control connection must not outlast itself by ending the test. */
  void loseControl() {
    abandoned = true;
    if (!started) {
      stop();
    }
  }

  boolean started() {
    return started;
  }

  boolean ended() {
    return farEnd.loop.nowMs() >= endMs;
  }

  /** Whether no control connection holds it any more. */
  boolean abandoned() {
    return abandoned;
  }

  long endMs() {
    return endMs;
  }

  boolean serves(PacketAddress host) {
    return client.sameHost(host);
  }

  @Override
  int write(Packet request, Reflection.Arrival arrival, ByteBuf reply) {
    if (!serves(request.source())) {
      return farEnd.ignore(request, "another address set this test up");
    }
    if (!started || ended()) {
      return farEnd.ignore(request, "its test is not running");
    }
    if (!stopped) {
      endMs = farEnd.loop.nowMs() + TwampServer.MAX_IDLE_MS;
    }
    Reflection.writeTwamp(reply, request.payload(), replies++, arrival);
    return terms.dscp();
  }
}
