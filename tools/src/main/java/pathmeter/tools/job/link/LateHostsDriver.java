package pathmeter.tools.job.link;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.Findings;
import pathmeter.device.driver.packet.PacketDriver;
import pathmeter.device.driver.packet.PacketSettings;
import pathmeter.device.driver.packet.PacketSettings.Target;
import pathmeter.device.driver.packet.SharedSockets;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Endpoint;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;

/**
 * A packet link some of whose hosts could not be found at the start. The others are probed at once.
 * These have no test access until they are found, and then keep their address.
 */
final class LateHostsDriver implements Driver {
  private static final long RETRY_MS = 2000;

  /** A timer that is later than this shows that the process did not run. */
  private static final long MAX_STEP_MS = 2 * RETRY_MS;

  /**
   * A far end without an address.
   *
   * @param name of its circuit
   * @param find looks it up, which blocks, and throws if it is not found or cannot be probed
   */
  record Host(String name, Endpoint endpoint, DeviceException unknown, Supplier<Target> find) {}

  private final NettyLoop loop;
  private final PacketSettings settings;
  private final List<Host> hosts;
  private final Map<Host, CircuitObserver> waiting = new LinkedHashMap<>();
  private final List<Driver> drivers = new ArrayList<>();
  private long reportedMs;
  private boolean looking;
  private boolean stopped;

  /** The {@code settings} hold the far ends that have an address, which may be none. */
  LateHostsDriver(NettyLoop loop, PacketSettings settings, List<Host> hosts) {
    this.loop = loop;
    this.settings = settings;
    this.hosts = hosts;
  }

  @Override
  public void start(DriverContext context) {
    hosts.forEach(host -> context.failed(host.unknown()));
    context.opened();
    reportedMs = loop.nowMs();
    // Every circuit is declared now, or the link could pass on those that do get probed.
    settings.targets().forEach(target -> declare(context, target.name(), target.endpoint()));
    hosts.forEach(host -> waiting.put(host, declare(context, host.name(), host.endpoint())));
    if (!settings.targets().isEmpty()) {
      probe(settings.targets(), context);
    }
    loop.schedule(RETRY_MS, () -> retry(context));
  }

  @Override
  public void stop(long endMs, Runnable done) {
    stopped = true;
    reportUntil(endMs);
    List<CompletableFuture<Void>> ends = new ArrayList<>();
    for (Driver driver : drivers) {
      CompletableFuture<Void> end = new CompletableFuture<>();
      driver.stop(endMs, () -> end.complete(null));
      ends.add(end);
    }
    var unused = CompletableFuture.allOf(ends.toArray(CompletableFuture<?>[]::new)).thenRun(done);
  }

  /** A check ends at the failure with which this driver starts, so there is nothing to add. */
  @Override
  public Findings findings() {
    return new Findings(false, Map.of(), List.of());
  }

  private CircuitObserver declare(DriverContext context, String name, Endpoint endpoint) {
    Circuit fresh =
        Circuit.of(
            name,
            endpoint.toString(),
            Words.of(endpoint.kind()),
            Track.PROBES,
            settings.intervalMs());
    return context
        .observer()
        .circuit(
            context.knownCircuits().stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElse(fresh));
  }

  private void retry(DriverContext context) {
    if (stopped || waiting.isEmpty()) {
      return;
    }
    reportUntil(loop.nowMs());
    loop.schedule(RETRY_MS, () -> retry(context));
    if (!looking) {
      looking = true;
      List<Host> wanted = List.copyOf(waiting.keySet());
      loop.startThread("lookup", () -> lookUp(wanted, context));
    }
  }

  private void lookUp(List<Host> wanted, DriverContext context) {
    for (Host host : wanted) {
      try {
        Target target = host.find().get();
        loop.execute(() -> found(host, target, context));
      } catch (DeviceException stillUnknown) {
        // That was told at the start.
      } catch (BadInputException unfit) {
        loop.execute(
            () -> context.notice("Cannot probe " + host.endpoint() + ": " + unfit.getMessage()));
      }
    }
    loop.execute(() -> looking = false);
  }

  private void found(Host host, Target target, DriverContext context) {
    if (!stopped) {
      reportUntil(loop.nowMs());
      waiting.remove(host);
      context.hostFound(host.endpoint().place(), target.address().host().getHostAddress());
      probe(List.of(target), context);
    }
  }

  private void reportUntil(long endMs) {
    if (endMs > reportedMs) {
      Signal signal = endMs - reportedMs > MAX_STEP_MS ? Signal.STALLED : Signal.DISCONNECTED;
      waiting.values().forEach(circuit -> circuit.span(Track.PROBES, signal, reportedMs, endMs, 0));
      reportedMs = endMs;
    }
  }

  private void probe(List<Target> targets, DriverContext context) {
    Driver driver = new PacketDriver(settings.withTargets(targets), SharedSockets.of(loop));
    drivers.add(driver);
    driver.start(context);
  }
}
