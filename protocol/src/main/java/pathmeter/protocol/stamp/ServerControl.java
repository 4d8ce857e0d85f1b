package pathmeter.protocol.stamp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;

/**
 * The server's half of one unauthenticated TWAMP-Control connection (RFC 4656 3, RFC 5357 3): it
 * reads the client's stream, however that is cut up, and writes the answers.
 */
public final class ServerControl {
  public static final int ACCEPTED = 0;
  public static final int FAILURE = 1;
  public static final int UNSUPPORTED = 3;
  public static final int PERMANENT_LIMIT = 4;
  public static final int TEMPORARY_LIMIT = 5;

  /** The least that RFC 4656 3.1 allows. Clients check it, though only keys depend on it. */
  private static final int KEY_ITERATIONS = 1024;

  /** What a client sends. */
  public sealed interface Message {}

  /** The choice of a mode; 0 if the client gives up. */
  public record SetUp(int mode) implements Message {}

  /**
   * A Request-TW-Session, without its addresses and sender's port, which NAT makes untrue.
   *
   * @param reflectsOnly false if it asks the server to send or to record, as OWAMP does
   * @param lingerMs how long to go on answering after the stop
   * @param dscp -1 if the class of the packets is given in another form
   */
  public record Request(
      int ipVersion, boolean reflectsOnly, int port, long packetOctets, long lingerMs, int dscp)
      implements Message {}

  /** Start-Sessions. */
  public record Start() implements Message {}

  /** Stop-Sessions. */
  public record Stop() implements Message {}

  /** A command whose length is not known, so that nothing after it can be read. */
  public record Unknown(int command) implements Message {}

  private final ByteBuf message = Unpooled.buffer(Control.SET_UP_OCTETS, Control.SET_UP_OCTETS);
  private boolean setUp;

  /** Takes bytes up to the end of one message. Gives null once they run out before that. */
  public @Nullable Message read(ByteBuf stream) {
    while (stream.isReadable()) {
      message.writeByte(stream.readByte());
      if (message.writerIndex() == length()) {
        Message whole = decode();
        setUp = true;
        message.clear();
        return whole;
      }
    }
    return null;
  }

  /** A greeting that offers no mode turns the client away. */
  public static ByteBuf greeting(boolean welcome) {
    return zeros(Control.GREETING_OCTETS)
        .setInt(12, welcome ? Control.UNAUTHENTICATED : 0)
        .setInt(48, KEY_ITERATIONS);
  }

  public static ByteBuf serverStart(int code, long upSinceTimestamp) {
    return zeros(Control.SERVER_START_OCTETS)
        .setByte(15, code)
        .setLong(32, code == ACCEPTED ? upSinceTimestamp : 0);
  }

  /** The session identifier is the end of our address, the time and a number (RFC 4656 3.5). */
  public static ByteBuf accept(int port, int address, long timestamp, int number) {
    return zeros(Control.ACCEPT_OCTETS)
        .setShort(2, port)
        .setInt(4, address)
        .setLong(8, timestamp)
        .setInt(16, number);
  }

  public static ByteBuf refuse(int code) {
    return zeros(Control.ACCEPT_OCTETS).setByte(0, code);
  }

  public static ByteBuf startAck(int code) {
    return zeros(Control.COMMAND_OCTETS).setByte(0, code);
  }

  private int length() {
    if (!setUp) {
      return Control.SET_UP_OCTETS;
    }
    return switch (message.getByte(0)) {
      case Control.REQUEST -> Control.REQUEST_OCTETS;
      case Control.START, Control.STOP -> Control.COMMAND_OCTETS;
      default -> 1;
    };
  }

  private Message decode() {
    if (!setUp) {
      return new SetUp(message.getInt(0));
    }
    return switch (message.getByte(0)) {
      case Control.REQUEST ->
          new Request(
              message.getByte(1) & 0x0F,
              message.getShort(2) == 0,
              message.getUnsignedShort(14),
              TestPacket.MIN_REQUEST_OCTETS + message.getUnsignedInt(64),
              message.getUnsignedInt(76) * 1000 + ((message.getUnsignedInt(80) * 1000) >> 32),
              message.getUnsignedByte(84) < 64 ? message.getByte(84) : -1);
      case Control.START -> new Start();
      case Control.STOP -> new Stop();
      default -> new Unknown(message.getUnsignedByte(0));
    };
  }

  private static ByteBuf zeros(int octets) {
    return Unpooled.wrappedBuffer(new byte[octets]);
  }
}
