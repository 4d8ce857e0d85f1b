package pathmeter.device.responder.packet;

import io.netty.buffer.ByteBuf;
import pathmeter.device.transport.packet.Packet;

/** What one protocol answers. */
interface Answers {
  /** What {@link #answer} returns for a request that gets no reply. */
  int NONE = -1;

  /**
   * Writes the reply and returns its DSCP, or counts why there is none and returns {@link #NONE}.
   */
  int answer(Packet request, ByteBuf reply);

  /** The octet that "corrupt" changes: one that the sender checks. Negative for none. */
  int damageAt(ByteBuf packet, boolean outward);
}
