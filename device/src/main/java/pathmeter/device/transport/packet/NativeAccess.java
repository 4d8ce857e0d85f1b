package pathmeter.device.transport.packet;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import pathmeter.device.transport.DeviceException;

/** Loads the native part of JNA: the copy that is installed with the program, if that can run. */
final class NativeAccess {
  private static final String BOOT_FOLDER = "jna.boot.library.path";

  private NativeAccess() {}

  /** Call it before any class that declares native methods is used. */
  static synchronized void load() {
    // Otherwise JNA starts ldconfig, to find libraries that we never ask for.
    System.getProperties().putIfAbsent("jna.platform.library.path", "");
    String home = System.getProperty("pathmeter.home");
    if (home != null) {
      Path folder = Path.of(home, "lib", "natives", "com/sun/jna", Platform.RESOURCE_PREFIX);
      if (Files.isExecutable(folder.resolve(System.mapLibraryName("jnidispatch")))) {
        System.getProperties().putIfAbsent(BOOT_FOLDER, folder.toString());
      }
    }
    try {
      Native.getLastError();
    } catch (LinkageError e) {
      throw new DeviceException(
              "cannot load the library for IP and Ethernet sockets. Name a writable folder that is not"
                  + " mounted noexec: PATHMETER_JAVA_OPTS=-Djna.tmpdir=FOLDER",
              e)
          .lasting();
    }
  }
}
