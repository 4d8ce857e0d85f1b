package pathmeter.device.transport;

import pathmeter.sampler.units.Durations;

/** Decides when a password may be sent again, so that no account is locked. */
public final class LoginGuard {
  /** Ends the message of a refusal. */
  public static final String FINAL =
      ". It is not tried again, lest the account be locked. Mend it and start again";

  public static final String UNANSWERED_TWICE =
      "the login got no answer twice, which is how some equipment refuses one";

  private static final long SOON_MS = 60_000;
  private static final long SELDOM_MS = Durations.HOUR_MS;

  private boolean everAccepted;
  private int unconfirmed;
  private long triedMs;
  private boolean refused;

  /** Whether the last password that was sent has had no answer. */
  private boolean unanswered;

  public void tried(long atMs) {
    unconfirmed++;
    unanswered = true;
    triedMs = atMs;
  }

  public void accepted() {
    everAccepted = true;
    unanswered = false;
    unconfirmed = 0;
  }

  /** The equipment was busy. A password that has never worked is still sent only once a minute. */
  public void putOff() {
    unconfirmed = everAccepted ? 0 : 1;
    unanswered = false;
  }

  public void refuse() {
    refused = true;
  }

  /**
   * Some equipment refuses a login by hanging up, so a password that has never worked gets only two
   * tries. One that has worked is tried on, since the network is the likelier cause.
   */
  public boolean givenUp() {
    return refused || (!everAccepted && unconfirmed >= 2);
  }

  public DeviceException.Login standing() {
    if (refused) {
      return DeviceException.Login.REFUSED;
    }
    return unanswered ? DeviceException.Login.UNANSWERED : DeviceException.Login.NOT_AT_FAULT;
  }

  public boolean allows(long atMs) {
    return waitMs(atMs) == 0;
  }

  /** How long it is until a password may be sent; {@link Dialer#NEVER} once that is given up. */
  long waitMs(long atMs) {
    if (givenUp()) {
      return Dialer.NEVER;
    }
    long pauseMs = unconfirmed == 1 ? SOON_MS : SELDOM_MS;
    return unconfirmed == 0 ? 0 : Math.max(0, pauseMs - (atMs - triedMs));
  }
}
