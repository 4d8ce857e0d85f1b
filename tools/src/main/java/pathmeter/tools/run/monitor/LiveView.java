package pathmeter.tools.run.monitor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.LiveCircuit;
import pathmeter.sampler.rule.LiveCircuit.Recent;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Outage;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.hook.OutageTracker;
import pathmeter.tools.job.link.Link;
import pathmeter.tools.result.ContinuousFacts;
import pathmeter.tools.run.ActiveRun;
import pathmeter.tools.run.BitTest;
import pathmeter.tools.run.Snapshot;
import pathmeter.tools.run.Standing;
import pathmeter.tools.terminal.Styled;
import pathmeter.tools.text.Formats;

/** What the user sees while a continuous run goes on. It is used on the loop only. */
final class LiveView implements Monitoring.Listener {
  private static final String OPENING = "Opening the link";
  private static final long LOOP_TIMEOUT_SECONDS = 8;

  private final ActiveRun active;
  private final Path folder;
  private final List<Link> links;
  private final RunJudges judges;
  private final OutageTracker outages;
  private final ChangeLines changes;
  private final List<List<LiveCircuit>> ofLinks = new ArrayList<>();
  private final int[] knownOfLink;
  private final List<Followed> followed = new ArrayList<>();
  private final Map<String, Followed> byName = new HashMap<>();
  private final LiveRows rows = new LiveRows();

  /** {@code served} tells whether there is a status page. */
  LiveView(
      ActiveRun active,
      Path folder,
      List<Link> links,
      RunJudges judges,
      OutageTracker outages,
      boolean served) {
    this.outages = outages;
    this.active = active;
    this.folder = folder;
    this.links = links;
    this.judges = judges;
    changes =
        new ChangeLines(
            active.loop(), judges.terms().basis().zone(), active::change, active::notice);
    judges.judges().forEach(judge -> ofLinks.add(judge.follow(served || active.onTerminal())));
    knownOfLink = new int[links.size()];
  }

  @Override
  public void measuring() {
    Long lengthMs = judges.lengthMs();

    String what = links.size() == 1 ? links.get(0).access().typed() : links.size() + " links";
    String how = lengthMs == null ? " until Ctrl-C" : " for " + Durations.format(lengthMs);
    boolean resumed = judges.past().events().beganMs() != null;
    active.notice(
        (resumed ? "Resuming the run on " : "Measuring ") + what + how + ". Run folder: " + folder);
    if (judges.terms().links().stream().anyMatch(link -> Rejections.hasLimits(link.basis()))) {
      new Rejections(active.loop(), this::followed, active::offLoop, this::tellWithTime).start();
    }
  }

  @Override
  public void notice(String sentence) {
    active.notice(sentence);
  }

  @Override
  public void changed(CircuitState now) {
    followed();
    Followed circuit = Objects.requireNonNull(byName.get(now.circuit().name()));
    circuit.changed = true;
    circuit.down = now.state() == State.UNAVAILABLE;
    circuit.wasDown |= circuit.down;
    String reported =
        circuit.down && circuit.packets ? reported(circuit.circuit.measurement()) : "";
    outages.changed(now, reported);
    changes.add(now, reported);
  }

  /** Tells the changes that were held back to be told together. */
  void flush() {
    changes.flush();
  }

  /** Copies how things stand. What it returns makes the block, on the command's thread. */
  Supplier<List<Styled>> block(Monitoring monitoring) {
    Long elapsedMs = elapsedMs(monitoring);
    if (elapsedMs == null) {
      return () -> List.of(Styled.of(OPENING + "..."));
    }
    bringUpToDate(monitoring);
    Supplier<List<LiveTable.Row>> copy =
        rows.copy(followed(), monitoring.nowMs(), each -> bitTest(monitoring, each));
    LiveBlock block =
        new LiveBlock(active.screen(), monitoring.nowMs() + active.clock().wallOffsetMs());
    boolean stopping = monitoring.stopping();
    return () -> {
      List<Styled> lines = block.lines(elapsedMs, judges.lengthMs(), stopping, copy.get());
      rows.shown(block.shown());
      return lines;
    };
  }

  Snapshot snapshot(Monitoring monitoring) {
    Long elapsedMs = elapsedMs(monitoring);
    if (elapsedMs != null) {
      bringUpToDate(monitoring);
    }
    return new Snapshot(
        monitoring.nowMs(),
        active.clock().wallOffsetMs(),
        elapsedMs,
        judges.lengthMs(),
        elapsedMs == null ? OPENING : monitoring.stopping() ? "Finishing" : "Measuring",
        links.stream().mapToLong(link -> link.access().settings().silenceMs()).max().orElse(0),
        judges.states(),
        judges.resultSoFar(),
        live(monitoring));
  }

  private Snapshot.Live live(Monitoring monitoring) {
    Map<String, Standing> declared = new HashMap<>();
    Map<String, BitTest> bitTests = new HashMap<>();
    for (Followed each : followed()) {
      Optional.ofNullable(each.declared).ifPresent(it -> declared.put(each.circuit.name(), it));
      Optional.ofNullable(bitTest(monitoring, each))
          .ifPresent(it -> bitTests.put(each.circuit.name(), it));
    }
    return new Snapshot.Live(
        declared,
        bitTests,
        names ->
            active
                .onLoop(() -> recent(names))
                .orTimeout(LOOP_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .join());
  }

  private Map<String, Recent> recent(Set<String> names) {
    return followed.stream()
        .map(each -> each.circuit)
        .filter(circuit -> names.contains(circuit.name()))
        .collect(Collectors.toMap(LiveCircuit::name, LiveCircuit::recent));
  }

  /** All circuits, with those that have been declared since the last call. */
  private List<Followed> followed() {
    for (int i = 0; i < knownOfLink.length; i++) {
      for (; knownOfLink[i] < ofLinks.get(i).size(); knownOfLink[i]++) {
        LiveCircuit circuit = ofLinks.get(i).get(knownOfLink[i]);
        Followed added =
            new Followed(circuit, i, judges.terms().links().get(i).basis(), links.get(i).access());
        followed.add(added);
        byName.put(circuit.name(), added);
      }
    }
    return followed;
  }

  private @Nullable BitTest bitTest(Monitoring monitoring, Followed each) {
    if (!judges.terms().links().get(each.linkIndex).via().equals("prbs")) {
      return null;
    }
    return new BitTest(
        Objects.equals(monitoring.findings(each.linkIndex).facts().get("locked"), true));
  }

  /** What the network said of the latest outage, as the end of a phrase; empty if nothing. */
  private static String reported(Measurement measurement) {
    List<Outage> all = measurement.outages();
    Outage last = all.isEmpty() ? null : all.get(all.size() - 1);
    return last == null || !last.ongoing() ? "" : ContinuousFacts.reported(measurement, last);
  }

  private void tellWithTime(String what) {
    active.notice(
        Formats.time(System.currentTimeMillis(), judges.terms().basis().zone()) + "  " + what);
  }

  private void bringUpToDate(Monitoring monitoring) {
    judges.judges().forEach(judge -> Snapshot.bringUpToDate(judge, monitoring.nowMs()));
  }

  private static @Nullable Long elapsedMs(Monitoring monitoring) {
    Long beganMs = monitoring.beganMs();
    return beganMs == null ? null : Long.valueOf(monitoring.nowMs() - beganMs);
  }
}
