package pathmeter.device.responder;

import java.util.Map;
import pathmeter.device.transport.Transport;

/** A far end. All calls happen on the loop. */
public interface Responder {
  /**
   * Opens a line and answers on it. It is called for each accepted connection and each UDP sender,
   * or once for a serial port. Only a port connects again after it was disconnected, so a line's
   * timers must stop at each disconnection. Lines that are still open are closed by the caller.
   */
  void serve(Transport line);

  /** What has been done so far, by JSON field name and in the order to show it. */
  Map<String, Object> summary();

  /** Releases what it has opened itself, after its lines have been closed. */
  default void close() {}
}
