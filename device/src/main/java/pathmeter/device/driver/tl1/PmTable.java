package pathmeter.device.driver.tl1;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.counters.Period;
import pathmeter.protocol.tl1.PmRecord;
import pathmeter.sampler.observation.CounterBin.Counts;

/** Gathers single PM records into each path's periods. */
final class PmTable {
  private static final Pattern SECONDS = Pattern.compile("(SES|UAS|ES)-?([A-Z]*?)-?(FE)?");
  private static final Set<String> WHOLE = Set.of("COMPL", "CMPL", "");

  /** One period of one layer of a path. */
  static final class Row {
    final LocalDateTime start;
    final int seconds;
    private final Map<String, PmRecord> near = new HashMap<>();
    private final Map<String, PmRecord> far = new HashMap<>();

    Row(LocalDateTime start, int seconds) {
      this.start = start;
      this.seconds = seconds;
    }

    /** The row as a finished period, which is valid only if the node calls it complete. */
    Period finished() {
      return period(seconds, false);
    }

    /** The row as the period in progress, which is partial by nature. */
    Period running(long elapsedSeconds) {
      return period(elapsedSeconds, true);
    }

    private Period period(long length, boolean running) {
      boolean farValid = !far.isEmpty() && valid(far, running);
      return new Period(length, valid(near, running), counts(near), farValid ? counts(far) : null);
    }

    private static boolean valid(Map<String, PmRecord> side, boolean running) {
      return side.values().stream()
          .allMatch(
              pm -> WHOLE.contains(pm.validity()) || (running && pm.validity().equals("PRTL")));
    }

    private static Counts counts(Map<String, PmRecord> side) {
      return new Counts(count(side.get("ES")), count(side.get("SES")), count(side.get("UAS")));
    }

    private static @Nullable Long count(@Nullable PmRecord pm) {
      return pm == null ? null : pm.count();
    }
  }

  private record Layer(String name, boolean transmitted) {}

  private record When(LocalDateTime start, int seconds) {}

  private final Map<String, Map<Layer, Map<When, Row>>> paths = new LinkedHashMap<>();

  static boolean countsSeconds(PmRecord pm) {
    return SECONDS.matcher(pm.type()).matches();
  }

  /**
   * Adds a record of ES, SES or UAS under the path's name. A later record replaces an earlier one.
   *
   * @return false if it is another kind of record, or does not say which period it covers
   */
  boolean add(String path, PmRecord pm, LocalDateTime now) {
    Matcher type = SECONDS.matcher(pm.type());
    Optional<LocalDateTime> start = pm.start(now);
    if (!type.matches() || start.isEmpty() || pm.periodSeconds() == 0) {
      return false;
    }
    boolean far = type.group(3) != null || pm.location().equals("FEND");
    Row row =
        paths
            .computeIfAbsent(path, name -> new LinkedHashMap<>())
            .computeIfAbsent(
                new Layer(type.group(2), !far && pm.direction().equals("TRMT")),
                layer -> new HashMap<>())
            .computeIfAbsent(
                new When(start.get(), pm.periodSeconds()),
                when -> new Row(when.start(), when.seconds()));
    (far ? row.far : row.near).put(type.group(1), pm);
    return true;
  }

  Set<String> paths() {
    return paths.keySet();
  }

  /** The periods of the layer that reaches furthest, of those that count UAS; oldest first. */
  List<Row> rows(String path) {
    List<Row> rows = new ArrayList<>();
    paths.getOrDefault(path, Map.of()).entrySet().stream()
        .max(Comparator.comparingInt(layer -> rank(layer.getKey(), layer.getValue())))
        .ifPresent(layer -> rows.addAll(layer.getValue().values()));
    rows.sort(Comparator.comparing(row -> row.start));
    return rows;
  }

  private static int rank(Layer layer, Map<When, Row> rows) {
    int reach =
        switch (layer.name()) {
          case "S" -> 0;
          case "L" -> 1;
          case "P" -> 3;
          case "V" -> 4;
          default -> 2;
        };
    boolean hasUas = rows.values().stream().anyMatch(row -> row.near.containsKey("UAS"));
    return (hasUas ? 100 : 0) + (layer.transmitted() ? 0 : 10) + reach;
  }
}
