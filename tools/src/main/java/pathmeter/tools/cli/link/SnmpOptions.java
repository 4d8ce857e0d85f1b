package pathmeter.tools.cli.link;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.polling.Login;
import pathmeter.device.driver.snmp.SnmpAccess;
import pathmeter.device.driver.snmp.SnmpAccess.Auth;
import pathmeter.device.driver.snmp.SnmpAccess.Privacy;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.cli.Console;
import picocli.CommandLine.Option;

/** The options of SNMPv3. */
final class SnmpOptions {
  private static final String PRIVACY_PASSWORD = "PATHMETER_PRIVACY_PASSWORD";

  @Option(
      names = "--snmp-auth",
      paramLabel = "HASH",
      description = "For snmp v3: none, md5, sha, sha224, sha256, sha384 or sha512 (default: sha).")
  private @Nullable Auth auth;

  @Option(
      names = "--snmp-privacy",
      paramLabel = "CIPHER",
      description =
          "For snmp v3: none, des, aes, aes192, aes256, or Cisco's aes192c or aes256c"
              + " (default: aes).")
  private @Nullable Privacy privacy;

  @Option(
      names = "--snmp-context",
      paramLabel = "NAME",
      description = "For snmp v3: the context (default: none).")
  private String context = "";

  @Option(
      names = "--privacy-password-file",
      paramLabel = "FILE",
      description = "For snmp v3: a file that holds the privacy password.")
  private @Nullable Path file;

  @Option(
      names = "--privacy-password-env",
      paramLabel = "VARIABLE",
      description =
          "For snmp v3: the environment variable that holds it (default: "
              + PRIVACY_PASSWORD
              + "; failing that, the password serves for both).")
  private @Nullable String variable;

  SnmpAccess access(LoginOptions who, Console console, String place) {
    if (!who.hasUser()) {
      if (auth != null
          || privacy != null
          || !context.isEmpty()
          || file != null
          || variable != null) {
        throw new BadInputException(
            "the --snmp and --privacy options are for v3, which needs --user");
      }
      return SnmpAccess.community(who.requireCommunity(console, place));
    }
    if (auth == Auth.NONE && privacy != null && privacy != Privacy.NONE) {
      throw new BadInputException(
          "--snmp-privacy needs --snmp-auth: SNMPv3 encrypts only what it signs");
    }
    Login login = auth == Auth.NONE ? who.userAlone() : who.login(console, place);
    Secret secret =
        new Secret(
            "privacy password", "--privacy-password", file, variable, List.of(PRIVACY_PASSWORD));
    return SnmpAccess.user(
        login,
        Objects.requireNonNullElse(auth, Auth.SHA),
        Objects.requireNonNullElse(privacy, Privacy.AES),
        Objects.requireNonNullElse(secret.find(console), login.password()),
        context);
  }
}
