package pathmeter.tools.journal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes and reads the records that every run has: begin, resume, clock step and end. */
public final class RunEvents {
  static final String BEGIN = "begin";
  static final String RESUME = "resume";
  static final String CLOCK = "clock";
  static final String END = "end";
  static final String WALL_OFFSET = "wall_offset_ms";
  private static final String HOST = "host";

  private final Map<Long, List<String>> hostsByLink = new HashMap<>();
  private @Nullable Long beganMs;
  private long wallOffsetMs;
  private boolean finished;
  private boolean ended;

  public static void begin(Journal journal, long atMs) {
    journal.append(BEGIN, atMs, Map.of());
  }

  /** Nothing was measured between the record before and this one. */
  public static void resume(Journal journal, long atMs) {
    journal.append(RESUME, atMs, Map.of());
  }

  /** The wall clock stepped, the machine slept, or both. */
  public static void clock(Journal journal, long atMs, long wallOffsetMs, long sleptMs) {
    journal.append(
        CLOCK, atMs, new TreeMap<>(Map.of(WALL_OFFSET, wallOffsetMs, "slept_ms", sleptMs)));
  }

  /** Measuring has stopped. Unless it is {@code finished}, the run can be resumed. */
  public static void end(Journal journal, long atMs, boolean finished) {
    journal.append(END, atMs, Map.of("finished", finished));
  }

  /** A link's host was found after the run's settings had been stored. */
  public static void hostFound(Journal journal, long atMs, int link, String host, String address) {
    journal.append(
        HOST, atMs, new TreeMap<>(Map.of("link", link, "name", host, "address", address)));
  }

  /** The hosts of a link that were found late, each as NAME=ADDRESS. */
  public List<String> hostsFound(int link) {
    return hostsByLink.getOrDefault((long) link, List.of());
  }

  /** Follows a record of any type. */
  public void accept(JournalRecord record) {
    if (record.type().equals(HOST)) {
      hostsByLink
          .computeIfAbsent(record.number("link"), link -> new ArrayList<>())
          .add(record.text("name") + "=" + record.text("address"));
    }
    if (record.has(WALL_OFFSET)) {
      wallOffsetMs = record.number(WALL_OFFSET);
    }
    if (beganMs == null && (record.type().equals(BEGIN) || record.has("began"))) {
      beganMs = record.has("began") ? record.number("began") : record.atMs();
    }
    if (record.type().equals(END) || record.type().equals(RESUME)) {
      ended = record.type().equals(END);
      finished = record.flag("finished");
    }
  }

  /** When measuring first began; null if it never did. */
  public @Nullable Long beganMs() {
    return beganMs;
  }

  /** How far the wall clock was ahead of the run's clock at the latest record. */
  public long wallOffsetMs() {
    return wallOffsetMs;
  }

  /** Whether the run has done all that it was to do. */
  public boolean finished() {
    return finished;
  }

  /** Whether measuring stopped cleanly; false if it was killed or is still going on. */
  public boolean ended() {
    return ended;
  }
}
