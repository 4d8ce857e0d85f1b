package pathmeter.protocol.ip;

import io.netty.buffer.ByteBuf;

/** The ICMP and ICMPv6 echo messages (RFC 792, RFC 4443 4), without an IP header. */
public final class Ping {
  public static final int HEADER_OCTETS = 8;

  private static final int REQUEST = 8;
  private static final int REPLY = 0;
  private static final int REQUEST_V6 = 128;
  private static final int REPLY_V6 = 129;

  private Ping() {}

  /** Appends a request's header to an empty buffer. The data follow, and then {@link #finish}. */
  public static void beginRequest(ByteBuf out, boolean ipv6, int identifier, int sequence) {
    out.writeInt((ipv6 ? REQUEST_V6 : REQUEST) << 24).writeShort(identifier).writeShort(sequence);
  }

  /** Fills in the checksum. That of ICMPv6 covers the addresses, so the system makes it. */
  public static void finish(ByteBuf out, boolean ipv6) {
    if (!ipv6) {
      out.setShort(2, IcmpEcho.checksum(out, 0, out.writerIndex()));
    }
  }

  public static boolean isRequest(ByteBuf message, boolean ipv6) {
    return is(message, ipv6 ? REQUEST_V6 : REQUEST);
  }

  public static boolean isReply(ByteBuf message, boolean ipv6) {
    return is(message, ipv6 ? REPLY_V6 : REPLY);
  }

  public static int identifier(ByteBuf message) {
    return message.getUnsignedShort(message.readerIndex() + 4);
  }

  public static int sequence(ByteBuf message) {
    return message.getUnsignedShort(message.readerIndex() + 6);
  }

  private static boolean is(ByteBuf message, int type) {
    return message.readableBytes() >= HEADER_OCTETS
        && message.getUnsignedByte(message.readerIndex()) == type;
  }
}
