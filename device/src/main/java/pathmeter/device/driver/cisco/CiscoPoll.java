package pathmeter.device.driver.cisco;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import pathmeter.device.driver.counters.Paths;
import pathmeter.device.driver.counters.Reading;
import pathmeter.device.driver.polling.Equipment;
import pathmeter.device.driver.polling.Exchange;
import pathmeter.device.driver.polling.PollSettings;
import pathmeter.protocol.cisco.Controller;
import pathmeter.protocol.cisco.Pvc;
import pathmeter.protocol.cisco.ShowParser;
import pathmeter.sampler.observation.Signal;

/** Runs the show commands, and hands over what they tell. */
final class CiscoPoll implements Equipment.Dialogue {
  /** A console prints log messages anywhere, even between the digits of a count. */
  private static final Pattern LOG_MESSAGE =
      Pattern.compile("%[A-Z\\d_]++-(?:[A-Z_]\\w*+-)?\\d-\\w++:");

  private static final int MOST_TRIES = 3;

  /** How long a command that showed nothing is left out. */
  private static final long REST_MS = Reading.INTERVAL_MS;

  private final ExecSession session;
  private final Collection<String> commands;
  private final PollSettings settings;
  private final Exchange exchange;
  private final Paths paths;
  private final Map<String, Long> restingUntilMs = new HashMap<>();
  private final Set<String> fruitful = new HashSet<>();

  CiscoPoll(
      ExecSession session, Collection<String> commands, PollSettings settings, Exchange exchange) {
    this.session = session;
    this.commands = commands;
    this.settings = settings;
    this.exchange = exchange;
    paths = exchange.paths();
  }

  @Override
  public void poll() {
    long nowMs = exchange.loop().nowMs();
    List<String> due =
        commands.stream()
            .filter(
                command -> fruitful.isEmpty() || restingUntilMs.getOrDefault(command, 0L) <= nowMs)
            .toList();
    session.open(() -> next(due.iterator()));
  }

  @Override
  public void received(ByteBuf bytes) {
    session.received(bytes);
  }

  @Override
  public void abandon() {
    session.abandon();
  }

  @Override
  public void logOut() {
    session.logOut();
  }

  private void next(Iterator<String> rest) {
    if (rest.hasNext()) {
      new Show(rest.next(), 1, () -> next(rest)).start();
    } else {
      exchange.done();
    }
  }

  private boolean wanted(Pvc pvc) {
    String port = plain(pvc.port());
    List<String> named =
        settings.interfaces().stream()
            .map(CiscoPoll::plain)
            .filter(name -> !name.matches("[te][13].*"))
            .toList();
    return settings.wantsDlci(pvc.dlci())
        && (named.isEmpty()
            || named.stream().anyMatch(name -> port.equals(name) || port.startsWith(name + ".")));
  }

  private static String plain(String name) {
    return name.replace(" ", "").toLowerCase(Locale.ROOT);
  }

  private final class Show implements ExecSession.Output {
    private final String command;
    private final int tries;
    private final Runnable then;
    private final ShowParser parser = new ShowParser();
    private final long askedMs = exchange.loop().nowMs();

    /** When each port and PVC was named. A slow console shows the last long after the first. */
    private final List<Long> portMs = new ArrayList<>();

    private final List<Long> pvcMs = new ArrayList<>();
    private boolean disturbed;
    private boolean recognised;
    private boolean rejected;

    Show(String command, int tries, Runnable then) {
      this.command = command;
      this.tries = tries;
      this.then = then;
    }

    void start() {
      session.run(command, this);
    }

    @Override
    public void line(String line) {
      parser.line(line);
      disturbed |= LOG_MESSAGE.matcher(line).find();
      recognised |= line.contains(command) || line.contains("PVC Statistics");
      rejected |= line.startsWith("%") || line.contains("authorization failed");
      if (portMs.size() < parser.controllerCount()) {
        portMs.add(exchange.loop().nowMs());
      }
      if (pvcMs.size() < parser.pvcCount()) {
        pvcMs.add(exchange.loop().nowMs());
      }
    }

    @Override
    public void end() {
      if (disturbed && tries < MOST_TRIES) {
        new Show(command, tries + 1, then).start();
        return;
      }
      if (disturbed) {
        exchange.fail("log messages keep breaking into the output. Use a telnet line");
        return;
      }
      List<Controller> ports = parser.controllers();
      for (int i = 0; i < ports.size(); i++) {
        port(ports.get(i), portMs.get(i));
      }
      if (command.equals(CiscoRouter.SHOW_PVCS)) {
        pvcs(parser.pvcs());
      }
      if (!ports.isEmpty() || !pvcMs.isEmpty()) {
        fruitful.add(command);
      }
      restingUntilMs.put(command, fruitful.contains(command) ? 0 : askedMs + REST_MS);
      then.run();
    }

    private void port(Controller port, long shownMs) {
      String name = port.name();
      Reading reading = CiscoPaths.reading(port);
      paths.describe(name, CiscoPaths.facts(name, port));
      if (port.state().startsWith("administratively")) {
        paths.shutDown(name, shownMs);
      } else if (reading != null
          && reading.current().near().uas() != null
          && paths.hasRoomFor(name)) {
        paths.counters(name).read(reading, askedMs, shownMs);
      }
    }

    private void pvcs(List<Pvc> shown) {
      Set<String> listed = new HashSet<>();
      for (int i = 0; i < shown.size(); i++) {
        Pvc pvc = shown.get(i);
        String name = CiscoPaths.name(pvc);
        if (!wanted(pvc) || !listed.add(name)) {
          continue;
        }
        paths.describe(name, CiscoPaths.facts(name, pvc));
        Signal signal = CiscoPaths.signal(pvc);
        Long age = pvc.changedSecondsAgo();
        if (signal.measured() ? paths.hasRoomFor(name) : paths.watched(name)) {
          paths.status(name).read(signal, age == null ? null : age * 1000, pvcMs.get(i));
        }
      }
      if (recognised && !rejected) {
        paths.onlyListed(listed, askedMs);
      }
    }
  }
}
