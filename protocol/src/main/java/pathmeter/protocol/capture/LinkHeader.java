package pathmeter.protocol.capture;

import io.netty.buffer.ByteBuf;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pathmeter.protocol.capture.CaptureListener.Direction;
import pathmeter.protocol.capture.CaptureListener.Port;

/**
 * What the Ethernet or Linux cooked header of a captured frame says.
 *
 * @param place the same for frames that passed one interface in one direction
 * @param vlans the VLAN numbers of its tags, twelve bits each and the outer one first; 0 for none
 */
public record LinkHeader(
    long micros,
    long place,
    Direction direction,
    Address source,
    Address destination,
    int vlans,
    int etherType) {
  static final int IPV4 = 0x0800;
  static final int IPV6 = 0x86DD;

  /** The first octet of an IPv4 header without options. */
  private static final int PLAIN_IPV4 = 0x45;

  private static final Set<Integer> TAG_TYPES = Set.of(0x8100, 0x88A8, 0x9100);
  private static final int TAG_OCTETS = 4;
  private static final int LOOPBACK_DEVICE = 772;
  private static final int TO_OTHER_HOST = 3;
  private static final int OUTGOING = 4;

  /** Reads the header and its tags off the frame. Null if it is not whole. */
  static @Nullable LinkHeader read(Port port, long micros, Direction flagged, ByteBuf frame) {
    int at = frame.readerIndex();
    boolean ethernet = port.linkType() == CaptureListener.ETHERNET;
    boolean second = port.linkType() == CaptureListener.LINUX_COOKED_V2;
    int length = ethernet ? 14 : second ? 20 : 16;
    if (frame.readableBytes() < length) {
      return null;
    }
    int type = frame.getUnsignedShort(second ? at : at + length - 2);
    int vlans = 0;
    frame.skipBytes(length);
    while (TAG_TYPES.contains(type) && frame.isReadable(TAG_OCTETS)) {
      int vlan = frame.readShort() & 0xFFF;
      // A tag with the number 0 carries only a priority.
      vlans = vlan == 0 ? vlans : (vlans & 0xFFF) << 12 | vlan;
      type = frame.readUnsignedShort();
    }
    Direction direction = flagged;
    if (!ethernet) {
      frame.skipBytes(hasLeftoverTag(frame, type) ? TAG_OCTETS : 0);
      int packetType = frame.getUnsignedByte(at + (second ? 10 : 1));
      boolean looped = frame.getUnsignedShort(at + (second ? 8 : 2)) == LOOPBACK_DEVICE;
      direction =
          looped || packetType == TO_OTHER_HOST
              ? Direction.UNKNOWN
              : packetType == OUTGOING ? Direction.OUTBOUND : Direction.INBOUND;
    }
    long device = second ? frame.getUnsignedInt(at + 4) : 0;
    return new LinkHeader(
        micros,
        (long) port.number() << 34 | device << 2 | (direction == Direction.OUTBOUND ? 1 : 0),
        direction,
        Address.read(frame, at + (second ? 12 : 6), Address.MAC),
        ethernet ? Address.read(frame, at, Address.MAC) : Address.UNKNOWN,
        vlans,
        type);
  }

  /**
   * Of a frame that came with two tags, Linux names the innermost type but leaves the inner tag.
   */
  private static boolean hasLeftoverTag(ByteBuf rest, int type) {
    int at = rest.readerIndex();
    if (!rest.isReadable(TAG_OCTETS + 1) || rest.getUnsignedShort(at + 2) != type) {
      return false;
    }
    // An IP header can have the same two octets there, as its length or its flow label.
    int first = rest.getUnsignedByte(at + TAG_OCTETS);
    return switch (type) {
      case IPV4 -> first == PLAIN_IPV4 && rest.getUnsignedByte(at) != PLAIN_IPV4;
      case IPV6 -> first >> 4 == 6;
      default -> true;
    };
  }

  /** Whether it is of a Linux cooked capture. */
  public boolean cooked() {
    return destination.equals(Address.UNKNOWN);
  }
}
