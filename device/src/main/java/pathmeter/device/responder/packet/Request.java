package pathmeter.device.responder.packet;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.packet.Packet;
import pathmeter.device.transport.packet.PacketAddress;

/** A packet that outlasts the call that passed it, as it comes out of the scripted faults. */
record Request(
    ByteBuf payload,
    PacketAddress source,
    @Nullable PacketAddress destination,
    long arrivedNanos,
    int ttl,
    int trafficClass)
    implements Packet {

  static Request of(Packet packet) {
    PacketAddress asked = packet.destination();
    return new Request(
        Unpooled.EMPTY_BUFFER,
        packet.source().copy(),
        asked == null ? null : asked.copy(),
        UNKNOWN_TIME,
        packet.ttl(),
        packet.trafficClass());
  }

  Request arriving(ByteBuf impaired, long nanos) {
    return new Request(impaired, source, destination, nanos, ttl, trafficClass);
  }
}
