package pathmeter.device.transport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jssc.SerialNativeInterface;

/** Loads the native part of the serial library, which is unpacked into a folder and run there. */
final class SerialLibrary {
  private static final String TEMP_FOLDER = "java.io.tmpdir";

  private static boolean loaded;

  private SerialLibrary() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    String usual = System.getProperty(TEMP_FOLDER);
    Path cache = Path.of(System.getProperty("user.home"), ".cache", "pathmeter");
    try {
      if (System.getProperty("jssc.boot.library.path") == null) {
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
