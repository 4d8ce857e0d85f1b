package pathmeter.device.driver.snmp;

import io.netty.buffer.ByteBuf;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.counters.Reading;
import pathmeter.device.driver.polling.Equipment;
import pathmeter.device.driver.polling.Exchange;
import pathmeter.device.driver.polling.PollSettings;

/** Equipment that keeps the DS1, DS3, SONET or Frame Relay tables. */
public final class SnmpAgent implements Equipment {
  private final PollSettings settings;
  private final SnmpAccess access;
  private final Uptime uptime = new Uptime();

  public SnmpAgent(PollSettings settings, SnmpAccess access) {
    this.settings = settings;
    this.access = access;
  }

  @Override
  public String via() {
    return "snmp";
  }

  @Override
  public Dialogue connected(Exchange exchange) {
    return new Poll(exchange);
  }

  @Override
  public String whyNothing() {
    return "has no path and no circuit in the DS1, DS3, SONET or Frame Relay tables"
        + (settings.interfaces().isEmpty() && settings.dlcis().isEmpty()
            ? ". Check that the agent has these MIBs, and shows them to this community or user"
            : " that fits --interface and --dlci. Run 'check' without them to see what it has");
  }

  private final class Poll implements Dialogue {
    private final Exchange exchange;
    private final SnmpSession session;
    private final CircuitTables circuits;
    private @Nullable Inventory inventory;
    private long inventoryMs;

    Poll(Exchange exchange) {
      this.exchange = exchange;
      session = new SnmpSession(access, exchange);
      circuits = new CircuitTables(session, settings, exchange);
    }

    @Override
    public void poll() {
      Values values = new Values();
      long askedMs = exchange.loop().nowMs();
      session.get(List.of(Mib.UPTIME), values, () -> begin(values.number(Mib.UPTIME), askedMs));
    }

    @Override
    public void received(ByteBuf bytes) {
      session.received(bytes);
    }

    @Override
    public void abandon() {
      session.abandon();
    }

    private void begin(@Nullable Long ticks, long askedMs) {
      long nowMs = exchange.loop().nowMs();
      exchange.loggedIn();
      exchange.fact("snmp_version", access.isV3() ? "3" : "2c");
      if (ticks != null) {
        if (uptime.read(ticks, askedMs, nowMs)) {
          exchange.paths().restarted(nowMs - uptime.ms());
          inventory = null;
        }
        exchange.fact("uptime_seconds", uptime.ms() / 1000);
      }
      // Just after a start, an agent's tables are still filling.
      boolean young = ticks != null && uptime.ms() < Reading.INTERVAL_MS / 3;
      if (inventory != null && !young && nowMs - inventoryMs < Reading.INTERVAL_MS) {
        lines(inventory, inventory.lines.iterator());
        return;
      }
      Inventory fresh = new Inventory(settings, exchange);
      fresh.take(
          session,
          () -> {
            inventory = fresh;
            inventoryMs = nowMs;
            exchange.fact("description", fresh.values.text(Mib.DESCRIPTION));
            lines(fresh, fresh.lines.iterator());
          });
    }

    private void lines(Inventory found, Iterator<Inventory.Line> rest) {
      if (rest.hasNext()) {
        new LineLook(session, exchange, rest.next(), () -> lines(found, rest)).start();
      } else {
        circuits.read(found, exchange::done);
      }
    }
  }
}
