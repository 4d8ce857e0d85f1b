package pathmeter.device.driver.packet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.Findings;
import pathmeter.device.driver.packet.PacketSettings.Target;
import pathmeter.device.driver.probe.ProbeSchedule;
import pathmeter.device.driver.probe.Prober;
import pathmeter.device.driver.probe.Ticker;
import pathmeter.device.loop.Loop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.packet.PacketSocket;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.units.Durations;

/** Probes the far ends of an IP or Ethernet link. Each is one circuit. */
public final class PacketDriver implements Driver {
  private static final long REOPEN_MS = 2000;
  private static final long STEP_MS = 5;

  /** The first diagnosis comes this long after the first probes' deadlines. */
  private static final long DIAGNOSIS_WAIT_MS = 2000;

  /** With many far ends, no more than this many are told of in a minute. */
  private static final int MAX_NOTICES = 20;

  private static final long NEVER = Long.MAX_VALUE;

  private enum Phase {
    OPENING,
    /** The sockets are open, and TWAMP servers are being asked for their tests. */
    NEGOTIATING,
    /** A failure has been told, and a new run gets the chance to end on it. */
    REFUSED,
    MEASURING
  }

  private final PacketSettings settings;
  private final SharedSockets sockets;
  private @Nullable Session session;

  public PacketDriver(PacketSettings settings, SharedSockets sockets) {
    this.settings = settings;
    this.sockets = sockets;
  }

  @Override
  public void start(DriverContext context) {
    session = new Session(context);
    session.ticker.start();
  }

  /** The end may also lie ahead. */
  @Override
  public void stop(long endMs, Runnable done) {
    if (session == null) {
      done.run();
    } else {
      session.stop(endMs, done);
    }
  }

  @Override
  public Findings findings() {
    if (session == null) {
      return new Findings(false, Map.of(), List.of());
    }
    session.open.forEach(PacketSocket::drain);
    return new Findings(
        session.probers.stream().anyMatch(prober -> prober.answered() > 0),
        Map.of("circuits", session.farEnds.stream().map(FarEnd::facts).toList()),
        session.advice());
  }

  /** One run of the driver. */
  private final class Session {
    private final DriverContext context;
    private final Loop loop;
    private final Ticker ticker;
    private final ProbeSchedule schedule;
    private final List<FarEnd> farEnds = new ArrayList<>();
    private final List<Prober> probers = new ArrayList<>();
    private final List<PacketSocket> open = new ArrayList<>();
    private final Set<String> told = new HashSet<>();

    private Phase phase = Phase.OPENING;
    private long openDueMs;
    private long diagnosisDueMs = NEVER;
    private long toldUntilMs;
    private long endMs = NEVER;
    private Runnable stopped = () -> {};

    Session(DriverContext context) {
      this.context = context;
      loop = context.loop();
      ticker = new Ticker(loop, this::tick);
      schedule = new ProbeSchedule(loop, ticker, settings.intervalMs(), settings.timeoutMs());
      Map<String, Circuit> known = new HashMap<>();
      context.knownCircuits().forEach(circuit -> known.put(circuit.name(), circuit));
      for (Target target : settings.targets()) {
        long key = ThreadLocalRandom.current().nextLong();
        FarEnd farEnd = new FarEnd(target, settings, sockets, loop, key, this::tell);
        Optional.ofNullable(known.get(target.name())).ifPresent(farEnd::resume);
        farEnds.add(farEnd);
      }
    }

    void stop(long lastMs, Runnable done) {
      endMs = lastMs;
      stopped = done;
      schedule.endAt(endMs);
      ticker.wakeAt(loop.nowMs());
    }

    private long tick(long nowMs) {
      if (phase != Phase.MEASURING && endMs == NEVER) {
        return prepare(nowMs);
      }
      for (int i = 0; i < open.size(); i++) {
        open.get(i).drain();
      }
      long dueMs = schedule.run(nowMs);
      if (nowMs >= diagnosisDueMs) {
        diagnosisDueMs = NEVER;
        advice().stream().filter(told::add).forEach(context::advise);
      }
      if (nowMs < endMs || schedule.inFlight()) {
        return Math.min(dueMs, Math.max(endMs, nowMs + STEP_MS));
      }
      ticker.stop();
      schedule.finish();
      farEnds.forEach(FarEnd::close);
      loop.execute(stopped);
      return NEVER;
    }

