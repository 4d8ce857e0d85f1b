package pathmeter.tools.input.scratch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntrySorterTest {
  @TempDir Path folder;

  /** The batch sizes give two rounds of merging, one, and none. */
  @ParameterizedTest
  @ValueSource(ints = {7, 1000, 50_000})
  void sortsAsAStableSortInMemoryDoes(int batchSize) {
    Random random = new Random(batchSize);
    List<List<Long>> expected = new ArrayList<>();
    try (EntrySorter sorter = new EntrySorter(folder, batchSize)) {
      for (int i = 0; i < 20_000; i++) {
        Entry entry = sorter.add().set(random.nextInt(3), random.nextInt(2000), Long.MAX_VALUE, i);
        expected.add(fields(entry.values(random.nextLong(), -1, Long.MIN_VALUE, i % 2)));
      }
      expected.sort(
          Comparator.comparing((List<Long> row) -> row.get(0)).thenComparing(row -> row.get(1)));
      for (int pass = 0; pass < 2; pass++) {
        List<List<Long>> sorted = new ArrayList<>();
        sorter.forEach(entry -> sorted.add(fields(entry)), percent -> {});
        assertEquals(expected, sorted);
      }
    }
  }

  private static List<Long> fields(Entry entry) {
    return Arrays.stream(entry.fields).boxed().toList();
  }
}
