package pathmeter.tools.job;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.files.TextInput;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Option;

/** Where a status page is served, and who may see it. */
public final class HttpOptions {
  private static final String TOKEN_VARIABLE = "PATHMETER_HTTP_TOKEN";

  @Option(
      names = "--http",
      paramLabel = "[ADDRESS:]PORT",
      description =
          "Serve a live page, the report and metrics, on loopback unless an address is given."
              + " 'off' overrides a stored one.")
  private String http = WatchOptions.OFF;

  @Option(
      names = "--http-token-file",
      paramLabel = "FILE",
      description =
          "Holds the token that clients must give, which is needed off loopback."
              + " Default: the variable PATHMETER_HTTP_TOKEN.")
  private @Nullable Path tokenFile;

  /** Null if nothing is to be served. */
  public @Nullable String place() {
    return http.equals(WatchOptions.OFF) ? null : http;
  }

  /** Null if there is none, or if nothing is to be served. */
  public @Nullable String token(Console console) {
    if (place() == null) {
      return null;
    }
    if (tokenFile != null) {
      return TextInput.readSmall(tokenFile).strip();
    }
    String token = console.environment().getOrDefault(TOKEN_VARIABLE, "").strip();
    return token.isEmpty() ? null : token;
  }
}
