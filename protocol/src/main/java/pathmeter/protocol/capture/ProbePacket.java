package pathmeter.protocol.capture;

/**
 * A request or a reply of an IP or Ethernet loopback. Both name the ends as the request does.
 *
 * @param session tells a sender's runs apart: the identifier, the two ports, or the level
 * @param content a digest of what must come back unchanged, or {@link #ANY_CONTENT}
 * @param hopLimit 0 for Ethernet
 * @param farSequence a STAMP reflector's own number; else the same as {@code sequence}
 * @param heldNanos how long a STAMP reflector says that it held the request; else 0
 * @param stampMicros the Unix time that the sender wrote into a request; 0 if there is none
 */
public record ProbePacket(
    Kind kind,
    boolean reply,
    Address sender,
    Address target,
    int session,
    int sequence,
    long content,
    int hopLimit,
    int farSequence,
    long heldNanos,
    long stampMicros) {
  /** The content of a packet that is not all in one captured frame. */
  public static final long ANY_CONTENT = Long.MAX_VALUE;

  /** The loopbacks, by the names of their schemes. */
  public enum Kind {
    PING,
    STAMP,
    ETH
  }

  /** What an ICMP error says of the request that it quotes. */
  public enum Refusal {
    UNREACHABLE,
    PORT_CLOSED,
    TTL_EXCEEDED,
    TOO_BIG
  }
}
