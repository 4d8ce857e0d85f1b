package pathmeter.device.driver;

import java.util.List;
import pathmeter.device.loop.Loop;
import pathmeter.device.transport.DeviceException;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.Observer;

/** What a driver works with, and whom it tells. */
public interface DriverContext {
  Loop loop();

  /** Takes circuits under their names on this link; in a job the link's name is put in front. */
  Observer observer();

  /** The circuits that this link had before the run was resumed. They keep their method. */
  List<Circuit> knownCircuits();

  /** A known circuit's last few counter bins from before the run was resumed, oldest first. */
  default List<CounterBin> knownBins(String circuit) {
    return List.of();
  }

  /**
   * The link has opened for the first time. Call it before any observation: the run begins here.
   */
  void opened();

  /**
   * The link cannot be used: it would not open, or the login was refused. A new run ends with exit
   * code 4 if this comes before {@link #opened}. Otherwise the user is told and the run goes on, so
   * the driver keeps trying wherever that is safe.
   */
  void failed(DeviceException cause);

  /** A host that was unknown at the start has an address, which is to hold for the run. */
  default void hostFound(String host, String address) {}

  /** Tells the user, and the run's log, of a warning or an event. Never once for each frame. */
  void notice(String sentence);

  /** Warns of a present fault. The driver's findings repeat the warning while the fault lasts. */
  default void advise(String sentence) {
    notice(sentence);
  }
}
