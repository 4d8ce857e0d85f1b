package pathmeter.tools.equipment;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.netty.buffer.ByteBuf;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.PDU;
import org.snmp4j.mp.MPv2c;
import org.snmp4j.smi.Null;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.TimeTicks;
import org.snmp4j.smi.Variable;
import org.snmp4j.smi.VariableBinding;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.polling.PollSettings;
import pathmeter.device.driver.polling.PollingDriver;
import pathmeter.device.driver.snmp.SnmpAccess;
import pathmeter.device.driver.snmp.SnmpAgent;
import pathmeter.device.driver.snmp.SnmpEngine;
import pathmeter.device.testing.MemoryLine;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Transport;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.Totals;
import pathmeter.tools.journal.Disk;
import pathmeter.tools.run.SimulatedRun;

/** The unavailable time of the service-level MIB, which is one 32-bit count of hundredths. */
class ServiceLevelTest implements Transport.Listener {
  private static final OID UNAVAILABLE = new OID("1.3.6.1.2.1.95.1.3.1.18.3.100.2.5");
  private static final OID PURGED = new OID("1.3.6.1.2.1.95.1.1.1.11.3.100.2.5");

  private final SimulatedLoop loop = new SimulatedLoop();
  private final MemoryLine line = MemoryLine.datagrams(loop);
  private final NavigableMap<OID, Variable> objects = new TreeMap<>();
  private final SnmpEngine agent = new SnmpEngine(new MPv2c(), line.far()::send, this::answer);

  @Test
  void countsThroughAWrapAndNotAcrossAPurge(@TempDir Path folder) {
    set(4_294_967_000L, 0);
    line.far().open(this);
    PollSettings settings = new PollSettings(10_000, 2000, List.of(), List.of());
    Driver driver =
        new PollingDriver(
            line.near(), new SnmpAgent(settings, SnmpAccess.community("a")), settings);
    SimulatedRun run =
        new SimulatedRun(
            folder.resolve("run"), loop, driver, RuleSettings.DEFAULT, null, Disk.real());
    run.advance(105);
    set(404, 0);
    run.advance(1000);
    set(900, 77);
    run.advance(100);
    set(1200, 77);
    Totals totals = run.advance(100).stop().get(0).totals();
    assertEquals(7000 + 3000, totals.unavailableMs());
    assertEquals(10_000, totals.unmeasuredMs());
  }

  @Override
  public void connected() {}

  @Override
  public void received(ByteBuf bytes) {
    agent.received(bytes);
  }

  @Override
  public void disconnected(long sinceMs, DeviceException cause) {}

  private void set(long unavailableTicks, long purgedTicks) {
    objects.put(UNAVAILABLE, new TimeTicks(unavailableTicks));
    objects.put(PURGED, new TimeTicks(purgedTicks));
  }

  private void answer(CommandResponderEvent<?> request) {
    PDU response = new PDU();
    response.setType(PDU.RESPONSE);
    response.setRequestID(request.getPDU().getRequestID());
    for (VariableBinding asked : request.getPDU().getVariableBindings()) {
      OID oid =
          request.getPDU().getType() == PDU.GET
              ? asked.getOid()
              : objects.higherKey(asked.getOid());
      response.add(
          oid == null
              ? new VariableBinding(asked.getOid(), Null.endOfMibView)
              : new VariableBinding(oid, objects.getOrDefault(oid, Null.noSuchObject)));
    }
    agent.respond(request, response);
  }
}
