package pathmeter.device.driver.snmp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.snmp4j.smi.OID;
import pathmeter.device.driver.counters.Facts;
import pathmeter.device.driver.counters.Paths;
import pathmeter.device.driver.counters.Period;
import pathmeter.device.driver.counters.QuarterHours;
import pathmeter.device.driver.counters.Reading;
import pathmeter.device.driver.polling.Exchange;
import pathmeter.sampler.observation.CounterBin.Counts;

/** One poll of one path: its running interval, and whatever history is due. */
final class LineLook {
  private static final long SHUT_DOWN = 2;

  /** The far end's intervals are used if they begin as near to the near end's as this. */
  private static final long ALIGNED_SECONDS = 10;

  private final SnmpSession session;
  private final Exchange exchange;
  private final String name;
  private final PathKind kind;
  private final int index;
  private final OID elapsedOid;
  private final OID intervalsOid;
  private final @Nullable OID farElapsedOid;
  private final Runnable then;
  private final Values values = new Values();
  private final long askedMs;

  LineLook(SnmpSession session, Exchange exchange, Inventory.Line line, Runnable then) {
    this.session = session;
    this.exchange = exchange;
    this.then = then;
    name = line.name();
    kind = line.kind();
    index = line.index();
    elapsedOid = Mib.at(kind.clock.elapsed(), line.clockIndex());
    intervalsOid = Mib.at(kind.clock.intervals(), line.clockIndex());
    OID far = kind.clock.farElapsed();
    farElapsedOid = far == null ? null : Mib.at(far, index);
    askedMs = exchange.loop().nowMs();
  }

  void start() {
    List<OID> oids = new ArrayList<>(List.of(elapsedOid, intervalsOid));
    oids.addAll(List.of(Mib.at(kind.status, index), Mib.at(Mib.IF_ADMIN_STATUS, index)));
    oids.addAll(kind.near.current().oids(index));
    oids.addAll(kind.far.current().oids(index));
    if (farElapsedOid != null) {
      oids.add(farElapsedOid);
    }
    session.get(oids, values, this::running);
  }

  private void running() {
    Paths paths = exchange.paths();
    long answeredMs = exchange.loop().nowMs();
    Long elapsed = values.number(elapsedOid);
    boolean shut = values.is(Mib.at(Mib.IF_ADMIN_STATUS, index), SHUT_DOWN);
    if (elapsed == null || shut || !paths.hasRoomFor(name)) {
      paths.describe(
          name,
          new Facts().with("kind", kind.word).with("state", shut ? "shut down" : "no counts"));
      if (shut) {
        paths.shutDown(name, answeredMs);
      }
      then.run();
      return;
    }
    Long farElapsed = farElapsedOid == null ? elapsed : values.number(farElapsedOid);
    boolean withFar = farElapsed != null && Math.abs(farElapsed - elapsed) <= ALIGNED_SECONDS;
    Period current =
        period(elapsed, kind.near.current(), withFar ? kind.far.current() : null, index);
    Long status = values.number(Mib.at(kind.status, index));
    paths.describe(
        name,
        new Facts()
            .with("kind", kind.word)
            .with("alarms", status == null ? null : kind.alarms(status))
            .withRunning(current)
            .with("intervals_held", values.number(intervalsOid)));
    history(current, answeredMs);
  }

  private void history(Period current, long answeredMs) {
    QuarterHours counters = exchange.paths().counters(name);
    long held =
        Objects.requireNonNullElse(values.number(intervalsOid), (long) Reading.MOST_INTERVALS);
    long ages = Math.min(held, counters.historyWanted(current.seconds(), answeredMs));
    PathKind.Table far = current.far() == null ? null : kind.far.history();
    List<OID> oids = new ArrayList<>();
    for (int age = 1; age <= ages; age++) {
      oids.addAll(kind.near.history().oids(index, age));
      oids.addAll(far == null ? List.of() : far.oids(index, age));
    }
    oids.add(elapsedOid);
    session.get(
        oids,
        values,
        () -> {
          // After a roll-over in mid-reading, the rows have moved. The next poll reads them again.
          if (Objects.requireNonNullElse(values.number(elapsedOid), -1L) >= current.seconds()) {
            SortedMap<Integer, Period> history = new TreeMap<>();
            for (int age = 1; age <= ages; age++) {
              history.put(
                  age, period(Reading.INTERVAL_SECONDS, kind.near.history(), far, index, age));
            }
            counters.read(new Reading(current, history, null), askedMs, answeredMs);
          }
          then.run();
        });
  }

  private Period period(
      long seconds, PathKind.Table near, PathKind.@Nullable Table far, int... row) {
    Counts farCounts = far == null || !far.valid(values, row) ? null : far.counts(values, row);
    return new Period(
        seconds,
        near.valid(values, row),
        near.counts(values, row),
        farCounts == null || farCounts.uas() == null ? null : farCounts);
  }
}
