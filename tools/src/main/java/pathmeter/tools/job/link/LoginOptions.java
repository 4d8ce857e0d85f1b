package pathmeter.tools.job.link;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.polling.Login;
import pathmeter.device.transport.Endpoint;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Option;

/** Who logs in to equipment. No option takes a secret itself, which the process list would show. */
public final class LoginOptions {
  private static final String PASSWORD = "PATHMETER_PASSWORD";
  private static final String COMMUNITY = "PATHMETER_COMMUNITY";

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "For tl1, cisco and snmp: the user to log in as. With it snmp is v3, else v2c.")
  private String user = "";

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "For tl1, cisco, snmp and ssh://: a file that holds the password or community.")
  private @Nullable Path file;

  @Option(
      names = "--password-env",
      paramLabel = "VARIABLE",
      description =
          "For tl1, cisco, snmp and ssh://: the environment variable that holds it (default: "
              + PASSWORD
              + ", or "
              + COMMUNITY
              + " for v2c; failing that, a prompt).")
  private @Nullable String variable;

  @Option(
      names = "--ask-password",
      description = "For cisco: prompt for a password although there is no --user.")
  private boolean ask;

  /** What {@link #login} found, so that nobody is asked or warned twice. */
  private String password = "";

  @Nullable String variable() {
    return variable;
  }

  public boolean hasUser() {
    return !user.isEmpty();
  }

  /** The user and the password, which is needed only if there is a user. */
  public Login login(Console console, String place) {
    Secret secret = secret();
    password =
        hasUser() || ask
            ? secret.require(console, hasUser() ? user + " at " + place : place)
            : Objects.requireNonNullElse(secret.find(console), "");
    return BadOption.blaming(() -> new Login(user, password), "--user");
  }

  /** The password for an SSH login. One that was typed for another user does not serve. */
  String passwordFor(Endpoint endpoint, Console console) {
    boolean sameUser = !hasUser() || user.equals(endpoint.user());
    return sameUser && !password.isEmpty()
        ? password
        : secret().require(console, endpoint.toString());
  }

  Login userAlone() {
    return new Login(user, "");
  }

  public @Nullable String findCommunity(Console console) {
    return community().find(console);
  }

  String requireCommunity(Console console, String place) {
    return community().require(console, place);
  }

  private Secret secret() {
    return new Secret("password", "--password", file, variable, List.of(PASSWORD));
  }

  private Secret community() {
    return new Secret("community", "--password", file, variable, List.of(COMMUNITY));
  }
}
