package pathmeter.protocol.capture;

import io.netty.buffer.ByteBuf;

/** Hears what a capture holds, in the order of the file. Times are microseconds since 1970. */
public interface CaptureListener {
  /** The link type of Frame Relay from the address on, without flags or FCS. */
  int FRAME_RELAY = 107;

  /** The same behind one octet that tells the direction. */
  int FRAME_RELAY_WITH_DIRECTION = 206;

  int ETHERNET = 1;

  /** The two link types of Linux's "any" interface, also called SLL and SLL2. */
  int LINUX_COOKED = 113;

  int LINUX_COOKED_V2 = 276;

  /** As seen by the host that made the capture. */
  enum Direction {
    UNKNOWN,
    INBOUND,
    OUTBOUND
  }

  /**
   * An interface on which packets were captured.
   *
   * @param number its position in its section
   * @param name empty if it has none
   */
  record Port(int section, int number, String name, int linkType) {
    public boolean frameRelay() {
      return linkType == FRAME_RELAY || linkType == FRAME_RELAY_WITH_DIRECTION;
    }

    /** Whether a {@link ProbeDecoder} reads its frames. */
    public boolean ethernetOrCooked() {
      return linkType == ETHERNET || linkType == LINUX_COOKED || linkType == LINUX_COOKED_V2;
    }
  }

  /**
   * A packet without its FCS, valid only during the call.
   *
   * @param missing how many octets at its end the snap length has cut off
   */
  void packet(Port port, long micros, Direction direction, ByteBuf packet, long missing);

  /** A packet that the interface flagged as received in error. */
  default void damaged(Port port) {}

  /** How many packets the capturing program says it has missed, in all or just now. */
  default void dropped(Port port, long count) {}

  default void remark(Port port, long micros, Remark remark) {}
}
