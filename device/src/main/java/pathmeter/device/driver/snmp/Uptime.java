package pathmeter.device.driver.snmp;

/** Follows sysUpTime, and tells its wrap after 497 days from a restart by the time that passed. */
final class Uptime {
  static final long TICK_MS = 10;
  private static final long TICKS_MASK = 0xFFFF_FFFFL;
  private static final long SLACK_MS = 15_000;

  private long ticks = -1;
  private long readMs;
  private long unwrappedTicks;

  /** The ticks from one reading of a 32-bit count to a later one. */
  static long between(long earlier, long later) {
    return (later - earlier) & TICKS_MASK;
  }

  /** Takes a reading made between the two times, and tells whether the agent has restarted. */
  boolean read(long now, long askedMs, long answeredMs) {
    long grownMs = between(ticks, now) * TICK_MS;
    long passedMs = answeredMs - readMs;
    long slackMs = SLACK_MS + (answeredMs - askedMs) + passedMs / 100;
    boolean ranOn = Math.abs(grownMs - passedMs) <= slackMs;
    boolean restarted = ticks >= 0 && !ranOn && (now < ticks || now * TICK_MS < passedMs);
    unwrappedTicks = ticks < 0 || restarted ? now : unwrappedTicks + between(ticks, now);
    ticks = now;
    readMs = answeredMs;
    return restarted;
  }

  /** How long the agent had run at the last reading, through any wraps that were seen. */
  long ms() {
    return unwrappedTicks * TICK_MS;
  }
}
