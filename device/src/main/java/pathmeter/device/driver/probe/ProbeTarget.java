package pathmeter.device.driver.probe;

import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;

/** One circuit as the probe engine sees it. A protocol needs only the first two methods. */
public interface ProbeTarget {
  /** Says where to pass the replies. It is called once, before the first probe. */
  void listen(Replies replies);

  /**
   * Sends a probe. Numbers start at 0 and rise, but may skip. Returns false if it could not be
   * sent, which is not held against the line.
   */
  boolean send(long number);

  /** False while no probe can be made, as for want of an address. That time is unmeasured. */
  default boolean canProbe() {
    return true;
  }

  /** False if our own traffic would hold a probe up for longer than this. It is then left out. */
  default boolean hasRoom(long nowMs, long maxWaitMs) {
    return true;
  }

  /** The probe sent at this time was answered before its deadline. */
  default void answered(long sentMs) {}

  /** The probe sent at this time is lost, and we ran on time. Returns how to report it. */
  default Signal lost(long number, long sentMs) {
    return Signal.LOST;
  }

  /** A reply, timely or late, took this long. */
  default void roundTrip(long micros) {}

  /** A new tracker that suits the far end's counter. The default has 32 bits and no epoch. */
  default LossDirection lossDirection() {
    return new LossDirection(0xFFFF_FFFFL, false);
  }

  /** Takes what comes back on the circuit. */
  interface Replies {
    /** The time of a reply that counts as an answer, but gives no delay. */
    long UNKNOWN_TIME = Long.MIN_VALUE;

    /**
     * An intact reply to a probe that was sent. It may be late, or a duplicate.
     *
     * @param farCount from {@link LossDirection#farCount}, or {@link LossDirection#UNKNOWN}
     */
    void replied(long number, long farCount);

    /**
     * A reply whose arrival the system has stamped, so that it does not matter when we read it.
     *
     * @param arrivedNanos on the loop's clock, or {@link #UNKNOWN_TIME}
     * @param heldNanos how long the far end says that it kept the probe
     */
    default void replied(long number, long farCount, long arrivedNanos, long heldNanos) {
      replied(number, farCount);
    }

    /** A CORRUPT or FOREIGN reply. */
    void stray(Mark kind);

    /** The probe's round trip counts from this time, as after address resolution held it up. */
    default void sentAt(long number, long nanos) {}

    /** This machine may have dropped the replies that are due, so their loss proves nothing. */
    default void overflowed() {}

    /** Traffic has come in that is neither a probe nor a reply. */
    default void userTraffic() {}
  }
}
