package pathmeter.tools.input.capture;

import pathmeter.protocol.capture.Remark;
import pathmeter.protocol.lmi.LmiMessage;

/** What happens on a link that bears on its verdict. Times are microseconds since 1970. */
interface LinkEvents {
  default void lmi(long micros, LmiMessage message) {}

  default void malformedStatus(long micros) {}

  /**
   * A frame of a loopback.
   *
   * @param key the same in a request and its answer
   * @param content a digest of what must come back unchanged
   * @param farCount on an IP or Ethernet path, a {@code detail} of {@link PathFollower}
   */
  void loopback(long micros, Role role, Flow flow, long key, long content, long farCount);

  /** A note that pathmeter wrote. A stall comes at its start, with its length as {@code agoMs}. */
  default void remark(long micros, Remark remark) {}

  /** The capture stops here, for good or until a later file goes on. */
  void interrupted(long micros);

  /** What a frame of a loopback is. */
  enum Role {
    /** A request whose direction is not known, so it may also be one that a loop has returned. */
    REQUEST,
    SENT,
    RETURNED,
    REPLY,
    /** An ICMP error that quotes a request. */
    REFUSED,
    /** A reply from someone other than the far end. */
    FOREIGN
  }
}
