package pathmeter.device.responder.framerelay;

/** What the Frame Relay far end counts. */
enum Count {
  LINES,
  FRAMES_RECEIVED,
  FRAMES_SENT,
  OAM_ANSWERED,
  PINGS_ANSWERED,
  INARP_ANSWERED,
  FRAMES_LOOPED,
  LMI_ANSWERED,
  FRAMES_IGNORED,
  BAD_FRAMES,
  DROPPED_BY_SCRIPT
}
