package pathmeter.tools.journal;

import java.io.IOException;

/** The file being written was removed or cut, so trying again at the same place cannot work. */
final class FileLostException extends IOException {
  private static final long serialVersionUID = 1;

  FileLostException() {
    super("its latest file was removed or cut short");
  }
}
