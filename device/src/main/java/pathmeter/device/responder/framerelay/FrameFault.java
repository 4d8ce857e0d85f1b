package pathmeter.device.responder.framerelay;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pathmeter.device.responder.FaultWords;
import pathmeter.device.responder.Impairment;
import pathmeter.protocol.framerelay.Dlcis;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.sampler.units.BadInputException;

/**
 * One line of a Frame Relay fault script.
 *
 * @param impairment what it does to frames; null if it changes the state of PVCs
 * @param wholeLine whether it acts on every frame, LMI included
 * @param dlcis the PVCs that it acts on; empty for all of them
 */
record FrameFault(
    Kind kind, @Nullable Impairment impairment, boolean wholeLine, Set<Integer> dlcis) {

  static final Map<String, Function<FaultWords, FrameFault>> VERBS =
      Map.of(
          "cut", words -> onFrames(Impairment.Kind.CUT, words),
          "loss", words -> onFrames(Impairment.Kind.LOSS, words),
          "delay", words -> onFrames(Impairment.Kind.DELAY, words),
          "duplicate", words -> onFrames(Impairment.Kind.DUPLICATE, words),
          "corrupt", words -> onFrames(Impairment.Kind.CORRUPT, words),
          "bad-fcs", words -> onFrames(Impairment.Kind.BAD_FCS, words),
          "inactive", words -> onPvcs(Kind.INACTIVE, words),
          "deleted", words -> onPvcs(Kind.DELETED, words),
          "added", words -> onPvcs(Kind.ADDED, words));

  enum Kind {
    IMPAIRED,
    INACTIVE,
    DELETED,
    ADDED
  }

  boolean covers(int dlci) {
    return wholeLine || (dlcis.isEmpty() ? Q922.isUserDlci(dlci) : dlcis.contains(dlci));
  }

  private static FrameFault onFrames(Impairment.Kind kind, FaultWords words) {
    String dlcis = words.after("dlci").orElse("");
    return new FrameFault(
        Kind.IMPAIRED, Impairment.read(kind, words), dlcis.isEmpty(), dlcis(dlcis));
  }

  private static FrameFault onPvcs(Kind kind, FaultWords words) {
    Set<Integer> dlcis = dlcis(words.after("dlci").orElse(""));
    if (kind == Kind.ADDED && dlcis.isEmpty()) {
      throw new BadInputException("'added' needs the new PVCs, as in 'added dlci 200'");
    }
    return new FrameFault(kind, null, false, dlcis);
  }

  private static Set<Integer> dlcis(String list) {
    try {
      return list.isEmpty() || list.equals("all") ? Set.of() : Set.copyOf(Dlcis.parse(list));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
