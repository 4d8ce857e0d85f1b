package pathmeter.device.driver.probe;

import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import pathmeter.sampler.minimaltest.PvcCriteria;
import pathmeter.sampler.minimaltest.PvcCriteria.Counts;
import pathmeter.sampler.minimaltest.PvcCriteria.Leg;
import pathmeter.sampler.observation.Mark;

/** Counts what becomes of the probes of a test that sends at its own pace, and not in slots. */
public final class DeliveryCounter {
  /** What a result says when {@link Totals#couldPassEachWay}. */
  public static final String ROUND_TRIP_NOTE =
      "Loss of the round trip was held to the threshold for one direction. Each direction alone"
          + " may have met it.";

  /**
   * The probes that are settled so far.
   *
   * @param lostOutward this and {@code lostReturning} are those of the unanswered whose direction
   *     is known
   * @param extra duplicate and foreign replies
   */
  public record Totals(
      long answered,
      long unanswered,
      long lostOutward,
      long lostReturning,
      long late,
      long damaged,
      long extra) {

    /** A loss of unknown direction is held against both. A damaged frame is not also a lost one. */
    public Counts counts(long lengthMs) {
      long sent = answered + unanswered;
      long lost = unanswered - damaged;
      Leg outward = new Leg(sent, Math.max(0, lost - lostReturning));
      Leg returning = new Leg(sent - lostOutward, Math.max(0, lost - lostOutward));
      return new Counts(outward.worse(returning), answered + damaged, damaged, extra, lengthMs);
    }

    /** Whether the test fails on loss only because the direction of some is unknown. */
    public boolean couldPassEachWay(boolean discardEligible) {
      return lostOutward + lostReturning + damaged < unanswered
          && PvcCriteria.couldPassEachWay(counts(0).leg(), discardEligible);
    }

    /** A sentence about these {@code things}, such as frames. */
    public String summary(String things) {
      String directions =
          lostOutward + lostReturning == 0
              ? ""
              : " (" + lostOutward + " on the way out, " + lostReturning + " on the way back)";
      return String.format(
          Locale.ROOT,
          "%d %s: %d came back intact and %d did not%s; %d damaged, %d late, %d extra.",
          answered + unanswered,
          things,
          answered,
          unanswered,
          directions,
          damaged,
          late,
          extra);
    }
  }

  private static final class Probe {
    final long sentMs;
    final long weight;
    boolean answered;
    long farCount;

    Probe(long sentMs, long weight) {
      this.sentMs = sentMs;
      this.weight = weight;
    }
  }

  private final LossDirection direction;
  private final long timeoutMs;
  private final long firstNumber;
  private final Map<Long, Probe> inFlight = new LinkedHashMap<>();
  private final BitSet returned = new BitSet();
  private long answered;
  private long unanswered;
  private long lostOutward;
  private long lostReturning;
  private long late;
  private long damaged;
  private long extra;

  /** Replies to probes before {@code firstNumber} are ignored. */
  public DeliveryCounter(LossDirection direction, long timeoutMs, long firstNumber) {
    this.direction = direction;
    this.timeoutMs = timeoutMs;
    this.firstNumber = firstNumber;
  }

  /** The probe counts as {@code weight} probes, if it took the room of so many on the line. */
  public void sent(long number, long nowMs, long weight) {
    inFlight.put(number, new Probe(nowMs, weight));
  }

  public void replied(long number, long farCount, long nowMs) {
    if (number < firstNumber) {
      return;
    }
    int index = Math.toIntExact(number - firstNumber);
    Probe probe = inFlight.get(number);
    if (returned.get(index)) {
      extra++;
    } else if (probe == null || nowMs - probe.sentMs > timeoutMs) {
      late++;
    } else {
      probe.answered = true;
      probe.farCount = farCount;
    }
    returned.set(index);
  }

  public void stray(Mark kind) {
    if (kind == Mark.CORRUPT) {
      damaged++;
    } else {
      extra++;
    }
  }

  /** Settles the probes that are answered or overdue, in order, and tells whether that was all. */
  public boolean settle(long nowMs) {
    for (Iterator<Probe> probes = inFlight.values().iterator(); probes.hasNext(); probes.remove()) {
      Probe probe = probes.next();
      if (probe.answered) {
        answered += probe.weight;
        long lost = direction.lostInARow();
        long reached = direction.endRun(probe.farCount);
        if (reached != LossDirection.UNKNOWN) {
          lostReturning += reached;
          lostOutward += lost - reached;
        }
      } else if (nowMs - probe.sentMs > timeoutMs) {
        unanswered += probe.weight;
        direction.lost(probe.weight);
      } else {
        return false;
      }
    }
    return true;
  }

  public Totals totals() {
    return new Totals(answered, unanswered, lostOutward, lostReturning, late, damaged, extra);
  }
}
