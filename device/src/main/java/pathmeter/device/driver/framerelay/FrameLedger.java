package pathmeter.device.driver.framerelay;

import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import pathmeter.protocol.oam.OamProfile;
import pathmeter.sampler.minimaltest.PvcCriteria.Counts;
import pathmeter.sampler.minimaltest.PvcCriteria.Leg;
import pathmeter.sampler.observation.Mark;

/** Settles each frame of a minimal test once, and where it can, finds the direction of a loss. */
final class FrameLedger {
  private final OamProfile profile;
  private final long timeoutMs;
  private final long firstNumber;
  private final Map<Long, Frame> inFlight = new LinkedHashMap<>();
  private final BitSet returned = new BitSet();
  private long lastFarCount = FarCount.NONE;
  private long lostInARow;
  private long settled;
  private long answered;
  private long unanswered;
  private long lostGoing;
  private long lostComing;
  private long late;
  private long errored;
  private long extra;

  private static final class Frame {
    final long sentMs;
    final long standsFor;
    boolean answered;
    long farCount;

    Frame(long sentMs, long standsFor) {
      this.sentMs = sentMs;
      this.standsFor = standsFor;
    }
  }

  /** Replies to frames before {@code firstNumber} are not the test's. */
  FrameLedger(OamProfile profile, long timeoutMs, long firstNumber) {
    this.profile = profile;
    this.timeoutMs = timeoutMs;
    this.firstNumber = firstNumber;
  }

  /** {@code standsFor} is how many frames of the pace share this one's fate. */
  void sent(long number, long nowMs, long standsFor) {
    inFlight.put(number, new Frame(nowMs, standsFor));
  }

  void replied(long number, long farCount, long nowMs) {
    if (number < firstNumber) {
      return;
    }
    int index = Math.toIntExact(number - firstNumber);
    Frame frame = inFlight.get(number);
    if (returned.get(index)) {
      extra++;
    } else if (frame == null || nowMs - frame.sentMs > timeoutMs) {
      late++;
    } else {
      frame.answered = true;
      frame.farCount = farCount;
    }
    returned.set(index);
  }

  void stray(Mark kind) {
    if (kind == Mark.CORRUPT) {
      errored++;
    } else {
      extra++;
    }
  }

  /** Settles the frames whose fate is known, and tells whether that was all. */
  boolean settle(long nowMs) {
    for (Iterator<Frame> frames = inFlight.values().iterator(); frames.hasNext(); frames.remove()) {
      Frame frame = frames.next();
      if (!frame.answered && nowMs - frame.sentMs <= timeoutMs) {
        return false;
      }
      settled += frame.standsFor;
      if (frame.answered) {
        answered += frame.standsFor;
        placeLosses(frame.farCount);
      } else {
        unanswered += frame.standsFor;
        lostInARow += frame.standsFor;
      }
    }
    return true;
  }

  private void placeLosses(long farCount) {
    long reached = FarCount.reached(profile, lastFarCount, farCount, lostInARow);
    if (reached != FarCount.NONE) {
      lostComing += reached;
      lostGoing += lostInARow - reached;
    }
    lastFarCount = farCount;
    lostInARow = 0;
  }

  /** A loss of unknown direction is held against both. A damaged frame is not also a lost one. */
  Counts counts(long lengthMs) {
    Leg going = new Leg(settled, Math.max(0, unanswered - lostComing - errored));
    Leg coming = new Leg(settled - lostGoing, Math.max(0, unanswered - lostGoing - errored));
    return new Counts(going.worse(coming), answered + errored, errored, extra, lengthMs);
  }

  /** Whether some loss could not be put down to one direction. */
  boolean directionUnknown() {
    return lostGoing + lostComing + errored < unanswered;
  }

  long late() {
    return late;
  }

  String summary() {
    String directions =
        lostGoing + lostComing == 0
            ? ""
            : " (" + lostGoing + " on the way out, " + lostComing + " on the way back)";
    return String.format(
        Locale.ROOT,
        "%d frames: %d came back intact and %d did not%s; %d damaged, %d late, %d extra.",
        settled,
        answered,
        unanswered,
        directions,
        errored,
        late,
        extra);
  }
}
