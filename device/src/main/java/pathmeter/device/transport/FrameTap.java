package pathmeter.device.transport;

import io.netty.buffer.ByteBuf;
import pathmeter.protocol.capture.Remark;

/** Sees each frame of a link, without flags or FCS. It runs on the loop and must not block. */
public interface FrameTap {
  FrameTap NONE = (outbound, frame) -> {};

  /**
   * The frame is the readable bytes. It is valid only during the call, and must be left as it is.
   */
  void frame(boolean outbound, ByteBuf frame);

  /** Tells what the frames cannot: when measuring begins and ends, and the gaps in it. */
  default void remark(Remark remark) {}
}