    private long prepare(long nowMs) {
      if (phase == Phase.REFUSED) {
        return begin();
      }
      if (phase == Phase.OPENING && nowMs >= openDueMs) {
        openSockets(nowMs);
      }
      if (phase == Phase.OPENING) {
        return openDueMs;
      }
      List<TwampClient> servers =
          farEnds.stream().map(FarEnd::twamp).filter(Objects::nonNull).toList();
      servers.forEach(TwampClient::keepOpen);
      for (FarEnd farEnd : farEnds) {
        TwampClient server = farEnd.twamp();
        refuse(farEnd, server == null ? null : server.refusal());
      }
      boolean ready = phase == Phase.NEGOTIATING && servers.stream().allMatch(TwampClient::tried);
      return ready ? begin() : nowMs + STEP_MS;
    }

    private void openSockets(long nowMs) {
      try {
        for (FarEnd farEnd : farEnds) {
          farEnd.open().io.expect(settings.octetsTo(farEnd.target), settings.timeoutMs());
        }
        open.addAll(farEnds.stream().map(farEnd -> farEnd.open().io).distinct().toList());
      } catch (DeviceException e) {
        if (openDueMs == 0) {
          context.failed(e);
        }
        openDueMs = nowMs + REOPEN_MS;
        return;
      }
      phase = Phase.NEGOTIATING;
      farEnds.forEach(farEnd -> refuse(farEnd, farEnd.obstacle()));
    }

    /** This ends a new run. A resumed one goes on, with that far end's access lost. */
    private void refuse(FarEnd farEnd, @Nullable String problem) {
      if (problem != null && phase != Phase.REFUSED) {
        phase = Phase.REFUSED;
        context.failed(
            new DeviceException("cannot probe " + farEnd.target.endpoint() + ": " + problem));
      }
    }

    private long begin() {
      phase = Phase.MEASURING;
      long startMs = loop.nowMs();
      context.opened();
      diagnosisDueMs = startMs + settings.intervalMs() + settings.timeoutMs() + DIAGNOSIS_WAIT_MS;
      for (FarEnd farEnd : farEnds) {
        CircuitObserver observer = farEnd.declare(context.observer());
        probers.add(schedule.add(farEnd, observer, startMs, probers.size(), farEnds.size()));
      }
      List<String> ways =
          farEnds.stream()
              .filter(farEnd -> !farEnd.target.address().isMac())
              .map(farEnd -> farEnd.access.interfaceName())
              .filter(Objects::nonNull)
              .distinct()
              .toList();
      if (!ways.isEmpty()) {
        context.advise("The interface under test is " + String.join(" and ", ways) + ".");
      }
      schedule.endAt(endMs);
      return startMs;
    }

    private List<String> advice() {
      Set<String> advice = new LinkedHashSet<>();
      for (int i = 0; i < probers.size() && advice.size() < MAX_NOTICES; i++) {
        Prober prober = probers.get(i);
        if (prober.late() > 0 && prober.silent()) {
          advice.add(
              "Replies from %s come after the timeout of %s, and count as lost. Raise --timeout."
                  .formatted(
                      farEnds.get(i).target.endpoint(), Durations.format(settings.timeoutMs())));
        } else if (prober.silent()) {
          advice.add(farEnds.get(i).diagnosis());
        }
      }
      return List.copyOf(advice);
    }

    /** Far ends that share an interface would all say the same of it. */
    private void tell(String sentence) {
      long nowMs = loop.nowMs();
      if (nowMs >= toldUntilMs) {
        toldUntilMs = nowMs + Durations.MINUTE_MS;
        told.clear();
      }
      if ((told.size() < MAX_NOTICES && told.add(sentence)) || farEnds.size() == 1) {
        context.notice(sentence);
      }
    }
  }
}
