package pathmeter.device.driver.framerelay;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.Findings;
import pathmeter.device.transport.FrameTap;
import pathmeter.device.transport.Transport;

/** Watches the PVCs of one Frame Relay link by loopbacks, echoes and LMI (X.147 Annexes B to D). */
public final class FrameRelayDriver implements Driver {
  private final Transport transport;
  private final LinkSettings settings;
  private final ProbeSettings probing;
  private final FrameTap tap;

  private @Nullable LinkWatch watch;

  public FrameRelayDriver(
      Transport transport, LinkSettings settings, ProbeSettings probing, FrameTap tap) {
    this.transport = transport;
    this.settings = settings;
    this.probing = probing;
    this.tap = tap;
  }

  @Override
  public void start(DriverContext context) {
    watch = new LinkWatch(context, transport, settings, probing, tap);
    watch.start();
  }

  @Override
  public void stop(long endMs, Runnable done) {
    if (watch == null) {
      transport.close(done);
    } else {
      watch.stop(endMs, done);
    }
  }

  @Override
  public Findings findings() {
    return watch == null ? new Findings(false, Map.of(), List.of()) : watch.findings();
  }
}
