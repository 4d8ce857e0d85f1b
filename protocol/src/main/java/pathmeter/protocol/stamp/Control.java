package pathmeter.protocol.stamp;

import io.netty.buffer.ByteBuf;

/**
 * The messages of unauthenticated TWAMP-Control (RFC 4656 3, RFC 5357 3). Each has a fixed length.
 * A message is read from the reader index of a buffer that holds all of it.
 */
public final class Control {
  public static final int GREETING_OCTETS = 64;
  public static final int SET_UP_OCTETS = 164;
  public static final int SERVER_START_OCTETS = 48;
  public static final int REQUEST_OCTETS = 112;
  public static final int ACCEPT_OCTETS = 48;

  /** Start-Sessions, its acknowledgement, and Stop-Sessions. */
  public static final int COMMAND_OCTETS = 32;

  public static final int UNAUTHENTICATED = 1;
  public static final int START = 2;
  public static final int STOP = 3;
  public static final int REQUEST = 5;

  /** How long the reflector goes on answering after the stop, in the form of a timestamp. */
  private static final long LINGER = 2L << 32;

  private Control() {}

  /** The modes that a greeting offers, as bits; 0 refuses the client. */
  public static int modes(ByteBuf greeting) {
    return greeting.getInt(greeting.readerIndex() + 12);
  }

  /** Whether the modes could be a server's. Another protocol's banner has text in their place. */
  public static boolean isGreeting(ByteBuf message) {
    return modes(message) >>> 16 == 0;
  }

  public static void writeSetUp(ByteBuf out) {
    out.writeInt(UNAUTHENTICATED).writeZero(SET_UP_OCTETS - 4);
  }

  public static int serverStartCode(ByteBuf serverStart) {
    return serverStart.getUnsignedByte(serverStart.readerIndex() + 15);
  }

  /**
   * Appends a Request-TW-Session. Both addresses are zero, which means those of the control
   * connection, so that it holds behind NAT.
   *
   * @param packetOctets the length of each test packet
   */
  public static void writeRequest(
      ByteBuf out,
      boolean ipv6,
      int senderPort,
      int receiverPort,
      int packetOctets,
      long startTimestamp,
      int dscp) {
    out.writeByte(REQUEST).writeByte(ipv6 ? 6 : 4).writeZero(10);
    out.writeShort(senderPort).writeShort(receiverPort).writeZero(48);
    out.writeInt(packetOctets - TestPacket.MIN_REQUEST_OCTETS);
    out.writeLong(startTimestamp).writeLong(LINGER).writeByte(dscp).writeZero(27);
  }

  /** The code of an Accept-Session or of a Start-Ack; 0 is yes. */
  public static int code(ByteBuf answer) {
    return answer.getUnsignedByte(answer.readerIndex());
  }

  /** The port that an Accept-Session gives, which need not be the one that was asked for. */
  public static int acceptedPort(ByteBuf accept) {
    return accept.getUnsignedShort(accept.readerIndex() + 2);
  }

  public static void writeStart(ByteBuf out) {
    out.writeByte(START).writeZero(COMMAND_OCTETS - 1);
  }

  /** Stops the one test of a connection. */
  public static void writeStop(ByteBuf out) {
    out.writeInt(STOP << 24).writeInt(1).writeZero(COMMAND_OCTETS - 8);
  }

  /** What a code other than 0 means (RFC 4656 3.3). */
  public static String refusal(int code) {
    return switch (code) {
      case 2 -> "an internal error";
      case 3 -> "something that it does not support";
      case 4 -> "a permanent limit";
      case 5 -> "a temporary limit";
      default -> "no reason";
    };
  }
}
