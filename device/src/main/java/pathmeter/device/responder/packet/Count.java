package pathmeter.device.responder.packet;

/** What the far ends of IP and Ethernet links count. */
enum Count {
  CONNECTIONS,
  TESTS,
  REFUSALS,
  PACKETS_RECEIVED,
  PACKETS_SENT,
  PACKETS_IGNORED,
  BOUNCES_STOPPED,
  REPLIES_LIMITED,
  SENDS_FAILED,
  DROPPED_BY_SCRIPT
}
