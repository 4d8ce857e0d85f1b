package pathmeter.device.transport;

import pathmeter.device.loop.NettyLoop;

/** Connects over SSH, and decides how soon that may be tried again. */
final class SshDialer implements Dialer {
  /**
   * A server with the wrong key gets no secret, so it is safe to see whether the right one is back.
   */
  private static final long UNFIT_SERVER_MS = 60_000;

  private final Endpoint endpoint;
  private final SshSettings settings;
  private final NettyLoop loop;
  private final HostLookup lookup;
  private final HostKeyCheck hostKey;
  private final LoginGuard logins = new LoginGuard();
  private boolean unfitServer;

  SshDialer(Endpoint endpoint, SshSettings settings, NettyLoop loop) {
    this.endpoint = endpoint;
    this.settings = settings;
    this.loop = loop;
    lookup = new HostLookup(endpoint.place(), loop);
    hostKey = new HostKeyCheck(settings.hostKeys());
  }

  @Override
  public Connection dial(Connection.Events events, boolean text) {
    unfitServer = false;
    return new ScreenedConnection(endpoint, text, loop, events, this::connect);
  }

  @Override
  public long holdOffMs() {
    return Math.max(unfitServer ? UNFIT_SERVER_MS : 0, logins.waitMs(loop.nowMs()));
  }

  private Connection connect(Connection.Events events) {
    SshSocket socket = new SshSocket();
    Runnable sendingPassword = () -> loop.execute(() -> logins.tried(loop.nowMs()));
    SshSession session = new SshSession(endpoint, settings, hostKey, socket, sendingPassword);
    SshConnection connection =
        new SshConnection(endpoint, session, socket, loop, events, logins::accepted, this::judge);
    lookup.find(connection::start, connection::fail);
    return connection;
  }

  private DeviceException judge(SshFailure failure) {
    unfitServer = failure.kind() == SshFailure.Kind.SERVER;
    String why = failure.getMessage();
    if (failure.kind() == SshFailure.Kind.LOGIN || logins.givenUp()) {
      why =
          (failure.kind() == SshFailure.Kind.LOGIN ? why : LoginGuard.UNANSWERED_TWICE)
              + LoginGuard.FINAL;
      logins.refuse();
    }
    return new DeviceException(new DeviceException(endpoint + ": " + why), logins.standing())
        .lastingIf(unfitServer);
  }
}
