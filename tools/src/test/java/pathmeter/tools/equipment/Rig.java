package pathmeter.tools.equipment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.cisco.CiscoRouter;
import pathmeter.device.driver.polling.Equipment;
import pathmeter.device.driver.polling.Login;
import pathmeter.device.driver.polling.PollSettings;
import pathmeter.device.driver.polling.PollingDriver;
import pathmeter.device.driver.scpi.ScpiProfile;
import pathmeter.device.driver.scpi.TestSet;
import pathmeter.device.driver.snmp.SnmpAccess;
import pathmeter.device.driver.snmp.SnmpAgent;
import pathmeter.device.driver.tl1.Tl1Node;
import pathmeter.device.responder.FaultScript;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.equipment.EquipmentResponder;
import pathmeter.device.testing.MemoryLine;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.tools.journal.Disk;
import pathmeter.tools.run.SimulatedRun;

/** A real run and its journal, polling played equipment on the simulated clock. */
final class Rig {
  static final String PASSWORD = "s3cret#Word";
  static final Login LOGIN = new Login("tech", PASSWORD);

  /** The equipment has run for this long when the run begins, so their quarter hours differ. */
  private static final long HEAD_START_MS = 137_400;

  private SimulatedLoop loop;
  final List<String> sent = new ArrayList<>();
  private final Path folder;
  private final String via;
  private final String script;
  private EquipmentResponder equipment;

  Login login = LOGIN;
  MemoryLine line;
  SimulatedRun run;
  private long intervalMs = 30_000;
  private ScpiProfile profile =
      new ScpiProfile(
          "set",
          Map.of(
              ScpiProfile.Result.ELAPSED_SECONDS, ":RESULT:ELAPSED?",
              ScpiProfile.Result.UNAVAILABLE_SECONDS, ":RESULT:UAS?",
              ScpiProfile.Result.ERRORED_SECONDS, ":RESULT:ES?",
              ScpiProfile.Result.SEVERELY_ERRORED_SECONDS, ":RESULT:SES?"),
          0);

  /** The script's times count from the start of the equipment. */
  Rig(Path folder, String via, String script) {
    this.folder = folder.resolve("run");
    this.via = via;
    this.script = script;
    playUntil(HEAD_START_MS);
  }

  /** A new loop has none of an earlier process's timers, and the script replays the same. */
  private void playUntil(long ageMs) {
    loop = new SimulatedLoop();
    ResponderContext context =
        new ResponderContext(loop, FaultScript.parse("script", script), 1, notice -> {});
    equipment = new EquipmentResponder(via, LOGIN, context);
    context.startScript();
    loop.advance(ageMs);
  }

  Rig countingBits(long bitRate) {
    intervalMs = 1000;
    profile =
        new ScpiProfile(
            "set",
            Map.of(
                ScpiProfile.Result.BIT_ERRORS, ":RESULT:ERRORS?",
                ScpiProfile.Result.SIGNAL, ":RESULT:SIGNAL?"),
            bitRate);
    return this;
  }

  /** Starts the run, or resumes it. */
  Rig start() {
    line = (via.equals("snmp") ? MemoryLine.datagrams(loop) : MemoryLine.stream(loop)).delay(5);
    line.near()
        .filter(
            bytes -> {
              sent.add(new String(bytes, ISO_8859_1));
              return bytes;
            });
    PollSettings settings = new PollSettings(intervalMs, 2000, List.of(), List.of());
    Equipment kind =
        switch (via) {
          case "tl1" -> new Tl1Node(settings, login, "", "ALL");
          case "cisco" -> new CiscoRouter(settings, login);
          case "snmp" -> new SnmpAgent(settings, SnmpAccess.community(login.password()));
          default -> new TestSet(settings, profile);
        };
    equipment.serve(line.far());
    Driver driver = new PollingDriver(line.near(), kind, settings);
    run = new SimulatedRun(folder, loop, driver, RuleSettings.DEFAULT, null, Disk.real());
    return this;
  }

  /** Has a node show another date than the simulated clock's, 2027-03-01. */
  Rig showDate(String year, String day) {
    line.far().filter(bytes -> replaced(replaced(bytes, " 2027-", " " + year + "-"), "03-01", day));
    line.near().filter(bytes -> replaced(bytes, day, "03-01"));
    return this;
  }

  private static byte[] replaced(byte[] bytes, String from, String to) {
    return new String(bytes, ISO_8859_1).replace(from, to).getBytes(ISO_8859_1);
  }

  /** Lets the equipment's age reach so many seconds. */
  Rig until(long second) {
    run.advance((SimulatedLoop.START_MS + second * 1000 - loop.nowMs()) / 1000);
    return this;
  }

  /** Ends the process without warning, and starts it again when the equipment has that age. */
  Rig killUntil(long second) {
    run.kill();
    playUntil(second * 1000);
    return start();
  }

  /** Stops the run, checks that its journal gives the same result, and returns that. */
  List<Measurement> stop() {
    List<Measurement> live = run.stop();
    assertEquals(live, SimulatedRun.replay(folder, RuleSettings.DEFAULT));
    return live;
  }
}
