package pathmeter.device.transport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import jssc.SerialNativeInterface;
import org.scijava.nativelib.NativeLibraryUtil;

/**
 * Loads the native part of the serial library: the copy that is installed with the program, or else
 * one that is unpacked into a folder where it may run.
 */
final class SerialLibrary {
  private static final String TEMP_FOLDER = "java.io.tmpdir";

  private static final String BOOT_FOLDER = "jssc.boot.library.path";

  private static boolean loaded;

  private SerialLibrary() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    String usual = System.getProperty(TEMP_FOLDER);
    Path cache = Path.of(System.getProperty("user.home"), ".cache", "pathmeter");
    try {
      if (System.getProperty(BOOT_FOLDER) == null) {
        installed().ifPresent(folder -> System.setProperty(BOOT_FOLDER, folder.toString()));
      }
      if (System.getProperty(BOOT_FOLDER) == null) {
        System.setProperty(TEMP_FOLDER, firstThatRuns(List.of(Path.of(usual), cache)).toString());
      }
      SerialNativeInterface.getNativeLibraryVersion();
      loaded = true;
    } catch (LinkageError e) {
      throw new DeviceException(
          "cannot load the serial port library from "
              + usual
              + " or "
              + cache
              + ". Name a writable folder that is not mounted noexec:"
              + " PATHMETER_JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
          e);
    } finally {
      System.setProperty(TEMP_FOLDER, usual);
    }
  }

  /** The folder of the installed copy for this Java's processor, unless it is mounted noexec. */
  private static Optional<Path> installed() {
    String file = NativeLibraryUtil.getPlatformLibraryName("jssc");
    return Optional.ofNullable(System.getProperty("pathmeter.home"))
        .map(home -> Path.of(home, "lib", NativeLibraryUtil.getPlatformLibraryPath("natives")))
        .filter(folder -> file != null && Files.isExecutable(folder.resolve(file)));
  }

  /** The first folder that can be written and is not mounted noexec; failing that, the first. */
  static Path firstThatRuns(List<Path> folders) {
    return folders.stream().filter(SerialLibrary::runsFiles).findFirst().orElse(folders.get(0));
  }

  private static boolean runsFiles(Path folder) {
    try {
      Path trial = Files.createDirectories(folder).resolve("pathmeter-" + System.nanoTime());
      Files.createFile(trial);
      boolean runs = trial.toFile().setExecutable(true) && Files.isExecutable(trial);
      Files.delete(trial);
      return runs;
    } catch (IOException e) {
      return false;
    }
  }
}
