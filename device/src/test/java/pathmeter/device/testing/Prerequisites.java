package pathmeter.device.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Finds what a test needs from outside the project. */
public final class Prerequisites {
  private Prerequisites() {}

  /** A program on the PATH. Without it the test is skipped, or fails under CI=true. */
  public static Path program(String name) {
    return Arrays.stream(
            (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing(name + " is not on the PATH; .ci/install-peers installs it"));
  }

  /** A file of real traffic or output. These belong to others and are kept outside the project. */
  public static Path sample(String name) {
    String folder = System.getenv("PATHMETER_SAMPLES");
    if (folder == null) {
      return skip("PATHMETER_SAMPLES does not name a folder of samples");
    }
    Path sample = Path.of(folder, name);
    return Files.exists(sample) ? sample : missing(sample + " does not exist");
  }

  /** The top folder of the checkout. */
  public static Path projectRoot() {
    Path folder = Path.of("").toAbsolutePath();
    while (!Files.exists(folder.resolve(".mvn"))) {
      folder = folder.getParent();
    }
    return folder;
  }

  /** Skips the test, or fails it under CI=true. */
  public static Path missing(String reason) {
    return "true".equals(System.getenv("CI")) ? fail(reason) : skip(reason);
  }

  private static Path skip(String reason) {
    System.err.println("Skipping a test: " + reason);
    return abort(reason);
  }
}
