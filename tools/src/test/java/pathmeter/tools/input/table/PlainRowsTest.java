package pathmeter.tools.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import pathmeter.tools.input.time.TimeSettings;
import pathmeter.tools.input.time.TimeSettings.RepeatedHour;

class PlainRowsTest {
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");
  private static final List<String> STARTS =
      List.of(
          "2027-10-30T23:59:40Z",
          "2027-03-28T00:59:40Z",
          "2028-02-28T23:59:50Z",
          "2027-12-31T23:59:50Z",
          "1970-01-01T00:00:50Z");
  private static final List<String> PATTERNS =
      List.of(
          "yyyy-MM-dd'T'HH:mm:ssXXX",
          "yyyy-MM-dd HH:mm:ss",
          "yyyy-MM-dd'T'HH:mm:ss.SSSSxxx",
          "yyyy-MM-dd'T'HH:mm:ss.S'Z'");

  @Test
  void bothPathsGiveTheSameObservationsNotesAndErrors() {
    int refused = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      byte[] table = table(random).getBytes(UTF_8);
      if (seed % 2 == 1) {
        String noise = "0123456789-+:.,;TZ\"# \t\r\n";
        table[random.nextInt(table.length)] = (byte) noise.charAt(random.nextInt(noise.length()));
      }
      TimeSettings times = new TimeSettings(PARIS, null, null, RepeatedHour.BOTH);
      List<String> general = Transcript.of(table, times, false);
      assertEquals(general, Transcript.of(table, times, true), "seed " + seed);
      refused += general.get(0).startsWith("refused") ? 1 : 0;
    }
    assertTrue(refused > 50 && refused < 300, refused + " were refused");
  }

  @Test
  void aPlainRowAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int rows = 200_000;
    StringBuilder text = new StringBuilder("time,circuit,ses\n");
    for (int i = 0; i < rows; i++) {
      text.append(i < rows / 2 ? Instant.ofEpochSecond(1_800_000_000L + i) : 1_800_000_000L + i);
      text.append(",east,0\n");
    }
    byte[] table =
        text.append("1900000000,east,0\n")
            .insert(17, "1700000000,east,0\n")
            .toString()
            .getBytes(UTF_8);
    Transcript.of(table, Transcript.NO_TIME_OPTIONS, true);
    long before = threads.getCurrentThreadAllocatedBytes();
    Transcript.of(table, Transcript.NO_TIME_OPTIONS, true);
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    assertTrue(allocated < 8L * rows, "less than the smallest object for each row: " + allocated);
  }

  private static String table(Random random) {
    boolean probes = random.nextBoolean();
    List<String> columns = new ArrayList<>(List.of("time", probes ? "reply" : "ses"));
    for (String optional : List.of("circuit", "remark", "rtt_ms", "es", "far_ses")) {
      if (random.nextBoolean()) {
        columns.add(optional);
      }
    }
    Collections.shuffle(columns, random);
    String separator = pick(random, List.of(",", ";", "\t"));
    String lineEnd = pick(random, List.of("\n", "\r\n", "\r"));
    long ms = Instant.parse(pick(random, STARTS)).toEpochMilli() + (random.nextBoolean() ? 0 : 250);
    int form = random.nextInt(PATTERNS.size() + 3);
    long stepMs = random.nextInt(3) == 0 ? -1000 : 1000;
    boolean steady = random.nextBoolean();
    List<String> before = List.of();
    StringBuilder text = new StringBuilder(String.join(separator, columns));
    for (int row = 0; row < 40; row++, ms += stepMs) {
      List<String> cells = new ArrayList<>();
      for (String column : columns) {
        cells.add(
            switch (column) {
              case "time" -> time(ms, form);
              case "circuit" -> pick(random, List.of("a", "a", "a", "A", " b", "\u00e9"));
              case "remark" -> pick(random, List.of("", "x y", "\"q\"", "\u00fc"));
              case "rtt_ms" ->
                  pick(
                      random,
                      List.of("", "7", "0.04567", "1999.9", separator.equals(",") ? "3" : "1,25"));
              default ->
                  random.nextInt(30) == 0 ? "yes" : row / 7 % 2 == random.nextInt(9) ? "1" : "0";
            });
      }
      if (steady && row > 0 && random.nextInt(12) > 0) {
        cells = new ArrayList<>(before);
        cells.set(columns.indexOf("time"), time(ms, form));
      }
      before = cells;
      text.append(lineEnd).append(String.join(separator, cells));
    }
    return text.toString();
  }

  private static String time(long ms, int form) {
    return switch (form - PATTERNS.size()) {
      case 0 -> String.valueOf(ms / 1000);
      case 1 -> String.valueOf(ms);
      case 2 -> "%d.%03d9".formatted(ms / 1000, ms % 1000);
      default ->
          DateTimeFormatter.ofPattern(PATTERNS.get(form))
              .format(Instant.ofEpochMilli(ms).atZone(PARIS));
    };
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
