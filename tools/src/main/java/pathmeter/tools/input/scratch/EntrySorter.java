package pathmeter.tools.input.scratch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** A stable external merge sort, by series and then by start, in about 4 MiB of heap. */
public final class EntrySorter implements AutoCloseable {
  private static final int BATCH = 1 << 15;
  private static final int FAN_IN = 256;

  private final ScratchFile file;
  private final int batchSize;
  private final List<Entry> batch = new ArrayList<>();
  private int used;
  private long count;
  private List<SortedRun> runs = new ArrayList<>();

  public EntrySorter(Path scratchFolder) {
    this(scratchFolder, BATCH);
  }

  EntrySorter(Path scratchFolder, int batchSize) {
    this.file = new ScratchFile(scratchFolder);
    this.batchSize = batchSize;
  }

  /** A new entry, to be filled in before the next call. */
  public Entry add() {
    if (used == batchSize) {
      spill();
    }
    if (used == batch.size()) {
      batch.add(new Entry());
    }
    count++;
    return batch.get(used++);
  }

  /**
   * Passes on all entries in order, and now and then the percentage done. It can be called again.
   */
  public void forEach(Consumer<Entry> action, IntConsumer progress) {
    if (runs.isEmpty()) {
      sortedBatch().forEach(action);
      return;
    }
    spill();
    while (runs.size() > FAN_IN) {
      mergeInGroups();
    }
    long[] done = {0};
    merge(
        runs,
        entry -> {
          action.accept(entry);
          if ((++done[0] & (BATCH - 1)) == 0) {
            progress.accept((int) (100 * done[0] / count));
          }
        });
  }

  @Override
  public void close() {
    file.close();
  }

  private List<Entry> sortedBatch() {
    List<Entry> filled = batch.subList(0, used);
    filled.sort(Entry::compare);
    return filled;
  }

  private void spill() {
    SortedRun.Writer writer = new SortedRun.Writer(file);
    sortedBatch().forEach(writer::add);
    runs.add(writer.finish());
    used = 0;
  }

  private void mergeInGroups() {
    List<SortedRun> merged = new ArrayList<>();
    for (int from = 0; from < runs.size(); from += FAN_IN) {
      SortedRun.Writer writer = new SortedRun.Writer(file);
      merge(runs.subList(from, Math.min(runs.size(), from + FAN_IN)), writer::add);
      merged.add(writer.finish());
    }
    runs = merged;
  }

  private void merge(List<SortedRun> group, Consumer<Entry> action) {
    PriorityQueue<SortedRun.Reader> waiting = new PriorityQueue<>();
    for (int rank = 0; rank < group.size(); rank++) {
      SortedRun.Reader reader = new SortedRun.Reader(file, group.get(rank), rank);
      if (reader.advance()) {
        waiting.add(reader);
      }
    }
    while (!waiting.isEmpty()) {
      SortedRun.Reader first = waiting.remove();
      SortedRun.Reader second = waiting.peek();
      boolean more;
      do {
        action.accept(first.entry());
        more = first.advance();
      } while (more && (second == null || first.compareTo(second) < 0));
      if (more) {
        waiting.add(first);
      }
    }
  }
}
