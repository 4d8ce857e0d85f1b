package pathmeter.tools.input.scratch;

/**
 * What a file says about one circuit at one time. Entries are reused, so that millions of rows
 * allocate nothing: whoever keeps one must copy it.
 */
public final class Entry {
  static final int FIELDS = 8;
  private static final int FIRST_VALUE = 4;

  final long[] fields = new long[FIELDS];

  /** Sets all but the four values, which become zero. */
  public Entry set(int series, long startMs, long endMs, long place) {
    fields[0] = series;
    fields[1] = startMs;
    fields[2] = endMs;
    fields[3] = place;
    return values(0, 0, 0, 0);
  }

  public Entry values(long first, long second, long third, long fourth) {
    fields[FIRST_VALUE] = first;
    fields[FIRST_VALUE + 1] = second;
    fields[FIRST_VALUE + 2] = third;
    fields[FIRST_VALUE + 3] = fourth;
    return this;
  }

  public void copyFrom(Entry other) {
    System.arraycopy(other.fields, 0, fields, 0, FIELDS);
  }

  public int series() {
    return (int) fields[0];
  }

  public long startMs() {
    return fields[1];
  }

  public long endMs() {
    return fields[2];
  }

  /** The file and line that it comes from. */
  public long place() {
    return fields[3];
  }

  /** One of the four values, whose meaning depends on the kind of series. */
  public long value(int index) {
    return fields[FIRST_VALUE + index];
  }

  /** Whether the two say the same, wherever they come from. */
  public boolean saysTheSameAs(Entry other) {
    for (int i = FIRST_VALUE; i < FIELDS; i++) {
      if (fields[i] != other.fields[i]) {
        return false;
      }
    }
    return startMs() == other.startMs() && endMs() == other.endMs();
  }

  static int compare(Entry one, Entry other) {
    int bySeries = Long.compare(one.fields[0], other.fields[0]);
    return bySeries != 0 ? bySeries : Long.compare(one.fields[1], other.fields[1]);
  }
}
