package pathmeter.tools.input.scratch;

/**
 * Sorted entries in a scratch file. Each is a mask of the fields whose step from the entry before
 * has changed, and those changes; so rows that tick along regularly take a byte or two.
 */
record SortedRun(long from, long to) {
  /** Appends one run. */
  static final class Writer {
    private final ScratchFile file;
    private final long from;
    private final long[] last = new long[Entry.FIELDS];
    private final long[] steps = new long[Entry.FIELDS];

    Writer(ScratchFile file) {
      this.file = file;
      this.from = file.size();
    }

    void add(Entry entry) {
      int mask = 0;
      for (int i = 0; i < Entry.FIELDS; i++) {
        if (entry.fields[i] - last[i] != steps[i]) {
          mask |= 1 << i;
        }
      }
      file.writeByte(mask);
      for (int i = 0; i < Entry.FIELDS; i++) {
        long step = entry.fields[i] - last[i];
        if (step != steps[i]) {
          file.write(step - steps[i]);
        }
        steps[i] = step;
        last[i] = entry.fields[i];
      }
    }

    SortedRun finish() {
      return new SortedRun(from, file.size());
    }
  }

  /** Steps through one run. Readers compare by their entries, and then by rank. */
  static final class Reader implements Comparable<Reader> {
    private final ScratchFile.Cursor cursor;
    private final int rank;
    private final Entry entry = new Entry();
    private final long[] steps = new long[Entry.FIELDS];

    Reader(ScratchFile file, SortedRun run, int rank) {
      this.cursor = file.read(run.from(), run.to());
      this.rank = rank;
    }

    boolean advance() {
      if (!cursor.hasMore()) {
        return false;
      }
      int mask = cursor.nextByte();
      for (int i = 0; i < Entry.FIELDS; i++) {
        if ((mask & (1 << i)) != 0) {
          steps[i] += cursor.number();
        }
        entry.fields[i] += steps[i];
      }
      return true;
    }

    Entry entry() {
      return entry;
    }

    @Override
    public int compareTo(Reader other) {
      int byEntry = Entry.compare(entry, other.entry);
      return byEntry != 0 ? byEntry : Integer.compare(rank, other.rank);
    }
  }
}
