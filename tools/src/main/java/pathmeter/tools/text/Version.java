package pathmeter.tools.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The program's version, which the build writes into a resource. */
public final class Version {
  private Version() {}

  public static String current() {
    try (InputStream in =
        Objects.requireNonNull(Version.class.getResourceAsStream("/pathmeter/tools/version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
