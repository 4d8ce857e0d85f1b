package pathmeter.device.driver.snmp;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.snmp4j.smi.OID;
import pathmeter.sampler.observation.CounterBin.Counts;

/**
 * Where each kind of path keeps its quarter-hour counters.
 *
 * <p>A DS3 with C-bit parity is judged by its C-bit counts.
 */
final class PathKind {
  static final PathKind DS1 =
      new PathKind(
          "ds1",
          Clock.of("10.18.6.1", 3, "10.18.10.1.2"),
          Mib.oid("10.18.6.1.10"),
          List.of(
              "remote alarm", "sending remote alarm", "AIS", "sending AIS", "LOF", "LOS", "looped"),
          new Side(new Table("10.18.7.1", 2, 3, 5, 0), new Table("10.18.8.1", 3, 4, 6, 13)),
          new Side(new Table("10.18.10.1", 4, 5, 7, 0), new Table("10.18.11.1", 3, 4, 6, 12)));
  static final PathKind DS3 =
      new PathKind(
          "ds3",
          Clock.of("10.30.5.1", 3, "10.30.10.1.2"),
          Mib.oid("10.30.5.1.10"),
          DS1.alarms,
          new Side(new Table("10.30.6.1", 2, 3, 5, 0), new Table("10.30.7.1", 3, 4, 6, 13)),
          new Side(new Table("10.30.10.1", 4, 5, 7, 0), new Table("10.30.11.1", 3, 4, 6, 7)));
  static final PathKind DS3_C_BIT =
      new PathKind(
          "ds3",
          DS3.clock,
          DS3.status,
          DS3.alarms,
          new Side(new Table("10.30.6.1", 10, 11, 5, 0), new Table("10.30.7.1", 11, 12, 6, 13)),
          DS3.far);
  static final PathKind SONET_PATH =
      new PathKind(
          "path",
          Clock.of("10.39.1.1.1.1", 2, null),
          Mib.oid("10.39.2.1.1.1.2"),
          List.of("LOP", "AIS", "RDI", "unequipped", "label mismatch"),
          new Side(new Table("10.39.2.1.1.1", 3, 4, 6, 0), new Table("10.39.2.1.2.1", 2, 3, 5, 6)),
          new Side(new Table("10.39.2.2.1.1", 1, 2, 4, 0), new Table("10.39.2.2.2.1", 2, 3, 5, 6)));
  static final PathKind SONET_VT =
      new PathKind(
          "vt",
          SONET_PATH.clock,
          Mib.oid("10.39.3.1.1.1.2"),
          List.of("LOP", "AIS", "RDI", "RFI", "unequipped", "label mismatch"),
          new Side(new Table("10.39.3.1.1.1", 3, 4, 6, 0), new Table("10.39.3.1.2.1", 2, 3, 5, 6)),
          new Side(new Table("10.39.3.2.1.1", 1, 2, 4, 0), new Table("10.39.3.2.2.1", 2, 3, 5, 6)));

  static final List<PathKind> ALL = List.of(DS1, DS3, DS3_C_BIT, SONET_PATH, SONET_VT);

  private static final Set<String> FAILURES =
      Set.of("remote alarm", "AIS", "LOF", "LOS", "LOP", "RDI");

  /** The columns of TimeElapsed, ValidIntervals and, if it has its own, the far end's time. */
  record Clock(OID elapsed, OID intervals, @Nullable OID farElapsed) {
    static Clock of(String entry, int elapsed, @Nullable String far) {
      return new Clock(
          Mib.oid(entry + "." + elapsed),
          Mib.oid(entry + "." + (elapsed + 1)),
          far == null ? null : Mib.oid(far));
    }
  }

  /** One end's two tables. */
  record Side(Table current, Table history) {}

  /** An entry and its columns; {@code valid} is 0 where there is no ValidData. */
  record Table(String entry, int es, int ses, int uas, int valid) {
    private static final long FALSE = 2;

    List<OID> oids(int... index) {
      return IntStream.of(es, ses, uas, valid)
          .filter(column -> column > 0)
          .mapToObj(column -> oid(column, index))
          .toList();
    }

    Counts counts(Values values, int... index) {
      return new Counts(
          values.number(oid(es, index)),
          values.number(oid(ses, index)),
          values.number(oid(uas, index)));
    }

    /** Agents built to the first editions of these MIBs have no ValidData. */
    boolean valid(Values values, int... index) {
      return !values.is(oid(valid, index), FALSE);
    }

    OID oid(int column, int... index) {
      return Mib.at(Mib.oid(entry + "." + column), index);
    }
  }

  final String word;
  final Clock clock;
  final OID status;
  final Side near;
  final Side far;

  /** By their bits in the status, from the one of value 2 on. */
  private final List<String> alarms;

  private PathKind(String word, Clock clock, OID status, List<String> alarms, Side near, Side far) {
    this.word = word;
    this.clock = clock;
    this.status = status;
    this.alarms = alarms;
    this.near = near;
    this.far = far;
  }

  /**
   * The columns whose rows are the paths of this kind. The counts alone would miss a path, since
   * RFC 3593 has an agent leave them out while it has no valid data.
   */
  OID[] rows() {
    OID counts = near.current().oid(near.current().uas());
    return clock.farElapsed() == null
        ? new OID[] {status, counts}
        : new OID[] {clock.elapsed(), status, counts};
  }

  /** Whether the status has an alarm with which one direction or the other is unavailable. */
  boolean failed(long statusBits) {
    return alarms(statusBits).stream().anyMatch(FAILURES::contains);
  }

  List<String> alarms(long statusBits) {
    List<String> raised = new ArrayList<>();
    for (int i = 0; i < alarms.size(); i++) {
      if ((statusBits & (2L << i)) != 0) {
        raised.add(alarms.get(i));
      }
    }
    if (statusBits >> (alarms.size() + 1) != 0) {
      raised.add("status " + statusBits);
    }
    return raised;
  }
}
