package pathmeter.sampler.rule;

import pathmeter.sampler.observation.Track;

/** A way to tell available from unavailable time. */
public enum Rule {
  /** X.147 Annex C. */
  CONNECTIVITY(Track.PROBES),
  /** X.147 Annexes A and D, for probes or for counts of the users' frames and calls. */
  LOSS(Track.PROBES),
  /** X.147 Annex B. */
  STATUS(Track.STATUS),
  /**
   * The ten-second rule of G.827 and I.355 clause 4, applied by us or by the equipment. A circuit
   * with probes and no seconds has its seconds made from the probes.
   */
  SES(Track.SECONDS);

  private final Track track;

  Rule(Track track) {
    this.track = track;
  }

  public Track track() {
    return track;
  }

  public static Rule defaultFor(Track track) {
    return switch (track) {
      case PROBES -> CONNECTIVITY;
      case STATUS -> STATUS;
      case SECONDS -> SES;
    };
  }
}
