package pathmeter.tools.input.capture;

import java.util.Set;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.protocol.oam.OamProfile;

/**
 * What the user can say about captures.
 *
 * @param dlcis the circuits to judge; empty for all
 */
public record CaptureSettings(Set<Integer> dlcis, OamProfile profile) {
  boolean wants(int dlci) {
    return Q922.isUserDlci(dlci) && (dlcis.isEmpty() || dlcis.contains(dlci));
  }
}
