package pathmeter.device.transport;

import io.netty.buffer.ByteBuf;
import pathmeter.device.loop.Loop;

/** The way to one line. Calls and callbacks all happen on the {@link Loop}, and none blocks. */
public interface Transport {
  /** The endpoint as the user wrote it. */
  String name();

  /** Whether each send and each receipt is one whole frame, as on UDP, and not part of a stream. */
  boolean datagrams();

  /** The bit rate of an asynchronous line, at ten bits to the octet; 0 if unknown. */
  int baud();

  /**
   * Sets how long a connection may leave what was sent unanswered before it is renewed; 0 is never,
   * for a connection that holds a call. Call it before {@link #open}.
   */
  default void renewAfterSilence(long limitMs) {}

  /**
   * Declares, before {@link #open}, that the line carries a console's text. A server that speaks
   * telnet is then answered, and its commands are taken out of the stream. On any other line telnet
   * is a set-up fault.
   */
  default void carryText() {}

  /**
   * Connects, and from then on reconnects with back-off, until closed. A connection that a {@code
   * Server} accepted ends at its first disconnection.
   */
  void open(Listener listener);

  /**
   * Sends the readable bytes, which are copied before this returns.
   *
   * @return false if they were dropped: not connected, or too much is waiting to be sent
   */
  boolean send(ByteBuf bytes);

  /**
   * Finds out whether the present silence belongs to the line or to a dead connection, and then
   * runs {@code done}. A dead connection is reported to the listener first. It is called at the end
   * of a run, and is immediate where the access is not in doubt.
   */
  void proveAccess(Runnable done);

  /** Sends what is waiting if it can, releases the port and runs {@code done}. */
  void close(Runnable done);

  /** Hears from a transport. */
  interface Listener {
    /** The access is open, at first or after {@link #disconnected}. */
    void connected();

    /** The buffer is valid only during the call. */
    void received(ByteBuf bytes);

    /**
     * The access could not be opened, or was lost. Failed retries are not reported again, unless a
     * login or a host key is at fault.
     *
     * @param sinceMs when the access was last known to be sound. After the peer has closed a
     *     connection, a later call can move this back, if no sound connection follows.
     */
    void disconnected(long sinceMs, DeviceException cause);

    /**
     * A silent connection was replaced by a sound one. Any login on it is gone; no time is lost.
     */
    default void renewed() {}
  }
}
