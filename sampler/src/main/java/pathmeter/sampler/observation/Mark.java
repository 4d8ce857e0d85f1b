package pathmeter.sampler.observation;

/** An amount noted at the present end of a track. It takes no time. */
public enum Mark {
  /** Replies that came after their deadline. */
  LATE(Track.PROBES),
  /** Further replies to probes that already had one. */
  DUPLICATE(Track.PROBES),
  /** Replies with a good FCS and wrong content. */
  CORRUPT(Track.PROBES),
  /** Replies to probes that were never sent. */
  FOREIGN(Track.PROBES),
  /**
   * How many of the lost probes just before reached the far end, by its counters (X.147 Annex D).
   * It stands between them and the answered probe that told; zero is worth noting too.
   */
  REACHED_FAR_END(Track.PROBES),
  /**
   * How many milliseconds before the answered probe that follows user frames started again (X.147
   * C.3 b). At most one probe interval.
   */
  TRAFFIC_RESUMED(Track.PROBES),
  /** The source tells only SES, so the number of ES is unknown. The amount means nothing. */
  SES_ONLY(Track.SECONDS),
  /** The source tells the far end too, so no errors there means none. Likewise no amount. */
  FAR_END_KNOWN(Track.SECONDS),
  BIT_ERRORS(Track.SECONDS),
  SLIPS(Track.SECONDS),
  SYNC_LOSSES(Track.SECONDS);

  private final Track track;

  Mark(Track track) {
    this.track = track;
  }

  public Track track() {
    return track;
  }
}
