package pathmeter.device.transport;

import java.io.IOException;

/** The other side ended a connection that had been made. */
final class HungUp extends IOException {
  private static final long serialVersionUID = 1L;

  final boolean broken;

  private HungUp(boolean broken) {
    this.broken = broken;
  }

  static DeviceException exception(String message) {
    return exception(message, false);
  }

  static DeviceException exception(String message, boolean broken) {
    return new DeviceException(message, new HungUp(broken));
  }
}
