package pathmeter.device.transport;

import com.jcraft.jsch.UIKeyboardInteractive;
import com.jcraft.jsch.UserInfo;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Gives JSch the password once in a connection, by whichever method asks first. Any other question
 * ends the login with an exception, since JSch would answer it with blanks, which count as a try.
 */
final class SshPassword implements UserInfo, UIKeyboardInteractive {
  private final String password;
  private final Runnable sending;
  private boolean sent;

  SshPassword(String password, Runnable sending) {
    this.password = password;
    this.sending = sending;
  }

  boolean sent() {
    return sent;
  }

  @Override
  public boolean promptPassword(String message) {
    return !sent;
  }

  @Override
  public String getPassword() {
    sending.run();
    sent = true;
    return password;
  }

  @Override
  public String[] promptKeyboardInteractive(
      String destination, String name, String instruction, String[] prompts, boolean[] echo) {
    if (prompts.length == 0) {
      return new String[0];
    }
    if (sent) {
      // The question is not quoted, since a server that has the password could repeat it.
      throw new SshFailure(
          SshFailure.Kind.LOGIN, "it refused the password, or wants a new one or a second factor");
    }
    if (prompts.length > 1 || echo[0] || !prompts[0].toLowerCase(Locale.ROOT).contains("pass")) {
      throw new SshFailure(
          SshFailure.Kind.LOGIN,
          "it asks \""
              + SshSession.quote(String.join(" ", prompts))
              + "\", and only a password can be given");
    }
    return new String[] {getPassword()};
  }

  @Override
  public boolean promptPassphrase(String message) {
    return false;
  }

  @Override
  public @Nullable String getPassphrase() {
    return null;
  }

  @Override
  public boolean promptYesNo(String message) {
    return false;
  }

  @Override
  public void showMessage(String banner) {}
}
