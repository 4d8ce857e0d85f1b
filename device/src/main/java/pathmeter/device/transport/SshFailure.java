package pathmeter.device.transport;

/** Why an SSH connection could not be made, by what that means for the next attempt. */
final class SshFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  enum Kind {
    /** It may pass by itself. */
    NETWORK,
    /** The server is not trusted, or has no algorithm in common with us. No secret was sent. */
    SERVER,
    /** The login was refused, or needs something that we do not have. */
    LOGIN
  }

  private final Kind kind;

  SshFailure(Kind kind, String why) {
    super(why);
    this.kind = kind;
  }

  Kind kind() {
    return kind;
  }
}
