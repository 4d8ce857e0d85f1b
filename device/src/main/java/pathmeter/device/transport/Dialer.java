package pathmeter.device.transport;

/** Opens connections to one endpoint, one after the other. */
interface Dialer {
  long NEVER = Long.MAX_VALUE;

  /**
   * Starts an attempt. No event comes before this returns, and none after the connection is closed.
   *
   * @param text whether the line carries a console's text
   */
  Connection dial(Connection.Events events, boolean text);

  /**
   * How long the next attempt must wait, or {@link #NEVER}. It is above 0 only after a failure that
   * the user has to hear of, even if the line was down already.
   */
  default long holdOffMs() {
    return 0;
  }
}
