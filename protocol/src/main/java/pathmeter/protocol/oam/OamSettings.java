package pathmeter.protocol.oam;

/** What the two ends of a loopback must agree on. */
public record OamSettings(OamProfile profile, long domain, long destination) {
  public static final OamSettings DEFAULT = new OamSettings(OamProfile.BUILT_IN, 1, 1);
}
