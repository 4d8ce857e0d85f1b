package pathmeter.device.driver.cisco;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import pathmeter.device.driver.counters.Contents;
import pathmeter.device.driver.counters.Reading;
import pathmeter.protocol.cisco.Controller;
import pathmeter.protocol.cisco.Pvc;
import pathmeter.protocol.cisco.ShowParser;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;

/** Turns saved show output into observations. The output has no clock, only ages. */
public final class CiscoPaste {
  private final String link;
  private final long savedAtMs;
  private final Observer observer;
  private final List<Map<String, Object>> facts = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private boolean severalRouters;
  private boolean placed;

  public CiscoPaste(String link, long savedAtMs, Observer observer) {
    this.link = link;
    this.savedAtMs = savedAtMs / 1000 * 1000;
    this.observer = observer;
  }

  public Contents read(ShowParser output) {
    severalRouters =
        Stream.concat(
                    output.controllers().stream().map(Controller::host),
                    output.pvcs().stream().map(Pvc::host))
                .distinct()
                .count()
            > 1;
    latest(output.controllers(), port -> named(port.host(), port.name())).forEach(this::port);
    latest(output.pvcs(), pvc -> named(pvc.host(), CiscoPaths.name(pvc))).forEach(this::pvc);
    if (placed) {
      notes.add(
          "Cisco output has no clock. Its periods are taken to end at "
              + Instant.ofEpochMilli(savedAtMs)
              + ", which moves no total.");
    }
    if (facts.isEmpty()) {
      notes.add(
          "The output names no port and no PVC. Paste it from its first line, such as 'T1 0/1/0 is up'.");
    }
    return new Contents(facts, notes);
  }

  private String named(String host, String name) {
    return severalRouters && !host.isEmpty() ? host + " " + name : name;
  }

  private <T> Map<String, T> latest(List<T> shown, Function<T, String> name) {
    Map<String, T> latest = new LinkedHashMap<>();
    shown.forEach(one -> latest.put(name.apply(one), one));
    if (latest.size() < shown.size()) {
      notes.add(
          "Some ports or PVCs are shown more than once. The periods would overlap, so only the last"
              + " showing of each is used.");
    }
    return latest;
  }

  private void port(String name, Controller port) {
    facts.add(CiscoPaths.facts(name, port).map());
    Reading reading = CiscoPaths.reading(port);
    if (reading != null && !reading.bins(savedAtMs).isEmpty()) {
      reading
          .bins(savedAtMs)
          .forEach(observer.circuit(Circuit.of(name, link, "cisco", Track.SECONDS, 0))::bin);
      placed = true;
      if (!port.state().equals("up")) {
        notes.add(
            name
                + " is "
                + port.state()
                + (port.alarms().isEmpty() ? "" : ": " + String.join("; ", port.alarms()))
                + ".");
      }
    } else if (port.blocks(Controller.Kind.UNTIMED).isEmpty()) {
      notes.add(
          name + " is " + port.state() + " and shows no counted time, so no availability follows.");
    } else {
      notes.add(
          name
              + " is no T1 or E1 port. Its ES, SES and UAS cover no stated period, so no availability follows.");
    }
  }

  private void pvc(String name, Pvc pvc) {
    facts.add(CiscoPaths.facts(name, pvc).map());
    Signal signal = CiscoPaths.signal(pvc);
    Long changed = pvc.changedSecondsAgo();
    if (!signal.measured()) {
      notes.add(
          name
              + " is "
              + pvc.status()
              + ": without LMI the router does not know its state, so no availability follows.");
    } else if (changed == null || changed == 0) {
      notes.add(
          name + " is " + pvc.status() + ", but for no stated time, so no availability follows.");
    } else {
      CircuitObserver circuit = observer.circuit(Circuit.of(name, link, "cisco", Track.STATUS, 0));
      Long created = pvc.createdSecondsAgo();
      if (created != null && created > changed) {
        circuit.span(
            Track.STATUS,
            Signal.NO_DATA,
            savedAtMs - created * 1000,
            savedAtMs - changed * 1000,
            0);
        notes.add(
            name
                + " shows only its present state. The time from its creation to its last change is unmeasured.");
      }
      circuit.span(Track.STATUS, signal, savedAtMs - changed * 1000, savedAtMs, 0);
      placed = true;
    }
  }
}
