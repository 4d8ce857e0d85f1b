package pathmeter.device.driver.polling;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.Findings;
import pathmeter.device.transport.Transport;

/** Reads equipment that watches its paths itself, one poll after another. */
public final class PollingDriver implements Driver {
  private final Transport line;
  private final Equipment equipment;
  private final PollSettings settings;
  private @Nullable Poller poller;

  public PollingDriver(Transport line, Equipment equipment, PollSettings settings) {
    this.line = line;
    this.equipment = equipment;
    this.settings = settings;
  }

  @Override
  public void start(DriverContext context) {
    poller = new Poller(line, equipment, settings, context);
    if (!line.datagrams()) {
      line.carryText();
    }
    line.open(poller);
  }

  @Override
  public void stop(long endMs, Runnable done) {
    if (poller == null) {
      line.close(done);
    } else {
      poller.paths().endAt(endMs);
      poller.stop(() -> line.close(done));
    }
  }

  @Override
  public Findings findings() {
    return poller == null
        ? new Findings(false, Map.of("via", equipment.via()), List.of())
        : poller.findings();
  }
}
