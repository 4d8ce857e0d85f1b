package pathmeter.device.transport;

import io.netty.buffer.ByteBuf;

/** Serves one line that is opened, not listened on, and that reconnects by itself. */
final class PortServer implements Server {
  private final Transport port;
  private boolean everConnected;

  PortServer(Transport port) {
    this.port = port;
  }

  @Override
  public void start(Listener listener) {
    // Replies ask for no answer, so silence after them says nothing.
    port.renewAfterSilence(0);
    listener.accepted(new Line(listener));
  }

  @Override
  public void close(Runnable done) {
    port.close(done);
  }

  /** The port, with its comings and goings also told to the server's listener. */
  private final class Line implements Transport {
    private final Server.Listener server;

    Line(Server.Listener server) {
      this.server = server;
    }

    @Override
    public String name() {
      return port.name();
    }

    @Override
    public boolean datagrams() {
      return port.datagrams();
    }

    @Override
    public int baud() {
      return port.baud();
    }

    @Override
    public void carryText() {
      port.carryText();
    }

    @Override
    public boolean send(ByteBuf bytes) {
      return port.send(bytes);
    }

    @Override
    public void proveAccess(Runnable done) {
      done.run();
    }

    @Override
    public void close(Runnable done) {
      port.close(done);
    }

    @Override
    public void open(Transport.Listener listener) {
      port.open(
          new Transport.Listener() {
            @Override
            public void connected() {
              if (everConnected) {
                server.notice(name() + " is open again");
              } else {
                everConnected = true;
                server.listening(name());
              }
              listener.connected();
            }

            @Override
            public void received(ByteBuf bytes) {
              listener.received(bytes);
            }

            @Override
            public void disconnected(long sinceMs, DeviceException cause) {
              if (everConnected) {
                server.notice(String.valueOf(cause.getMessage()));
                listener.disconnected(sinceMs, cause);
              } else {
                server.failed(cause);
              }
            }
          });
    }
  }
}
