package pathmeter.sampler.observation;

/** What a packet network did to one probe, beyond answering or losing it. */
public enum ProbeEvent {
  /** Its reply came after the reply to a later probe (RFC 4737 3.3). */
  REORDERED,
  /** It is lost, and a router said that the far end cannot be reached. */
  UNREACHABLE,
  /** It is lost, and the far end said that nothing listens on the port. */
  PORT_CLOSED,
  /** It is lost, and a router said that it had passed too many hops, as in a routing loop. */
  TTL_EXCEEDED,
  /** It is lost, and a router said that it is larger than the next link carries. */
  TOO_BIG
}
