package pathmeter.tools.peers;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pathmeter.device.testing.Peer;
import pathmeter.tools.testing.SideBySide.Disturbed;

/** The Frame Relay switch of dynamips, with its ports on UDP. */
final class Dynamips implements AutoCloseable {
  private final Peer peer;
  private final BufferedReader answers;
  private final List<String> ports = new ArrayList<>();
  private Socket control;

  Dynamips(Path folder) throws IOException {
    int port = Peer.freePort();
    peer =
        Peer.start(folder, "dynamips", "-H", "127.0.0.1:" + port).awaitReady(() -> connect(port));
    control.setSoTimeout(15_000);
    answers = new BufferedReader(new InputStreamReader(control.getInputStream(), US_ASCII));
    command("frsw create sw");
  }

  /**
   * Adds a port, and gives the words that attach a command to it. Its DLCI 900 is looped, because a
   * port without any VC falls silent.
   */
  List<Object> port(String name) throws IOException {
    int own = Peer.freeUdpPort();
    int client = Peer.freeUdpPort();
    command("nio create_udp %s %d 127.0.0.1 %d".formatted(name, own, client));
    command("nio bind_filter " + name + " 0 freq_drop");
    ports.add(name);
    create(name + " 900 " + name + " 900");
    return List.of("udp://127.0.0.1:" + own, "--local-port", client);
  }

  /** A VC is one direction, such as {@code a 100 b 200}. */
  void create(String vc) throws IOException {
    change("frsw create_vc sw " + vc);
  }

  void delete(String vc) throws IOException {
    change("frsw delete_vc sw " + vc);
  }

  @Override
  public void close() throws IOException {
    control.close();
    peer.close();
  }

  /**
   * dynamips deadlocks if it switches a frame while a VC changes, so its ports drop all meanwhile.
   */
  private void change(String line) throws IOException {
    for (String port : ports) {
      command("nio setup_filter " + port + " 0 -1");
    }
    try {
      command(line);
    } catch (SocketTimeoutException e) {
      throw new Disturbed("dynamips hung on a frame that had passed its filter");
    }
    for (String port : ports) {
      command("nio setup_filter " + port + " 0 0");
    }
  }

  private void command(String line) throws IOException {
    control.getOutputStream().write((line + "\n").getBytes(US_ASCII));
    String answer = answers.readLine();
    assertTrue(answer.startsWith("100-"), line + ": " + answer);
  }

  private boolean connect(int port) {
    try {
      control = new Socket(InetAddress.getLoopbackAddress(), port);
      return true;
    } catch (IOException notYet) {
      return false;
    }
  }
}
