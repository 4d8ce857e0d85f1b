package pathmeter.tools.journal;

import java.io.IOException;
import java.nio.file.Path;

/** Where a journal's bytes go. */
public interface Disk {
  /**
   * Makes {@code bytes} all that the file holds from {@code offset} on, and waits until they are
   * safe from a power cut. The file is created if need be.
   */
  void store(Path file, long offset, byte[] bytes) throws IOException;

  /** The real file system. */
  static Disk real() {
    return new FileDisk();
  }
}
