package pathmeter.device.driver.snmp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.snmp4j.smi.OID;
import pathmeter.device.driver.polling.Exchange;
import pathmeter.device.driver.polling.PollSettings;

/** What an agent has that can be measured. Names come from ifName, since an ifIndex can change. */
final class Inventory {
  private static final Set<Long> C_BIT_LINE_TYPES = Set.of(3L, 4L);
  private static final int DEEPEST_STACK = 4;
  private static final int LONGEST_NAME = 80;

  /** A path, and the index under which its clock is found. */
  record Line(String name, PathKind kind, int index, int clockIndex) {}

  final List<Line> lines = new ArrayList<>();
  final Values values = new Values();
  private final PollSettings settings;
  private final Exchange exchange;
  private final Set<Integer> interfaces = new TreeSet<>();
  private final Map<String, Integer> bearersOfName = new HashMap<>();

  Inventory(PollSettings settings, Exchange exchange) {
    this.settings = settings;
    this.exchange = exchange;
  }

  void take(SnmpSession session, Runnable then) {
    List<OID> columns = new ArrayList<>(List.of(Mib.CIRCUIT_STATE, Mib.SERVICE_UNAVAILABLE));
    PathKind.ALL.stream().map(PathKind::rows).distinct().forEach(columns::add);
    session.walk(
        columns,
        values,
        () ->
            session.walk(
                sonetColumns(),
                values,
                () ->
                    session.get(
                        details(),
                        values,
                        () -> {
                          listLines();
                          then.run();
                        })));
  }

  /** Whether there is any Frame Relay circuit. */
  boolean hasCircuits() {
    return !values.rows(Mib.CIRCUIT_STATE, 2).isEmpty();
  }

  /** Whether it was there when the inventory was taken, and is one that the user wants. */
  boolean wants(int index) {
    return interfaces.contains(index)
        && (settings.interfaces().isEmpty()
            || settings.interfaces().stream()
                .anyMatch(
                    wanted ->
                        wanted.equals(Integer.toString(index))
                            || wanted.equalsIgnoreCase(values.text(Mib.at(Mib.IF_NAME, index)))
                            || wanted.equalsIgnoreCase(values.text(Mib.at(Mib.IF_DESCR, index)))));
  }

  /** An interface's name, or a word and its index if it has no name of its own. */
  String name(String word, int index) {
    String given = given(index);
    boolean shared = bearersOfName.getOrDefault(given, 0) > 1;
    return given.isEmpty() || given.length() > LONGEST_NAME || shared ? word + "-" + index : given;
  }

  private String given(int index) {
    String name = values.text(Mib.at(Mib.IF_NAME, index));
    return name.isEmpty() ? values.text(Mib.at(Mib.IF_DESCR, index)) : name;
  }

  private List<OID> sonetColumns() {
    return indexes(PathKind.SONET_PATH).isEmpty() && indexes(PathKind.SONET_VT).isEmpty()
        ? List.of()
        : List.of(PathKind.SONET_PATH.clock.elapsed(), Mib.IF_STACK_STATUS);
  }

  private List<OID> details() {
    PathKind.ALL.forEach(kind -> interfaces.addAll(indexes(kind)));
    values.rows(Mib.CIRCUIT_STATE, 2).forEach(row -> interfaces.add(row.get(0)));
    values.rows(Mib.SERVICE_UNAVAILABLE, 4).forEach(row -> interfaces.add(row.get(0)));
    List<OID> oids = new ArrayList<>(List.of(Mib.DESCRIPTION));
    for (int index : interfaces) {
      oids.addAll(List.of(Mib.at(Mib.IF_NAME, index), Mib.at(Mib.IF_DESCR, index)));
    }
    indexes(PathKind.DS3).forEach(index -> oids.add(Mib.at(Mib.DS3_LINE_TYPE, index)));
    return oids;
  }

  private void listLines() {
    interfaces.forEach(index -> bearersOfName.merge(given(index), 1, Integer::sum));
    Set<String> names = new HashSet<>();
    for (PathKind kind : settings.dlcis().isEmpty() ? PathKind.ALL : List.<PathKind>of()) {
      for (int index : indexes(kind)) {
        Long lineType = values.number(Mib.at(Mib.DS3_LINE_TYPE, index));
        boolean cBit = lineType != null && C_BIT_LINE_TYPES.contains(lineType);
        if (!wants(index) || kind == (cBit ? PathKind.DS3 : PathKind.DS3_C_BIT)) {
          continue;
        }
        String name = name(kind.word, index);
        name = names.add(name) ? name : kind.word + "-" + index;
        Integer clockIndex =
            kind.clock.farElapsed() == null ? medium(index) : Integer.valueOf(index);
        if (clockIndex == null) {
          exchange.advise(
              name + " is left out: the agent does not say which SONET medium times it");
        } else {
          lines.add(new Line(name, kind, index, clockIndex));
        }
      }
    }
  }

  /** A SONET path has no clock of its own. It uses that of the medium under it. */
  private @Nullable Integer medium(int index) {
    List<OID> media = values.rows(PathKind.SONET_PATH.clock.elapsed(), 1);
    int layer = index;
    for (int depth = 0; depth < DEEPEST_STACK && media.size() > 1; depth++) {
      if (media.contains(new OID(new int[] {layer}))) {
        return layer;
      }
      List<OID> lower = values.rows(Mib.at(Mib.IF_STACK_STATUS, layer), 1);
      if (lower.isEmpty() || lower.get(0).get(0) == 0) {
        break;
      }
      layer = lower.get(0).get(0);
    }
    return media.size() == 1 ? Integer.valueOf(media.get(0).get(0)) : null;
  }

  private List<Integer> indexes(PathKind kind) {
    return values.rows(kind.rows(), 1).stream().map(row -> row.get(0)).toList();
  }
}
