package pathmeter.protocol.stamp;

import io.netty.buffer.ByteBuf;

/**
 * The reflector's half of the test packets (RFC 8762 4.3, RFC 8972 3 and 4, RFC 5357 4.2.1). A
 * request has at least {@link TestPacket#MIN_REQUEST_OCTETS}, and a reply starts at index 0.
 */
public final class Reflection {
  public static final int MIN_TWAMP_REPLY_OCTETS = 41;

  private static final int SSID_AT = 14;
  private static final int TLV_HEADER_OCTETS = 4;
  private static final int UNRECOGNISED = 0x80;
  private static final int MALFORMED = 0x40;
  private static final int EXTRA_PADDING = 1;
  private static final int CLASS_OF_SERVICE = 4;

  /**
   * How a request came in.
   *
   * @param timestamp T2
   * @param trafficClass its DSCP and ECN bits
   */
  public record Arrival(long timestamp, int ttl, int trafficClass) {}

  private Reflection() {}

  /** The session identifier; 0 from a TWAMP Light sender, whose padding there may be random. */
  public static int ssid(ByteBuf request) {
    return isStamp(request) ? request.getUnsignedShort(request.readerIndex() + SSID_AT) : 0;
  }

  /** Writes a STAMP reply but for T3, and returns the DSCP to send it with. */
  public static int writeStamp(ByteBuf reply, ByteBuf request, int sequence, Arrival arrival) {
    writeFields(reply, request, sequence, ssid(request), arrival);
    reply.writeZero(TestPacket.OCTETS - MIN_TWAMP_REPLY_OCTETS);
    int beyond = request.readableBytes() - TestPacket.OCTETS;
    if (beyond > 0) {
      reply.writeBytes(request, request.readerIndex() + TestPacket.OCTETS, beyond);
    }
    return isStamp(request)
        ? answerExtensions(reply, arrival.trafficClass())
        : arrival.trafficClass() >> 2;
  }

  /** Writes a TWAMP reply but for T3. The padding is cut short, so that both are of one length. */
  public static void writeTwamp(ByteBuf reply, ByteBuf request, int sequence, Arrival arrival) {
    writeFields(reply, request, sequence, 0, arrival);
    int padding = Math.max(0, request.readableBytes() - MIN_TWAMP_REPLY_OCTETS);
    reply.writeBytes(request, request.readerIndex() + TestPacket.MIN_REQUEST_OCTETS, padding);
  }

  /** Sets T3, which is the last thing to do before sending. */
  public static void setSent(ByteBuf reply, long timestamp) {
    reply.setLong(4, timestamp);
  }

  private static void writeFields(
      ByteBuf reply, ByteBuf request, int sequence, int ssid, Arrival arrival) {
    reply.writeInt(sequence).writeLong(0).writeShort(TestPacket.ERROR_ESTIMATE).writeShort(ssid);
    reply.writeLong(arrival.timestamp());
    reply.writeBytes(request, request.readerIndex(), TestPacket.MIN_REQUEST_OCTETS);
    reply.writeShort(0).writeByte(arrival.ttl());
  }

  private static boolean isStamp(ByteBuf request) {
    int zeros = TestPacket.OCTETS - SSID_AT - 2;
    return request.readableBytes() >= TestPacket.OCTETS
        && request.forEachByte(request.readerIndex() + SSID_AT + 2, zeros, octet -> octet == 0) < 0;
  }

  /** Sets the flags of each TLV, up to the first that is malformed. Zeros are plain padding. */
  private static int answerExtensions(ByteBuf reply, int trafficClass) {
    int dscp = trafficClass >> 2;
    int end = reply.writerIndex();
    int at = TestPacket.OCTETS;
    while (at + TLV_HEADER_OCTETS <= end && reply.getInt(at) != 0) {
      int type = reply.getUnsignedByte(at + 1);
      int length = reply.getUnsignedShort(at + 2);
      int value = at + TLV_HEADER_OCTETS;
      int flags = type == EXTRA_PADDING || type == CLASS_OF_SERVICE ? 0 : UNRECOGNISED;
      if (value + length > end || (type == CLASS_OF_SERVICE && length != 4)) {
        reply.setByte(at, flags | MALFORMED);
        break;
      }
      reply.setByte(at, flags);
      if (type == CLASS_OF_SERVICE) {
        // RFC 8972 4.4: the DSCP that the sender asks for, then the DSCP and ECN that came in.
        dscp = reply.getUnsignedByte(value) >> 2;
        reply.setInt(value, dscp << 26 | trafficClass << 18);
      }
      at = value + length;
    }
    return dscp;
  }
}
