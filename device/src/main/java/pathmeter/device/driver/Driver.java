package pathmeter.device.driver;

/** Watches the circuits of one link. All calls happen on the loop. */
public interface Driver {
  /** Opens the link and measures until stopped, through any fault after the start. */
  void start(DriverContext context);

  /**
   * Ends measuring at {@code endMs}, which is now or just past. The driver waits for replies still
   * in flight, reports all time up to {@code endMs} and none after it, releases the link and then
   * runs {@code done}. It may be called before the link has opened, or after a failure.
   */
  void stop(long endMs, Runnable done);

  /** What has been learned about the link so far. */
  Findings findings();
}
