package pathmeter.device.transport;

/** Opens connections to one endpoint, one after the other. */
interface Dialer {
  /**
   * Starts an attempt. No event comes before this returns, and none after the connection is closed.
   *
   * @param text whether the line carries a console's text
   */
  Connection dial(Connection.Events events, boolean text);
}
