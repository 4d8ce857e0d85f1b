package pathmeter.device.driver.snmp;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.MessageException;
import org.snmp4j.PDU;
import org.snmp4j.mp.PduHandle;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.VariableBinding;
import pathmeter.device.driver.counters.Paths;
import pathmeter.device.driver.polling.Exchange;

/** Asks an agent, one request at a time, and only ever with GET and GETBULK. */
final class SnmpSession {
  private static final int TRIES = 3;

  /** A v3 agent first tells its identity, and then its time, each in a report. */
  private static final int MOST_REPORTS = 3;

  private static final int MOST_WALKED = 10 * Paths.MOST;
  private static final Map<OID, String> REFUSALS =
      Map.of(
          SnmpConstants.usmStatsUnknownUserNames, "the agent does not know this --user",
          SnmpConstants.usmStatsWrongDigests, "the agent refused the password or --snmp-auth",
          SnmpConstants.usmStatsDecryptionErrors,
              "the agent refused the privacy password or --snmp-privacy",
          SnmpConstants.usmStatsUnsupportedSecLevels,
              "the agent wants another --snmp-auth or --snmp-privacy for this user");

  private final SnmpAccess access;
  private final Exchange exchange;
  private final SnmpEngine engine;
  private @Nullable Request pending;
  private @Nullable PDU arrived;
  private int batch = 24;
  private boolean everAnswered;

  SnmpSession(SnmpAccess access, Exchange exchange) {
    this.access = access;
    this.exchange = exchange;
    engine = new SnmpEngine(access.version(), exchange::send, this::heard);
  }

  /** Reads objects into {@code values}, in as few requests as the agent's messages allow. */
  void get(List<OID> oids, Values values, Runnable then) {
    if (oids.isEmpty()) {
      then.run();
      return;
    }
    List<OID> part = oids.subList(0, Math.min(batch, oids.size()));
    request(
        PDU.GET,
        part,
        response -> {
          response.getVariableBindings().forEach(values::put);
          get(List.copyOf(oids.subList(part.size(), oids.size())), values, then);
        },
        () -> get(oids, values, then));
  }

  /** Reads whole columns into {@code values}. */
  void walk(List<OID> columns, Values values, Runnable then) {
    if (columns.isEmpty()) {
      then.run();
    } else {
      OID column = columns.get(0);
      walk(column, column, 0, values, () -> walk(columns.subList(1, columns.size()), values, then));
    }
  }

  void received(ByteBuf datagram) {
    engine.received(datagram);
    PDU response = arrived;
    Request request = pending;
    arrived = null;
    if (response != null && request != null) {
      abandon();
      request.answered(response);
    }
  }

  void abandon() {
    if (pending != null) {
      pending.handles.forEach(handle -> engine.release(access.target(), handle));
      pending.handles.clear();
      pending = null;
    }
  }

  private void walk(OID column, OID from, int count, Values values, Runnable then) {
    request(
        PDU.GETBULK,
        List.of(from),
        response -> {
          OID last = from;
          for (VariableBinding binding : response.getVariableBindings()) {
            if (binding.isException() || !binding.getOid().startsWith(column)) {
              then.run();
              return;
            }
            if (binding.getOid().compareTo(last) <= 0 || count > MOST_WALKED) {
              exchange.fail("the agent's table " + column + " is out of order, or has no end");
              return;
            }
            values.put(binding);
            last = binding.getOid();
          }
          walk(column, last, count + response.size(), values, then);
        },
        () -> walk(column, from, count, values, then));
  }

  private void request(int type, List<OID> oids, Consumer<PDU> then, Runnable smaller) {
    new Request(type, oids, then, smaller).send();
  }

  /** It only notes the PDU, since SNMP4J would hide an exception that the poll threw. */
  private void heard(CommandResponderEvent<?> event) {
    PDU pdu = event.getPDU();
    boolean secure =
        !access.isV3() || event.getSecurityLevel() >= access.target().getSecurityLevel();
    if (pending != null
        && pending.handles.contains(event.getPduHandle())
        && (pdu.getType() == PDU.REPORT || (pdu.getType() == PDU.RESPONSE && secure))) {
      arrived = pdu;
    }
  }

  private final class Request {
    final List<PduHandle> handles = new ArrayList<>();
    private final int type;
    private final List<OID> oids;
    private final Consumer<PDU> then;
    private final Runnable smaller;
    private int silences;
    private int reports;

    Request(int type, List<OID> oids, Consumer<PDU> then, Runnable smaller) {
      this.type = type;
      this.oids = oids;
      this.then = then;
      this.smaller = smaller;
    }

    void send() {
      PDU pdu = access.newPdu();
      pdu.setType(type);
      oids.forEach(oid -> pdu.add(new VariableBinding(oid)));
      if (type == PDU.GETBULK) {
        pdu.setMaxRepetitions(batch);
      }
      pending = this;
      exchange.await("an SNMP request", this::unanswered);
      try {
        handles.add(engine.send(access.target(), pdu));
      } catch (MessageException e) {
        access.forgetAgent();
        exchange.fail("cannot make an SNMP request: " + e.getMessage());
      }
    }

    void answered(PDU response) {
      if (response.getType() == PDU.REPORT) {
        reported(response.size() == 0 ? new OID() : response.get(0).getOid());
      } else if ((response.getErrorStatus() == PDU.tooBig || response.size() == 0) && batch > 1) {
        batch /= 2;
        smaller.run();
      } else if (response.getErrorStatus() != PDU.noError || response.size() == 0) {
        exchange.fail(
            "the agent's answer is '"
                + response.getErrorStatusText()
                + "', with no values. Check"
                + " that it lets this community or user read 1.3.6.1.2.1");
      } else {
        everAnswered = true;
        then.accept(response);
      }
    }

    private void reported(OID counter) {
      String refusal = REFUSALS.get(counter);
      if (refusal != null && everAnswered) {
        // An agent that is starting may not know its users yet.
        access.forgetAgent();
        exchange.loggingIn();
        exchange.fail(refusal + " now. It is tried again, but seldom");
      } else if (refusal != null) {
        exchange.refused(refusal);
      } else if (++reports <= MOST_REPORTS) {
        send();
      } else {
        access.forgetAgent();
        exchange.fail("the agent only reports " + counter + ". Check --snmp-context");
      }
    }

    private void unanswered() {
      if (++silences < TRIES) {
        send();
        return;
      }
      access.forgetAgent();
      if (reports > 0) {
        exchange.loggingIn();
        exchange.fail(
            "the agent is there, but does not answer this user. Check --user, both passwords,"
                + " --snmp-auth, --snmp-privacy and --snmp-context");
      } else {
        exchange.fail(
            "no answer to an SNMP request. An agent is silent too when "
                + (access.isV3() ? "" : "the community is wrong, or ")
                + "this host is not on its access list");
      }
    }
  }
}
