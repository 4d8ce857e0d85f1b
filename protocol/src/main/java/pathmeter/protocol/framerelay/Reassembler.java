package pathmeter.protocol.framerelay;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts frames together again that a router has cut up by FRF.12 end-to-end fragmentation. After the
 * address a fragment has 03 B1, a word with the bits B and E and a sequence number, and its share
 * of the frame. A frame that lacks a fragment is never passed on.
 *
 * <p>It holds at most 256 frames of 8192 octets, in buffers that it reuses.
 *
 * <p>The UNI and NNI form of FRF.12 is not read.
 */
public final class Reassembler {
  private static final int UI_AND_NLPID = 0x03B1;
  private static final int HEADER_OCTETS = 4;
  private static final int BEGINS = 0x8000;
  private static final int ENDS = 0x4000;
  private static final int SEQUENCE_MASK = 0x0FFF;
  private static final int MAX_FRAME_OCTETS = 8192;
  private static final int MAX_UNFINISHED = 256;

  /** The oldest first. */
  private final List<Partial> unfinished = new ArrayList<>();

  private final Deque<Partial> spare = new ArrayDeque<>();
  private long missing;
  private long discarded;

  private static final class Partial {
    final ByteBuf octets = Unpooled.buffer(0, MAX_FRAME_OCTETS);
    long circuit;
    int nextSequence;
    int fragments;
    long missing;
  }

  /** Whether a frame with a valid address is a fragment. */
  public static boolean isFragment(ByteBuf frame) {
    int header = frame.readerIndex() + Q922.addressLength(frame);
    return header + HEADER_OCTETS <= frame.writerIndex()
        && frame.getUnsignedShort(header) == UI_AND_NLPID;
  }

  /** Takes a fragment from the one sender on a line. */
  public @Nullable ByteBuf take(ByteBuf fragment) {
    return take(0, 1, fragment, 0);
  }

  /**
   * Takes a fragment, which stays readable, and returns the frame that it completes, if any. That
   * is valid until the next call.
   *
   * @param line tells lines and their directions apart
   * @param senders 2 where the two directions cannot be told apart, and otherwise 1
   * @param cutOff how many octets at the fragment's end were not captured
   */
  public @Nullable ByteBuf take(int line, int senders, ByteBuf fragment, long cutOff) {
    long circuit = (long) line << Integer.SIZE | Q922.dlci(fragment);
    int address = Q922.addressLength(fragment);
    int share = fragment.readerIndex() + address + HEADER_OCTETS;
    int word = fragment.getUnsignedShort(share - 2);
    int sequence = (word & 0x1E00) >> 1 | (word & 0x00FF);
    if ((word & BEGINS) != 0) {
      begin(circuit, senders, sequence).writeBytes(fragment, fragment.readerIndex(), address);
    }
    int index = indexOf(circuit, sequence);
    int length = fragment.writerIndex() - share;
    if (index < 0 || length > unfinished.get(index).octets.maxWritableBytes()) {
      discarded++;
      return null;
    }
    Partial partial = unfinished.get(index);
    if (partial.missing == 0) {
      partial.octets.writeBytes(fragment, share, length);
      partial.missing = cutOff;
    } else {
      partial.missing += length + cutOff;
    }
    partial.fragments++;
    partial.nextSequence = (sequence + 1) & SEQUENCE_MASK;
    if ((word & ENDS) == 0) {
      return null;
    }
    spare.push(unfinished.remove(index));
    missing = partial.missing;
    return partial.octets;
  }

  /** How many octets the last frame lacks at its end, because a fragment was cut off. */
  public long missing() {
    return missing;
  }

  /** How many fragments have made no frame. */
  public long discarded() {
    return discarded;
  }

  /** A sender fragments one frame at a time, so a new frame means that its last is abandoned. */
  private ByteBuf begin(long circuit, int senders, int sequence) {
    int inHand = 0;
    for (int i = unfinished.size() - 1; i >= 0; i--) {
      if (unfinished.get(i).circuit == circuit && ++inHand >= senders) {
        giveUp(i);
      }
    }
    if (unfinished.size() == MAX_UNFINISHED) {
      giveUp(0);
    }
    Partial partial = spare.isEmpty() ? new Partial() : spare.pop();
    partial.circuit = circuit;
    partial.nextSequence = sequence;
    partial.fragments = 0;
    partial.missing = 0;
    unfinished.add(partial);
    return partial.octets.clear();
  }

  private void giveUp(int index) {
    discarded += unfinished.get(index).fragments;
    spare.push(unfinished.remove(index));
  }

  private int indexOf(long circuit, int sequence) {
    for (int i = unfinished.size() - 1; i >= 0; i--) {
      if (unfinished.get(i).circuit == circuit && unfinished.get(i).nextSequence == sequence) {
        return i;
      }
    }
    return -1;
  }
}
