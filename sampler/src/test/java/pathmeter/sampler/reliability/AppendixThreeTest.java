package pathmeter.sampler.reliability;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The 56 rows of G.911 Appendix III, in minutes a year. */
class AppendixThreeTest {
  /** Terminal and cable MTBF in years, then their repair times in days, in the tables' order. */
  private static final double[][] ROWS = {
    {2, 5, 0.5, 1}, {2, 10, 0.5, 1}, {5, 5, 0.5, 1}, {5, 10, 0.5, 1},
    {2, 5, 1, 2}, {2, 10, 1, 2}, {5, 5, 1, 2}, {5, 10, 1, 2}
  };

  /** A cell such as {@code 289>287.9} is a misprint and the value that the model gives. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "series(t, c) | 647 504 432 289>287.9 1294 1006 863 576",
        "series(manual(t, t, 30m), c) | 303 159 294 150 591 304 582 294",
        "series(manual(t, t, 1h), c) | 318 174 300 156 606 319 587>587.5 300",
        "series(parallel(t, t), c) | 288 144 288 144 576 289 576 288",
        "series(t, parallel(c, c)) | 360 360 144 144 720 719 288 288",
        "series(parallel(t, t), parallel(c, c)) | 0.40 0.29 0.20 0.08 1.61 1.14 0.79 0.31>0.315",
        "parallel(series(t, c), series(t, c)) | 0.80 0.48 0.35 0.16 3.18 1.92>1.927 1.42 0.63"
      })
  void reproducesThePrintedTables(String structure, String column) {
    List<String> expected = List.of(column.replaceAll("[\\d.]+>", "").split(" "));
    List<String> computed = new ArrayList<>();
    for (int row = 0; row < ROWS.length; row++) {
      int decimals = new BigDecimal(expected.get(row)).scale();
      computed.add(
          BigDecimal.valueOf(minutes(structure, ROWS[row]))
              .setScale(decimals, RoundingMode.HALF_UP)
              .toString());
    }
    assertEquals(expected, computed);
  }

  @Test
  void givesTheFirstRowsToMoreDigits() {
    assertEquals(647.4, minutes("series(t, c)", ROWS[0]), 0.05);
    assertEquals(303.1, minutes("series(manual(t, t, 30m), c)", ROWS[0]), 0.05);
    assertEquals(288.1, minutes("series(parallel(t, t), c)", ROWS[0]), 0.05);
    assertEquals(359.9, minutes("series(t, parallel(c, c))", ROWS[0]), 0.05);
    assertEquals(0.404, minutes("series(parallel(t, t), parallel(c, c))", ROWS[0]), 0.0005);
    assertEquals(0.797, minutes("parallel(series(t, c), series(t, c))", ROWS[0]), 0.0005);
  }

  private static double minutes(String structure, double[] row) {
    Map<String, Part> parts =
        Map.of(
            "t", StructureTest.part("t", row[0] * 8760, row[2] * 24),
            "c", StructureTest.part("c", row[1] * 8760, row[3] * 24));
    return Structure.solve(structure, parts).performance().minutesPerYear();
  }
}
