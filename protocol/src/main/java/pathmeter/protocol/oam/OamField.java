package pathmeter.protocol.oam;

/** The parts of a loopback message that vary. Each is an unsigned big-endian number. */
public enum OamField {
  /** The administrative domain, which the far end checks. */
  DOMAIN,
  /** The far end's identifier, which it checks. */
  DESTINATION,
  /** Rises by one with each request. The only field that a profile must have. */
  SEQUENCE,
  /** Tells one sender's requests from another's. */
  TOKEN,
  /** In a reply: how many requests the far end has received on the circuit, this one included. */
  RECEIVED,
  /** In a reply: changes whenever the far end starts its count again. */
  EPOCH
}
