package pathmeter.protocol.capture;

import java.io.IOException;

/** A capture that cannot be read. The message goes on from the file's name. */
public final class CaptureException extends IOException {
  private static final long serialVersionUID = 1L;

  CaptureException(String message) {
    super(message);
  }
}
