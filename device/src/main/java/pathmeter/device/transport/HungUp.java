package pathmeter.device.transport;

import java.io.IOException;

/** The other side ended a connection that had been made. */
final class HungUp extends IOException {
  private static final long serialVersionUID = 1L;

  private HungUp() {}

  static DeviceException exception(String message) {
    return new DeviceException(message, new HungUp());
  }
}
