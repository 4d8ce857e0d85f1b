package pathmeter.sampler.rule;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/** Segments packed into two longs each, since a bad year has hundreds of thousands. */
final class SegmentList extends AbstractList<Segment> implements RandomAccess {
  private static final Cause[] CAUSES = Cause.values();
  private static final int TAG_BITS = 8;
  private static final int TAG_MASK = (1 << TAG_BITS) - 1;

  private long[] packed = new long[8];
  private int size;

  /** Adds a segment, or lengthens the last one if this continues it. */
  void append(long startMs, long durationMs, Cause cause, boolean excluded) {
    @SuppressWarnings("EnumOrdinal") // The number never leaves this list.
    int tag = cause.ordinal() << 1 | (excluded ? 1 : 0);
    int last = 2 * size - 2;
    if (size > 0
        && (packed[last + 1] & TAG_MASK) == tag
        && packed[last] + (packed[last + 1] >> TAG_BITS) == startMs) {
      packed[last + 1] += durationMs << TAG_BITS;
      return;
    }
    if (2 * size == packed.length) {
      packed = Arrays.copyOf(packed, 2 * (size + size / 2 + 2));
    }
    packed[2 * size] = startMs;
    packed[2 * size + 1] = durationMs << TAG_BITS | tag;
    size++;
  }

  void keepLast(int count) {
    System.arraycopy(packed, 2 * (size - count), packed, 0, 2 * count);
    size = count;
  }

  SegmentList copy() {
    SegmentList copy = new SegmentList();
    copy.packed = Arrays.copyOf(packed, 2 * size + 8);
    copy.size = size;
    return copy;
  }

  @Override
  public Segment get(int index) {
    long word = packed[2 * Objects.checkIndex(index, size) + 1];
    return new Segment(
        packed[2 * index], word >> TAG_BITS, CAUSES[(int) (word & TAG_MASK) >> 1], (word & 1) == 1);
  }

  @Override
  public int size() {
    return size;
  }
}
