package pathmeter.tools.input.capture;

import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.probe.LossDirection;
import pathmeter.sampler.observation.ProbeEvent;

/** One request, and what has come of it so far. */
final class Probe {
  final Flow flow;
  final long key;
  final long content;
  final long sentMicros;

  /** A probe can leave in two encapsulations, and each may be answered. */
  int copies = 1;

  int replies;
  boolean answered;
  long roundTripMicros;
  long farCount = LossDirection.UNKNOWN;

  /** The instrument stalled while it was in flight, so its loss is not held against the line. */
  boolean excused;

  /** The far end's own time, which is no part of the round trip. */
  long heldMicros;

  /** False if the capture shows only a part of its round trip. */
  boolean timed = true;

  /** Its request is not in the capture, and is known from its number or from an ICMP error. */
  boolean unseen;

  /** It has been settled as one of those by which an IP or Ethernet path is judged. */
  boolean judged;

  @Nullable ProbeEvent event;

  Probe(Flow flow, long key, long content, long sentMicros) {
    this.flow = flow;
    this.key = key;
    this.content = content;
    this.sentMicros = sentMicros;
  }

  /** On an IP or Ethernet path, the run of the sender that it belongs to. */
  int session() {
    return (int) (key >> 32);
  }

  long sentMs() {
    return sentMicros / 1000;
  }
}
