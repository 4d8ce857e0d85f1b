package pathmeter.device.transport;

/** A link or a piece of equipment cannot be used. The message gives the cause and the next step. */
public final class DeviceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What the failure says about the password, for whoever might send it again. */
  public enum Login {
    NOT_AT_FAULT,
    /** It was sent and not accepted. Some equipment refuses one by silence or by hanging up. */
    UNANSWERED,
    REFUSED
  }

  private final Login login;

  public DeviceException(String message) {
    super(message);
    login = Login.NOT_AT_FAULT;
  }

  /** It keeps what its cause says about the password. */
  public DeviceException(String message, Throwable cause) {
    super(message, cause);
    login = cause instanceof DeviceException inner ? inner.login : Login.NOT_AT_FAULT;
  }

  public DeviceException(DeviceException failure, Login login) {
    super(failure.getMessage(), failure);
    this.login = login;
  }

  public Login login() {
    return login;
  }

  /** Whether a connection was reset or timed out, and not closed by its other side. */
  public boolean broken() {
    return getCause() instanceof HungUp hungUp && hungUp.broken;
  }
}
