package pathmeter.protocol.framing;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.function.Consumer;

/**
 * Finds the good frames in what a line delivers, in fixed memory, and counts the rest. A frame that
 * is passed on has no flags or FCS, and is valid only during the call.
 */
public final class Deframer {
  /** The longest frame, from its address to its last octet of data. */
  static final int LONGEST_FRAME = 8192;

  private static final int SHORTEST_FRAME = 2;

  private final byte[] held = new byte[LONGEST_FRAME + Fcs16.OCTETS];
  private final ByteBuf view = Unpooled.wrappedBuffer(held);
  private final Consumer<ByteBuf> receiver;

  private int length;
  private int fcs = Fcs16.INITIAL;
  private boolean escaped;
  private boolean overflowed;

  private long octets;
  private long frames;
  private long badFcs;
  private long tooShort;
  private long tooLong;
  private long aborted;

  public Deframer(Consumer<ByteBuf> receiver) {
    this.receiver = receiver;
  }

  /** Takes the next readable bytes of a stream, cut anywhere. They stay readable. */
  public void stream(ByteBuf bytes) {
    octets += bytes.readableBytes();
    for (int i = bytes.readerIndex(), end = bytes.writerIndex(); i < end; i++) {
      int octet = bytes.getByte(i) & 0xFF;
      if (octet == Framer.FLAG) {
        endFrame();
      } else if (escaped) {
        escaped = false;
        hold(octet ^ Framer.ESCAPED_BIT);
      } else if (octet == Framer.ESCAPE) {
        escaped = true;
      } else {
        hold(octet);
      }
    }
  }

  /** Takes one bare frame. */
  public void datagram(ByteBuf frame) {
    octets += frame.readableBytes();
    if (frame.readableBytes() < SHORTEST_FRAME) {
      tooShort++;
    } else if (frame.readableBytes() > LONGEST_FRAME) {
      tooLong++;
    } else {
      frames++;
      receiver.accept(frame);
    }
  }

  /** Forgets a frame that has begun, as when the stream is a new one. The counts go on. */
  public void reset() {
    length = 0;
    fcs = Fcs16.INITIAL;
    escaped = false;
    overflowed = false;
  }

  public FrameCounts counts() {
    return new FrameCounts(octets, frames, badFcs, tooShort, tooLong, aborted);
  }

  private void hold(int octet) {
    if (length < held.length) {
      held[length++] = (byte) octet;
      fcs = Fcs16.update(fcs, octet);
    } else if (!overflowed) {
      // Counted now, because the closing flag may never come.
      overflowed = true;
      tooLong++;
    }
  }

  private void endFrame() {
    int frameLength = length - Fcs16.OCTETS;
    boolean good = !overflowed && (length > 0 || escaped) && passes(frameLength);
    reset();
    if (good) {
      frames++;
      receiver.accept(view.setIndex(0, frameLength));
    }
  }

  private boolean passes(int frameLength) {
    if (escaped) {
      aborted++;
    } else if (frameLength < SHORTEST_FRAME) {
      tooShort++;
    } else if (fcs != Fcs16.GOOD_RESIDUE) {
      badFcs++;
    } else {
      return true;
    }
    return false;
  }
}
