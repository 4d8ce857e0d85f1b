package pathmeter.sampler.observation;

/**
 * Takes what a driver or a file has to tell. Times are milliseconds on the run's clock, which
 * starts at the wall clock's Unix time and then never steps. One thread makes all calls.
 */
public interface Observer {
  /** Declares a circuit. Declaring its name again updates the description and keeps the data. */
  CircuitObserver circuit(Circuit circuit);
}
