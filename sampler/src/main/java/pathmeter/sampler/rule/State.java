package pathmeter.sampler.rule;

/** The four kinds of time. Every millisecond of a run is exactly one of them. */
public enum State {
  AVAILABLE,
  UNAVAILABLE,
  UNMEASURED,
  EXCLUDED
}
