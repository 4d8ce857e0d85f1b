package pathmeter.protocol.oam;

import io.netty.buffer.ByteBuf;

/**
 * The padding of a probe. It follows from the probe's token and sequence number, so damage to those
 * shows too, and nothing that was sent has to be kept.
 */
public final class CheckPattern {
  private CheckPattern() {}

  public static void write(ByteBuf out, long token, long sequence, int octets) {
    long state = seed(token, sequence);
    for (int i = 0; i < octets; i++) {
      state = next(state);
      out.writeByte((int) (state >>> 56));
    }
  }

  /** Whether the octets from the buffer index {@code from} up to {@code to} are the pattern. */
  public static boolean matches(ByteBuf frame, long token, long sequence, int from, int to) {
    long state = seed(token, sequence);
    for (int i = from; i < to; i++) {
      state = next(state);
      if (frame.getByte(i) != (byte) (state >>> 56)) {
        return false;
      }
    }
    return true;
  }

  private static long seed(long token, long sequence) {
    return next(token) ^ sequence;
  }

  /** Knuth's 64-bit linear congruential generator, whose top bits are its best. */
  private static long next(long state) {
    return state * 6364136223846793005L + 1442695040888963407L;
  }
}
