package pathmeter.device.driver.snmp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snmp4j.smi.OID;
import pathmeter.device.driver.counters.Facts;
import pathmeter.device.driver.counters.Paths;
import pathmeter.device.driver.counters.Period;
import pathmeter.device.driver.counters.RunningTotals;
import pathmeter.device.driver.polling.Exchange;
import pathmeter.device.driver.polling.PollSettings;
import pathmeter.sampler.observation.CounterBin.Counts;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;

/** Reads the state of Frame Relay circuits (RFC 2115) and their unavailable time (RFC 3202). */
final class CircuitTables {
  private static final long NO_LMI = 1;
  private static final long LMI_FAULT = 2;
  private static final long INVALID = 1;
  private static final long ACTIVE = 2;
  private static final long INACTIVE = 3;
  private static final long TICKS_A_SECOND = 100;

  /** A row's unavailable ticks as last read, and their sum through any wrap. */
  private record Outages(long ticks, long sum, @Nullable Long purged, long readMs) {}

  private final SnmpSession session;
  private final PollSettings settings;
  private final Exchange exchange;

  private final Paths paths;
  private final Map<String, Outages> outages = new HashMap<>();

  CircuitTables(SnmpSession session, PollSettings settings, Exchange exchange) {
    this.session = session;
    this.settings = settings;
    this.exchange = exchange;

    paths = exchange.paths();
  }

  void read(Inventory found, Runnable then) {
    Values values = new Values();
    long askedMs = exchange.loop().nowMs();
    List<OID> columns = new ArrayList<>();
    if (found.hasCircuits()) {
      columns.addAll(List.of(Mib.LMI_KIND, Mib.LMI_STATUS, Mib.CIRCUIT_STATE, Mib.CIRCUIT_CHANGED));
    }
    if (!found.values.rows(Mib.SERVICE_UNAVAILABLE, 4).isEmpty()) {
      columns.addAll(List.of(Mib.SERVICE_UNAVAILABLE, Mib.SERVICE_PURGED));
    }
    session.walk(
        columns,
        values,
        () ->
            session.get(
                columns.isEmpty() ? List.of() : List.of(Mib.UPTIME),
                values,
                () -> {
                  states(found, values);
                  unavailableTime(found, values, askedMs);
                  then.run();
                }));
  }

  private void states(Inventory found, Values values) {
    long nowMs = exchange.loop().nowMs();
    Long ticks = values.number(Mib.UPTIME);
    Set<String> listed = new HashSet<>();
    for (OID row : values.rows(Mib.CIRCUIT_STATE, 2)) {
      String name = name(found, row);
      if (name == null) {
        continue;
      }
      listed.add(name);
      Signal state = state(values, row);
      paths.describe(
          name,
          new Facts()
              .with("kind", "pvc")
              .with("state", state.measured() ? Words.of(state) : "no LMI"));
      Long changed = values.number(Mib.at(Mib.CIRCUIT_CHANGED, row));
      if (state.measured() || paths.watched(name)) {
        Long ageMs = null;
        if (changed != null && ticks != null && state != Signal.LINK_DOWN) {
          ageMs = Uptime.between(changed, ticks) * Uptime.TICK_MS;
        }
        paths.status(name).read(state, ageMs, nowMs);
      }
    }
    // With no rows at all and no LMI either, the table itself may be gone, which tells nothing.
    if (!listed.isEmpty() || !values.rows(Mib.LMI_STATUS, 1).isEmpty()) {
      paths.onlyListed(listed, nowMs);
    }
  }

  private static Signal state(Values values, OID row) {
    OID state = Mib.at(Mib.CIRCUIT_STATE, row);
    if (values.is(Mib.at(Mib.LMI_KIND, row.get(0)), NO_LMI)) {
      return Signal.NO_DATA;
    }
    if (values.is(Mib.at(Mib.LMI_STATUS, row.get(0)), LMI_FAULT)) {
      return Signal.LINK_DOWN;
    }
    if (values.is(state, ACTIVE)) {
      return Signal.ACTIVE;
    }
    if (values.is(state, INACTIVE)) {
      return Signal.INACTIVE;
    }
    return values.is(state, INVALID) ? Signal.DELETED : Signal.NO_DATA;
  }

  private void unavailableTime(Inventory found, Values values, long askedMs) {
    long nowMs = exchange.loop().nowMs();
    Set<String> listed = new HashSet<>();
    for (OID row : values.rows(Mib.SERVICE_UNAVAILABLE, 4)) {
      String circuit = name(found, row);
      Long ticks = values.number(Mib.at(Mib.SERVICE_UNAVAILABLE, row));
      if (circuit == null || ticks == null) {
        continue;
      }
      // A circuit may be measured between several pairs of reference points.
      String name = circuit + "-service-" + row.get(2) + "-" + row.get(3);
      if (!paths.hasRoomFor(name)) {
        continue;
      }
      listed.add(name);
      RunningTotals totals = paths.totals(name);
      Long purged = values.number(Mib.at(Mib.SERVICE_PURGED, row));
      Outages before = outages.get(name);
      long grown = before == null ? 0 : Uptime.between(before.ticks(), ticks);
      // An agent may book an outage only at its end, so a step can exceed the time between polls.
      if (before == null
          || !Objects.equals(purged, before.purged())
          || grown * Uptime.TICK_MS > nowMs - before.readMs() + 30 * Durations.DAY_MS) {
        totals.restart();
      }
      long sum = (before == null ? 0 : before.sum()) + grown;
      outages.put(name, new Outages(ticks, sum, purged, nowMs));
      Counts counts = new Counts(null, null, (sum + TICKS_A_SECOND / 2) / TICKS_A_SECOND);
      totals.read(new Period(nowMs / 1000, true, counts, null), askedMs, exchange.loop().nowMs());
      paths.describe(name, new Facts().with("kind", "service").with("uas", ticks / TICKS_A_SECOND));
    }
    outages.keySet().retainAll(listed);
  }

  private @Nullable String name(Inventory found, OID row) {
    if (!found.wants(row.get(0)) || !settings.wantsDlci(row.get(1))) {
      return null;
    }
    String name = found.name("if", row.get(0)) + "-dlci-" + row.get(1);
    return paths.hasRoomFor(name) ? name : null;
  }
}
