package pathmeter.sampler.objective;

/** The answer to whether a circuit meets its terms. Later constants outweigh earlier ones. */
public enum Verdict {
  /** There was nothing to judge against. */
  NONE,
  PASS,
  INCONCLUSIVE,
  FAIL;

  /** The verdict on two things that must both hold. */
  public Verdict and(Verdict other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
