package pathmeter.protocol.ip;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import pathmeter.protocol.framerelay.Encapsulation;
import pathmeter.protocol.framerelay.Q922;

/**
 * An ICMP echo (RFC 792) in an unfragmented IPv4 packet in a frame. An instance is a view of the
 * frame last given to {@link #read}, so that reading allocates nothing.
 */
public final class IcmpEcho {
  /** The IPv4 and ICMP headers of a request that we send. */
  public static final int HEADER_OCTETS = 28;

  private static final int IP_OCTETS = 20;
  private static final int ICMP_OCTETS = HEADER_OCTETS - IP_OCTETS;
  private static final int PROTOCOL_ICMP = 1;
  private static final int TYPE_REPLY = 0;
  private static final int TYPE_REQUEST = 8;
  private static final int TTL = 64;
  private static final int FRAGMENT_BITS = 0x3FFF;

  private ByteBuf frame = Unpooled.EMPTY_BUFFER;
  private int ip;
  private int icmp;
  private int end;

  /** Looks at a frame, and tells whether it holds an echo request or reply, intact or not. */
  public boolean read(ByteBuf frame) {
    if (Encapsulation.etherType(frame) != Encapsulation.IPV4) {
      return false;
    }
    this.frame = frame;
    ip = Encapsulation.payloadIndex(frame);
    if (frame.writerIndex() - ip < HEADER_OCTETS || frame.getByte(ip) >> 4 != 4) {
      return false;
    }
    icmp = ip + 4 * (frame.getByte(ip) & 15);
    end = ip + frame.getUnsignedShort(ip + 2);
    return icmp >= ip + IP_OCTETS
        && icmp + ICMP_OCTETS <= end
        && end <= frame.writerIndex()
        && (frame.getUnsignedShort(ip + 6) & FRAGMENT_BITS) == 0
        && frame.getByte(ip + 9) == PROTOCOL_ICMP
        && (reply() || frame.getByte(icmp) == TYPE_REQUEST);
  }

  public boolean reply() {
    return frame.getByte(icmp) == TYPE_REPLY;
  }

  /** Whether both checksums are right. */
  public boolean intact() {
    return checksum(frame, ip, icmp) == 0 && checksum(frame, icmp, end) == 0;
  }

  public int source() {
    return frame.getInt(ip + 12);
  }

  public int destination() {
    return frame.getInt(ip + 16);
  }

  public int identifier() {
    return frame.getUnsignedShort(icmp + 4);
  }

  public int sequence() {
    return frame.getUnsignedShort(icmp + 6);
  }

  /** The buffer index of the echoed data. */
  public int dataIndex() {
    return icmp + ICMP_OCTETS;
  }

  public int dataLength() {
    return end - dataIndex();
  }

  /** Appends the frame that answers this request, in its encapsulation and never longer. */
  public void writeReply(ByteBuf out) {
    Q922.writeAnswering(out, frame);
    int header = frame.readerIndex() + Q922.addressLength(frame);
    out.writeBytes(frame, header, ip - header);
    int packet = out.writerIndex();
    writeHeaders(
        out,
        TYPE_REPLY,
        /* source= */ destination(),
        /* destination= */ source(),
        identifier(),
        sequence());
    out.writeBytes(frame, dataIndex(), dataLength());
    finish(out, packet);
  }

  /**
   * Appends the headers of a request. The caller has written the address and encapsulation, then
   * appends the data and calls {@link #finish}.
   *
   * @return the buffer index of the packet
   */
  public static int beginRequest(
      ByteBuf out, int source, int destination, int identifier, int sequence) {
    int packet = out.writerIndex();
    writeHeaders(out, TYPE_REQUEST, source, destination, identifier, sequence);
    return packet;
  }

  /** Fills in the length and checksums of the packet that runs to the end of the buffer. */
  public static void finish(ByteBuf out, int packet) {
    int icmp = packet + IP_OCTETS;
    out.setShort(packet + 2, out.writerIndex() - packet);
    out.setShort(packet + 10, checksum(out, packet, icmp));
    out.setShort(icmp + 2, checksum(out, icmp, out.writerIndex()));
  }

  private static void writeHeaders(
      ByteBuf out, int type, int source, int destination, int identifier, int sequence) {
    out.writeInt(0x4500_0000).writeShort(sequence).writeShort(0);
    out.writeByte(TTL).writeByte(PROTOCOL_ICMP).writeShort(0);
    out.writeInt(source).writeInt(destination);
    out.writeInt(type << 24).writeShort(identifier).writeShort(sequence);
  }

  /** RFC 1071. */
  static int checksum(ByteBuf bytes, int from, int to) {
    long sum = (to - from) % 2 == 0 ? 0 : bytes.getUnsignedByte(to - 1) << 8;
    for (int i = from; i + 1 < to; i += 2) {
      sum += bytes.getUnsignedShort(i);
    }
    while (sum > 0xFFFF) {
      sum = (sum & 0xFFFF) + (sum >> 16);
    }
    return (int) ~sum & 0xFFFF;
  }
}
