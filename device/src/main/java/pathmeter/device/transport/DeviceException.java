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
  private boolean lasting;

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

  /** Marks a failure that no cable or far end can mend, such as a missing permission. */
  public DeviceException lasting() {
    return lastingIf(true);
  }

  public DeviceException lastingIf(boolean condition) {
    lasting = condition;
    return this;
  }

  /** Whether trying again may help, and cannot lock an account. */
  public boolean worthRetrying() {
    return !lasting
        && login == Login.NOT_AT_FAULT
        && (!(getCause() instanceof DeviceException inner) || inner.worthRetrying());
  }

  public Login login() {
    return login;
  }

  /** Whether a connection was reset or timed out, and not closed by its other side. */
  public boolean broken() {
    return getCause() instanceof HungUp hungUp && hungUp.broken;
  }
}
