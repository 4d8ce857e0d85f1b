package pathmeter.tools.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;

/** A reply from a server on loopback, to a request that is sent byte for byte. */
public record Http(int status, String head, String body) {
  private static final int PATIENCE_MS = 120_000;

  public static Http get(int port, String path, String... headers) {
    StringBuilder request = new StringBuilder("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n");
    for (String header : headers) {
      request.append(header).append("\r\n");
    }
    return send(port, request + "\r\n");
  }

  public static Http send(int port, String request) {
    try (Socket socket = connect(port)) {
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return read(socket);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Socket connect(int port) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(PATIENCE_MS);
    return socket;
  }

  public static Http read(Socket socket) throws IOException {
    String[] parts = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
    return new Http(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
  }

  /** The port that a command with {@code --http 0} announces. */
  public static int portOf(Pathmeter command) throws InterruptedException {
    return Integer.parseInt(command.awaitErr("Status page: http://127.0.0.1:(\\d+)/").group(1));
  }

  /** A sample's value, by its name and labels without the prefix; NaN if there is none. */
  public double metric(String series) {
    String start = "pathmeter_" + series + " ";
    return body.lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(start.length())))
        .findFirst()
        .orElse(Double.NaN);
  }

  public Outcome json() {
    return new Outcome(status, body, head);
  }
}
