package pathmeter.device.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** ser2net, with one serial port on a loopback port. */
public final class TerminalServer implements AutoCloseable {
  private final Path folder;
  private final Path configuration;
  private final int port = Peer.freePort();
  private Peer ser2net;

  private TerminalServer(Path folder, Path device, String protocol) throws IOException {
    this.folder = folder;
    configuration =
        Files.writeString(
            Files.createTempFile(folder, "ser2net", ".yaml"),
            String.join(
                "\n",
                "connection: &line",
                "  accepter: " + protocol + "tcp,127.0.0.1," + port,
                "  connector: serialdev," + device + ",9600n81,local\n"));
    start();
  }

  public static TerminalServer raw(Path folder, Path device) throws IOException {
    return new TerminalServer(folder, device, "");
  }

  public static TerminalServer rfc2217(Path folder, Path device) throws IOException {
    return new TerminalServer(folder, device, "telnet(rfc2217),");
  }

  public static TerminalServer telnet(Path folder, Path device) throws IOException {
    return new TerminalServer(folder, device, "telnet,");
  }

  /** Such as {@code tcp://127.0.0.1:40123}. */
  public String endpoint(String scheme) {
    return scheme + "://127.0.0.1:" + port;
  }

  /** Starts it again, on the same port, after {@link #close}. */
  public void start() throws IOException {
    ser2net =
        Peer.start(folder, "ser2net", "-n", "-d", "-u", "-c", configuration.toString())
            .awaitReady(this::listening);
  }

  public void stop() {
    ser2net.close();
  }

  @Override
  public void close() {
    stop();
  }

  /** Asks the kernel, since a trial connection would take the serial port. */
  private boolean listening() {
    try {
      return Files.readString(Path.of("/proc/net/tcp"))
          .contains(String.format("0100007F:%04X 00000000:0000 0A", port));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
