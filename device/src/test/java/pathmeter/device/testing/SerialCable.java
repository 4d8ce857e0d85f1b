package pathmeter.device.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A null-modem cable between two pseudo-terminals, made by socat. Its two links keep their names.
 */
public final class SerialCable implements AutoCloseable {
  private final Path folder;
  private Peer socat;

  public SerialCable(Path folder) throws IOException {
    this.folder = folder;
    plugIn();
  }

  public Path near() {
    return folder.resolve("ttyNear");
  }

  public Path far() {
    return folder.resolve("ttyFar");
  }

  public void plugIn() throws IOException {
    socat =
        Peer.start(folder, "socat", "pty,raw,echo=0,link=" + near(), "pty,raw,echo=0,link=" + far())
            .awaitReady(() -> Files.exists(near()) && Files.exists(far()));
  }

  /** Both ports vanish, as when a USB adapter is pulled out. */
  public void unplug() {
    socat.close();
  }

  @Override
  public void close() {
    unplug();
  }
}
