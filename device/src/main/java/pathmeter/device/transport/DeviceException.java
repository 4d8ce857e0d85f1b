package pathmeter.device.transport;

/** A link or a piece of equipment cannot be used. The message gives the cause and the next step. */
public final class DeviceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public DeviceException(String message) {
    super(message);
  }

  public DeviceException(String message, Throwable cause) {
    super(message, cause);
  }
}
