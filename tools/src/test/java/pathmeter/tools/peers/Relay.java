package pathmeter.tools.peers;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;

/** Carries one TCP connection, and drops its bytes while a direction is cut. */
final class Relay implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile boolean outCut;
  private volatile boolean backCut;

  Relay(String farEndpoint) throws IOException {
    int farPort = URI.create(farEndpoint).getPort();
    untilClosed(
        () -> {
          Socket near = keep(server.accept());
          Socket far = keep(new Socket(InetAddress.getLoopbackAddress(), farPort));
          untilClosed(() -> carry(far, near, () -> backCut));
          carry(near, far, () -> outCut);
        });
  }

  String address() {
    return "127.0.0.1:" + server.getLocalPort();
  }

  void cut(boolean out, boolean back) {
    outCut = out;
    backCut = back;
  }

  @Override
  public void close() throws IOException {
    server.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private Socket keep(Socket socket) throws IOException {
    socket.setTcpNoDelay(true);
    sockets.add(socket);
    return socket;
  }

  private static void carry(Socket from, Socket to, BooleanSupplier cut) throws IOException {
    byte[] bytes = new byte[4096];
    for (int length; (length = from.getInputStream().read(bytes)) >= 0; ) {
      to.getOutputStream().write(bytes, 0, cut.getAsBoolean() ? 0 : length);
    }
  }

  private static void untilClosed(Action work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException expected) {
                // The test is over, or it will fail for want of replies.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
